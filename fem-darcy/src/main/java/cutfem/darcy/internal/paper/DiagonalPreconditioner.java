package cutfem.darcy.internal.paper;

import cutfem.api.element.CellBasis;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Domain;

/** The paper's preconditioner P: the diagonals of a(v, v) and (q, q), without any penalty. */
final class DiagonalPreconditioner {
  private DiagonalPreconditioner() {}

  /** Returns P for each unknown of a patch of all the pieces. */
  static double[] of(PaperProblem problem, Patch patch) {
    Domain domain = problem.domain();
    double[] diagonal = new double[patch.size()];
    double[] unused = new double[patch.size()];
    MatrixSink sink = (row, column, value) -> diagonal[row] += row == column ? value : 0;
    for (int piece : patch.pieces()) {
      patch.add(DarcyForms.bulk(problem, piece, 0).get(0), sink, unused, piece);
      CellBasis basis = domain.basis(piece);
      QuadratureRule dx =
          domain
              .discretization()
              .rule(
                  basis.cell(), domain.shapes().piece(piece), domain.discretization().massDegree());
      double[][] q = basis.pressure(dx.points());
      double[][] qDx = Tables.weighted(q, dx);
      for (int j = 0; j < q.length; j++) {
        diagonal[patch.index(piece, domain.element().velocityCount() + j)] =
            Vectors.dot(q[j], qDx[j]);
      }
    }
    for (int side : domain.cut().interfaceSides()) {
      patch.add(
          DarcyForms.prescribedInterface(domain, side),
          sink,
          unused,
          domain.cut().side(side).a(),
          domain.cut().side(side).b());
    }
    return diagonal;
  }
}
