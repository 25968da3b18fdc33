package cutfem.app.internal.study;

import cutfem.api.plugin.Words;
import cutfem.app.internal.input.StudyPlan;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a study so far, with their rates.
 *
 * @param rows by run; a run that is still to come has none
 */
public record StudyTable(StudyPlan plan, SortedMap<Integer, Row> rows) {
  /** A figure that has a rate. */
  public record Quantity(String path, String title, String heading) {}

  public static final String SIZE = "mesh_size";
  public static final List<Quantity> QUANTITIES =
      List.of(
          new Quantity("errors.pressure_l2", "Pressure error, L²", "pressure"),
          new Quantity("errors.velocity_l2", "Velocity error, L²", "velocity"),
          new Quantity("errors.divergence_l2", "Divergence error, L²", "div L2"),
          new Quantity("errors.divergence_max", "Divergence error, maximum", "div max"),
          new Quantity("condition_number", "Condition number", "condition"),
          new Quantity(
              "preconditioned_condition_number", "Condition number, preconditioned", "precond."));

  /** Returns the quantities that some row has. */
  public List<Quantity> quantities() {
    return QUANTITIES.stream()
        .filter(
            quantity ->
                rows.values().stream().anyMatch(row -> row.figures().containsKey(quantity.path)))
        .toList();
  }

  /** Returns the last axis along which the mesh size changes, or -1. */
  public int refinement() {
    for (int axis = plan.variedCount() - 1; axis >= 0; axis--) {
      for (Map.Entry<Integer, Row> row : rows.entrySet()) {
        Row before = before(row.getKey(), axis);
        if (before != null
            && !row.getValue().failed()
            && Math.abs(before.number(SIZE) / row.getValue().number(SIZE) - 1) > 1e-6) {
          return axis;
        }
      }
    }
    return -1;
  }

  private @Nullable Row before(int run, int axis) {
    for (int steps = 1; axis >= 0 && steps <= plan.index(run, axis); steps++) {
      Row row = rows.get(run - steps * plan.stride(axis));
      if (row != null && !row.failed()) {
        return row;
      }
    }
    return null;
  }

  /** Returns r in figure ~ h^r since the last mesh along an axis; NaN if there is no such rate. */
  public double rate(int run, int axis, String path) {
    Row row = rows.get(run);
    Row before = before(run, axis);
    if (row == null || before == null || row.isBound(path) || before.isBound(path)) {
      return Double.NaN;
    }
    return Math.log(row.number(path) / before.number(path))
        / Math.log(row.number(SIZE) / before.number(SIZE));
  }

  /** Names a run by its values along some first axes. */
  public String name(int run, int axes) {
    return IntStream.range(0, axes)
        .mapToObj(axis -> plan.axes().get(axis).name() + " " + plan.label(run, axis))
        .collect(Collectors.joining(" with "));
  }

  /** Names the first few of some runs. */
  public String names(List<Integer> runs) {
    return Words.some(runs.stream().map(run -> name(run, plan.axes().size())).toList());
  }

  public List<Integer> failedRuns() {
    return rows.entrySet().stream()
        .filter(row -> row.getValue().failed())
        .map(Map.Entry::getKey)
        .toList();
  }

  List<String> labels(int run) {
    return IntStream.range(0, plan.axes().size())
        .mapToObj(axis -> plan.label(run, axis))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  List<String> axisNames() {
    return plan.axes().stream()
        .map(StudyPlan.Axis::name)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns a varied value or a figure as a number; NaN if it is none. */
  public double number(int run, String column) {
    int axis = axisNames().indexOf(column);
    return axis >= 0
        ? Row.parse(plan.label(run, axis))
        : Objects.requireNonNull(rows.get(run)).number(column);
  }

  /** Returns the headings and then the rows, with every figure in full. */
  public List<List<String>> complete() {
    Set<String> figures = new LinkedHashSet<>();
    rows.values().forEach(row -> figures.addAll(row.figures().keySet()));
    List<Quantity> quantities = quantities();
    List<String> header = axisNames();
    header.add("status");
    header.addAll(figures);
    quantities.forEach(quantity -> header.add("rates." + quantity.path.replace("errors.", "")));
    header.add("message");
    List<List<String>> lines = new ArrayList<>(List.of(header));
    int axis = refinement();
    rows.forEach(
        (run, row) -> {
          List<String> cells = labels(run);
          cells.add(row.failed() ? "failed" : "ok");
          figures.forEach(path -> cells.add(row.figures().getOrDefault(path, "")));
          for (Quantity quantity : quantities) {
            double rate = rate(run, axis, quantity.path);
            cells.add(Double.isFinite(rate) ? Double.toString(rate) : "");
          }
          cells.add(row.failure());
          lines.add(cells);
        });
    return lines;
  }

  /** Returns the headings and then the rows, rounded for reading. A failed row ends early. */
  public List<List<String>> readable() {
    int axis = refinement();
    List<Quantity> quantities = quantities();
    List<String> header = axisNames();
    header.replaceAll(name -> name.replace("discretization.", "").replace("definitions.", ""));
    header.add("unknowns");
    for (Quantity quantity : quantities) {
      header.addAll(axis < 0 ? List.of(quantity.heading) : List.of(quantity.heading, "rate"));
    }
    List<List<String>> lines = new ArrayList<>(List.of(header));
    rows.forEach(
        (run, row) -> {
          List<String> cells = labels(run);
          cells.add(row.failed() ? "FAILED" : row.figures().getOrDefault("unknowns", ""));
          for (Quantity quantity : row.failed() ? List.<Quantity>of() : quantities) {
            cells.add(
                (row.isBound(quantity.path) ? ">" : "")
                    + format("%.3e", row.number(quantity.path)));
            if (axis >= 0) {
              cells.add(
                  isRoundOff(row, quantity) ? "" : format("%.2f", rate(run, axis, quantity.path)));
            }
          }
          lines.add(cells);
        });
    return lines;
  }

  /** Tells whether an error is too small, against the flow, for its rate to mean anything. */
  public static boolean isRoundOff(Row row, Quantity quantity) {
    double flow = row.number("conservation.throughput");
    double measure = measure(row);
    // The throughput is a velocity times an area, which lies between the measure's powers 1/2 and
    // 2/3.
    double size =
        quantity.path.startsWith("errors.divergence")
            ? 1e-8 * flow / measure
            : quantity.path.equals("errors.velocity_l2")
                ? 1e-11 * flow * Math.max(1, Math.pow(measure, -1 / 6.0))
                : quantity.path.equals("errors.pressure_l2")
                    ? 1e-12
                        * Math.sqrt(measure)
                        * figures(row, "boundaries\\..*\\.pressure").map(Math::abs).max().orElse(0)
                    : 0;
    return row.number(quantity.path) < size;
  }

  private static DoubleStream figures(Row row, String pattern) {
    return row.figures().keySet().stream()
        .filter(path -> path.matches("(?s)" + pattern))
        .mapToDouble(row::number);
  }

  private static double measure(Row row) {
    return figures(row, "regions\\..*\\.measure").sum();
  }

  private static String format(String pattern, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : "";
  }
}
