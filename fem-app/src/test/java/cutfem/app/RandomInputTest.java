package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.api.plugin.InputException;
import cutfem.api.solver.SolveException;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random input. The system property fem.tries multiplies the number of tries. */
class RandomInputTest {
  static final int TRIES = Integer.getInteger("fem.tries", 1);

  private static final List<String> MODELS =
      List.of(
          "{type: prescribed-pressure, pressure: 1, resistance: 0.2}",
          "contact",
          "{type: fracture, aperture: 1e-4, permeability: 1e4}",
          "{type: fracture, aperture: 1e-4, permeability: 1e-4}");

  private static final List<String> JUNK =
      List.of(
          "-1",
          "0",
          "1e308",
          "1e-308",
          "999999999999",
          "nan",
          "",
          " ",
          "\n",
          ",",
          ";",
          ":",
          "[",
          "]",
          "{",
          "}",
          "*",
          "&a",
          "!",
          "'",
          "\"",
          "(",
          "/",
          "x",
          "\0",
          "é",
          "$",
          "--");

  @Test
  void randomInterfacesSolveWithRoundOffDivergence() {
    IntStream.range(0, 200 * TRIES).forEach(RandomInputTest::solveRandomInterface);
  }

  /**
   * Short arcs across a corner with prescribed fluxes, a thin tube, and a speck on the boundary.
   */
  @ParameterizedTest
  @ValueSource(ints = {1043, 1263, 4033, 8330})
  void rareShapesSolveToo(int seed) {
    solveRandomInterface(seed);
  }

  /** A tenth of the interfaces pass through mesh nodes, or within round-off of them. */
  static void solveRandomInterface(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int d = random.nextInt(4) == 0 ? 3 : 2;
    int n = d == 2 ? 4 + random.nextInt(9) : 3 + random.nextInt(2);
    RandomCase shapes = new RandomCase(random, d, List.of());
    String formula = seed % 10 > 0 ? shapes.surface() : snapped(shapes, n);
    String element =
        List.of(
                Cases.element("rt", 0),
                Cases.element("rt", 0),
                Cases.element("bdm", 1),
                Cases.element("rt", 1))
            .get(random.nextInt(d == 2 ? 4 : 3));
    CaseFile file =
        Cases.example(
            d == 2 ? "circle" : "sphere",
            Cases.cells(d, n),
            element,
            "output={}",
            "interfaces." + (d == 2 ? "circle" : "sphere") + ".geometry.formula=" + formula);
    String model =
        "interfaces."
            + (d == 2 ? "circle" : "sphere")
            + ".model="
            + MODELS.get(random.nextInt(MODELS.size()));
    Outcome outcome =
        Cases.run(
            file,
            model,
            "boundaries=[{at: [xmin, ymax], pressure: exact}, {at: ymin, flux: exact}]");
    assertThat(outcome.errors().divergenceMax())
        .as("seed %d: %s, %s, %s", seed, formula, element, model)
        .isLessThan(1e-8);
    Cases.assertConservative(outcome, 1e-8);
  }

  private static String snapped(RandomCase shapes, int n) {
    Random random = shapes.random();
    IntFunction<String> offset =
        axis -> "(" + RandomCase.AXES.get(axis) + " - " + random.nextInt(n + 1) + "/" + n + ")";
    String shape =
        random.nextBoolean()
            ? shapes.sum(
                axis ->
                    (axis == 0 ? 1 + random.nextInt(2) : random.nextInt(5) - 2)
                        + "*"
                        + offset.apply(axis))
            : shapes.sum(axis -> offset.apply(axis) + "^2")
                + " - "
                + random.nextInt(6)
                + "/"
                + n * n;
    return shape
        + " + "
        + List.of("0", "0", "1e-13", "-1e-13", "1e-9", "-1e-9", "-1e-6").get(random.nextInt(7));
  }

