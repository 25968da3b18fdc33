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
   * Fractures in 2D or 3D that each have any number of flat parts.
   *
   * @param fractures the fractures
   * @param tolerance two parts touch if they come within this share of the mesh's diagonal
   * @param snap the end or edge of a fracture is joined to another, or to the boundary, within this
   *     distance
   * @param generated whether no file holds them, so that they are written to the results
   */
  record Network(List<Fracture> fractures, double tolerance, double snap, boolean generated)
      implements Shape {}

  /**
   * One fracture of a network.
   *
   * @param label what messages call it, such as its row
   * @param parts in 2D its segments in their order along it, each as x0, y0, x1, y1; in 3D flat
   *     convex polygons, each as x, y, z repeated; none if it was left out
   * @param data as for a {@link Segment}
   * @param warp how far flattening has moved it, which is allowed for in joining it to others
   */
  record Fracture(String label, List<double[]> parts, Map<String, Double> data, double warp) {}
}
