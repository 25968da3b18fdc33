package cutfem.cut.internal.plugins;

import cutfem.api.element.MixedElement;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Range;
import cutfem.api.stabilization.GhostFace;
import cutfem.api.stabilization.Stabilization;
import java.util.List;

/** A ghost penalty: a sum over derivative orders j, each with its own constant τ_j. */
abstract class Penalty implements Stabilization {
  static final Option<List<Double>> TAU =
      Option.numbers("tau", "the penalty constant, or one for each derivative order from 0")
          .in(Range.atLeast(0))
          .orElse(List.of(1.0));

  private final List<Double> tau;
  private final int extraOrders;

  /** The orders run from 0 to the pressure degree plus {@code extraOrders}. */
  Penalty(Options options, int extraOrders) {
    this.tau = options.get(TAU);
    this.extraOrders = extraOrders;
  }

  abstract void addOrder(GhostFace face, int j, double tau);

  @Override
  public final void addTo(GhostFace face) {
    for (int j = 0; j < orders(face.element()); j++) {
      addOrder(face, j, tau.get(tau.size() == 1 ? 0 : j));
    }
  }

  @Override
  public final void check(MixedElement element) {
    if (tau.size() != 1 && tau.size() != orders(element)) {
      throw TAU.refuse(
          tau.size() + " numbers",
          "one, or one for each derivative order from 0 to " + (orders(element) - 1));
    }
  }

  private int orders(MixedElement element) {
    return element.pressureDegree() + extraOrders + 1;
  }

  /** Returns the directions of each of the d^j entries of the derivative tensor D^j. */
  static double[][][] tensorEntries(GhostFace face, int j) {
    int d = face.element().dimension();
    double[][][] entries = new double[(int) Math.pow(d, j)][j][d];
    for (int entry = 0; entry < entries.length; entry++) {
      for (int i = 0, rest = entry; i < j; i++, rest /= d) {
        entries[entry][i][rest % d] = 1;
      }
    }
    return entries;
  }
}
