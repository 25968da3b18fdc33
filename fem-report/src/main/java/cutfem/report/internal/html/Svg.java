package cutfem.report.internal.html;

import cutfem.report.internal.files.Markup;
import java.util.Base64;
import java.util.List;

/** An inline drawing, in pixels from its top left corner. */
final class Svg {
  static final String INK = "#1d2733";
  static final String GREY = "#5b6876";

  private final StringBuilder text = new StringBuilder();

  private final int top;
  private final int bottom;
  private final int fontSize;
  private double left;
  private double right;

  /**
   * The drawing reaches from (left, top) to (right, bottom), or further sideways if a label does.
   */
  Svg(int left, int top, int right, int bottom, int fontSize) {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    this.fontSize = fontSize;
  }

  /** Lines and polygons that share a style. */
  static final class Shapes {
    private final StringBuilder data = new StringBuilder();

    Shapes line(double x0, double y0, double x1, double y1) {
      return add(List.of(new double[] {x0, y0}, new double[] {x1, y1}), false);
    }

    Shapes add(List<double[]> points, boolean closed) {
      for (int i = 0; i < points.size(); i++) {
        append(i == 0 ? 'M' : ' ', points.get(i)[0]);
        append(' ', points.get(i)[1]);
      }
      data.append(closed ? "z" : "");
      return this;
    }

    /** Writes tenths of a pixel as whole numbers, which is far quicker than writing a double. */
    private void append(char before, double value) {
      long tenths = Math.round(10 * value);
      data.append(before)
          .append(tenths < 0 ? "-" : "")
          .append(Math.abs(tenths) / 10)
          .append('.')
          .append(Math.abs(tenths) % 10);
    }
  }

  static double number(double value) {
    return Math.round(10 * value) / 10.0;
  }

  Svg stroke(Shapes shapes, String colour, double width) {
    return draw(shapes, "fill=\"none\" stroke=\"" + colour + "\" stroke-width=\"" + width + "\"");
  }

  Svg fill(Shapes shapes, String colour) {
    return draw(shapes, "fill=\"" + colour + "\"");
  }

  Svg draw(Shapes shapes, String style) {
    return shapes.data.isEmpty() ? this : add("<path d=\"" + shapes.data + "\" " + style + "/>");
  }

  Svg frame(double x, double y, double width, double height) {
    List<double[]> corners =
        List.of(
            new double[] {x, y},
            new double[] {x + width, y},
            new double[] {x + width, y + height},
            new double[] {x, y + height});
    return stroke(new Shapes().add(corners, true), GREY, 1);
  }

  /** The anchor is start, middle or end; the text is centred on y. */
  Svg label(double x, double y, String anchor, String label) {
    double width = 0.64 * fontSize * label.length();
    double start = x - width * List.of("start", "middle", "end").indexOf(anchor) / 2;
    left = Math.min(left, start);
    right = Math.max(right, start + width);
    return add(
        "<text x=\""
            + number(x)
            + "\" y=\""
            + number(y)
            + "\" dy=\".35em\" text-anchor=\""
            + anchor
            + "\" fill=\""
            + GREY
            + "\">"
            + Markup.escape(label)
            + "</text>");
  }

  Svg image(int x, int y, int width, int height, byte[] png) {
    return add(
        "<image x=\""
            + x
            + "\" y=\""
            + y
            + "\" width=\""
            + width
            + "\" height=\""
            + height
            + "\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,"
            + Base64.getEncoder().encodeToString(png)
            + "\"/>");
  }

  Svg add(String markup) {
    text.append(markup);
    return this;
  }

  String markup() {
    return "<svg viewBox=\"%s %s %s %s\" font-size=\"%s\" stroke-linecap=\"round\" stroke-linejoin=\"round\">%s</svg>"
        .formatted(number(left), top, number(right - left), bottom - top, fontSize, text);
  }

  /** Draws a scale to the right of a picture. */
  Svg colourBar(int width, int height, Palette palette, Scale scale) {
    image(width + 18, 0, 20, height, palette.bar()).frame(width + 18, 0, 20, height);
    for (double tick : scale.ticks(Math.max(2, height / 80))) {
      label(width + 45, (1 - scale.share(tick)) * height, "start", scale.label(tick));
    }
    return this;
  }
}
