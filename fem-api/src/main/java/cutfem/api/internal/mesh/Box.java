package cutfem.api.internal.mesh;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;

/** A bounding box. */
public record Box(double[] min, double[] max) {
  public static Box of(Mesh mesh) {
    Box box = new Box(mesh.position(0), mesh.position(0));
    for (int vertex = 1; vertex < mesh.vertexCount(); vertex++) {
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        box.min[axis] = Math.min(box.min[axis], mesh.coordinate(vertex, axis));
        box.max[axis] = Math.max(box.max[axis], mesh.coordinate(vertex, axis));
      }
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
