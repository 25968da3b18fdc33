package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.plugin.Plugin;
import cutfem.app.embed.Case;
import cutfem.app.internal.plugins.PluginRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginLoadingTest {
  @TempDir Path folder;
  @TempDir Path sources;

  /** Builds a jar with a partitioner that stabilises nothing. */
  private void jar(String jar, String type, String name, String constructor) throws IOException {
    jar(
        jar,
        type,
        true,
        """
        public class %1$s extends Plugin<Partitioner> {
          public %1$s() { super(Partitioner.class, "%2$s", "Nothing", Option.number("share", "of it").orElse(0.5)); %3$s }
          public Partitioner create(Options options) { return mesh -> new java.util.BitSet(); }
        }
        """
            .formatted(type, name, constructor));
  }

  /** Builds mine.jar, whose plugin "mine" has the boolean option ON and creates an expression. */
  private void plugin(String point, String expression) throws IOException {
    jar(
        "mine.jar",
        "Mine",
        true,
        """
        public class Mine extends Plugin<%1$s> {
          static final Option<Boolean> ON = Option.flag("loud", "a switch").orElse(false);
          static int closed;
          public Mine() { super(%1$s.class, "mine", "For a test", ON); }
          public %1$s create(Options options) { return %2$s; }
        }
        """
            .formatted(point, expression));
  }

  private void jar(String jar, String type, boolean listed, String code) throws IOException {
    String imports =
        Stream.of("plugin", "stabilization", "flow", "mesh", "geometry", "solver")
            .map(name -> "import cutfem.api." + name + ".*;")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(sources.resolve(type + ".java"), imports + "import java.util.*;" + code);
    String path = PluginRegistry.source(Plugin.class) + File.pathSeparator + sources;
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-nowarn", "-proc:none", "-cp", path, source.toString()))
        .isZero();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(jar)))) {
      for (String name :
          sources.toFile().list((in, file) -> file.startsWith(type) && file.endsWith(".class"))) {
        out.putNextEntry(new JarEntry(name));
        out.write(Files.readAllBytes(sources.resolve(name)));
      }
      if (listed) {
        out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
        out.write(type.getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private Fem run(String... settings) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "run",
                Cases.EXAMPLES.resolve("circle.yaml"),
                "--plugins",
                folder,
                "--out",
                folder.resolve("out")));
    Stream.of(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
    return Fem.call(arguments.toArray());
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

  @Test
  void aJarMayBeNamedItselfAndIsLoadedOnceUntilItChanges() throws IOException {
    jar("mine.jar", "Mine", "none", "");
    assertThat(Fem.call("plugins", "--plugins", folder.resolve("mine.jar")).out())
        .contains("none: Nothing [mine.jar]");
    assertThat(PluginRegistry.of(List.of(folder)))
        .isSameAs(PluginRegistry.of(List.of(folder.resolve("mine.jar"))));
    jar("mine.jar", "Mine", "another-name-altogether", "");
    assertThat(Fem.call("plugins", "--plugins", folder).out()).contains("another-name-altogether");
  }

  @Test
  void aJarWithoutAServicesFileIsNamedUnlessItIsALibrary() throws IOException {
    jar("library.jar", "Library", false, "public class Library {}");
    assertThat(run().err()).contains("warning: ", "library.jar", "META-INF/services");
    jar("mine.jar", "Mine", "none", "");
    assertThat(run().err()).isEmpty();
    jar(
        "forgetful.jar",
        "Forgetful",
        false,
        "public abstract class Forgetful extends Plugin<Partitioner> { Forgetful() { super(null, null, null); } }");
    assertThat(run().err()).contains("forgetful.jar").doesNotContain("library.jar");
    assertThat(
            Case.load(Cases.EXAMPLES.resolve("circle.yaml")).withPlugins(folder).run().warnings())
        .singleElement()
        .asString()
        .contains("forgetful.jar");
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.lang.Runnable", "cutfem.api.Later"})
  void aPluginOfAnUnknownKindIsLeftOut(String point) throws IOException {
    Files.writeString(
        Files.createDirectories(sources.resolve("cutfem/api")).resolve("Later.java"),
        "package cutfem.api; public interface Later { void run(); }");
    plugin(point, "() -> {}");
    jar("other.jar", "Other", "none", "");
    Fem fem = run("discretization.partitioner=none");
    assertThat(fem.status()).isZero();
    assertThat(fem.err().lines())
        .singleElement()
        .asString()
        .contains("warning: ", "mine.jar", "left out", point);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    Stabilization | discretization.stabilization=[mine] | f -> f.add(1, new double[3][2], new double[3][2]) | 3 rows, expected 8
    Stabilization | discretization.stabilization=[mine] | f -> f.add(1, f.velocityJump(), f.pressureJump()) | expected one length
    Quadrature | discretization.quadrature=mine | (d, k) -> new QuadratureRule(new double[1][1], new double[1]) | 1 entries
    CutIntegration | discretization.cut_integration=mine | (c, p, k, q) -> new QuadratureRule(new double[1][3], new double[2]) | 1 rows
    Partitioner | discretization.partitioner=mine | m -> { BitSet b = new BitSet(); b.set(9999); return b; } | 10000 faces
    LinearSolver | solver=mine | s -> b -> new LinearSolver.Answer(new double[2], "", 0, 0) | 2 values
    Analysis | analyses.a=mine | (f, out) -> out.field("x", new double[2]) | one for each piece
    Analysis | analyses.a=mine | (f, out) -> out.figure("x", f.pieces().get(-1).measure()) | IndexOutOfBounds
    """)
  void aTableOfTheWrongSizeNamesItsPlugin(String point, String setting, String code, String message)
      throws IOException {
    plugin(point, code);
    Fem fem = run(setting);
    assertThat(fem.status()).isEqualTo(1);
    assertThat(fem.err().lines())
        .singleElement()
        .asString()
        .contains("'mine' of mine.jar", message);
  }

  @Test
  void aSolverIsClosedEvenIfItFails() throws IOException {
    plugin(
        "LinearSolver",
        """
     s -> new LinearSolver.Inverse() {
       public LinearSolver.Answer solve(double[] b) { throw new SolveException("closed " + closed); }
       public void close() { closed++; }
     }""");
    assertThat(run("solver=mine").err()).contains("closed 0");
    assertThat(run("solver=mine").err()).contains("closed 1");
  }

  @Test
  void anAnalysisAddsFiguresFieldsAndTables() throws IOException {
    plugin(
        "Analysis",
        """
     (flow, out) -> {
       out.figure("area", options.get(ON) ? 2 : flow.pieces().stream().mapToDouble(Piece::measure).sum());
       out.field("size", flow.pieces().stream().mapToDouble(Piece::measure).toArray());
       out.table("rows", List.of("=a", "b"), List.of(new double[] {1, 2}, new double[] {3, 4}));
     }""");
    Case circle =
        Case.load(Cases.EXAMPLES.resolve("circle.yaml"))
            .withPlugins(folder)
            .set("analyses.a", "mine");
    assertThat(circle.run().figure("analyses.a.area")).isCloseTo(1, within(1e-12));
    assertThat(circle.set("analyses.a.loud", "true").run().figure("analyses.a.area")).isEqualTo(2);
    run("analyses.a={type: mine, loud: 3}").assertRefused("loud", "true or false");
    assertThat(Fem.call("plugins", "--plugins", folder).out())
        .contains("loud: a switch (true or false; default false)");

    assertThat(run("analyses={'<a/\"': mine}").out()).contains("<a/\".area");
    assertThat(folder.resolve("out/%3Ca%2F%22.rows.csv")).hasContent("'=a,b\n1.0,2.0\n3.0,4.0");
    assertThat(folder.resolve("out/solution.vtu"))
        .content()
        .contains("type=\"Float64\" Name=\"&#60;a/&#34;.size\"");
    run("analyses.a=mine", "output.probes={a.rows: {points: [[0, 0]]}}")
        .assertRefused("a.rows.csv", "two results");
  }
}
