package cutfem.app.internal.run;

import com.google.inject.Guice;
import com.google.inject.Inject;
import cutfem.api.field.ScalarField;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.LinearSolver;
import cutfem.app.internal.darcy.DiscreteProblem;
import cutfem.app.internal.darcy.SaddlePointSystem;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.domain.GeometryWarnings;
import cutfem.app.internal.domain.PieceIntegrals;
import cutfem.app.internal.hybrid.HybridSolution;
import cutfem.app.internal.hybrid.HybridSystem;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.CaseReader;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.problem.Discretization;
import cutfem.app.internal.problem.MemoryEstimate;
import cutfem.app.internal.problem.Region;
import cutfem.app.internal.result.ConditionNumber;
import cutfem.app.internal.result.ErrorNorms;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Probes;
import cutfem.app.internal.result.Sample;
import cutfem.app.internal.util.Stopwatch;
import cutfem.app.internal.yaml.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One run: case, cut geometry, blocks, solve, results. */
public final class Simulation {
  static {
    // Generated classes are slow to start, and defining them warns on JDK 25.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  private final Setup setup;
  private final Discretization discretization;
  private final LinearSolver solver;
  private final PluginRegistry plugins;
  private final Consumer<String> warnings;

  @Inject
  Simulation(Setup setup, Discretization discretization, LinearSolver solver, Session session) {
    this.setup = setup;
    this.discretization = discretization;
    this.solver = solver;
    this.plugins = session.plugins();
    this.warnings = session.warnings();
  }

  /** Starts Guice on another thread, while this one reads the arguments and the case. */
  public static void warmUp() {
    Thread thread = new Thread(() -> Guice.createInjector());
    thread.setDaemon(true);
    thread.start();
  }

  public static Simulation of(CaseFile file, Session session) {
    Setup setup = CaseReader.read(file, session.plugins(), session.warnings());
    return Guice.createInjector(new RunModule(setup, session)).getInstance(Simulation.class);
  }

  public static Outcome run(CaseFile file, Session session) {
    Stopwatch stopwatch = new Stopwatch();
    Simulation simulation = of(file, session);
    stopwatch.finished("setup");
    try {
      return simulation.run(stopwatch);
    } catch (OutOfMemoryError e) {
      Mesh mesh = simulation.setup.problem().mesh();
      throw new MemoryEstimate(
              new MeshSource.Size(mesh.dimension(), mesh.cellCount()),
              simulation.discretization.element())
          .exhausted();
    }
  }

  public LinearSolver solver() {
    return solver;
  }

  /** Cuts the mesh and refuses an ill-posed problem. */
  public DiscreteProblem discretize() {
    return discretize(false);
  }

  private DiscreteProblem discretize(boolean thorough) {
    Domain domain = new Domain(setup.problem(), discretization);
    GeometryWarnings.give(domain, thorough, warnings);
    return new DiscreteProblem(domain, warnings);
  }

  /** Finds every fault that a run would, short of solving. */
  public DiscreteProblem check() {
    DiscreteProblem problem = discretize(true);
    new Probes(setup.output().probes(), problem.domain(), warnings);
    PieceIntegrals.of(problem.domain(), Simulation::allData);
    return problem;
  }

  /** Returns a field whose evaluation evaluates, and so checks, all of a region's data. */
  private static ScalarField allData(Region region) {
    List<ScalarField> fields = new ArrayList<>(region.force());
    fields.addAll(region.exactVelocity());
    Optional.ofNullable(region.exactPressure()).ifPresent(fields::add);
    return (x, count, values) -> {
      region.resistivity().evaluate(x, count, new double[x.length * x.length][count]);
      fields.forEach(field -> field.evaluate(x, count, values));
    };
  }

  private Outcome run(Stopwatch stopwatch) {
    DiscreteProblem problem = discretize();
    Probes probes = new Probes(setup.output().probes(), problem.domain(), warnings);
    stopwatch.finished("cut");
    HybridSolution solved =
        HybridSolution.of(new HybridSystem(problem), solver, stopwatch, warnings);
    ErrorNorms errors = ErrorNorms.of(solved.solution());
    Map<String, List<Sample>> samples = probes.sample(solved.solution());
    stopwatch.finished("errors");
    return new Outcome(
        setup, solved, errors, samples, conditionNumbers(problem, stopwatch), stopwatch);
  }

  private Map<String, ConditionNumber> conditionNumbers(
      DiscreteProblem problem, Stopwatch stopwatch) {
    Map<String, ConditionNumber> numbers = new LinkedHashMap<>();
    if (setup.output().conditionNumber() || setup.output().preconditionedConditionNumber()) {
      SaddlePointSystem system = new SaddlePointSystem(problem);
      Plugin<?> plugin =
          plugins.find(ExtensionPoint.SOLVER, new Node.Scalar(setup.resolved().place(), "direct"));
      LinearSolver direct = (LinearSolver) plugin.create(Options.defaults());
      if (setup.output().conditionNumber()) {
        numbers.put("condition_number", ConditionNumber.of(system.system(), direct));
      }
      if (setup.output().preconditionedConditionNumber()) {
        numbers.put(
            "preconditioned_condition_number", ConditionNumber.of(system.preconditioned(), direct));
      }
      stopwatch.finished("condition");
    }
    return numbers;
  }
}
