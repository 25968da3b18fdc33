package cutfem.cut.internal.plugins;

import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.stabilization.GhostFace;
import cutfem.api.stabilization.Stabilization;
import java.util.Arrays;

/** s_u = Σ_j τ η h^(2j+1) ([D_n^j u], [D_n^j v])_F, to one order above the pressure degree. */
public final class GhostVelocity extends Plugin<Stabilization> {
  public GhostVelocity() {
    super(
        Stabilization.class,
        "ghost-velocity",
        "s_u: jumps of the velocity and its normal derivatives",
        Penalty.TAU);
  }

  @Override
  public Stabilization create(Options options) {
    return new Penalty(options, 1) {
      @Override
      void addOrder(GhostFace face, int j, double tau) {
        double[][] normals = new double[j][];
        Arrays.fill(normals, face.normal());
        double[][] u = face.velocityJump(normals);
        face.add(tau * face.resistivity() * Math.pow(face.size(), 2 * j + 1), u, u);
      }
    };
  }
}
