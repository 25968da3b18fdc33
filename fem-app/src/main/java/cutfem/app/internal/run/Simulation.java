package cutfem.app.internal.run;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.MemoryEstimate;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Outcome;
import java.util.function.Supplier;

/** One run of a case. Its callers ask for the stage that they need; see {@link RunModule}. */
public final class Simulation {
  static {
    // Generated classes are slow to start, and defining them warns on JDK 25.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  private final Injector stages;

  private Simulation(Supplier<RunModule.Request> request) {
    stages = Guice.createInjector(new RunModule(request));
  }

  /** Starts Guice on another thread, while this one reads the arguments and the case. */
  public static void warmUp() {
    Thread thread =
        new Thread(
            () ->
                new Simulation(
                    () -> {
                      throw new IllegalStateException("no stage is asked for");
                    }));
    thread.setDaemon(true);
    thread.start();
  }

  public static Simulation of(CaseFile file, Session session) {
    return new Simulation(() -> new RunModule.Request(file, session, false));
  }

  /** Finds every fault that a run would, short of solving. */
  public static CheckedCase check(CaseFile file, Session session) {
    return new Simulation(() -> new RunModule.Request(file, session, true)).get(CheckedCase.class);
  }

  /** Solves a case, and writes nothing. */
  public static Outcome run(CaseFile file, Session session) {
    return of(file, session).get(Outcome.class);
  }

  /** Returns a stage, and throws what its making throws. */
  public <T> T get(Class<T> stage) {
    Setup setup = provide(Setup.class);
    try {
      return provide(stage);
    } catch (OutOfMemoryError e) {
      Mesh mesh = setup.problem().mesh();
      throw new MemoryEstimate(
              new MeshSource.Size(mesh.dimension(), mesh.cellCount()),
              setup.discretization().element())
          .exhausted();
    }
  }

  private <T> T provide(Class<T> stage) {
    try {
      return stages.getInstance(stage);
    } catch (ProvisionException e) {
      Throwable cause = e;
      while (cause instanceof ProvisionException && cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException thrown ? thrown : e;
    }
  }
}
