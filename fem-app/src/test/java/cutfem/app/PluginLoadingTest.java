package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.api.plugin.Plugin;
import cutfem.app.internal.plugins.PluginRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginLoadingTest {
  @TempDir Path folder;
  @TempDir Path sources;

  /** Builds a jar with a partitioner that stabilises nothing. */
  private void jar(String jar, String type, String name, String constructor) throws IOException {
    Path source =
        Files.writeString(
            sources.resolve(type + ".java"),
            """
            import cutfem.api.plugin.*;
            import cutfem.api.stabilization.*;
            public class %1$s extends Plugin<Partitioner> {
              public %1$s() { super(Partitioner.class, "%2$s", "Nothing", Option.number("share", "of it").orElse(0.5)); %3$s }
              public Partitioner create(Options options) { return mesh -> new java.util.BitSet(); }
            }
            """
                .formatted(type, name, constructor));
    String api = PluginRegistry.source(Plugin.class).toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-nowarn", "-proc:none", "-cp", api, source.toString()))
        .isZero();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(jar)))) {
      out.putNextEntry(new JarEntry(type + ".class"));
      out.write(Files.readAllBytes(sources.resolve(type + ".class")));
      out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      out.write(type.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void aJarIsListedInTheSchemaAndRuns() throws IOException {
    jar("mine.jar", "Mine", "none", "");
    assertThat(Fem.call("plugins", "--plugins", folder).out())
        .contains("none: Nothing [mine.jar]", "share: of it (number; default 0.5)", "macro: ");
    assertThat(Fem.call("--plugins", folder, "schema").out())
        .contains("\"const\" : \"none\"", "\"share\"");
    Path circle = Cases.EXAMPLES.resolve("circle.yaml");
    assertThat(
            Fem.call(
                    "check",
                    circle,
                    "--plugins",
                    folder,
                    "--set",
                    "discretization.partitioner=none")
                .status())
        .isZero();
    Fem.call(
            "check",
            circle,
            "--plugins",
            folder,
            "--set",
            "discretization.partitioner={type: none, shore: 1}")
        .assertRefused("did you mean 'share'");
  }

  @Test
  void twoPluginsWithOneNameGiveBothJars() throws IOException {
    jar("a.jar", "First", "twin", "");
    jar("b.jar", "Second", "twin", "");
    Fem.call("plugins", "--plugins", folder).assertRefused("a.jar", "b.jar", "'twin'");
  }

  @Test
  void twoVersionsOfOneJarGiveBoth() throws IOException {
    jar("mine-1.jar", "Mine", "none", "");
    jar("mine-2.jar", "Mine", "none", "");
    Fem.call("plugins", "--plugins", folder).assertRefused("mine-1.jar", "mine-2.jar");
  }

  @Test
  void aJarThatFailsToLoadIsNamed() throws IOException {
    jar("faulty.jar", "Faulty", "none", "throw new IllegalStateException(\"no licence\");");
    Fem.call("plugins", "--plugins", folder).assertRefused("faulty.jar", "no licence");
    Files.writeString(folder.resolve("faulty.jar"), "not a jar");
    Fem.call("plugins", "--plugins", folder).assertRefused("faulty.jar", "cannot be read as a jar");
    Fem.call("plugins", "--plugins", folder.resolve("absent")).assertRefused("absent");
  }
}
