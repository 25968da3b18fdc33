package cutfem.api.geometry;

import cutfem.api.field.ScalarField;
import java.util.List;
import java.util.Map;

/** The descriptions of an interface that the cutter understands. Later releases may add more. */
public sealed interface Shape {
  /**
   * The zero set of a function's piecewise linear interpolant.
   *
   * @param function positive on side 1, at any scale
   */
  record LevelSet(ScalarField function) implements Shape {}

  /**
   * Straight fractures in 2D, which may cross, meet and end anywhere.
   *
   * @param segments the fractures
   * @param tolerance two of them touch if they come within this share of the mesh's diagonal
   */
  record Segments(List<Segment> segments, double tolerance) implements Shape {}

  /**
   * One straight fracture.
   *
   * @param label what messages call it, such as its row
   * @param from one end
   * @param to the other end
   * @param data numbers that the interface's model may use by name in its formulas; NaN where one
   *     is missing
   */
  record Segment(String label, double[] from, double[] to, Map<String, Double> data) {}

  /**
   * Fractures in 2D that each have any number of straight parts.
   *
   * @param traces the fractures
   * @param tolerance two parts touch if they come within this share of the mesh's diagonal
   * @param snap the end of a fracture is joined to another, or to the boundary, within this
   *     distance
   */
  record Traces(List<Trace> traces, double tolerance, double snap) implements Shape {}

  /**
   * One fracture of a map.
   *
   * @param label what messages call it, such as its row
   * @param segments its parts in their order along it, each as x0, y0, x1, y1; none if it was left
   *     out
   * @param data as for a {@link Segment}
   */
  record Trace(String label, List<double[]> segments, Map<String, Double> data) {}
}
