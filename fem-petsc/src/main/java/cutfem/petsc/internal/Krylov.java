package cutfem.petsc.internal;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Words;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of PETSc's solvers, set up for one matrix. */
final class Krylov implements LinearSolver.Inverse {
  /** BoomerAMG is tuned as hypre's manual advises for large diffusion problems. */
  private static final String DEFAULTS =
      "-ksp_type cg -ksp_norm_type unpreconditioned -ksp_rtol 1e-12 -ksp_max_it 2000 -pc_type hypre"
          + Stream.of(
                  "coarsen_type HMIS",
                  "interp_type ext+i",
                  "P_max 4",
                  "strong_threshold 0.25",
                  "agg_nl 1",
                  "no_CF")
              .map(option -> " -pc_hypre_boomeramg_" + option)
              .collect(Collectors.joining());

  private static final double UNCHANGED = -2;

  private final Petsc petsc;
  private final Pointer communicator;
  private final Options options;
  private final Pointer database;
  private final Pointer solver;
  private final double tolerance;
  private boolean closed;

  Krylov(Petsc petsc, Pointer communicator, SparseMatrix rows, Options options) {
    this.petsc = petsc;
    this.communicator = communicator;
    this.options = options;
    Pointer matrix = petsc.make("MatCreate", communicator);
    petsc.call("MatSetSizes", matrix, rows.size(), rows.size(), -1, -1);
    petsc.call("MatSetType", matrix, "aij");
    petsc.call(
        "MatSeqAIJSetPreallocationCSR", matrix, rows.rowStarts(), rows.columns(), rows.values());
    petsc.call(
        "MatMPIAIJSetPreallocationCSR", matrix, rows.rowStarts(), rows.columns(), rows.values());
    solver = petsc.make("KSPCreate", communicator);
    database = petsc.make("PetscOptionsCreate");
    petsc.call("KSPSetOperators", solver, matrix, matrix);
    petsc.destroy("Mat", matrix);
    DoubleByReference relative = new DoubleByReference();
    withOptions(
        () -> {
          try {
            petsc.call(
                "PetscOptionsInsertString",
                database,
                DEFAULTS + " " + options.find(PetscSolver.OPTIONS).orElse(""));
            petsc.call("KSPSetFromOptions", solver);
          } catch (SolveException e) {
            throw PetscSolver.OPTIONS.refuse(
                "that " + e.getMessage(), "options that this PETSc knows");
          }
          petsc.call("KSPGetTolerances", solver, relative, null, null, null);
        });
    tolerance = relative.getValue();
  }

  /** PETSc reads options until its first solve, from one database for all. */
  private void withOptions(Runnable work) {
    synchronized (petsc) {
      petsc.call("PetscOptionsPush", database);
      try {
        work.run();
      } finally {
        petsc.call("PetscOptionsPop");
      }
    }
  }

  @Override
  public LinearSolver.Answer solve(double[] rightHandSide) {
    return solveRoughly(rightHandSide, 0);
  }

  @Override
  public LinearSolver.Answer solveRoughly(double[] rightHandSide, double enough) {
    Pointer b = petsc.vector(communicator, rightHandSide);
    Pointer x = petsc.make("VecDuplicate", b);
    petsc.call(
        "KSPSetTolerances",
        solver,
        Math.max(enough, tolerance),
        UNCHANGED,
        UNCHANGED,
        (int) UNCHANGED);
    withOptions(() -> petsc.call("KSPSolve", solver, b, x));
    petsc.destroy("Vec", b);
    double[] values = petsc.take(x);
    int iterations = petsc.ask("KSPGetIterationNumber", solver);
    if (petsc.ask("KSPGetConvergedReason", solver) <= 0) {
      throw new SolveException(
          "petsc stopped after "
              + iterations
              + " iterations with "
              + petsc.make("KSPGetConvergedReasonString", solver).getString(0)
              + "; solver.options can choose another method");
    }
    refuseUnused();
    return new LinearSolver.Answer(values, "petsc", iterations, Math.max(enough, tolerance));
  }

  private void refuseUnused() {
    for (String word :
        Pattern.compile("(?<!\\S)-([a-zA-Z]\\S*)")
            .matcher(options.find(PetscSolver.OPTIONS).orElse(""))
            .results()
            .map(found -> found.group(1))
            .toList()) {
      IntByReference used = new IntByReference();
      petsc.call("PetscOptionsUsed", database, word, used);
      if (used.getValue() == 0) {
        throw PetscSolver.OPTIONS.refuse(
            Words.quote("-" + word) + ", which PETSc did not use", "options of the chosen method");
      }
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      petsc.destroy("KSP", solver);
      petsc.destroy("PetscOptions", database);
    }
  }
}
