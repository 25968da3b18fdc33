package cutfem.transport.internal;

import cutfem.api.field.ScalarField;
import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries a tracer through a steady flow, or through each step of a transient one with the flow at
 * that step's end.
 */
final class TracerRun {
  /**
   * What a case asks for.
   *
   * @param rows of the table
   * @param saves how many times the concentrations are written
   */
  record Plan(
      double end,
      int rows,
      int saves,
      ScalarField initial,
      List<Options> inflows,
      Dispersion.Law law,
      Consumer<String> warnings) {}

  /**
   * A run takes at most so many steps, unless it has more rows or is small enough for the next
   * limit.
   */
  private static final double MOST_STEPS = 500;

  /** Steps times volumes; a tenth of that with dispersion. */
  private static final double MOST_WORK = 2e7;

  /** Dispersion is of first order in time, so it takes at least so many. */
  private static final double LEAST_DISPERSIVE_STEPS = 200;

  /** A step's share of the time that water mostly stays in a volume. */
  private static final double COURANT = 0.8;

  private record Frame(double time, double[] c) {}

  private final Plan plan;
  private final Volumes volumes;
  private final Outlets outlets;
  private final Slopes slopes;
  private final @Nullable Dispersion dispersion;
  private final Inflows inflows;
  private final Plume plume;
  private final Gauges gauges;
  private final List<Frame> frames = new ArrayList<>();
  private double time;
  private int row;

  TracerRun(Plan plan, Flow flow) {
    this.plan = plan;
    volumes = new Volumes(flow);
    outlets = new Outlets(volumes, flow);
    slopes = new Slopes(volumes, plan.law.acts());
    dispersion = plan.law.acts() ? new Dispersion(volumes, flow, plan.law) : null;
    inflows = new Inflows(plan.inflows, volumes, outlets.openings, flow);
    plume = new Plume(volumes, plan.initial);
    gauges = new Gauges(volumes, outlets, slopes, flow);
  }

  void advance(Flow flow, double until) {
    double slack = 1e-9 * plan.end / plan.rows;
    if (row == plan.rows) {
      return;
    }
    Currents currents = new Currents(volumes, flow);
    FlowOrder order = FlowOrder.of(currents);
    double noise = outlets.noise(currents);
    if (dispersion != null) {
      dispersion.update(currents);
    }
    double longest = longestStep(currents);
    Step step = null;
    while (row < plan.rows && time < until - slack) {
      double rowTime = plan.end * ((row + 1.0) / plan.rows);
      boolean completes = rowTime <= until + slack;
      double span = (completes ? rowTime : until) - time;
      int count = (int) Math.ceil(span / longest - 1e-9);
      step =
          step != null && Math.abs(step.length * count - span) < slack
              ? step
              : new Step(currents, order, slopes, dispersion, span / Math.max(1, count));
      for (int i = 0; i < Math.max(1, count); i++) {
        plume.advance(
            time + i * step.length,
            step,
            currents,
            inflows,
            outlets.openings,
            noise,
            completes && row + 1 == plan.rows && i + 1 >= count);
      }
      time += span;
      if (completes) {
        gauges.read(rowTime, plume.c, currents, noise);
        if (++row * (long) plan.saves / plan.rows > (row - 1L) * plan.saves / plan.rows) {
          frames.add(new Frame(rowTime, plume.c.clone()));
        }
      }
    }
  }

  /** The mean is over the water that passes, so that neither slivers nor still rock decide it. */
  private double longestStep(Currents currents) {
    double rowLength = plan.end / plan.rows;
    double passing = Loops.sum(volumes.firstBore, i -> Math.max(0, currents.through[i]));
    double stay =
        Loops.sum(
                volumes.firstBore,
                i ->
                    Math.min(
                        volumes.pores[i], rowLength / COURANT * Math.max(0, currents.through[i])))
            / passing;
    double wanted =
        Math.min(
            passing > 0 ? COURANT * stay : rowLength,
            dispersion == null ? rowLength : plan.end / LEAST_DISPERSIVE_STEPS);
    return Math.max(
        wanted,
        plan.end / Math.max(MOST_STEPS, MOST_WORK / (dispersion == null ? 1 : 10) / volumes.count));
  }

  void finish(Findings findings) {
    findings.figure(List.of("transport", "imbalance"), plume.imbalance());
    findings.figure(List.of("transport", "min"), plume.seen.getMin());
    findings.figure(List.of("transport", "max"), plume.seen.getMax());
    gauges.report(findings);
    frames.forEach(
        frame ->
            findings.frame(
                frame.time,
                "concentration",
                Arrays.copyOf(frame.c, volumes.firstElement),
                Arrays.copyOfRange(frame.c, volumes.firstElement, volumes.firstBore)));
    if (!inflows.idle().isEmpty()) {
      plan.warnings.accept(
          "no water enters, and so no tracer, by the inflow's entry " + Words.some(inflows.idle()));
    }
    if (plume.imbalance() > 1e-6) {
      plan.warnings.accept("the tracer's mass balances only to " + Numbers.text(plume.imbalance()));
    }
  }
}
