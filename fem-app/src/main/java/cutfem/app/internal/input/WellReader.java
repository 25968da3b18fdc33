package cutfem.app.internal.input;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Range;
import cutfem.app.internal.yaml.Node;
import cutfem.darcy.internal.problem.Well;
import cutfem.darcy.internal.problem.WellPath;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code wells}. */
record WellReader(ValueReader values) {
  static final List<String> KEYS = List.of("at", "path", "radius", "skin", "rate", "pressure");
  private static final int MAX_POINTS = 10_000;

  List<Well> read(Node node, boolean timed) {
    List<Well> wells = new ArrayList<>();
    node.mapping("a mapping from names to wells")
        .entries()
        .forEach((name, value) -> wells.add(well(name, value.section(KEYS), timed)));
    return wells;
  }

  private Well well(String name, Node.Mapping node, boolean timed) {
    boolean byRate = node.find("rate").isPresent();
    if (byRate == node.find("pressure").isPresent()) {
      throw node.place()
          .refuse(byRate ? "both rate and pressure" : "neither rate nor pressure", "one of them");
    }
    Node given = node.require(byRate ? "rate" : "pressure", "a value");
    return new Well(
        name,
        node.place(),
        path(node),
        values.number(node.require("radius", "the bore's radius"), Range.above(0)),
        values.number(node.orElse("skin", "0"), Range.atLeast(-20).atMost(1e12)),
        byRate,
        timed ? values.signal(given, Range.ANY) : ScalarField.of(values.number(given, Range.ANY)),
        0);
  }

  private WellPath path(Node.Mapping node) {
    boolean flat = values.dimension() == 2;
    String expected = flat ? "at: [x, y], in a 2D mesh" : "path: [[x, y, z], ...], in a 3D mesh";
    node.find(flat ? "path" : "at")
        .ifPresent(
            wrong -> {
              throw wrong.place().refuse(flat ? "a path" : "a point", expected);
            });
    if (flat) {
      return new WellPath(List.of(values.point(node.require("at", expected))));
    }
    Node path = node.require("path", expected);
    List<double[]> points = new ArrayList<>();
    for (Node item : path.list("a list of points")) {
      double[] point = values.point(item);
      if (points.isEmpty() || Vectors.distance(point, points.get(points.size() - 1)) > 0) {
        points.add(point);
      }
    }
    if (points.size() < 2 || points.size() > MAX_POINTS) {
      throw path.refuse("2 to " + MAX_POINTS + " different points");
    }
    return new WellPath(points);
  }
}
