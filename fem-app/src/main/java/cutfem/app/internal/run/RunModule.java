package cutfem.app.internal.run;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.Options;
import cutfem.api.solver.LinearSolver;
import cutfem.app.internal.cluster.Team;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.CaseReader;
import cutfem.app.internal.input.MemoryEstimate;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.output.FieldWriter;
import cutfem.app.internal.output.MatrixWriter;
import cutfem.app.internal.output.NetworkWriter;
import cutfem.app.internal.output.ReportWriter;
import cutfem.app.internal.output.ResultWriter;
import cutfem.app.internal.output.TableWriter;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.result.AnalysisResults;
import cutfem.app.internal.result.ConditionNumbers;
import cutfem.app.internal.result.Course;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Probes;
import cutfem.app.internal.result.Stopwatch;
import cutfem.app.internal.result.Upscaled;
import cutfem.app.internal.yaml.Node;
import cutfem.darcy.internal.composite.CompositeProblem;
import cutfem.darcy.internal.domain.WallRefinement;
import cutfem.darcy.internal.domain.WellRefinement;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Schedule;
import cutfem.results.internal.adapt.Round;
import cutfem.results.internal.adapt.Rounds;
import cutfem.results.internal.errors.ErrorNorms;
import cutfem.results.internal.estimate.Estimate;
import cutfem.results.internal.flow.SolvedFlow;
import cutfem.results.internal.time.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The stages of one run. Each is made once, when something first asks for it, from the stages that
 * it names. Those are made in the order of its parameters.
 */
final class RunModule extends AbstractModule {
  /**
   * What a run starts from.
   *
   * @param thorough whether to look harder for geometry that the mesh does not resolve
   */
  record Request(CaseFile file, Session session, boolean thorough) {}

  private final Supplier<Request> request;
  private final List<String> pending = new ArrayList<>();
  private final Stopwatch stopwatch = new Stopwatch();

  RunModule(Supplier<Request> request) {
    this.request = request;
  }

  private Session session() {
    return request.get().session;
  }

  @Override
  protected void configure() {
    Multibinder<ResultWriter> writers = Multibinder.newSetBinder(binder(), ResultWriter.class);
    writers.addBinding().to(FieldWriter.class);
    writers.addBinding().to(TableWriter.class);
    writers.addBinding().to(NetworkWriter.class);
    writers.addBinding().to(MatrixWriter.class);
    writers.addBinding().to(ReportWriter.class);
  }

  private <T> T after(String phase, T stage) {
    stopwatch.finished(phase);
    return stage;
  }

  @Provides
  @Singleton
  Setup setup() {
    return after(
        "setup",
        CaseReader.read(
            request.get().file, session().plugins(), session().warnings(), session().team()));
  }

  @Provides
  Setup.Output output(Setup setup) {
    return setup.output();
  }

  /**
   * The problem on the first mesh, at the last time. With refinement, its warnings wait to see
   * whether that mesh is the last.
   */
  @Provides
  @Singleton
  DiscreteProblem problem(Setup setup) {
    boolean thorough = request.get().thorough;
    setup.idleKeys().forEach(session().warnings());
    Problem last =
        setup
            .schedule()
            .map(schedule -> setup.problem().at(schedule.end()))
            .orElse(setup.problem());
    DiscreteProblem problem =
        Rounds.discretize(
            WellRefinement.of(
                setup.goal().map(goal -> WallRefinement.of(last, goal.maxCells())).orElse(last),
                setup.discretization().element()),
            setup.discretization(),
            thorough,
            setup.goal().isPresent() && !thorough ? pending::add : session().warnings());
    if (session()
        .team()
        .isJoined()) { // The other processes take part in it, and they print no summary.
      problem.domain().census();
    }
    if (problem.domain().isComposite()) {
      MemoryEstimate.ofComposite(problem.domain()).refuseIfTooLarge();
      setup
          .paperKeys()
          .get()
          .forEach(
              key ->
                  session()
                      .warnings()
                      .accept(
                          key
                              + ": this has no effect, since the case's interfaces take composite pieces, which need no stabilisation"));
    }
    return after("cut", problem);
  }

  @Provides
  @Singleton
  Probes probes(Setup.Output output, DiscreteProblem problem) {
    return after("cut", new Probes(output.probes(), problem.domain(), session().warnings()));
  }

  @Provides
  CheckedCase checked(DiscreteProblem problem, Probes unused) {
    return CheckedCase.of(problem);
  }

  @Provides
  SaddlePointSystem saddlePointSystem(DiscreteProblem problem) {
    return problem.plainSystem();
  }

  @Provides
  Rounds rounds(Setup setup) {
    return new Rounds(
        setup.solver(),
        builtIn(setup, "auto"),
        stopwatch::finished,
        session().notes(),
        session().warnings());
  }

  @Provides
  @Singleton
  Course course(Setup setup, DiscreteProblem problem, Probes probes, Rounds rounds) {
    if (setup.schedule().isPresent()) {
      Schedule schedule = setup.schedule().get();
      return Course.of(
          new Stepper(setup.problem(), (CompositeProblem) problem, schedule, rounds),
          schedule,
          setup,
          probes,
          stopwatch);
    }
    return Course.steady(
        setup
            .goal()
            .map(goal -> rounds.adapt(problem, goal, pending))
            .orElseGet(() -> rounds.once(problem, setup.output().estimate())),
        setup);
  }

  @Provides
  Round round(Course course) {
    return course.last();
  }

  @Provides
  @Singleton
  Upscaled upscaled(Setup setup, Rounds rounds) {
    return after("upscale", Upscaled.of(setup, rounds));
  }

  @Provides
  Team team() {
    return session().team();
  }

  @Provides
  Stopwatch stopwatch() {
    return stopwatch;
  }

  private LinearSolver builtIn(Setup setup, String name) {
    return (LinearSolver)
        session()
            .plugins()
            .find(ExtensionPoint.SOLVER, new Node.Scalar(setup.resolved().place(), name))
            .create(Options.defaults());
  }

  @Provides
  @Singleton
  Flow flow(Setup setup, Round round, Course course) {
    return new SolvedFlow(
        round.solved().solution(),
        round.solved().conservation(),
        round.estimate().map(Estimate::pressure),
        course.time(),
        setup.output().probes());
  }

  @Provides
  @Singleton
  ErrorNorms errors(Round round) {
    return after("errors", ErrorNorms.of(round.solved().solution()));
  }

  @Provides
  @Singleton
  AnalysisResults analyses(Setup setup, Course course, Flow flow) {
    AnalysisResults results = AnalysisResults.of(setup.analyses(), course.followers(), flow);
    return setup.analyses().isEmpty() ? results : after("analyses", results);
  }

  @Provides
  @Singleton
  ConditionNumbers conditionNumbers(Setup setup, Round round) {
    if (!setup.output().conditionNumber() && !setup.output().preconditionedConditionNumber()) {
      return new ConditionNumbers(Map.of());
    }

    return after(
        "condition",
        ConditionNumbers.of(
            setup.output(), round.problem().plainSystem(), builtIn(setup, "direct")));
  }

  @Provides
  @Singleton
  Outcome outcome(
      Setup setup,
      Probes probes,
      Course course,
      Flow flow,
      ErrorNorms errors,
      AnalysisResults analyses,
      ConditionNumbers conditionNumbers) {
    return new Outcome(
        course,
        setup.goal().isPresent(),
        flow,
        errors,
        after("errors", probes.sample(flow)),
        analyses,
        conditionNumbers,
        stopwatch);
  }
}
