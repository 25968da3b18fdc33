package cutfem.api.plugin;

import java.util.List;

/**
 * A named factory for one extension point.
 *
 * <p>List each subclass in {@code META-INF/services/cutfem.api.plugin.Plugin}. Its declaration
 * drives validation, {@code fem plugins} and {@code fem schema}. What it creates is called from
 * several threads at once.
 *
 * @param <T> the extension point's interface
 */
public abstract class Plugin<T> {
  private final Class<T> extensionPoint;
  private final String name;
  private final String description;
  private final List<Option<?>> options;

  /** Declares a plugin that a case chooses with {@code type: name}. */
  protected Plugin(Class<T> extensionPoint, String name, String description, Option<?>... options) {
    this.extensionPoint = extensionPoint;
    this.name = name;
    this.description = description;
    this.options = List.of(options);
  }

  /**
   * Creates the extension from options that already meet their declarations.
   *
   * @throws InputException if they cannot be used together, or name a bad file
   */
  public abstract T create(Options options);

  /** Returns the interface that this plugin implements. */
  public final Class<T> extensionPoint() {
    return extensionPoint;
  }

  /** Returns the name, unique within the extension point. */
  public final String name() {
    return name;
  }

  /** Returns one line for {@code fem plugins}. */
  public final String description() {
    return description;
  }

  /** Returns the keys that may stand beside {@code type}. */
  public final List<Option<?>> options() {
    return options;
  }
}
