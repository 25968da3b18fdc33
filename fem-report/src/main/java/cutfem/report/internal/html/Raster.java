package cutfem.report.internal.html;

import cutfem.api.flow.Flow;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Subcell;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The solution at the centre of each pixel of a view, taken from the piece that holds that centre.
 */
final class Raster {
  static final int PRESSURE = 0;
  static final int DIVERGENCE_ERROR = 1;

  /** The three components of the velocity follow. */
  static final int VELOCITY = 2;

  /**
   * Fields of higher degree are linear, to the eye, on triangles with sides of this many pixels.
   */
  private static final double FINE = 24;

  private final boolean curved;
  private final View view;

  /** [field][row * width + column] */
  private final double[][] fields;

  private final boolean[] inside;

  Raster(Flow flow, View view) {
    curved = flow.degree() > 1;
    this.view = view;
    inside = new boolean[view.width() * view.height()];
    fields = new double[VELOCITY + view.mesh().dimension()][inside.length];
    for (Piece piece : flow.pieces()) {
      if (view.shows(piece.cell())) {
        for (Subcell subcell : piece.subcells()) {
          for (double[][] triangle :
              view.section(subcell.corners()).map(Polytope::simplices).orElse(List.of())) {
            paint(subcell, triangle);
          }
        }
      }
    }
  }

  View view() {
    return view;
  }

  double[] field(int index) {
    return fields[index];
  }

  boolean isInside(int pixel) {
    return inside[pixel];
  }

  double[] speed() {
    double[] speed = new double[inside.length];
    for (int pixel = 0; pixel < speed.length; pixel++) {
      double squares = 0;
      for (int field = VELOCITY; field < fields.length; field++) {
        squares += fields[field][pixel] * fields[field][pixel];
      }
      speed[pixel] = Math.sqrt(squares);
    }
    return speed;
  }

  private void paint(Subcell subcell, double[][] triangle) {
    List<double[]> pixels = view.pixels(subcell.corners(), triangle);
    for (int i = 0; i < 3 && curved; i++) {
      double length = Vectors.norm(Vectors.minus(pixels.get(i), pixels.get((i + 1) % 3)));
      if (length > FINE
          && length >= Vectors.norm(Vectors.minus(pixels.get(i), pixels.get((i + 2) % 3)))
          && length
              >= Vectors.norm(Vectors.minus(pixels.get((i + 1) % 3), pixels.get((i + 2) % 3)))) {
        double[] middle = Vectors.times(0.5, triangle[i]);
        Vectors.add(middle, 0.5, triangle[(i + 1) % 3]);
        paint(subcell, new double[][] {triangle[i], middle, triangle[(i + 2) % 3]});
        paint(subcell, new double[][] {middle, triangle[(i + 1) % 3], triangle[(i + 2) % 3]});
        return;
      }
    }

    List<double[]> corners =
        new ArrayList<>(List.of(subcell.pressure(triangle), subcell.divergenceError(triangle)));
    corners.addAll(Arrays.asList(subcell.velocity(triangle)));
    fill(new Simplex(pixels.toArray(double[][]::new)), pixels, corners);
  }

  private void fill(Simplex triangle, List<double[]> pixels, List<double[]> corners) {
    double top = Math.min(pixels.get(0)[1], Math.min(pixels.get(1)[1], pixels.get(2)[1]));
    double bottom = Math.max(pixels.get(0)[1], Math.max(pixels.get(1)[1], pixels.get(2)[1]));
    double[] slope = triangle.step(new double[] {1, 0});
    for (int row = (int) Math.max(0, Math.ceil(top - 0.5));
        row + 0.5 <= Math.min(bottom, view.height()) && triangle.measure() > 1e-9;
        row++) {
      double[] start = triangle.barycentric(new double[] {0.5, row + 0.5});
      double from = 0;
      double to = view.width() - 1;
      for (int i = 0; i < 3; i++) {
        from = slope[i] > 0 ? Math.max(from, -(start[i] + 1e-9) / slope[i]) : from;
        to = slope[i] < 0 ? Math.min(to, -(start[i] + 1e-9) / slope[i]) : to;
      }
      int first = (int) Math.ceil(from);
      int count = (int) Math.floor(to) - first + 1;
      for (int field = 0; field < fields.length && count > 0; field++) {
        double step = Vectors.dot(slope, corners.get(field));
        span(
            fields[field],
            row * view.width() + first,
            count,
            Vectors.dot(start, corners.get(field)) + first * step,
            step);
      }
    }
  }

  private void span(double[] field, int from, int count, double value, double step) {
    for (int i = 0; i < count; i++) {
      field[from + i] = value + i * step;
      inside[from + i] = true;
    }
  }
}
