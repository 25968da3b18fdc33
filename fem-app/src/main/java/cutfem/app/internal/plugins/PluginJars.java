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
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Opens plugin jars. Each jar's plugins are tried first, so that a failure can name the jar. */
final class PluginJars {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  /** A jar as it is now. Another stamp means that it has changed. */
  record Jar(Path path, String stamp) {}

  private PluginJars() {}

  /** Lists the jars that some paths name or hold. */
  static List<Jar> find(List<Path> paths) {
    Map<Path, Jar> jars = new LinkedHashMap<>();
    for (Path path : paths) {
      try (Stream<Path> files =
          Files.isRegularFile(path)
              ? Stream.of(path)
              : Files.list(path)
                  .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                  .sorted()) {
        for (Path file : files.toList()) {
          jars.put(
              file.toRealPath(),
              new Jar(file.toRealPath(), Files.size(file) + " " + Files.getLastModifiedTime(file)));
        }
      } catch (IOException e) {
        throw new InputException(
            path + ": found nothing that can be read, expected a plugin jar or a folder of them",
            e);
      }
    }
    return List.copyOf(jars.values());
  }

  static ClassLoader loader(List<Jar> jars, Consumer<String> warnings) {
    ClassLoader parent = PluginJars.class.getClassLoader();
    if (jars.isEmpty()) {
      return parent;
    }
    Map<Path, List<String>> providers = new LinkedHashMap<>();
    List<URL> urls = new ArrayList<>();
    List<Path> unlisted = new ArrayList<>();
    for (Jar jar : jars) {
      try {
        List<String> names = providers(jar.path);
        providers.put(jar.path, names);
        urls.add(jar.path.toUri().toURL());
        if (names.isEmpty() && mentionsPlugin(jar.path)) {
          unlisted.add(jar.path);
        }
      } catch (IOException | SecurityException e) {
        throw new InputException(jar.path + ": cannot be read as a jar: " + e.getMessage(), e);
      }
    }
    // Any other jar without a list is taken for a library, if there is a plugin that could use it.
    for (Path jar :
        providers.values().stream().allMatch(List::isEmpty) ? providers.keySet() : unlisted) {
      warnings.accept(
          jar + ": no plugin is loaded from this jar, since it lists none in " + SERVICES);
    }
    ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), parent);
    providers.forEach((jar, names) -> names.forEach(name -> tryOut(jar, name, loader, warnings)));
    return loader;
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

  private static boolean mentionsPlugin(Path jar) throws IOException {
    String name = Plugin.class.getName().replace('.', '/');
    try (JarFile file = new JarFile(jar.toFile())) {
      for (JarEntry entry : Collections.list(file.entries())) {
        if (entry.getName().endsWith(".class")
            && new String(file.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1)
                .contains(name)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the class of a later API whose lack caused a failure, if one did. */
  static Optional<String> missingApi(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(ClassNotFoundException.class::isInstance)
        .map(cause -> String.valueOf(cause.getMessage()))
        .filter(name -> name.startsWith("cutfem.api."))
        .findFirst();
  }

  private static void tryOut(Path jar, String name, ClassLoader loader, Consumer<String> warnings) {
    Class<?> type;
    try {
      type = Class.forName(name, true, loader);
      type.asSubclass(Plugin.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      Optional<String> missing = missingApi(e);
      if (missing.isPresent()) {
        warnings.accept(
            jar
                + ": the plugin "
                + name
                + " is left out: it needs "
                + missing.get()
                + ", which this release lacks");
        return;
      }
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
