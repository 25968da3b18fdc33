package cutfem.networks.internal.traces;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A fracture as its file has it.
 *
 * @param parts each as x, y repeated, or in 3D x, y, z; they are not joined to each other
 * @param data its attributes, NaN where one is no number
 */
public record Feature(String label, List<double[]> parts, Map<String, Double> data) {
  /** Returns the label of a file's row, which counts from 0. */
  public static String label(int row, Path file, int line) {
    return "row " + (row + 1) + " (" + file.getFileName() + (line > 0 ? ":" + line : "") + ")";
  }

  /** Returns an attribute's number, which a map may well hold as text. */
  public static double attribute(String text) {
    String number = text.strip().replace(',', '.');
    return number.matches("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?")
            && !text.matches(" *+[-+]?[1-9]\\d{0,2},\\d{3} *+")
        ? Double.parseDouble(number)
        : Double.NaN;
  }
}
