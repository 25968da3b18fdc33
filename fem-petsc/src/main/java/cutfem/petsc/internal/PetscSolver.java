package cutfem.petsc.internal;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.Cluster;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import java.nio.file.Path;
import java.util.Optional;

/** PETSc's solvers, which may share one system among the processes that mpirun starts. */
public final class PetscSolver extends Plugin<LinearSolver> {
  static final Option<String> OPTIONS =
      Option.word(
              "options",
              "PETSc's own, such as -pc_type gamg -ksp_rtol 1e-10; they come after the defaults")
          .optional();
  static final Option<Path> LIBRARY =
      Option.file("library", "PETSc's shared library, if that is not on the system's path")
          .optional();

  public PetscSolver() {
    super(
        LinearSolver.class,
        "petsc",
        "PETSc, by default conjugate gradients with BoomerAMG; under mpirun, over all its processes",
        OPTIONS,
        LIBRARY);
  }

  @Override
  public LinearSolver create(Options options) {
    return new LinearSolver() {
      @Override
      public Inverse prepare(LinearSystem system) {
        if (!system.isPositiveDefinite()) {
          throw new InputException(
              "found an indefinite system, as the full partitioner makes, expected a definite one for petsc; use auto or direct");
        }
        Petsc petsc = Petsc.start(options.find(LIBRARY));
        return new Krylov(petsc, petsc.self, system.matrix(), options);
      }

      @Override
      public Optional<Cluster> cluster() {
        return Optional.of(new World(Petsc.start(options.find(LIBRARY)), options));
      }
    };
  }
}
