package cutfem.app.internal.plugins;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Words;
import cutfem.app.internal.yaml.Node;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;

/** The plugins that {@link ServiceLoader} finds, by extension point and name. */
public final class PluginRegistry {
  private final Map<Class<?>, Map<String, Plugin<?>>> plugins = new HashMap<>();

  /** Loads the plugins on the class path, and those of the jars in some folders. */
  public PluginRegistry(List<Path> folders) {
    ExtensionPoint.ALL.forEach(point -> plugins.put(point.type(), new TreeMap<>()));
    try {
      for (Plugin<?> plugin : ServiceLoader.load(Plugin.class, PluginJars.loader(folders))) {
        register(plugin);
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("a plugin on the class path failed to load: " + e.getMessage(), e);
    }
  }

  private void register(Plugin<?> plugin) {
    ExtensionPoint<?> point =
        ExtensionPoint.ALL.stream()
            .filter(known -> known.type() == plugin.extensionPoint())
            .findFirst()
            .orElseThrow(
                () ->
                    refuse(
                        plugin,
                        "implements "
                            + plugin.extensionPoint().getName()
                            + ", which is no extension point"));
    Set<String> keys = new HashSet<>(point.ownKeys());
    for (Option<?> option : plugin.options()) {
      if (!keys.add(option.name())) {
        throw refuse(
            plugin, "declares the option " + Words.quote(option.name()) + ", which is taken");
      }
    }
    Plugin<?> earlier = named(point).put(plugin.name(), plugin);
    if (earlier != null) {
      throw refuse(
          plugin,
          "has the name of another "
              + point.name()
              + " in "
              + source(earlier)
              + "; remove one of them");
    }
  }

  private static InputException refuse(Plugin<?> plugin, String fault) {
    return new InputException(
        source(plugin) + ": the plugin " + Words.quote(plugin.name()) + " " + fault);
  }

  private Map<String, Plugin<?>> named(ExtensionPoint<?> point) {
    return Objects.requireNonNull(plugins.get(point.type()));
  }

  /** Returns an extension point's plugins, sorted by name. */
  public List<Plugin<?>> all(ExtensionPoint<?> point) {
    return List.copyOf(named(point).values());
  }

  /** Returns the plugin that a node names. */
  public Plugin<?> find(ExtensionPoint<?> point, Node name) {
    String text = name.text("a plugin's name, " + Words.oneOf(named(point).keySet(), ""));
    Plugin<?> plugin = named(point).get(text);
    if (plugin == null) {
      throw name.place()
          .refuse(
              "the unknown " + point.name() + " " + Words.quote(text),
              Words.oneOf(named(point).keySet(), text));
    }
    return plugin;
  }

  /** Returns the jar or folder that a plugin came from. */
  public static Path source(Plugin<?> plugin) {
    return source(plugin.getClass());
  }

  public static Path source(Class<?> type) {
    CodeSource code = type.getProtectionDomain().getCodeSource();
    try {
      return code == null ? Path.of(type.getName()) : Path.of(code.getLocation().toURI());
    } catch (URISyntaxException | RuntimeException notAFile) {
      return Path.of(type.getName());
    }
  }
}
