package cutfem.mesh.internal.gmsh;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds parts that were meshed apart. Just outside a true boundary there is no cell. */
final class LooseParts {
  /** How far from a boundary face to look, as a share of its cell's height. */
  private static final double STEP = 1e-5;

  private static final int LEAF = 8;

  private record Probe(double[] position, int cell, boolean inside) {}

  private final Mesh mesh;

  /** As a k-d tree: the middle of each range parts it along one axis, and the axes take turns. */
  private final Probe[] probes;

  private LooseParts(Mesh mesh) {
    this.mesh = mesh;
    probes =
        IntStream.range(0, mesh.faceCount())
            .filter(face -> mesh.cell(face, 1) < 0)
            .boxed()
            .flatMap(face -> Stream.of(probe(face, STEP), probe(face, -STEP)))
            .toArray(Probe[]::new);
    sort(0, probes.length, 0);
  }

  /** Returns a warning of cells that overlap, or else of cells that touch without a common face. */
  static Optional<String> find(Mesh mesh) {
    LooseParts parts = new LooseParts(mesh);
    int chunk = 4096;
    return Parallel.map(
            (mesh.cellCount() + chunk - 1) / chunk,
            i -> parts.worstIn(i * chunk, Math.min(mesh.cellCount(), (i + 1) * chunk)))
        .stream()
        .flatMap(Optional::stream)
        .max(Comparator.comparing(Probe::inside))
        .map(
            probe ->
                (probe.inside ? "has cells that overlap at " : "has parts that touch at ")
                    + Numbers.point(probe.position)
                    + (probe.inside
                        ? "; both count as rock, and no flow passes between them"
                        : " but do not share their nodes, so no flow crosses")
                    + ". BooleanFragments in Gmsh joins them");
  }

  /** Off the face's centre, which on a regular mesh may be another's vertex. */
  private Probe probe(int face, double height) {
    int cell = mesh.cell(face, 0);
    int opposite = mesh.localFace(cell, face);
    double[] point = new double[mesh.dimension() + 1];
    Arrays.setAll(point, i -> i == opposite ? 0 : Math.sqrt(i + 2.0));
    double sum = Arrays.stream(point).sum();
    Arrays.setAll(point, i -> i == opposite ? height : (1 - height) * point[i] / sum);
    return new Probe(mesh.simplex(cell).position(point), cell, height > 0);
  }

  private void sort(int from, int to, int axis) {
    if (to - from > LEAF) {
      Arrays.sort(probes, from, to, Comparator.comparingDouble(probe -> probe.position[axis]));
      sort(from, (from + to) >>> 1, (axis + 1) % mesh.dimension());
      sort(((from + to) >>> 1) + 1, to, (axis + 1) % mesh.dimension());
    }
  }

  private Optional<Probe> worstIn(int from, int to) {
    List<Probe> found = new ArrayList<>();
    double[] min = new double[mesh.dimension()];
    double[] max = new double[min.length];
    for (int cell = from; cell < to; cell++) {
      for (int axis = 0; axis < min.length; axis++) {
        for (int i = 0; i <= min.length; i++) {
          double x = mesh.coordinate(mesh.vertex(cell, i), axis);
          min[axis] = i == 0 || x < min[axis] ? x : min[axis];
          max[axis] = i == 0 || x > max[axis] ? x : max[axis];
        }
      }
      search(cell, min, max, 0, probes.length, 0, found);
    }
    return found.stream().max(Comparator.comparing(Probe::inside));
  }

  private void search(
      int cell, double[] min, double[] max, int from, int to, int axis, List<Probe> found) {
    int middle = (from + to) >>> 1;
    boolean leaf = to - from <= LEAF;
    for (int i = leaf ? from : middle; i < (leaf ? to : middle + 1); i++) {
      if (holds(cell, min, max, probes[i])) {
        found.add(probes[i]);
      }
    }
    if (!leaf && min[axis] <= probes[middle].position[axis]) {
      search(cell, min, max, from, middle, (axis + 1) % min.length, found);
    }
    if (!leaf && max[axis] >= probes[middle].position[axis]) {
      search(cell, min, max, middle + 1, to, (axis + 1) % min.length, found);
    }
  }

  private boolean holds(int cell, double[] min, double[] max, Probe probe) {
    for (int axis = 0; axis < min.length; axis++) {
      if (probe.position[axis] < min[axis] || probe.position[axis] > max[axis]) {
        return false;
      }
    }
    return cell != probe.cell
        && Arrays.stream(mesh.simplex(cell).barycentric(probe.position))
            .allMatch(share -> share > 0);
  }
}
