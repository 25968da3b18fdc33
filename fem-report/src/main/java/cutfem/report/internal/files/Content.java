package cutfem.report.internal.files;

import java.io.IOException;
import java.io.OutputStream;

/** Writes one file. */
public interface Content {
  void writeTo(OutputStream out) throws IOException;
}
