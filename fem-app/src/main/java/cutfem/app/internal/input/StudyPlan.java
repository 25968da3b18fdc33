package cutfem.app.internal.input;

import cutfem.api.plugin.Words;
import cutfem.app.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A case's {@code study}: every variant with every combination of the varied values.
 *
 * @param axes the variants, if there are any, and then the varied keys; the last changes fastest
 * @param against the column to plot against, or "" to choose one
 * @param map the field to draw for each run, or ""
 */
public record StudyPlan(List<Axis> axes, String against, String map) {
  static final List<String> KEYS = List.of("vary", "variants", "against", "map");
  public static final List<String> MAPS = List.of("pressure", "speed", "divergence_error");
  public static final String VARIANT = "variant";
  private static final int MAX_RUNS = 10_000;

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
    return new StudyPlan(
        axes,
        study.find("against").map(column -> column.text("a column of study.csv")).orElse(""),
        study
            .find("map")
            .map(field -> MAPS.get(ValueReader.choice(field, MAPS, "field")))
            .orElse(""));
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
    return file;
  }
}
