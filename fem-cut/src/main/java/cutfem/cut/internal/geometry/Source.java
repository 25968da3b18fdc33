package cutfem.cut.internal.geometry;

import cutfem.api.internal.mesh.Box;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * A fracture as the case gave it.
 *
 * @param tolerance the distance within which it touches others
 */
public record Source(int owner, int row, Surface surface, double tolerance) {
  /** The least tolerance, as a share of the diagonal. */
  private static final double FINEST = 1e-9;

  /** Returns every fracture of a case, and refuses those of another dimension. */
  static List<Source> all(List<Surface> surfaces, Box box, double roundOff) {
    List<Source> sources = new ArrayList<>();
    for (int owner = 0; owner < surfaces.size(); owner++) {
      Surface surface = surfaces.get(owner);
      double tolerance =
          Math.max(Math.max(surface.tolerance(), FINEST) * box.diagonal(), 10 * roundOff);
      for (int row = 0; row < surface.rows().size(); row++) {
        Source source = new Source(owner, row, surface, tolerance);
        source.parts().forEach(part -> source.check(part, box.min().length));
        sources.add(source);
      }
    }
    return sources;
  }

  private void check(double[] part, int dimension) {
    if (dimension == 2 && part.length != 4) {
      throw surface.origin().refuse("polygons in a 2D mesh", "segments there");
    }
    if (dimension == 3 && (part.length < 9 || part.length % 3 != 0)) {
      throw surface
          .origin()
          .refuse("segments in a 3D mesh", "polygons, discs or a level set there");
    }
  }

  String label() {
    return surface.rows().get(row).label();
  }

  List<double[]> parts() {
    return surface.rows().get(row).parts();
  }

  boolean isSame(Source other) {
    return owner == other.owner && row == other.row;
  }

  /** Refuses this for lying on an earlier one. */
  InputException overlaps(Source earlier, String expected) {
    String of = earlier.owner == owner ? "" : " of " + Words.quote(earlier.surface.name());
    return surface
        .origin()
        .refuse("that " + label() + " repeats or overlaps " + earlier.label() + of, expected);
  }
}
