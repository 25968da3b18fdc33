package cutfem.cut.internal.geometry;

import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** All the segments of a case, and where they touch. The mesh has no say in that. */
public final class SegmentNetwork {
  /**
   * Segments that cross at a shallow angle meet their lines' crossing if it is this many tolerances
   * off.
   */
  private static final double REACH = 10;

  /** Two segments touch, each at a position along it. */
  public record Touch(
      SegmentSheet first, double alongFirst, SegmentSheet second, double alongSecond) {}

  private final List<Surface> surfaces;
  private final List<SegmentSheet> sheets;
  private final List<Touch> touches = new ArrayList<>();

  SegmentNetwork(List<Surface> surfaces, List<SegmentSheet> sheets) {
    this.surfaces = surfaces;
    this.sheets = sheets;
    double widest = sheets.stream().mapToDouble(SegmentSheet::tolerance).max().orElse(0);
    List<SegmentSheet> byLeft =
        sheets.stream().sorted(Comparator.comparingDouble(sheet -> bound(sheet, 0, -1))).toList();
    double[][] boxes =
        byLeft.stream()
            .map(
                sheet ->
                    new double[] {
                      bound(sheet, 0, -1),
                      bound(sheet, 0, 1) + widest,
                      bound(sheet, 1, -1),
                      bound(sheet, 1, 1) + widest
                    })
            .toArray(double[][]::new);
    for (int i = 0; i < boxes.length; i++) {
      for (int j = i + 1; j < boxes.length && boxes[j][0] <= boxes[i][1]; j++) {
        if (boxes[j][2] <= boxes[i][3] && boxes[i][2] <= boxes[j][3]) {
          meet(byLeft.get(i), byLeft.get(j));
        }
      }
    }
  }

  private static double bound(SegmentSheet sheet, int axis, int sign) {
    return sign
        * Math.max(sign * sheet.position(0)[axis], sign * sheet.position(sheet.length())[axis]);
  }

  private void meet(SegmentSheet a, SegmentSheet b) {
    double tolerance = Math.max(a.tolerance(), b.tolerance());
    List<double[]> near =
        Stream.of(a.position(0), a.position(a.length()), b.position(0), b.position(b.length()))
            .filter(end -> a.distance(end) <= tolerance && b.distance(end) <= tolerance)
            .toList();
    for (double[] end : near) {
      if (Math.abs(a.along(end) - a.along(near.get(0))) > 4 * tolerance) {
        SegmentSheet earlier = sheets.indexOf(a) < sheets.indexOf(b) ? a : b;
        SegmentSheet later = earlier.equals(a) ? b : a;
        String owner =
            earlier.owner() == later.owner()
                ? ""
                : " of " + Words.quote(surfaces.get(earlier.owner()).name());
        throw surfaces
            .get(later.owner())
            .origin()
            .refuse(
                "that " + later.label() + " repeats or overlaps " + earlier.label() + owner,
                "segments that meet at one point at most");
      }
    }
    double[] from = b.position(0);
    double[] to = b.position(b.length());
    double start = a.beside(from[0], from[1]);
    double[] crossing = b.position(b.length() * start / (start - a.beside(to[0], to[1])));
    double allowed = near.isEmpty() ? 0 : REACH * tolerance;
    boolean crosses =
        Math.abs(a.along(crossing) - a.length() / 2) <= a.length() / 2 + allowed
            && Math.abs(b.along(crossing) - b.length() / 2) <= b.length() / 2 + allowed;
    if (crosses || !near.isEmpty()) {
      double[] point = crosses ? crossing : near.get(0);
      touches.add(new Touch(a, a.along(point), b, b.along(point)));
    }
  }

  List<SegmentSheet> sheets() {
    return sheets;
  }

  public List<Touch> touches() {
    return touches;
  }
}
