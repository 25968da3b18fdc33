package cutfem.report.internal.files;

import cutfem.api.solver.SparseMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes matrices and vectors in the Matrix Market format. */
public final class MatrixMarket {
  private MatrixMarket() {}

  public static void symmetric(OutputStream out, SparseMatrix matrix) throws IOException {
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

  public static void array(OutputStream out, double[] values) throws IOException {
    line(out, "%%MatrixMarket matrix array real general\n" + values.length + " 1");
    for (double value : values) {
      line(out, Double.toString(value));
    }
  }

  private static void line(OutputStream out, String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
