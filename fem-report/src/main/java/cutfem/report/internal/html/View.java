package cutfem.report.internal.html;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A window on a 2D mesh, or on a slice through a 3D one, in pixels from the top left.
 *
 * @param across the axis that the slice is normal to, or -1 in 2D
 * @param level the slice's coordinate along it
 */
record View(Mesh mesh, Box window, int across, double level, int width, int height) {
  /** A long, thin domain is stretched to this aspect ratio. */
  private static final double FLATTEST = 4;

  static View of(Mesh mesh, Box window, int across, double level, int size) {
    double aspect =
        Math.max(
            1 / FLATTEST,
            Math.min(
                FLATTEST,
                window.extent(across == 0 ? 1 : 0)
                    / window.extent(across < 0 || across == 2 ? 1 : 2)));
    return new View(
        mesh,
        window,
        across,
        level,
        (int) (size * Math.min(1, aspect)),
        (int) (size / Math.max(1, aspect)));
  }

  /** Returns the whole of a 2D mesh, or three slices just off the middle, where faces often lie. */
  static List<View> overview(Mesh mesh, int size) {
    Box box = Box.of(mesh);
    return (mesh.dimension() == 2 ? IntStream.of(-1) : IntStream.of(2, 1, 0))
        .mapToObj(
            axis ->
                of(
                    mesh,
                    box,
                    axis,
                    axis < 0 ? 0 : box.min()[axis] + 0.5043 * box.extent(axis),
                    size))
        .toList();
  }

  /** Returns the mesh's axis that runs to the right (0) or up (1). */
  int axis(int direction) {
    return across >= 0 && direction >= across ? direction + 1 : direction;
  }

  String name() {
    return across < 0 ? "" : "at " + "xyz".charAt(across) + " = " + Numbers.text(level);
  }

  /** Returns pixels per unit length; negative upwards. */
  double zoom(int direction) {
    return (direction == 0 ? width : -height) / window.extent(axis(direction));
  }

  private double pixel(int direction, double coordinate) {
    return zoom(direction)
        * (coordinate - (direction == 0 ? window.min() : window.max())[axis(direction)]);
  }

  /** Tells, without allocating, whether a cell's bounding box holds the centre of a pixel. */
  boolean shows(int cell) {
    for (int direction = -1; direction < 2; direction++) {
      int axis = direction < 0 ? across : axis(direction);
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i <= mesh.dimension() && axis >= 0; i++) {
        double coordinate = mesh.coordinate(mesh.vertex(cell, i), axis);
        double at = direction < 0 ? coordinate - level : pixel(direction, coordinate) - 0.5;
        low = Math.min(low, at);
        high = Math.max(high, at);
      }
      boolean missed =
          direction < 0
              ? low > 0 || high <= 0
              : Math.max(Math.ceil(low), 0) > Math.min(high, (direction == 0 ? width : height) - 1);
      if (axis >= 0 && missed) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns what the slice cuts from a triangle or tetrahedron, in that simplex's own coordinates;
   * in 2D, all of it.
   */
  Optional<Polytope> section(double[][] corners) {
    Polytope whole = Polytope.cell(corners.length - 1);
    if (across < 0) {
      return Optional.of(whole);
    }
    double[] function = new double[corners.length];
    Arrays.setAll(function, i -> corners[i][across] - level);
    return whole.clip(function).flatMap(above -> above.side(function));
  }

  double[] pixel(double[] position) {
    return new double[] {pixel(0, position[axis(0)]), pixel(1, position[axis(1)])};
  }

  /** Returns the pixels of barycentric points of a simplex. */
  List<double[]> pixels(double[][] corners, double[][] points) {
    List<double[]> pixels = new ArrayList<>();
    for (double[] point : points) {
      double[] position = Vectors.copy(corners[0]);
      for (int i = 1; i < corners.length; i++) {
        Vectors.add(position, point[i], Vectors.minus(corners[i], corners[0]));
      }
      pixels.add(pixel(position));
    }
    return pixels;
  }

  /**
   * Returns the corners of what is seen of a simplex, in order around it; none if it is not seen.
   */
  List<double[]> outline(double[][] simplex) {
    if (simplex.length == 2) {
      return List.of(pixel(simplex[0]), pixel(simplex[1]));
    }
    Optional<Polytope> section = section(simplex);
    if (section.isEmpty()) {
      return List.of();
    }
    List<double[]> corners = pixels(simplex, section.get().corners());
    double[] centre = pixels(simplex, new double[][] {section.get().centre()}).get(0);
    corners.sort(
        Comparator.comparingDouble(
            corner -> Math.atan2(corner[1] - centre[1], corner[0] - centre[0])));
    return corners;
  }

  /** Returns the pixels at which a well's path passes through. */
  List<double[]> crossings(List<double[]> path) {
    return across < 0
        ? List.of(pixel(path.get(0)))
        : IntStream.range(1, path.size())
            .filter(i -> (path.get(i - 1)[across] > level) != (path.get(i)[across] > level))
            .mapToObj(
                i ->
                    pixel(
                        Vectors.between(
                            path.get(i - 1),
                            path.get(i),
                            (level - path.get(i - 1)[across])
                                / (path.get(i)[across] - path.get(i - 1)[across]))))
            .toList();
  }

  /** Starts a drawing with room for the axes, and for this much on the right. */
  Svg canvas(int right) {
    return new Svg(-74, -14, width + right, height + 56, 20);
  }

  void drawAxes(Svg svg) {
    for (int direction = 0; direction < 2; direction++) {
      Scale scale = new Scale(window.min()[axis(direction)], window.max()[axis(direction)], false);
      for (double tick : scale.ticks(Math.max(2, (direction == 0 ? width : height) / 125))) {
        double at = pixel(direction, tick);
        svg.label(
            direction == 0 ? at : -8,
            direction == 0 ? height + 18 : at,
            direction == 0 ? "middle" : "end",
            scale.label(tick));
      }
    }
    svg.frame(0, 0, width, height);
    svg.label(width / 2.0, height + 42, "middle", "xyz".substring(axis(0), axis(0) + 1));
    svg.label(-64, height / 2.0 + 22, "middle", "xyz".substring(axis(1), axis(1) + 1));
  }

  /** Finishes a map with its axes and colour bar, and returns its markup. */
  String withColourBar(Svg svg, Palette palette, Scale scale) {
    drawAxes(svg);
    return svg.colourBar(width, height, palette, scale).markup();
  }
}
