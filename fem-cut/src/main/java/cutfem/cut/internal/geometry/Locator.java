package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the piece that holds a position. */
public final class Locator {
  /** A position this far outside a cell, in barycentric terms, still counts as inside. */
  private static final double SLACK = 1e-6;

  /** A position as a piece, and a barycentric point in its cell. */
  public record Location(int piece, double[] point) {}

  private final Mesh mesh;
  private final Pieces pieces;
  private @Nullable CellIndex built;

  public Locator(CutMesh cut) {
    mesh = cut.mesh();
    pieces = cut.pieces();
  }

  private synchronized CellIndex index() {
    if (built == null) {
      built = new CellIndex(mesh);
    }
    return built;
  }

  /** Returns nothing outside the mesh. On an interface it returns one of the two sides. */
  public Optional<Location> locate(double[] position) {
    CellIndex index = index();
    List<Integer> candidates = new ArrayList<>();
    index.forEachNear(position, position, SLACK * index.binWidth(), candidates::add);
    Location best = null;
    double bestDepth = -SLACK;
    for (int cell : candidates) {
      double[] point = mesh.simplex(cell).barycentric(position);
      double depth = Arrays.stream(point).min().orElseThrow();
      if (depth > bestDepth) {
        bestDepth = depth;
        best = new Location(cell, point);
      }
    }
    return Optional.ofNullable(best)
        .map(found -> new Location(pieceAt(found.piece, found.point), found.point));
  }

  private int pieceAt(int cell, double[] point) {
    Simplex simplex = mesh.simplex(cell);
    int best = cell;
    for (int i = 1; i < pieces.countIn(cell); i++) {
      int id = pieces.id(cell, i);
      best =
          pieces.get(id).depth(simplex, point) > pieces.get(best).depth(simplex, point) ? id : best;
    }
    return best;
  }
}
