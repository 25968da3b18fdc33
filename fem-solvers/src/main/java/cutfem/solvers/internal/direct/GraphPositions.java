package cutfem.solvers.internal.direct;

import cutfem.api.solver.SparseMatrix;

/** Stand-in positions for a bare matrix: distances in its graph from three far-apart unknowns. */
public final class GraphPositions {
  private GraphPositions() {}

  public static double[][] of(SparseMatrix matrix) {
    double[][] positions = new double[3][];
    double[] nearest = distances(matrix, 0);
    for (int axis = 0; axis < positions.length; axis++) {
      int farthest = 0;
      for (int i = 0; i < nearest.length; i++) {
        farthest = nearest[i] > nearest[farthest] ? i : farthest;
      }
      positions[axis] = distances(matrix, farthest);
      for (int i = 0; i < nearest.length; i++) {
        nearest[i] = axis == 0 ? positions[0][i] : Math.min(nearest[i], positions[axis][i]);
      }
    }
    return positions;
  }

  /** Searches breadth first, and goes on counting into parts that are not connected. */
  private static double[] distances(SparseMatrix matrix, int start) {
    int n = matrix.size();
    double[] distance = new double[n];
    int[] queue = new int[n];
    int tail = 0;
    int seed = start;
    for (int head = 0; head < n; head++) {
      if (head == tail) {
        while (distance[seed] > 0) {
          seed = (seed + 1) % n;
        }
        distance[seed] = 1 + (head == 0 ? 0 : distance[queue[head - 1]]);
        queue[tail++] = seed;
      }
      int unknown = queue[head];
      for (int at = matrix.rowStarts()[unknown]; at < matrix.rowStarts()[unknown + 1]; at++) {
        if (distance[matrix.columns()[at]] == 0) {
          distance[matrix.columns()[at]] = distance[unknown] + 1;
          queue[tail++] = matrix.columns()[at];
        }
      }
    }
    return distance;
  }
}
