package cutfem.networks.internal;

import cutfem.networks.internal.polygons.Disc;
import cutfem.networks.internal.polygons.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One set of random fractures: segments in 2D, and discs in 3D.
 *
 * @param sizes the lengths, or the radii
 * @param normals draws a unit normal
 */
record RandomSet(Extent box, PowerLaw sizes, Function<Draws, double[]> normals, int sides) {
  /** A fracture's size, and its ends or corners. */
  record Drawn(double size, double[] corners) {}

  /** Returns so many, with their centres in the box. */
  List<Drawn> count(int count, Draws draws) {
    List<Drawn> all = new ArrayList<>();
    while (all.size() < count) {
      all.add(draw(sizes.quantile(draws.uniform()), 0, draws));
    }
    return all;
  }

  /**
   * Returns what an endless network has in the box, up to the count that comes nearest to an
   * intensity there. Centres lie outside too, or the network would thin out towards the boundary.
   */
  List<Drawn> intensity(double intensity, Draws draws) {
    List<Drawn> all = new ArrayList<>();
    double[] weights = weights();
    for (double missing = intensity * weights[0]; ; ) {
      int k = 0;
      for (double rest = draws.uniform() * sum(weights) - weights[0];
          rest > 0 && k < box.dimension();
          rest -= weights[k]) {
        k++;
      }
      double size = sizes.weighted(k).quantile(draws.uniform());
      Drawn next = draw(size, reach() * size, draws);
      double inside = inside(next.corners);
      if (inside > 2 * missing && !all.isEmpty()) {
        return all;
      }
      if (inside > 0) {
        all.add(next);
        missing -= inside;
      }
    }
  }

  /** Returns about how many fractures an intensity takes. */
  double expectedCount(double intensity) {
    return intensity
        * sum(weights())
        / (box.dimension() == 2 ? sizes.moment(1) : Math.PI * sizes.moment(2));
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Returns how far a fracture of unit size reaches from its centre. */
  private double reach() {
    return box.dimension() == 2 ? 0.5 : Disc.stretch(sides);
  }

  /**
   * A fracture can meet the box from a volume that is a polynomial in its size. Returns the mean of
   * each term.
   */
  private double[] weights() {
    double[] terms = new double[box.dimension() + 1];
    terms[0] = 1;
    for (int axis = 0; axis < box.dimension(); axis++) {
      for (int k = axis + 1; k >= 0; k--) {
        terms[k] = terms[k] * box.width(axis) + (k == 0 ? 0 : terms[k - 1] * 2 * reach());
      }
    }
    Arrays.setAll(terms, k -> terms[k] * sizes.moment(k));
    return terms;
  }

  private Drawn draw(double size, double margin, Draws draws) {
    double[] c = new double[box.dimension()];
    for (int axis = 0; axis < c.length; axis++) {
      c[axis] = box.min()[axis] - margin + draws.uniform() * (box.width(axis) + 2 * margin);
    }
    double[] n = normals.apply(draws);
    return new Drawn(
        size,
        c.length == 3
            ? new Disc(Vector.of(c, 0), Vector.of(n, 0), size).polygon(sides)
            : new double[] {
              c[0] - n[1] * size / 2,
              c[1] + n[0] * size / 2,
              c[0] + n[1] * size / 2,
              c[1] - n[0] * size / 2
            });
  }

  /**
   * Returns the length or area within the box. A segment is clipped as a ring that goes there and
   * back.
   */
  private double inside(double[] corners) {
    int d = box.dimension();
    List<double[]> ring =
        IntStream.range(0, corners.length / d)
            .mapToObj(i -> Arrays.copyOfRange(corners, d * i, d * i + d))
            .toList();
    for (int axis = 0; axis < d; axis++) {
      ring = clip(clip(ring, axis, box.min()[axis], 1), axis, box.max()[axis], -1);
    }
    if (d == 3) {
      return Vector.area(ring.stream().map(corner -> Vector.of(corner, 0)).toList()).norm();
    }
    double length = 0;
    for (int i = 0; i < ring.size(); i++) {
      double[] next = ring.get((i + 1) % ring.size());
      length += StrictMath.hypot(next[0] - ring.get(i)[0], next[1] - ring.get(i)[1]) / 2;
    }
    return length;
  }

  private static List<double[]> clip(List<double[]> ring, int axis, double level, int sign) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < ring.size(); i++) {
      double[] a = ring.get(i);
      double[] b = ring.get((i + 1) % ring.size());
      if (sign * (a[axis] - level) > 0) {
        kept.add(a);
      }
      if ((sign * (a[axis] - level) > 0) != (sign * (b[axis] - level) > 0)) {
        kept.add(
            IntStream.range(0, a.length)
                .mapToDouble(j -> a[j] + (level - a[axis]) / (b[axis] - a[axis]) * (b[j] - a[j]))
                .toArray());
      }
    }
    return kept;
  }
}
