package cutfem.report.internal.html;

import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Subfacet;
import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The fractures of a 2D case, coloured by their own pressure and by their flux. */
final class FractureMaps {
  private static final double[][] ENDS = {{1, 0}, {0, 1}};

  private final View view;
  private final double[] pressure;
  private final double[] flux;
  private final BitSet drawn = new BitSet();

  FractureMaps(Mesh mesh, List<InterfaceSide> sides) {
    view = View.of(mesh, Box.of(mesh), -1, 0, FieldMaps.SIZE);
    pressure = new double[view.width() * view.height()];
    flux = new double[pressure.length];
    int pen = sides.size() > 20_000 ? 1 : 2;
    sides.forEach(side -> side.subfacets().forEach(subfacet -> paint(subfacet, pen)));
  }

  void addTo(Html html) {
    DoubleSummaryStatistics pressures =
        drawn.stream().mapToDouble(pixel -> pressure[pixel]).summaryStatistics();
    DoubleSummaryStatistics fluxes =
        drawn.stream().mapToDouble(pixel -> flux[pixel]).summaryStatistics();
    html.grid(
        false,
        List.of(
            Html.figure(
                "Fracture pressure",
                "",
                draw(pressure, Scale.between(pressures.getMin(), pressures.getMax()))),
            Html.figure(
                "Fracture flux",
                "|q|",
                draw(flux, Scale.ofMagnitudes(fluxes.getMin(), fluxes.getMax())))));
  }

  /** Dabs points, closer than the pixels, along a segment. */
  private void paint(Subfacet subfacet, int pen) {
    double[] p = subfacet.pressure(ENDS);
    double[][] q = subfacet.flux(ENDS);
    double[] from = view.pixel(subfacet.corners()[0]);
    double[] to = view.pixel(subfacet.corners()[1]);
    int steps = 1 + (int) (2 * Vectors.distance(from, to));
    for (int i = 0; i <= steps; i++) {
      double[] weights = {1 - (double) i / steps, (double) i / steps};
      double[] at = Vectors.between(from, to, weights[1]);
      double size = Math.hypot(Vectors.dot(q[0], weights), Vectors.dot(q[1], weights));
      for (int row = Math.max(0, (int) at[1] - pen);
          row <= Math.min(view.height() - 1, (int) at[1] + pen);
          row++) {
        for (int column = Math.max(0, (int) at[0] - pen);
            column <= Math.min(view.width() - 1, (int) at[0] + pen);
            column++) {
          int pixel = row * view.width() + column;
          drawn.set(pixel);
          pressure[pixel] = Vectors.dot(p, weights);
          flux[pixel] = size;
        }
      }
    }
  }

  private String draw(double[] values, Scale scale) {
    byte[] rows = new byte[values.length];
    drawn.stream().forEach(pixel -> rows[pixel] = Palette.index(scale.share(values[pixel])));
    Svg svg =
        view.canvas(132)
            .image(
                0,
                0,
                view.width(),
                view.height(),
                Palette.PRESSURE.png(view.width(), view.height(), rows, 0));
    return view.withColourBar(svg, Palette.PRESSURE, scale);
  }
}
