package cutfem.report.internal.html;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Subfacet;
import cutfem.api.internal.Vectors;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The fractures, coloured by their own pressure and by their flux. In 3D they are seen along an
 * axis.
 */
final class FractureMaps {
  private final View view;
  private final double[] pressure;
  private final double[] flux;
  private final double[] depth;

  private FractureMaps(Mesh mesh, List<InterfaceSide> facets) {
    double[] shadows = new double[mesh.dimension()];
    for (InterfaceSide facet : facets) {
      Arrays.setAll(
          shadows, axis -> shadows[axis] + facet.measure() * Math.abs(facet.normal()[axis]));
    }
    int across =
        shadows.length == 2
            ? -1
            : IntStream.of(2, 1, 0)
                .boxed()
                .max(Comparator.comparingDouble(axis -> shadows[axis]))
                .orElseThrow();
    view = View.of(mesh, Box.of(mesh), across, 0, FieldMaps.SIZE);
    pressure = new double[view.width() * view.height()];
    flux = new double[pressure.length];
    depth = new double[pressure.length];
    Arrays.fill(depth, Double.NEGATIVE_INFINITY);
    int pen = shadows.length == 3 ? 0 : facets.size() > 20_000 ? 1 : 2;
    facets.forEach(facet -> facet.subfacets().forEach(subfacet -> paint(subfacet, pen)));
  }

  /** Returns no figures if the case has no fracture. */
  static String figures(Flow flow) {
    List<InterfaceSide> facets =
        flow.interfaceSides().stream().filter(side -> side.fractureElement() >= 0).toList();
    if (facets.isEmpty()) {
      return "";
    }
    FractureMaps maps = new FractureMaps(flow.mesh(), facets);
    String note =
        maps.view.across() < 0 ? "" : "seen from high " + "xyz".charAt(maps.view.across());
    double top = Vectors.maxNorm(maps.flux);
    double low = maps.drawn(maps.flux).min().orElse(0);
    Scale fluxes =
        top > 30 * low ? new Scale(Math.max(low, 1e-5 * top), top, true) : Scale.between(0, top);
    Scale pressures =
        Scale.between(
            maps.drawn(maps.pressure).min().orElse(0), maps.drawn(maps.pressure).max().orElse(0));
    return Html.figure("Fracture pressure", note, maps.draw(maps.pressure, pressures))
        + Html.figure("Fracture flux", "|q| " + note, maps.draw(maps.flux, fluxes));
  }

  private DoubleStream drawn(double[] values) {
    return IntStream.range(0, values.length)
        .filter(pixel -> depth[pixel] > Double.NEGATIVE_INFINITY)
        .mapToDouble(pixel -> values[pixel]);
  }

  /** Dabs a lattice of points, finer than the pixels, over a segment or triangle. */
  private void paint(Subfacet subfacet, int pen) {
    double[][] corners = subfacet.corners();
    double[][] points =
        IntStream.range(0, corners.length)
            .mapToObj(i -> Vectors.axis(corners.length, i))
            .toArray(double[][]::new);
    double[][] q = subfacet.flux(points);
    List<double[]> pixels = Arrays.stream(corners).map(view::pixel).toList();
    double[][] atCorners = {
      pixels.stream().mapToDouble(pixel -> pixel[0]).toArray(),
      pixels.stream().mapToDouble(pixel -> pixel[1]).toArray(),
      Arrays.stream(corners).mapToDouble(x -> view.across() < 0 ? 0 : x[view.across()]).toArray(),
      subfacet.pressure(points),
      IntStream.range(0, corners.length)
          .mapToDouble(i -> Vectors.norm(Arrays.stream(q).mapToDouble(axis -> axis[i]).toArray()))
          .toArray()
    };
    int steps =
        1
            + (int)
                (2
                    * pixels.stream()
                        .mapToDouble(pixel -> Vectors.norm(Vectors.minus(pixel, pixels.get(0))))
                        .max()
                        .orElseThrow());
    for (int i = 0; i <= steps; i++) {
      for (int j = 0; j <= (corners.length == 3 ? steps - i : 0); j++) {
        double[] weights = {
          (double) (steps - i - j) / steps, (double) i / steps, (double) j / steps
        };
        int x = (int) Vectors.dot(atCorners[0], weights);
        int y = (int) Vectors.dot(atCorners[1], weights);
        for (int row = Math.max(0, y - pen); row <= Math.min(view.height() - 1, y + pen); row++) {
          for (int column = Math.max(0, x - pen);
              column <= Math.min(view.width() - 1, x + pen);
              column++) {
            int pixel = row * view.width() + column;
            if (Vectors.dot(atCorners[2], weights) >= depth[pixel]) {
              depth[pixel] = Vectors.dot(atCorners[2], weights);
              pressure[pixel] = Vectors.dot(atCorners[3], weights);
              flux[pixel] = Vectors.dot(atCorners[4], weights);
            }
          }
        }
      }
    }
  }

  private String draw(double[] values, Scale scale) {
    byte[] rows = new byte[values.length];
    for (int pixel = 0; pixel < values.length; pixel++) {
      rows[pixel] =
          depth[pixel] > Double.NEGATIVE_INFINITY ? Palette.index(scale.share(values[pixel])) : 0;
    }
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
