package cutfem.app.embed;

import cutfem.api.solver.SparseMatrix;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.matrix.sparse.CRSMatrix;

/**
 * A case's symmetric saddle-point system. Its unknowns are the velocities, then the pressures, then
 * those of any interface whose pressure is not prescribed. Prescribed fluxes are eliminated, and
 * each basis function has unit L² norm on its whole cells. In a sealed part one pressure is tied to
 * zero. On composite pieces, as fractures and contacts make, the velocities are the moments of the
 * sides' outflows.
 */
public final class AssembledSystem {
  private final SaddlePointSystem system;

  AssembledSystem(SaddlePointSystem system) {
    this.system = system;
  }

  /** Returns a copy of the matrix, in compressed rows. */
  public Matrix matrix() {
    SparseMatrix matrix = system.system().matrix();
    return new CRSMatrix(
        matrix.size(),
        matrix.size(),
        matrix.values().length,
        matrix.values().clone(),
        matrix.columns().clone(),
        matrix.rowStarts().clone());
  }

  /** Returns a copy of the right-hand side. */
  public Vector rightHandSide() {
    return Vector.fromArray(system.rightHandSide());
  }

  /** Returns the number of velocity unknowns, which is the size of the leading block. */
  public int velocityCount() {
    return system.velocityRows();
  }
}
