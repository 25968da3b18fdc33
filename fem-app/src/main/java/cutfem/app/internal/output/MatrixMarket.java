package cutfem.app.internal.output;

import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.app.internal.darcy.DiscreteProblem;
import cutfem.app.internal.darcy.SaddlePointSystem;
import cutfem.app.internal.hybrid.HybridSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes both of a problem's linear systems in the Matrix Market format. */
final class MatrixMarket {
  private MatrixMarket() {}

  static void write(DiscreteProblem problem, ResultFolder files) {
    SaddlePointSystem plain = new SaddlePointSystem(problem);
    write(files, "", plain.system(), plain.rightHandSide());
    HybridSystem hybrid = new HybridSystem(problem);
    write(files, "hybrid_", hybrid.assemble(), hybrid.rightHandSide());
  }

  private static void write(
      ResultFolder files, String prefix, LinearSystem system, double[] rightHandSide) {
    files.write(prefix + "matrix.mtx", out -> symmetric(out, system.matrix()));
    files.write(prefix + "rhs.mtx", out -> array(out, rightHandSide));
    system
        .nearNullVector()
        .ifPresent(vector -> files.write(prefix + "near_null.mtx", out -> array(out, vector)));
  }

  private static void symmetric(OutputStream out, SparseMatrix matrix) throws IOException {
    long lower = 0;
    for (int row = 0; row < matrix.size(); row++) {
      for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
        lower += matrix.columns()[at] <= row ? 1 : 0;
      }
    }
    line(
        out,
        "%%MatrixMarket matrix coordinate real symmetric\n"
            + matrix.size()
            + " "
            + matrix.size()
            + " "
            + lower);
    for (int row = 0; row < matrix.size(); row++) {
      for (int at = matrix.rowStarts()[row];
          at < matrix.rowStarts()[row + 1] && matrix.columns()[at] <= row;
          at++) {
        line(out, (row + 1) + " " + (matrix.columns()[at] + 1) + " " + matrix.values()[at]);
      }
    }
  }

  private static void array(OutputStream out, double[] values) throws IOException {
    line(out, "%%MatrixMarket matrix array real general\n" + values.length + " 1");
    for (double value : values) {
      line(out, Double.toString(value));
    }
  }

  private static void line(OutputStream out, String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
