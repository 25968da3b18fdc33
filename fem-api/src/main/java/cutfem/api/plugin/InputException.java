package cutfem.api.plugin;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bad input or an ill-posed problem. The command line prints the message and exits with 2. */
public final class InputException extends RuntimeException {
  /** The option at fault. */
  private final @Nullable String option;

  /** Refuses input. The message gives the place, what was found and what was expected. */
  public InputException(String message) {
    this(message, null, null);
  }

  /** Refuses input, and keeps the cause for {@code --debug}. */
  public InputException(String message, Throwable cause) {
    this(message, null, cause);
  }

  InputException(String message, @Nullable String option, @Nullable Throwable cause) {
    super(message, cause);
    this.option = option;
  }

  /** Returns the name of the option at fault, if {@link Option#refuse} made this exception. */
  public Optional<String> option() {
    return Optional.ofNullable(option);
  }
}
