package cutfem.app.internal.geometry;

import cutfem.api.geometry.Shape;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.app.internal.problem.Problem;
import cutfem.app.internal.yaml.Place;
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

  private final Problem problem;
  private final List<SegmentSheet> sheets = new ArrayList<>();
  private final List<Touch> touches = new ArrayList<>();

  SegmentNetwork(Problem problem) {
    this.problem = problem;
    for (int owner = 0; owner < problem.interfaces().size(); owner++) {
      if (problem.interfaces().get(owner).shape() instanceof Shape.Segments network) {
        add(owner, network);
      }
    }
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

  private void add(int owner, Shape.Segments network) {
    Mesh mesh = problem.mesh();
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
        throw place(sheet)
            .refuse(
                "a segment of length " + Numbers.text(sheet.length()) + " in " + sheet.label(),
                "one longer than "
                    + Numbers.text(2 * tolerance)
                    + ", twice the tolerance, and shorter than a million domains");
      }
      sheets.add(sheet);
    }
  }

  private Place place(SegmentSheet sheet) {
    return problem.interfaces().get(sheet.owner()).place();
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
                : " of " + Words.quote(problem.interfaces().get(earlier.owner()).name());
        throw place(later)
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
