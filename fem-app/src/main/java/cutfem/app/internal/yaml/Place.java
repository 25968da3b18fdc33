package cutfem.app.internal.yaml;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Words;

/**
 * Where a value was written.
 *
 * @param source the file, or the option that set it
 * @param line its line from 1, or 0 if it has none
 * @param path its keys, such as {@code boundaries[0].at}
 */
public record Place(String source, int line, String path) {
  public Place key(String key, int line) {
    return new Place(source, line, path.isEmpty() ? key : path + "." + key);
  }

  public Place index(int index, int line) {
    return new Place(source, line, path + "[" + index + "]");
  }

  public InputException error(String message) {
    return new InputException(this + ": " + message);
  }

  public InputException refuse(String found, String expected) {
    return error("found " + found + ", expected " + expected);
  }

  @Override
  public String toString() {
    return source
        + (line > 0 ? ":" + line : "")
        + (path.isEmpty() ? "" : ": " + Words.printable(path));
  }
}
