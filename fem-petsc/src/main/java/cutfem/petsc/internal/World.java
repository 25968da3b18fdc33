package cutfem.petsc.internal;

import com.sun.jna.Pointer;
import cutfem.api.plugin.Options;
import cutfem.api.solver.Cluster;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.SparseMatrix;

/**
 * All the processes. They talk through PETSc's vectors, so it does not matter which MPI that has.
 */
record World(Petsc petsc, Options options) implements Cluster {
  private static final int INSERT_VALUES = 1;
  private static final int FORWARD = 0;
  private static final int COPY_VALUES = 0;

  @Override
  public int rank() {
    return petsc.rank();
  }

  @Override
  public int size() {
    return petsc.size();
  }

  @Override
  public double[] exchange(double[] offered, int[] wanted) {
    Pointer from = petsc.vector(petsc.world, offered);
    Pointer to = petsc.vector(petsc.self, new double[wanted.length]);
    Pointer indices = petsc.make("ISCreateGeneral", petsc.self, wanted.length, wanted, COPY_VALUES);
    Pointer scatter = petsc.make("VecScatterCreate", from, indices, to, null);
    petsc.call("VecScatterBegin", scatter, from, to, INSERT_VALUES, FORWARD);
    petsc.call("VecScatterEnd", scatter, from, to, INSERT_VALUES, FORWARD);
    petsc.destroy("VecScatter", scatter);
    petsc.destroy("IS", indices);
    petsc.destroy("Vec", from);
    return petsc.take(to);
  }

  @Override
  public LinearSolver.Inverse prepare(SparseMatrix rows) {
    return new Krylov(petsc, petsc.world, rows, options);
  }

  @Override
  public void close() {
    petsc.finish();
  }
}
