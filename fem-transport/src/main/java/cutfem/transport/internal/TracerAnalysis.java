package cutfem.transport.internal;

import cutfem.api.field.ScalarField;
import cutfem.api.flow.Analysis;
import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A dissolved tracer, which a case's key transport chooses. */
public final class TracerAnalysis extends Plugin<Analysis> {
  static final Option<Double> END = Option.number("end", "the last time").in(Range.above(0));
  static final Option<Integer> STEPS =
      Option.integer("steps", "the rows of the table; the scheme may take smaller steps")
          .in(Range.atLeast(1).atMost(1e5));
  static final Option<Integer> SAVE =
      Option.integer("save", "how many times to write the concentrations")
          .in(Range.atLeast(0).atMost(1000))
          .orElse(10);
  static final Option<Options> TIME = Option.section("time", "{end, steps}", END, STEPS, SAVE);
  static final Option<ScalarField> INITIAL =
      Option.field("initial", "the concentration at the start").orElse(ScalarField.of(0));
  static final Option<Double> DIFFUSION =
      Option.number("diffusion", "the coefficient in the pore water")
          .in(Range.atLeast(0))
          .orElse(0.0);
  static final Option<List<Double>> DISPERSIVITY =
      Option.numbers("dispersivity", "the lengths along and across the flow")
          .in(Range.atLeast(0))
          .orElse(List.of(0.0, 0.0));

  public TracerAnalysis() {
    super(
        Analysis.class,
        "transport",
        "A tracer, by advection, diffusion and dispersion",
        TIME,
        INITIAL,
        Inflows.INFLOW,
        DIFFUSION,
        DISPERSIVITY);
  }

  @Override
  public Analysis create(Options options) {
    List<Double> lengths = options.get(DISPERSIVITY);
    if (lengths.size() != 2) {
      throw DISPERSIVITY.refuse("a list of " + lengths.size(), "[along, across]");
    }
    Options time = options.get(TIME);
    return new Tracer(
        new TracerRun.Plan(
            time.get(END),
            time.get(STEPS),
            time.get(SAVE),
            options.get(INITIAL),
            options.find(Inflows.INFLOW).orElse(List.of()),
            new Dispersion.Law(options.get(DIFFUSION), lengths.get(0), lengths.get(1)),
            options::warn));
  }

  private record Tracer(TracerRun.Plan plan) implements Analysis {
    @Override
    public void check(Setting setting) {
      Inflows.check(plan.inflows(), setting);
      if (setting.end().orElse(plan.end()) < plan.end()) {
        throw TIME.refuse(
            "an end after that of the flow",
            "at most " + Numbers.text(setting.end().orElseThrow()));
      }
    }

    @Override
    public void analyse(Flow flow, Findings findings) {
      TracerRun run = new TracerRun(plan, flow);
      run.advance(flow, plan.end());
      run.finish(findings);
    }

    @Override
    public Follower follow() {
      return new Follower() {
        private @Nullable TracerRun run;

        @Override
        public void step(Flow flow) {
          TracerRun own = run == null ? new TracerRun(plan, flow) : run;
          run = own;
          own.advance(flow, flow.time());
        }

        @Override
        public void finish(Flow last, Findings findings) {
          Objects.requireNonNull(run).finish(findings);
        }
      };
    }
  }
}
