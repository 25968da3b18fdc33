package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Shape;
import cutfem.api.internal.Vectors;
import cutfem.api.internal.input.Origin;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import java.util.ArrayList;
import java.util.List;

/** An interface as the cutter sees it: a shape, and what messages call it. */
public record Surface(String name, Origin origin, Shape shape) {
  /** Tells whether it parts the mesh into a positive and a negative side. */
  public boolean hasSides() {
    return shape instanceof Shape.LevelSet;
  }

  /** Returns its fractures, each of which may have data of its own; none for a level set. */
  public List<Shape.Segment> rows() {
    return shape instanceof Shape.Segments network ? network.segments() : List.of();
  }

  /** Turns the shape into sheets, which know this surface by the index {@code owner}. */
  List<? extends Sheet> sheets(int owner, Mesh mesh) {
    return shape instanceof Shape.LevelSet levelSet
        ? List.of(new LevelSetSheet(owner, mesh, levelSet.function()))
        : segments(owner, mesh, (Shape.Segments) shape);
  }

  private List<SegmentSheet> segments(int owner, Mesh mesh, Shape.Segments network) {
    if (mesh.dimension() != 2) {
      throw origin.refuse("segments in a 3D mesh", "a level set there");
    }
    List<SegmentSheet> sheets = new ArrayList<>();

    Box box = Box.of(mesh);
    double h = Math.sqrt(box.extent(0) * box.extent(1) / mesh.cellCount());
    double snap =
        Tolerances.snapDistance(
            h, Math.max(Vectors.maxNorm(box.min()), Vectors.maxNorm(box.max())));
    double tolerance = Math.max(network.tolerance() * box.diagonal(), 10 * snap);
    for (int row = 0; row < network.segments().size(); row++) {
      SegmentSheet sheet =
          new SegmentSheet(owner, row, network.segments().get(row), mesh, tolerance, snap);
      if (!(sheet.length() > 2 * tolerance && sheet.length() < 1e6 * box.diagonal())) {
        throw origin.refuse(
            "a segment of length " + Numbers.text(sheet.length()) + " in " + sheet.label(),
            "one longer than "
                + Numbers.text(2 * tolerance)
                + ", twice the tolerance, and shorter than a million domains");
      }
      sheets.add(sheet);
    }
    return sheets;
  }
}
