package cutfem.darcy.internal.paper;

import cutfem.api.flow.Side;
import cutfem.api.stabilization.ActiveMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.geometry.Pieces;
import cutfem.cut.internal.util.UnionFind;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.Discretization;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The stabilised sides, and the blocks of pieces that they connect. */
final class MacroElements {
  private final BitSet stabilized = new BitSet();
  private final int[] blockOf;
  private final int count;

  public MacroElements(Domain domain) {
    UnionFind blocks = new UnionFind(domain.pieces().count());
    if (!domain.discretization().penalties().isEmpty()) {
      partition(domain);
    }
    List<CutSide> links = domain.cut().sides();
    stabilized.stream().forEach(link -> blocks.join(links.get(link).a(), links.get(link).b()));
    blockOf = blocks.labels();
    count = blocks.count();
  }

  private void partition(Domain domain) {
    Pieces pieces = domain.pieces();
    List<CutSide> links = domain.cut().sides();
    int[] faces =
        IntStream.range(0, links.size())
            .filter(link -> isActive(domain, links.get(link)))
            .toArray();
    BitSet active = new BitSet();
    Arrays.stream(pieces.cutPieces()).forEach(active::set);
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
        Arrays.stream(cells).mapToDouble(piece -> domain.cut().fraction(piece)).toArray();
    domain
        .discretization()
        .partitioner()
        .stabilizedFaces(new ActiveMesh(fractions, faceCells))
        .stream()
        .forEach(face -> stabilized.set(faces[face]));
  }

  private static boolean isActive(Domain domain, CutSide link) {
    if (link.role() != Side.Role.OPEN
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

  /** Tells whether a side carries the penalties. */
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
