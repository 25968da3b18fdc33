package cutfem.app.internal.plugins;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Words;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Opens folders of jars. Each jar's plugins are tried first, so that a failure can name the jar.
 */
final class PluginJars {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  private PluginJars() {}

  static ClassLoader loader(List<Path> folders) {
    ClassLoader parent = PluginJars.class.getClassLoader();
    Map<Path, List<String>> providers = new LinkedHashMap<>();
    List<URL> urls = new ArrayList<>();
    for (Path folder : folders) {
      for (Path jar : jars(folder)) {
        try {
          if (providers.put(jar.toRealPath(), providers(jar)) == null) {
            urls.add(jar.toRealPath().toUri().toURL());
          }
        } catch (IOException | SecurityException e) {
          throw new InputException(jar + ": cannot be read as a jar: " + e.getMessage(), e);
        }
      }
    }
    if (urls.isEmpty()) {
      return parent;
    }
    ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), parent);
    providers.forEach((jar, names) -> names.forEach(name -> tryOut(jar, name, loader)));
    return loader;
  }

  private static List<Path> jars(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          folder + ": found no folder that can be read, expected a folder of plugin jars", e);
    }
  }

  private static List<String> providers(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      JarEntry entry = file.getJarEntry(SERVICES);
      if (entry == null) {
        return List.of();
      }
      return new String(file.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .toList();
    }
  }

  private static void tryOut(Path jar, String name, ClassLoader loader) {
    Class<?> type;
    try {
      type = Class.forName(name, true, loader);
      type.asSubclass(Plugin.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      Throwable cause =
          e instanceof InvocationTargetException || e instanceof ExceptionInInitializerError
              ? e.getCause()
              : e;
      throw new InputException(
          jar + ": the plugin " + Words.printable(name + " failed to load: " + cause), e);
    }
    if (!PluginRegistry.source(type).equals(jar)) {
      throw new InputException(
          jar
              + ": the plugin "
              + name
              + " is also in "
              + PluginRegistry.source(type)
              + "; remove one of them");
    }
  }
}
