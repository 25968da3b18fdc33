package cutfem.app.internal.plugins;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Words;
import cutfem.app.internal.yaml.Node;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The plugins that {@link ServiceLoader} finds, by extension point and name. */
public final class PluginRegistry {
  private static final Map<List<Path>, PluginRegistry> LOADED = new ConcurrentHashMap<>();

  private final Map<Class<?>, Map<String, Plugin<?>>> plugins = new HashMap<>();

  private final List<String> warnings = new ArrayList<>();
  private final List<PluginJars.Jar> jars;

  /**
   * Returns the plugins on the class path, and those of some jars or folders of jars. They are
   * loaded again only when the jars have changed.
   */
  public static PluginRegistry of(List<Path> paths) {
    List<PluginJars.Jar> jars = PluginJars.find(paths);
    return LOADED.compute(
        jars.stream().map(PluginJars.Jar::path).toList(),
        (key, known) ->
            known != null && known.jars.equals(jars) ? known : new PluginRegistry(jars));
  }

  private PluginRegistry(List<PluginJars.Jar> jars) {
    this.jars = jars;
    ExtensionPoint.ALL.forEach(point -> plugins.put(point.type(), new TreeMap<>()));
    Iterator<?> found =
        ServiceLoader.load(Plugin.class, PluginJars.loader(jars, warnings::add)).iterator();
    while (true) {
      try {
        if (!found.hasNext()) {
          return;
        }
        register((Plugin<?>) found.next());
      } catch (ServiceConfigurationError | LinkageError e) {
        // PluginJars has warned of a jar that needs a later release.
        if (warnings.isEmpty() || PluginJars.missingApi(e).isEmpty()) {
          throw new InputException(
              "a plugin on the class path failed to load: " + e.getMessage(), e);
        }
      }
    }
  }

  /** Returns what the user should know of the jars and plugins that were left out. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void register(Plugin<?> plugin) {
    ExtensionPoint<?> point =
        ExtensionPoint.ALL.stream()
            .filter(known -> known.type() == plugin.extensionPoint())
            .findFirst()
            .orElse(null);
    if (point == null) {
      warnings.add(
          source(plugin)
              + ": the plugin "
              + Words.quote(plugin.name())
              + " is left out: "
              + plugin.extensionPoint().getName()
              + " is no extension point");
      return;
    }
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
