package cutfem.cut.internal.plugins;

import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.stabilization.GhostFace;
import cutfem.api.stabilization.Stabilization;

/** s_b = Σ_j τ h^(2j+1) ([D^j div u], [D^j q])_F, which Method 2 subtracts from B and Bᵀ. */
public final class MixedDivergence extends Plugin<Stabilization> {
  public MixedDivergence() {
    super(
        Stabilization.class,
        "mixed-divergence",
        "s_b: jumps of the divergence against the pressure's; keeps the divergence exact",
        Penalty.TAU);
  }

  @Override
  public Stabilization create(Options options) {
    return new Penalty(options, 0) {
      @Override
      void addOrder(GhostFace face, int j, double tau) {
        double weight = tau * Math.pow(face.size(), 2 * j + 1);
        for (double[][] entry : tensorEntries(face, j)) {
          double[][] divergence = face.divergenceJump(entry);
          double[][] pressure = face.pressureJump(entry);
          face.add(-weight, divergence, pressure);
          face.add(-weight, pressure, divergence);
        }
      }
    };
  }
}
