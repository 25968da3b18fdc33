package cutfem.api.internal.input;

import cutfem.api.plugin.InputException;

/** Where the user gave a value. Its {@code toString} starts a message about that value. */
public interface Origin {
  /** Returns the value's short name, for a message about another one. */
  String path();

  default InputException error(String message) {
    return new InputException(this + ": " + message);
  }

  default InputException refuse(String found, String expected) {
    return error("found " + found + ", expected " + expected);
  }
}
