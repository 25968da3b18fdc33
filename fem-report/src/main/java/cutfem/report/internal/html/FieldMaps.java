package cutfem.report.internal.html;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Subfacet;
import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Colour maps of one view's pressure, speed and divergence error, with the interfaces on top. */
public final class FieldMaps {
  static final int SIZE = 640;

  private static final List<String> FIELDS = List.of("pressure", "speed", "divergence_error");

  /** More facets than this are drawn into the image, whose size does not grow with them. */
  private static final int MOST_LINES = 5000;

  private final Raster raster;
  private final View view;
  private final double[] speed;
  private final double topSpeed;
  private final List<double[]> wells;
  private final List<List<double[]>> facets = new ArrayList<>();

  FieldMaps(Flow flow, View view) {
    this.view = view;
    raster = new Raster(flow, view);
    wells = flow.wells().stream().flatMap(well -> view.crossings(well.path()).stream()).toList();
    speed = raster.speed();
    topSpeed = Vectors.maxNorm(speed);
    for (InterfaceSide side : flow.interfaceSides()) {
      for (Subfacet subfacet : side.subfacets()) {
        List<double[]> ends = view.outline(subfacet.corners());
        if (ends.size() == 2) {
          facets.add(ends);
        }
      }
    }
  }

  /** Returns the map of pressure, speed or divergence_error, for a study's report. */
  public static String thumbnail(Flow flow, String field) {
    return new FieldMaps(flow, View.overview(flow.mesh(), SIZE).get(0)).draw(FIELDS.indexOf(field));
  }

  /** Tells whether that is more than round-off. */
  boolean hasDivergenceError() {
    return Vectors.maxNorm(raster.field(Raster.DIVERGENCE_ERROR))
            > 1e-6 * topSpeed / view.window().diagonal()
        && topSpeed > 0;
  }

  /** Takes an index into {@link #FIELDS}. */
  String draw(int field) {
    return switch (field) {
      case 0 ->
          draw(
              raster.field(Raster.PRESSURE),
              range(raster.field(Raster.PRESSURE)),
              Palette.PRESSURE);
      case 1 -> draw(speed, speedScale(), Palette.SPEED);
      default -> draw(raster.field(Raster.DIVERGENCE_ERROR), errorScale(), Palette.ERROR);
    };
  }

  private Scale range(double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int pixel = 0; pixel < values.length; pixel++) {
      if (raster.isInside(pixel)) {
        low = values[pixel] < low ? values[pixel] : low;
        high = values[pixel] > high ? values[pixel] : high;
      }
    }
    return low <= high ? Scale.between(low, high) : Scale.between(0, 0);
  }

  /** A few fast pixels would leave the rest of a linear scale blank. */
  private Scale speedScale() {
    double[] sample =
        IntStream.range(0, speed.length / 211)
            .map(i -> 211 * i)
            .filter(raster::isInside)
            .mapToDouble(pixel -> speed[pixel])
            .sorted()
            .toArray();
    if (sample.length == 0 || topSpeed <= 12 * sample[3 * sample.length / 4]) {
      return Scale.between(0, topSpeed);
    }
    return new Scale(Math.max(sample[sample.length / 20], 1e-6 * topSpeed), topSpeed, true);
  }

  /** Sixteen decades below the flow's own divergence, so that round-off looks like nothing. */
  private Scale errorScale() {
    double top =
        Math.max(
            Vectors.maxNorm(raster.field(Raster.DIVERGENCE_ERROR)),
            topSpeed / view.window().diagonal());
    double decade = Math.pow(10, top > 0 ? Math.ceil(Math.log10(top)) : 0);
    return new Scale(1e-16 * decade, decade, true);
  }

  private String draw(double[] values, Scale scale, Palette palette) {
    int width = view.width();
    int height = view.height();
    byte[] rows = new byte[width * height];
    for (int row = 0; row < height; row++) {
      colourRow(values, scale, row, rows);
    }
    Svg.Shapes lines = new Svg.Shapes();
    for (List<double[]> ends : facets) {
      if (facets.size() <= MOST_LINES) {
        lines.add(ends, false);
      } else {
        burn(ends.get(0), ends.get(1), rows);
      }
    }
    boolean light = palette.isLight();
    Svg svg =
        view.canvas(132)
            .image(
                0, 0, width, height, palette.png(width, height, rows, light ? 0x1d2733 : 0xffffff));
    if (palette.equals(Palette.PRESSURE)) {
      new Streamlines(raster, topSpeed).drawOn(svg);
    }
    wells.forEach(
        at ->
            svg.add(
                "<circle cx=\"%s\" cy=\"%s\" r=\"6\" fill=\"#fff\" stroke=\"%s\" stroke-width=\"2\"/>"
                    .formatted(Svg.number(at[0]), Svg.number(at[1]), Svg.INK)));
    svg.stroke(lines, light ? Svg.INK : "#fff", 2.2);
    return view.withColourBar(svg, palette, scale);
  }

  private void colourRow(double[] values, Scale scale, int row, byte[] rows) {
    double last = Double.NaN;
    DoubleUnaryOperator share = scale.shares();
    byte index = 0;
    for (int column = 0, pixel = row * view.width(); column < view.width(); column++, pixel++) {
      if (values[pixel] != last) {
        last = values[pixel];
        index = Palette.index(share.applyAsDouble(scale.logarithmic() ? Math.abs(last) : last));
      }
      rows[pixel] = raster.isInside(pixel) ? index : 0;
    }
  }

  private void burn(double[] from, double[] to, byte[] rows) {
    int steps = 1 + (int) Vectors.norm(Vectors.minus(to, from));
    for (int i = 0; i <= steps; i++) {
      int column =
          (int) Math.max(0, Math.min(view.width() - 1, from[0] + (to[0] - from[0]) * i / steps));
      int row =
          (int) Math.max(0, Math.min(view.height() - 1, from[1] + (to[1] - from[1]) * i / steps));
      rows[row * view.width() + column] = Palette.LINE;
    }
  }
}
