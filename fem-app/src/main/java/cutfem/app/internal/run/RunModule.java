package cutfem.app.internal.run;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.LinearSolver;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.CaseReader;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.output.FieldWriter;
import cutfem.app.internal.output.MatrixWriter;
import cutfem.app.internal.output.ReportWriter;
import cutfem.app.internal.output.ResultWriter;
import cutfem.app.internal.output.TableWriter;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.result.AnalysisResults;
import cutfem.app.internal.result.ConditionNumbers;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Probes;
import cutfem.app.internal.result.Stopwatch;
import cutfem.app.internal.yaml.Node;
import cutfem.cut.internal.geometry.Locator;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.GeometryWarnings;
import cutfem.darcy.internal.errors.ErrorNorms;
import cutfem.darcy.internal.flow.SolvedFlow;
import cutfem.darcy.internal.forms.DiscreteProblem;
import cutfem.darcy.internal.forms.SaddlePointSystem;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.darcy.internal.hybrid.HybridSystem;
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
        "setup", CaseReader.read(request.get().file, session().plugins(), session().warnings()));
  }

  @Provides
  Setup.Output output(Setup setup) {
    return setup.output();
  }

  @Provides
  @Singleton
  Domain domain(Setup setup) {
    Domain domain = new Domain(setup.problem(), setup.discretization());
    GeometryWarnings.give(domain, request.get().thorough, session().warnings());
    return domain;
  }

  @Provides
  @Singleton
  DiscreteProblem problem(Domain domain) {
    return after("cut", new DiscreteProblem(domain, session().warnings()));
  }

  @Provides
  @Singleton
  Locator locator(Domain domain) {
    return new Locator(domain.cut());
  }

  @Provides
  @Singleton
  Probes probes(Setup.Output output, Domain domain, Locator locator) {
    return after("cut", new Probes(output.probes(), domain, locator, session().warnings()));
  }

  @Provides
  CheckedCase checked(DiscreteProblem problem, Probes unused) {
    return CheckedCase.of(problem);
  }

  @Provides
  SaddlePointSystem saddlePointSystem(DiscreteProblem problem) {
    return new SaddlePointSystem(problem);
  }

  @Provides
  @Singleton
  HybridSolution solved(Setup setup, DiscreteProblem problem) {
    return HybridSolution.of(
        new HybridSystem(problem), setup.solver(), stopwatch::finished, session().warnings());
  }

  @Provides
  @Singleton
  Flow flow(HybridSolution solved, Locator locator) {
    return new SolvedFlow(solved.solution(), solved.conservation(), locator);
  }

  @Provides
  @Singleton
  ErrorNorms errors(HybridSolution solved) {
    return after("errors", ErrorNorms.of(solved.solution()));
  }

  @Provides
  @Singleton
  AnalysisResults analyses(Setup setup, Flow flow) {
    AnalysisResults results = AnalysisResults.of(setup.analyses(), flow);
    return setup.analyses().isEmpty() ? results : after("analyses", results);
  }

  @Provides
  @Singleton
  ConditionNumbers conditionNumbers(Setup setup, Provider<SaddlePointSystem> system) {
    if (!setup.output().conditionNumber() && !setup.output().preconditionedConditionNumber()) {
      return new ConditionNumbers(Map.of());
    }
    Plugin<?> direct =
        session()
            .plugins()
            .find(ExtensionPoint.SOLVER, new Node.Scalar(setup.resolved().place(), "direct"));
    return after(
        "condition",
        ConditionNumbers.of(
            setup.output(), system.get(), (LinearSolver) direct.create(Options.defaults())));
  }

  @Provides
  @Singleton
  Outcome outcome(
      Probes probes,
      HybridSolution solved,
      Flow flow,
      ErrorNorms errors,
      AnalysisResults analyses,
      ConditionNumbers conditionNumbers) {
    return new Outcome(
        solved,
        flow,
        errors,
        after("errors", probes.sample(flow)),
        analyses,
        conditionNumbers,
        stopwatch);
  }
}
