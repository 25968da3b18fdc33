package cutfem.app.internal.yaml;

import cutfem.api.internal.input.Origin;
import cutfem.api.plugin.Words;

/**
 * Where a value was written.
 *
 * @param source the file, or the option that set it
 * @param line its line from 1, or 0 if it has none
 * @param path its keys, such as {@code boundaries[0].at}
 */
public record Place(String source, int line, String path) implements Origin {
  public Place key(String key, int line) {
    return new Place(source, line, path.isEmpty() ? key : path + "." + key);
  }

  public Place index(int index, int line) {
    return new Place(source, line, path + "[" + index + "]");
  }

  @Override
  public String toString() {
    return source
        + (line > 0 ? ":" + line : "")
        + (path.isEmpty() ? "" : ": " + Words.printable(path));
  }
}
