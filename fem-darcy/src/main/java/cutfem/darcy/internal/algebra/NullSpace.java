package cutfem.darcy.internal.algebra;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.InputException;
import java.util.ArrayList;
import java.util.List;

/** Splits a space into what some constraints see and what they do not. */
public final class NullSpace {
  private NullSpace() {}

  /**
   * Returns the columns of Z, which are orthonormal and have B Z = 0, and then those of Y = Bᵀ (B
   * Bᵀ)⁻¹.
   */
  public static double[][] split(double[][] b) {
    int nu = b[0].length;
    double[][] gram = new double[b.length][b.length];
    for (int k = 0; k < b.length; k++) {
      for (int l = 0; l < b.length; l++) {
        gram[k][l] = Vectors.dot(b[k], b[l]);
      }
    }
    double[][] inverse =
        Vectors.inverse(gram, 1e-12)
            .orElseThrow(
                () ->
                    new InputException(
                        "discretization.element: found pressures that are no velocity's divergence, expected a stable pair"));
    List<double[]> orthonormal = new ArrayList<>();
    for (int i = 0; orthonormal.size() < nu; i++) {
      double[] next = i < b.length ? b[i].clone() : Vectors.axis(nu, i - b.length);
      Vectors.orthogonalize(next, orthonormal);
      if (i < b.length || Vectors.norm(next) > 0.5 / Math.sqrt(nu)) {
        orthonormal.add(Vectors.times(1 / Vectors.norm(next), next));
      }
    }
    List<double[]> columns = new ArrayList<>(orthonormal.subList(b.length, nu));
    for (double[] weights : inverse) {
      double[] column = new double[nu];
      for (int l = 0; l < b.length; l++) {
        Vectors.add(column, weights[l], b[l]);
      }
      columns.add(column);
    }
    return columns.toArray(double[][]::new);
  }
}
