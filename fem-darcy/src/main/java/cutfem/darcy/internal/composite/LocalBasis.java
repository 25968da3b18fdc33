package cutfem.darcy.internal.composite;

import cutfem.api.element.Polynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The polynomials ψ up to a degree on a piece, side or ridge, orthonormal in its mean and starting
 * with 1. On a simplex they are {@link Polynomial#orthonormal} with the corners in ascending order,
 * as on a whole cell's faces.
 */
final class LocalBasis {
  private static final double[][] IDENTITY = {{1}};

  private final Domain domain;
  private final Fan fan;
  private final int degree;
  private final List<Polynomial> functions;

  /** A wide simplex among the vertices, and each ψ in its polynomials. */
  private final Frame frame;

  private final double[][] weights;

  LocalBasis(Domain domain, Fan fan, int degree) {
    this.domain = domain;
    this.fan = fan;
    this.degree = fan.dimension() == 0 ? 0 : degree;
    functions = this.degree == 0 ? List.of() : Polynomial.orthonormal(fan.dimension(), degree);
    frame = this.degree == 0 ? fan.frame(0) : widest(fan);
    weights = this.degree == 0 ? IDENTITY : orthonormalize();
  }

  /**
   * Takes the point furthest from the centre, and then each time the one furthest from those taken.
   */
  private static Frame widest(Fan fan) {
    List<Integer> taken = new ArrayList<>();
    Frame span = new Frame(fan.centre());
    for (int i = 0; i <= fan.dimension(); i++) {
      Frame from = span;
      taken.add(
          IntStream.range(0, fan.points().length)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      point -> Vectors.norm(from.height(fan.points()[point]))))
              .orElseThrow());
      taken.sort(Comparator.comparingInt(point -> fan.ids()[point]));
      span = new Frame(taken.stream().map(point -> fan.points()[point]).toArray(double[][]::new));
    }
    return span;
  }

  private double[][] orthonormalize() {
    double[][] rows =
        IntStream.range(0, functions.size())
            .mapToObj(a -> Vectors.axis(functions.size(), a))
            .toArray(double[][]::new);
    if (fan.size() == 1) {
      return rows;
    }
    QuadratureRule plain = domain.discretization().rule(fan.dimension(), 2 * degree);
    double measure = fan.measure();
    QuadratureRule rule =
        QuadratureRule.union(
            fan.frames().stream()
                .map(simplex -> plain.onto(inFrame(simplex.corners()), simplex.measure() / measure))
                .toList());
    double[][] values =
        functions.stream().map(function -> function.at(rule.points())).toArray(double[][]::new);
    double[][] weighted = Tables.weighted(values, rule);
    for (int a = 1; a < rows.length; a++) {
      for (int step = 0; step <= 2 * a; step++) {
        int b = step < 2 * a ? step % a : a;
        double product = Vectors.dot(weighted[a], values[b]);
        double factor = b < a ? -product : 1 / Math.sqrt(Math.max(product, 1e-30)) - 1;
        for (double[][] table : List.of(rows, values, weighted)) {
          Vectors.add(table[a], factor, table[b]);
        }
      }
    }
    return rows;
  }

  private double[][] inFrame(double[][] positions) {
    return Arrays.stream(positions).map(frame::barycentric).toArray(double[][]::new);
  }

  int size() {
    return weights.length;
  }

  Fan fan() {
    return fan;
  }

  /** Returns [function][point] at positions from the cut mesh's origin. */
  double[][] at(double[][] positions) {
    return degree == 0
        ? new double[][] {Vectors.filled(positions.length, 1)}
        : atPoints(inFrame(positions));
  }

  private double[][] atPoints(double[][] points) {
    double[][] values =
        functions.stream().map(function -> function.at(points)).toArray(double[][]::new);
    return Arrays.stream(weights)
        .map(row -> Tables.combine(values, row, 0))
        .toArray(double[][]::new);
  }

  private double[][] on(Frame simplex, QuadratureRule rule) {
    return degree == 0
        ? new double[][] {Vectors.filled(rule.size(), 1)}
        : atPoints(rule.onto(inFrame(simplex.corners()), 1).points());
  }

  /**
   * Returns R, such that on a simplex within the polytope ψ_b = Σ R[a][b] φ_a, for that simplex's
   * own orthonormal φ.
   */
  double[][] restriction(Frame simplex) {
    if (degree == 0) {
      return IDENTITY;
    }
    QuadratureRule rule = domain.discretization().rule(fan.dimension(), 2 * degree);
    double[][] psi = Tables.weighted(on(simplex, rule), rule);
    double[][] restriction = Vectors.table(size(), size());
    for (int a = 0; a < size(); a++) {
      double[] phi = functions.get(a).at(rule.points());
      for (int b = 0; b < size(); b++) {
        restriction[a][b] = b == 0 ? (a == 0 ? 1 : 0) : Vectors.dot(phi, psi[b]);
      }
    }
    return restriction;
  }

  /** Returns ∫ f ψ_a. */
  double[] moments(ScalarField f) {
    return products(f, 1, 1)[0];
  }

  /** Returns the means of f ψ_a over the flat polytope, in which a flux is a polynomial. */
  double[] means(ScalarField f) {
    return f.constant().isPresent()
        ? Vectors.times(f.constant().getAsDouble(), Vectors.axis(size(), 0))
        : Vectors.times(1 / fan.measure(), products(f, 1, 0)[0]);
  }

  /**
   * Returns ∫ f ψ_a ψ_b over the flat polytope, for the first so many a, weighted by a power of the
   * stretch that bending gives.
   */
  double[][] products(ScalarField f, int rows, int power) {
    double[][] products = Vectors.table(rows, size());
    if (f.constant().isPresent() && (fan.bend() == null || Fields.isZero(f))) {
      for (int a = 0; a < rows; a++) {
        products[a][a] = f.constant().getAsDouble() * fan.measure();
      }
      return products;
    }
    QuadratureRule rule =
        domain.discretization().rule(fan.dimension(), domain.discretization().dataDegree());
    for (Part part : domain.parts(fan)) {
      double[] values = f.at(part.positions(rule.points()));
      double[] stretches = part.stretches(rule.points());
      for (int q = 0; q < values.length; q++) {
        values[q] *=
            part.frame().measure()
                * rule.weights()[q]
                * (power == 0 ? 1 : power > 0 ? stretches[q] : 1 / stretches[q]);
      }
      double[][] psi = on(part.frame(), rule);
      for (int a = 0; a < rows; a++) {
        for (int b = 0; b < size(); b++) {
          for (int q = 0; q < values.length; q++) {
            products[a][b] += values[q] * psi[a][q] * psi[b][q];
          }
        }
      }
    }
    return products;
  }
}
