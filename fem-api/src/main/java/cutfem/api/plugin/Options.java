package cutfem.api.plugin;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The values of a plugin's options, and a way to warn the user. Immutable. */
public final class Options {
  private final Map<String, Object> values;
  private final Consumer<String> warnings;
  private final Consumer<Path> files;

  private Options(Map<String, Object> values, Consumer<String> warnings, Consumer<Path> files) {
    this.files = files;
    this.values = values;
    this.warnings = warnings;
  }

  /** Returns options that are all at their defaults and drop warnings. */
  public static Options defaults() {
    return new Options(Map.of(), warning -> {}, file -> {});
  }

  /** Returns these options with one value set. */
  public <T> Options with(Option<T> option, T value) {
    Map<String, Object> more = new HashMap<>(values);
    more.put(option.name(), value);
    return new Options(more, warnings, files);
  }

  /** Returns these options with warnings sent to a listener. */
  public Options warningTo(Consumer<String> listener) {
    return new Options(values, listener, files);
  }

  /** Returns these options with the files of {@link #reads} sent to a listener. */
  public Options filesTo(Consumer<Path> listener) {
    return new Options(values, warnings, listener);
  }

  /**
   * Tells of a file that the plugin reads although no option names it, so that no result replaces
   * it and a study notices when it changes.
   */
  public void reads(Path file) {
    files.accept(file);
  }

  /**
   * Returns the given value, or else the default.
   *
   * @throws InputException if there is neither
   */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow(() -> option.refuse("nothing", option.description()));
  }

  /** Returns the given value, or else the default, or else nothing. */
  @SuppressWarnings("unchecked") // with() only stores a T under an Option<T>
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable((T) values.get(option.name())).or(option::defaultValue);
  }

  /** Tells the user something that does not stop the run. */
  public void warn(String message) {
    warnings.accept(message);
  }
}
