package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import java.util.HashMap;
import java.util.Map;

/**
 * The pieces and sides of a mesh in which one level set at most cuts each cell, as polytopes in
 * their cells' own coordinates.
 */
public final class LevelSetShapes {
  private final CutMesh cut;
  private final Map<Integer, Polytope> shapes = new HashMap<>();

  public LevelSetShapes(CutMesh cut) {
    this.cut = cut;
    for (int index : cut.interfaceSides()) {
      CutSide side = cut.side(index);
      for (int which = 0; which < 2 && side.face() < 0; which++) {
        shapes.put(
            side.piece(which),
            Polytope.cell(cut.mesh().dimension()).clip(function(side, which)).orElseThrow());
      }
    }
  }

  /** Tells whether a cut mesh is of this kind. */
  public static boolean suit(CutMesh cut) {
    return cut.levelSets().size() == cut.sheets().size()
        && cut.pieces().count() == cut.mesh().cellCount() + cut.pieces().cutCellCount();
  }

  /**
   * Returns the level set of a side inside a cell, with the sign that makes it positive in one of
   * the pieces.
   */
  private double[] function(CutSide side, int which) {
    LevelSetSheet sheet = (LevelSetSheet) side.sheets().get(0);
    return Vectors.times(
        cut.positiveSide(sheet).get(side.piece(which)) ? 1 : -1,
        sheet.on(cut.pieces().cell(side.a())));
  }

  public Polytope piece(int piece) {
    return shapes.getOrDefault(piece, Polytope.cell(cut.mesh().dimension()));
  }

  /** Returns a side in the coordinates of its first piece's cell. */
  public Polytope side(CutSide side) {
    Mesh mesh = cut.mesh();
    return piece(side.a())
        .side(
            side.face() < 0
                ? function(side, 0)
                : Vectors.axis(
                    mesh.dimension() + 1, mesh.localFace(mesh.cell(side.face(), 0), side.face())))
        .orElseThrow();
  }

  /** Returns the unit normal out of the first piece. */
  public double[] normal(CutSide side) {
    Simplex cell = cut.simplex(side.a());
    if (side.face() >= 0) {
      return cell.normal(cut.mesh().localFace(cut.pieces().cell(side.a()), side.face()));
    }
    double[] gradient = cell.gradient(function(side, 0));
    return Vectors.times(-1 / Vectors.norm(gradient), gradient);
  }

  /**
   * Returns points of a side, given in its first piece's cell, in the coordinates of either
   * piece's.
   */
  public double[][] pointsOn(CutSide side, int which, double[][] points) {
    if (which == 0 || side.face() < 0) {
      return points;
    }
    Mesh mesh = cut.mesh();
    int from = mesh.localFace(mesh.cell(side.face(), 0), side.face());
    int to = mesh.localFace(mesh.cell(side.face(), 1), side.face());
    double[][] across = new double[points.length][mesh.dimension() + 1];
    for (int q = 0; q < points.length; q++) {
      for (int i = 0; i < mesh.dimension(); i++) {
        across[q][i < to ? i : i + 1] = points[q][i < from ? i : i + 1];
      }
    }
    return across;
  }
}