  @ParameterizedTest
  @CsvSource({
    "../examples/circle.yaml, ''",
    "../fem-mesh/src/test/resources/gmsh/blocks-2-text.msh, 'mesh: {type: gmsh, file: data}'",
    "../fem-mesh/src/test/resources/gmsh/blocks-2-binary.msh, 'mesh: {type: gmsh, file: data}'",
    "../fem-mesh/src/test/resources/gmsh/blocks-4-text.msh, 'mesh: {type: gmsh, file: data}'",
    "../fem-mesh/src/test/resources/gmsh/blocks-4-binary.msh, 'mesh: {type: gmsh, file: data}'",
    "../examples/layers.csv, 'BOX regions: {a: {permeability: {type: grid, file: data, column: kh_mD, GRID}}}'",
    "src/test/resources/layers.inc, 'BOX regions: {a: {permeability: {type: grid, file: data, keyword: PERMX, GRID}}}'"
  })
  void aMutatedFileGivesAResultOrAClearRefusal(Path original, String yaml, @TempDir Path folder)
      throws IOException {
    String clean =
        Files.readString(original, StandardCharsets.ISO_8859_1).replace("[20, 20]", "[4, 4]");
    String grid = "min: [0, 0], max: [1, 1], cells: [10, 12]";
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            yaml.replace("BOX ", "mesh: {type: box, GRID}\n").replace("GRID", grid)
                + "\nboundaries: [{at: all, pressure: x}]");
    for (int seed = 0; seed < (yaml.isEmpty() ? 300 : 60) * TRIES; seed++) {
      Files.writeString(
          yaml.isEmpty() ? file : folder.resolve("data"),
          seed == 0 ? clean : mutate(clean, new SplittableRandom(seed)),
          StandardCharsets.ISO_8859_1);
      Fem fem =
          Fem.call(
              "run",
              file,
              "--out",
              folder.resolve("out"),
              "--set",
              "output.report=" + (seed % 10 == 0));
      assertThat(fem.status())
          .as("seed %d: %s", seed, fem.err())
          .isIn(seed == 0 ? List.of(0) : List.of(0, 2, 3));
      assertThat(fem.err().lines().filter(line -> !line.startsWith("warning: ")))
          .hasSize(fem.status() == 0 ? 0 : 1);
      assertThat(fem.err()).doesNotContain("Exception");
    }
  }

  /** With fem.tries=50 there are 24,000 files. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "polylines",
        "units",
        "unit-row",
        "notes",
        "r",
        "points",
        "wkt",
        "geojson",
        "fracpaq",
        "shp",
        "dbf",
        "deck"
      })
  @Timeout(600)
  void aMutatedMapOrDeckGivesAResultOrAClearRefusal(String format, @TempDir Path folder)
      throws IOException {
    Files.write(folder.resolve("data.shp"), SavedMaps.shapefile());
    Files.write(folder.resolve("data.dbf"), SavedMaps.dbase());
    Path data = folder.resolve("data." + format);
    String clean =
        Files.exists(data)
            ? Files.readString(data, StandardCharsets.ISO_8859_1)
            : SavedMaps.TEXTS.getOrDefault(
                format, format.equals("deck") ? RockFilesTest.DECK : SavedMaps.FRACPAQ);
    String use =
        format.equals("deck")
            ? "regions: {a: {permeability: {type: eclipse, file: data.deck, keyword: PERMX, GRID}}}"
            : "interfaces: {n: {geometry: {type: segments, file: data."
                + format.replace("dbf", "shp")
                + "}, model: {type: fracture, permeability: 9, aperture: "
                + (format.equals("fracpaq") ? "1" : "width")
                + "}}}";
    CaseFile file =
        CaseFile.parse(
            (use + "\nmesh: {type: box, GRID}\nboundaries: [{at: all, pressure: x}]")
                .replace("GRID", "min: [0, 0], max: [1, 1], cells: [2, 3]"),
            folder);
    for (int seed = 0; seed < 40 * TRIES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      StringBuilder text = new StringBuilder(seed % 2 == 0 ? clean : mutate(clean, random));
      if (seed > 0 && seed % 2 == 0) {
        text.setCharAt(random.nextInt(text.length()), (char) random.nextInt(256));
      }
      Files.writeString(data, text, StandardCharsets.ISO_8859_1);
      try {
        Cases.run(file);
      } catch (InputException | SolveException e) {
        assertThat(seed).as(e.getMessage()).isPositive();
        assertThat(e.getMessage())
            .as("seed %d", seed)
            .matches(e instanceof InputException ? "case:1: .*" : ".*")
            .doesNotContain("Exception");
      }
    }
  }

  static String mutate(String text, SplittableRandom random) {
    int from = random.nextInt(text.length());
    int to = Math.min(text.length(), from + random.nextInt(6));
    String middle =
        switch (random.nextInt(8)) {
          case 0 -> String.valueOf((char) random.nextInt(256));
          case 1 ->
              text.substring(from, Math.min(text.length(), from + random.nextInt(80)))
                  .replaceAll("\\d(?=\\d)", "");
          default -> JUNK.get(random.nextInt(JUNK.size()));
        };
    return text.substring(0, from) + middle + (random.nextInt(20) == 0 ? "" : text.substring(to));
  }
}
