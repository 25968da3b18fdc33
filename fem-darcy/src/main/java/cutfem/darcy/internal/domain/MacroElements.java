package cutfem.darcy.internal.domain;

import cutfem.api.stabilization.ActiveMesh;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Link;
import cutfem.cut.internal.geometry.Pieces;
import cutfem.cut.internal.util.UnionFind;
import cutfem.darcy.internal.problem.Discretization;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The stabilised links, and the blocks of pieces that they connect. */
public final class MacroElements {
  private final BitSet stabilized = new BitSet();
  private final int[] blockOf;
  private final int count;

  public MacroElements(Domain domain) {
    UnionFind blocks = new UnionFind(domain.pieces().count());
    if (!domain.discretization().penalties().isEmpty()) {
      partition(domain);
    }
    List<Link> links = domain.cut().links();
    stabilized.stream().forEach(link -> blocks.join(links.get(link).a(), links.get(link).b()));
    blockOf = blocks.labels();
    count = 1 + Arrays.stream(blockOf).max().orElse(-1);
  }

  private void partition(Domain domain) {
    Pieces pieces = domain.pieces();
    List<Link> links = domain.cut().links();
    int[] faces =
        IntStream.range(0, links.size())
            .filter(link -> isActive(domain, links.get(link)))
            .toArray();
    BitSet active = new BitSet();
    active.set(domain.mesh().cellCount(), pieces.count());
    Arrays.stream(pieces.metCells()).filter(cell -> !pieces.isWhole(cell)).forEach(active::set);
    for (int link : faces) {
      active.set(links.get(link).a());
      active.set(links.get(link).b());
    }
    int[] cells = active.stream().toArray();
    int[] faceCells = new int[2 * faces.length];
    for (int face = 0; face < faces.length; face++) {
      faceCells[2 * face] = Arrays.binarySearch(cells, links.get(faces[face]).a());
      faceCells[2 * face + 1] = Arrays.binarySearch(cells, links.get(faces[face]).b());
    }
    double[] fractions =
        Arrays.stream(cells).mapToDouble(piece -> pieces.get(piece).fraction()).toArray();
    domain
        .discretization()
        .partitioner()
        .stabilizedFaces(new ActiveMesh(fractions, faceCells))
        .stream()
        .forEach(face -> stabilized.set(faces[face]));
  }

  private static boolean isActive(Domain domain, Link link) {
    if (link.isBoundary()
        || (domain.pieces().isWhole(link.a()) && domain.pieces().isWhole(link.b()))) {
      return false;
    }
    int region = domain.regionIndex(link.a());
    for (Discretization.Penalty penalty : domain.discretization().penalties()) {
      if (penalty.region() < 0 || penalty.region() == region) {
        return region == domain.regionIndex(link.b());
      }
    }
    return false;
  }

  /** Tells whether a link carries the penalties, by its index in {@link CutMesh#links()}. */
  public boolean isStabilized(int link) {
    return stabilized.get(link);
  }

  public int blockOf(int piece) {
    return blockOf[piece];
  }

  public int count() {
    return count;
  }
}
