package cutfem.darcy.internal.composite;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.util.IntList;
import cutfem.cut.internal.util.UnionFind;
import cutfem.darcy.internal.algebra.Combination;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.hybrid.Multipliers;
import cutfem.darcy.internal.problem.Drive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes the pressure on the boundary periodic, but for its mean gradient. Each side there shares a
 * polynomial with the side that faces its centre across the box, and each end of a fracture with
 * the end that does. So the two walls need not be cut alike, and no barrier is bridged that goes on
 * from one to the other.
 */
final class Periods {
  /** Ends of fractures face each other within this share of the diagonal. */
  private static final double TOUCHING = 1e-5;

  private final CompositeProblem problem;
  private final Multipliers numbers;
  private final CutMesh cut;
  private final Box box;
  private final ScalarField mean;

  /** The sides and then the nodes, each by the first of its group. */
  private final UnionFind groups;

  private final int[] leaders;
  private final Map<Integer, Integer> unknowns = new HashMap<>();

  Periods(CompositeProblem problem, Multipliers numbers) {
    this.problem = problem;
    this.numbers = numbers;
    cut = problem.domain().cut();
    box = Box.of(cut.mesh());
    Drive drive = problem.domain().problem().drive().orElseThrow();
    mean = drive.pressure(box.min()[drive.axis()]);
    int sides = cut.sides().size();
    List<Junctions.Node> nodes = problem.junctions().nodes();
    groups = new UnionFind(sides + nodes.size());
    Map<Integer, IntList> byCell = new HashMap<>();
    int[] members =
        IntStream.range(0, sides + nodes.size())
            .filter(
                member ->
                    member < sides
                        ? cut.side(member).isBoundary()
                        : nodes.get(member - sides).outlet() >= 0)
            .toArray();
    for (int member : members) {
      byCell.computeIfAbsent(cut.pieces().cell(piece(member)), cell -> new IntList()).add(member);
    }
    for (int member : members) {
      for (double[] image : images(fan(member).centroid())) {
        facing(member, image, byCell).ifPresent(other -> groups.join(member, other));
      }
    }
    leaders = IntStream.range(0, sides + nodes.size()).toArray();
    for (int member : members) {
      int root = groups.root(member);
      leaders[root] = fan(member).measure() > fan(leaders[root]).measure() ? member : leaders[root];
    }
  }

  private boolean isSide(int member) {
    return member < cut.sides().size();
  }

  private Junctions.Node node(int member) {
    return problem.junctions().nodes().get(member - cut.sides().size());
  }

  private int piece(int member) {
    return cut.side(isSide(member) ? member : node(member).outlet()).a();
  }

  private Fan fan(int member) {
    return isSide(member)
        ? cut.fans().ofSide(member)
        : cut.fans().ofRidge(node(member).ridge(), node(member).piece());
  }

  private LocalBasis basis(int member) {
    return isSide(member) ? problem.basis(member) : problem.nodeBasis(member - cut.sides().size());
  }

  /** Returns a point's images across each set of the walls that it lies on. */
  private List<double[]> images(double[] x) {
    List<double[]> images = new ArrayList<>(List.of(x));
    for (int axis = 0; axis < x.length; axis++) {
      double slack = 1e-9 * box.diagonal() + 4 * Math.ulp(box.max()[axis]);
      for (double[] image :
          Math.min(x[axis], box.extent(axis) - x[axis]) < slack
              ? List.copyOf(images)
              : List.<double[]>of()) {
        images.add(image.clone());
        images.get(images.size() - 1)[axis] = box.extent(axis) - x[axis];
      }
    }
    return images.subList(1, images.size());
  }

  private Optional<Integer> facing(int member, double[] image, Map<Integer, IntList> byCell) {
    double reach = TOUCHING * box.diagonal();
    ToDoubleFunction<Integer> distance =
        other ->
            fan(other).frames().stream()
                .mapToDouble(frame -> Vectors.distance(frame.nearest(image), image))
                .min()
                .orElseThrow();
    return Arrays.stream(cut.index().near(cut.absolute(image), reach, 0))
        .mapToObj(byCell::get)
        .filter(Objects::nonNull)
        .flatMap(own -> Arrays.stream(own.toArray()).boxed())
        .filter(other -> isSide(other) == isSide(member))
        .min(Comparator.comparingDouble(distance))
        .filter(other -> distance.applyAsDouble(other) <= reach);
  }

  /** Returns the first moment of the pressure on a side of the boundary. */
  int ofSide(int side) {
    return terminal(side);
  }

  int ofNode(int node) {
    return terminal(cut.sides().size() + node);
  }

  /**
   * A polynomial is evaluated at a point's projection, which is blind to the shift across the box.
   */
  private int terminal(int member) {
    LocalBasis own = basis(member);
    int leader = leaders[groups.root(member)];
    int first =
        unknowns.computeIfAbsent(
            leader,
            missing ->
                numbers.add(Vectors.axis(own.size(), 0), -1, cut.pieces().cell(piece(member))));
    if (isSide(member)) {
      numbers.addWall(piece(member), first);
    }
    double[] known = own.means(mean);
    Combination[] moments =
        Arrays.stream(known).mapToObj(Combination::known).toArray(Combination[]::new);
    moments[0] = moments[0].plus(1, Combination.unknown(first));
    LocalBasis shared = basis(leader);
    for (int b = 1; b < moments.length; b++) {
      int function = b;
      double[] restricted =
          own.means(
              (x, count, values) ->
                  System.arraycopy(
                      shared
                          .at(
                              IntStream.range(0, count)
                                  .mapToObj(
                                      i ->
                                          Vectors.minus(
                                              Arrays.stream(x)
                                                  .mapToDouble(axis -> axis[i])
                                                  .toArray(),
                                              cut.origin()))
                                  .toArray(double[][]::new))[function],
                      0,
                      values,
                      0,
                      count));
      for (int a = 0; a < moments.length; a++) {
        moments[a] = moments[a].plus(restricted[a], Combination.unknown(first + b));
      }
    }
    return numbers.add(moments);
  }
}
