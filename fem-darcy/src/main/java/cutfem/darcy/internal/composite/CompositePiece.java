package cutfem.darcy.internal.composite;

import cutfem.api.element.MixedElement;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.util.IntList;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.hybrid.Block;
import cutfem.darcy.internal.hybrid.Multipliers;
import cutfem.darcy.internal.hybrid.State;
import cutfem.darcy.internal.solution.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of rock or an element of a fracture, reduced to its resistance matrix H over the moments
 * F of its outflows and G of its divergence: H (F, G) = ℓ - (λ, -p), with pressures counted from
 * the outlet's. Mostly G is given, and p follows. In a fracture, and where storage or a well draws
 * on p, that is a multiplier too.
 *
 * <p>In the state it keeps the outflows of all its sides, then G, then p.
 */
final class CompositePiece implements Block {
  private final Multipliers numbers;
  private final Cholesky resistance;
  private final double[] work;

  /**
   * The pressure that acts on each moment of each side; then those of its own pressure, if that is
   * a multiplier.
   */
  private final int[] terminals;

  /** G, or null if the pressure is a multiplier. */
  private final double @Nullable [] source;

  private final int moments;
  private final int pressures;

  /** The place of the outlet's net flow among the outflows. */
  private final int outlet;

  private final int offset;

  CompositePiece(
      Multipliers numbers,
      Reduced local,
      int[] terminals,
      double @Nullable [] source,
      MixedElement element,
      int offset) {
    this.numbers = numbers;
    this.terminals = terminals;
    this.source = source;
    this.offset = offset;
    resistance = local.resistance();
    work = local.work();
    moments = element.faceMomentCount();
    pressures = element.pressureCount();
    outlet = local.outlet() * moments;
  }

  int outflowCount() {
    return resistance.size() + 1 - pressures;
  }

  /** The unknowns of H that the multipliers determine. */
  private int free() {
    return terminals.length - 1;
  }

  Cholesky resistance() {
    return resistance;
  }

  double[] work() {
    return work;
  }

  int outlet() {
    return outlet;
  }

  int outletSide() {
    return outlet / moments;
  }

  int terminal(int index) {
    return terminals[index];
  }

  /** Returns the unknowns behind the terminals, or if asked the terminal of each. */
  private int[] expanded(boolean asTerminals) {
    IntList list = new IntList(terminals.length);
    for (int i = 0; i < terminals.length; i++) {
      if (terminals[i] >= 0) {
        list.add(asTerminals ? i : terminals[i]);
        continue;
      }
      for (int unknown : numbers.combination(terminals[i]).unknowns()) {
        list.add(asTerminals ? i : unknown);
      }
    }
    return list.toArray();
  }

  @Override
  public int[] unknowns() {
    for (int terminal : terminals) {
      if (terminal < 0) {
        return expanded(false);
      }
    }
    return terminals;
  }

  /** Tells whether a terminal is a mean pressure, not a higher moment. */
  private boolean isMean(int terminal) {
    return terminal < outflowCount() ? terminal % moments == 0 : terminal == outflowCount();
  }

  /** Returns L⁻¹ times the drive that some pressures on the terminals put on F and G. */
  private double[] drive(double[] values) {
    double[] drive = new double[resistance.size()];
    for (int i = 0; i < terminals.length; i++) {
      if (i != outlet) {
        drive[FanSpace.index(i, outlet)] =
            (i < outflowCount() ? -1 : 1) * (isMean(i) ? values[i] - values[outlet] : values[i]);
      }
    }
    resistance.forward(drive);
    return drive;
  }

  @Override
  public double[][] conductances() {
    int[] owners = expanded(true);
    double[][] drives = new double[owners.length][];
    double[][] lower = new double[owners.length][];
    double[] values = new double[terminals.length];
    for (int i = 0, term = 0; i < owners.length; i++) {
      term = i > 0 && owners[i] == owners[i - 1] ? term + 1 : 0;
      values[owners[i]] =
          terminals[owners[i]] >= 0 ? 1 : numbers.combination(terminals[owners[i]]).weights()[term];
      drives[i] = drive(values);
      values[owners[i]] = 0;
      lower[i] = new double[i + 1];
      for (int k = 0; k < free(); k++) {
        double flow = drives[i][k] / resistance.pivot(k);
        for (int j = 0; j <= i && flow != 0; j++) {
          lower[i][j] += flow * drives[j][k];
        }
      }
    }
    return lower;
  }

  @Override
  public void recover(double[] multipliers, boolean withData, State state) {
    double[] values = new double[terminals.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = numbers.value(terminals[i], multipliers, withData);
    }
    double[] x = drive(values);
    if (withData) {
      Vectors.add(x, 1, work);
    }
    double[] kept = state.values();
    int outflows = outflowCount();
    int pressure = offset + outflows + pressures;
    if (source == null) {
      for (int b = 0; b < pressures; b++) {
        kept[pressure + b] += values[outflows + b];
      }
    } else {
      // The rows of G give p = L_GG (D L_GGᵀ G - drive).
      int first = free();
      kept[pressure] += values[outlet];
      for (int k = 0; k < pressures; k++) {
        double rest = -x[first + k];
        for (int b = k; b < pressures && withData; b++) {
          rest += resistance.pivot(first + k) * resistance.lower(first + b, first + k) * source[b];
        }
        for (int b = k; b < pressures; b++) {
          kept[pressure + b] += resistance.lower(first + b, first + k) * rest;
        }
        x[first + k] = withData ? source[k] : 0;
      }
    }
    resistance.backward(x, free());
    for (int i = 0; i < outflows + pressures; i++) {
      if (i != outlet) {
        kept[offset + i] += x[FanSpace.index(i, outlet)];
      }
    }
    // Taking the outlet from the sums, not from this step, keeps the balance through any
    // cancellation among the steps.
    double rest = kept[offset + outflows];
    for (int i = 0; i < outflows; i += moments) {
      rest -= i == outlet ? 0 : kept[offset + i];
    }
    kept[offset + outlet] = rest;
  }

  @Override
  public void addOutflows(State state, double[] residual) {
    for (int i = 0; i < terminals.length; i++) {
      numbers.spread(
          terminals[i], (i < outflowCount() ? 1 : -1) * state.values()[offset + i], residual);
    }
  }

  /** Returns a moment of the outflow through one of its sides. */
  double outflow(State state, int side, int moment) {
    return state.values()[offset + side * moments + moment];
  }

  /** Returns where the state has its mean pressure. */
  int meanPressure() {
    return offset + outflowCount() + pressures;
  }

  /** Takes the moments of the source, which storage and wells do not add to. */
  List<Field> fields(State state, LocalProblem local, double[] given) {
    double[] outer = new double[resistance.size()];
    for (int i = 0; i <= outer.length; i++) {
      if (i != outlet) {
        outer[FanSpace.index(i, outlet)] = state.values()[offset + i];
      }
    }
    return local.fields(
        outer,
        Arrays.copyOfRange(state.values(), meanPressure(), meanPressure() + pressures),
        given);
  }
}
