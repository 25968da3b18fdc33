package cutfem.api.internal.mesh;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;

/** A bounding box. */
public record Box(double[] min, double[] max) {
  public static Box of(Mesh mesh) {
    Box box = new Box(mesh.position(0), mesh.position(0));
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      double min = box.min[axis];
      double max = min;
      for (int vertex = 1, count = mesh.vertexCount(); vertex < count; vertex++) {
        double x = mesh.coordinate(vertex, axis);
        min = x < min ? x : min;
        max = x > max ? x : max;
      }
      box.min[axis] = min;
      box.max[axis] = max;
    }
    return box;
  }

  public double extent(int axis) {
    return max[axis] - min[axis];
  }

  public double diagonal() {
    return Vectors.norm(Vectors.minus(max, min));
  }
}
