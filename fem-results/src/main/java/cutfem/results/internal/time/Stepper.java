package cutfem.results.internal.time;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.darcy.internal.composite.CompositeProblem;
import cutfem.darcy.internal.composite.CompositeSolution;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Storage;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.darcy.internal.hybrid.HybridSystem;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Schedule;
import cutfem.results.internal.adapt.Round;
import cutfem.results.internal.adapt.Rounds;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows a transient flow by the second-order backward formula, (3 p - 4 p₁ + p₂) / 2Δt. After the
 * start, and after any sudden change of the data, the first steps are quartered, so that what the
 * formula would make ring has died away. Backward Euler starts those with 2/3 of a quarter, which
 * has the same matrix. So the solver is set up twice, however many steps there are.
 */
public final class Stepper {
  /** Hears of the flow at the end of each step, which counts from 1. */
  public interface Listener {
    void stepped(int step, HybridSolution solved);
  }

  private static final int QUARTERED_STEPS = 4;

  /**
   * Data are taken this share of a step early, so that what switches at a step's end acts in the
   * next.
   */
  private static final double EARLY = 1e-9;

  private final Problem timed;
  private final CompositeProblem last;
  private final Schedule schedule;
  private final Rounds rounds;
  private final Storage storage;
  private final boolean changes;
  private final Pace whole = new Pace(1);
  private final Pace quarter = new Pace(0.25);

  /** Takes the problem with its formulas in t, and the same in moments at the last time. */
  public Stepper(Problem timed, CompositeProblem last, Schedule schedule, Rounds rounds) {
    this.timed = last.domain().problem().withDataOf(timed);
    this.last = last;
    this.schedule = schedule;
    this.rounds = rounds;
    storage = last.sources().storage();
    changes = timed.changes();
  }

  private CompositeProblem discretize(Problem problem) {
    boolean sameForces =
        timed.regions().stream()
            .flatMap(region -> region.force().stream())
            .noneMatch(ScalarField::changes);
    return new CompositeProblem(
        new Domain(last.domain(), problem), sameForces ? last : null, rounds.warnings());
  }

  /** Takes the time in steps. */
  private CompositeProblem at(double step) {
    return changes ? discretize(timed.at(schedule.time(step - EARLY))) : last;
  }

  private double[] pressures(HybridSolution solved) {
    return ((CompositeSolution) solved.solution()).pressures(storage);
  }

  private double[] initial() {
    if (schedule.initial().isPresent()) {
      return last.project(schedule.initial().get().atTime(0));
    }
    if (!changes) {
      rounds
          .warnings()
          .accept(
              schedule.origin()
                  + ": the flow starts steady and no formula has t, so it stays so; to start a well then, give it a rate such as if(t > 0, -1, 0)");
    }
    return pressures(
        HybridSolution.of(
            new HybridSystem(discretize(timed.at(0).steady())),
            rounds.solver(),
            rounds.finished(),
            rounds.warnings()));
  }

  /** Returns the last step's flow. */
  public Round run(Listener listener) {
    try (whole;
        quarter) {
      whole.push(initial());
      Jumps jumps = new Jumps();
      jumps.isSudden(at(0.25).signals());
      for (int step = 1, calm = 0; ; step++, calm++) {
        CompositeProblem problem = at(step);
        calm = changes && jumps.isSudden(problem.signals()) ? 0 : calm;
        HybridSolution solved =
            calm < QUARTERED_STEPS ? quartered(step, calm == 0, problem) : whole.advance(problem);
        if (calm < QUARTERED_STEPS) {
          whole.push(quarter.latest);
        } else if (!changes) {
          quarter.close();
        }
        listener.stepped(step, solved);
        if (step == schedule.steps()) {
          return new Round(problem, solved, Optional.empty(), 0);
        }
      }
    }
  }

  private HybridSolution quartered(int step, boolean afresh, CompositeProblem atEnd) {
    if (afresh) {
      double[] first = pressures(quarter.solve(at(step - 5.0 / 6), whole.latest));
      double[] second = pressures(quarter.solve(at(step - 4.0 / 6), first));
      quarter.push(Vectors.between(first, second, 0.5));
      quarter.push(pressures(quarter.solve(at(step - 0.5), second)));
    } else {
      quarter.advance(at(step - 0.75));
      quarter.advance(at(step - 0.5));
    }
    quarter.advance(at(step - 0.25));
    return quarter.advance(atEnd);
  }

  /** Steps of one length, with their solver and their last two pressures. */
  private final class Pace implements AutoCloseable {
    private final double share;
    private double[] older = {};
    private double[] latest = {};
    private @Nullable HybridSystem system;
    private @Nullable Recycling solver;

    Pace(double share) {
      this.share = share;
    }

    void push(double[] pressure) {
      older = latest;
      latest = pressure;
    }

    HybridSolution advance(CompositeProblem problem) {
      HybridSolution solved = solve(problem, Vectors.between(older, latest, 4.0 / 3));
      push(pressures(solved));
      return solved;
    }

    HybridSolution solve(CompositeProblem problem, double[] earlier) {
      HybridSystem base =
          system != null && !changes
              ? system
              : new HybridSystem(problem, problem.skeleton(1.5 / schedule.time(share)));
      system = base;
      Recycling prepared =
          solver != null ? solver : new Recycling(base.assemble(), rounds.solver());
      solver = prepared;
      HybridSystem step = new HybridSystem(base, earlier);
      double[] b = step.rightHandSide();
      rounds.finished().accept("assemble");
      return HybridSolution.refine(
          step,
          true,
          b,
          prepared.solve(b),
          prepared.inverse(),
          rounds.finished(),
          rounds.warnings());
    }

    @Override
    public void close() {
      if (solver != null) {
        solver.close();
      }
      solver = null;
      system = null;
    }
  }

  /** Tells a switch of the data from a smooth change. */
  private static final class Jumps {
    private double[] before = {};
    private double[] steps = {};
    private double[] bends = {};
    private double[] sizes = {};

    boolean isSudden(double[] signals) {
      boolean sudden = false;
      steps = Arrays.copyOf(steps, signals.length);
      bends = Arrays.copyOf(bends, signals.length);
      sizes = Arrays.copyOf(sizes, signals.length);
      for (int i = 0; i < before.length; i++) {
        double step = signals[i] - before[i];
        sizes[i] = Math.max(sizes[i], Math.max(Math.abs(signals[i]), Math.abs(before[i])));
        sudden |= Math.abs(step) > 4 * (Math.abs(steps[i]) + bends[i]) + 1e-3 * sizes[i];
        bends[i] = Math.abs(step - steps[i]);
        steps[i] = step;
      }
      before = signals;
      return sudden;
    }
  }
}
