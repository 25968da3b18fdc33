package cutfem.app.internal.input;

import cutfem.api.plugin.Range;
import cutfem.api.plugin.Words;
import cutfem.app.internal.formula.Formulas;
import cutfem.app.internal.yaml.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A case's {@code study}: every variant with every combination of the varied values.
 *
 * @param axes the variants, if there are any, and then the varied keys; the last changes fastest
 * @param against the column to plot against, or "" to choose one
 * @param map the field to draw for each run, or ""
 * @param samples of each combination, which are then the last axis; 0 if it is no ensemble
 */
public record StudyPlan(List<Axis> axes, String against, String map, int samples, int seed) {
  static final List<String> KEYS = List.of("vary", "variants", "against", "map", "samples", "seed");
  public static final List<String> MAPS = List.of("pressure", "speed", "divergence_error");
  public static final String VARIANT = "variant";
  public static final String SAMPLE = "sample";
  private static final int MAX_RUNS = 10_000;
  private static final int MAX_SAMPLES = 100_000;

  /** A column of the table, and its values. */
  public record Axis(String name, List<Setting> settings) {}

  /** One value of an axis, and what it changes in the case, by path. */
  public record Setting(String label, Map<String, Node> changes) {}

  public static StudyPlan read(Node node) {
    Node.Mapping study = node.section(KEYS);
    List<Axis> axes = new ArrayList<>();
    List<Setting> variants = new ArrayList<>();
    study
        .orElse("variants", "")
        .mapping("a mapping from names to changes")
        .entries()
        .forEach(
            (name, changes) ->
                variants.add(
                    new Setting(
                        name, changes.mapping("a mapping from paths to values").entries())));
    if (!variants.isEmpty()) {
      axes.add(new Axis(VARIANT, variants));
    }
    study
        .orElse("vary", "")
        .mapping("a mapping from paths to lists of values")
        .entries()
        .forEach((path, values) -> axes.add(axis(path, values, variants)));
    if (axes.stream().mapToDouble(axis -> axis.settings.size()).reduce(1, (a, b) -> a * b)
        > MAX_RUNS) {
      throw node.place().refuse("over " + MAX_RUNS + " combinations", "fewer");
    }
    int samples = study.find("samples").map(count -> whole(count, 1)).orElse(0);
    if (samples == 0 && study.find("seed").isPresent()) {
      throw study.orElse("seed", "").place().refuse("a seed without samples", "both, or neither");
    }
    if (axes.stream().mapToDouble(axis -> axis.settings.size()).reduce(samples, (a, b) -> a * b)
        > MAX_SAMPLES) {
      throw node.place().refuse("over " + MAX_SAMPLES + " samples in all", "fewer");
    }
    if (samples > 0) {
      axes.add(
          new Axis(
              SAMPLE,
              IntStream.range(0, samples)
                  .mapToObj(i -> new Setting(Integer.toString(i), Map.of()))
                  .toList()));
    }
    return new StudyPlan(
        axes,
        study.find("against").map(column -> column.text("a column of study.csv")).orElse(""),
        study
            .find("map")
            .map(field -> MAPS.get(ValueReader.choice(field, MAPS, "field")))
            .orElse(""),
        samples,
        whole(study.orElse("seed", "0"), Integer.MIN_VALUE));
  }

  private static int whole(Node node, int least) {
    return new ValueReader(new Formulas(Map.of()), Path.of(""), 0)
        .integer(node, Range.atLeast(least));
  }

  /** Returns the number of axes but that of the samples. */
  public int variedCount() {
    return axes.size() - (samples > 0 ? 1 : 0);
  }

  private static Axis axis(String path, Node values, List<Setting> variants) {
    if (values.list("a list of values").isEmpty()) {
      throw values.refuse("at least one value");
    }
    for (Setting variant : variants) {
      if (variant.changes.keySet().stream()
          .anyMatch(changed -> (changed + ".").startsWith(path + "."))) {
        throw values
            .place()
            .refuse(
                "a path that would undo the variant " + Words.quote(variant.label),
                "it in one of the two");
      }
    }
    return new Axis(
        path,
        values.list("a list").stream()
            .map(
                value ->
                    new Setting(
                        value instanceof Node.Scalar scalar ? scalar.value() : value.flow(),
                        Map.of(path, value)))
            .toList());
  }

  public int runCount() {
    return stride(-1);
  }

  /** Returns how far apart two runs are that differ by one step along an axis. */
  public int stride(int axis) {
    return axes.stream()
        .skip(axis + 1L)
        .mapToInt(later -> later.settings.size())
        .reduce(1, (a, b) -> a * b);
  }

  public int index(int run, int axis) {
    return run / stride(axis) % axes.get(axis).settings.size();
  }

  public String label(int run, int axis) {
    return axes.get(axis).settings.get(index(run, axis)).label;
  }

  /** Returns the case of one run. */
  public CaseFile caseOf(CaseFile base, int run) {
    CaseFile file = new CaseFile(base.name(), base.folder(), base.root().without("study"));
    for (int axis = 0; axis < axes.size(); axis++) {
      for (Map.Entry<String, Node> change :
          axes.get(axis).settings.get(index(run, axis)).changes.entrySet()) {
        file = file.set(change.getKey(), change.getValue());
      }
    }
    if (samples == 0) {
      return file;
    }
    if (Seeds.of(file.root()).isEmpty()) {
      throw base.root()
          .orElse("study", "")
          .place()
          .refuse(
              "samples of a case that has no plugin of the type random",
              "one that has, or they would all be the same");
    }
    return new CaseFile(file.name(), file.folder(), Seeds.drawn(file.root(), seed, run % samples));
  }
}
