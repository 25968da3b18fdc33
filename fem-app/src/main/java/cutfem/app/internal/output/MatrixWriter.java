package cutfem.app.internal.output;

import cutfem.api.solver.LinearSystem;
import cutfem.app.internal.input.Setup;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.HybridSystem;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import cutfem.report.internal.files.MatrixMarket;
import cutfem.results.internal.adapt.Round;
import jakarta.inject.Inject;

/** Writes both of a problem's linear systems. */
public final class MatrixWriter implements ResultWriter {
  private final Setup.Output output;
  private final DiscreteProblem problem;

  @Inject
  MatrixWriter(Setup.Output output, Round round) {
    this.output = output;
    problem = round.problem();
  }

  @Override
  public void addTo(ResultFolder files) {
    if (output.matrix()) {
      SaddlePointSystem plain = problem.plainSystem();
      write(files, "", plain.system(), plain.rightHandSide());
      HybridSystem hybrid = new HybridSystem(problem);
      write(files, "hybrid_", hybrid.assemble(), hybrid.rightHandSide());
    }
  }

  private static void write(
      ResultFolder files, String prefix, LinearSystem system, double[] rightHandSide) {
    files.write(prefix + "matrix.mtx", out -> MatrixMarket.symmetric(out, system.matrix()));
    files.write(prefix + "rhs.mtx", out -> MatrixMarket.array(out, rightHandSide));
    system
        .nearNullVector()
        .ifPresent(
            vector ->
                files.write(prefix + "near_null.mtx", out -> MatrixMarket.array(out, vector)));
  }
}
