package cutfem.cut.internal.plugins;

import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.stabilization.GhostFace;
import cutfem.api.stabilization.Stabilization;

/** s_p = Σ_j τ h^(2j+γ) / η ([D^j p], [D^j q])_F, which Method 1 subtracts. */
public final class GhostPressure extends Plugin<Stabilization> {
  private static final Option<Double> GAMMA =
      Option.number("gamma", "the power of h at order 0")
          .in(Range.atLeast(-1).atMost(1))
          .orElse(1.0);

  public GhostPressure() {
    super(
        Stabilization.class,
        "ghost-pressure",
        "s_p: jumps of the pressure and its derivatives; pollutes the divergence",
        Penalty.TAU,
        GAMMA);
  }

  @Override
  public Stabilization create(Options options) {
    double gamma = options.get(GAMMA);
    return new Penalty(options, 0) {
      @Override
      void addOrder(GhostFace face, int j, double tau) {
        for (double[][] entry : tensorEntries(face, j)) {
          double[][] p = face.pressureJump(entry);
          face.add(-tau * Math.pow(face.size(), 2 * j + gamma) / face.resistivity(), p, p);
        }
      }
    };
  }
}
