package cutfem.app.internal.report;

import cutfem.api.geometry.Polytope;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.app.internal.darcy.DiscreteProblem;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.geometry.Box;
import cutfem.app.internal.geometry.Facet;
import cutfem.app.internal.geometry.Link;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The cut mesh with its macro-elements and stabilised faces; a detail of it if it is large. */
final class MeshPicture {
  private static final List<String> PALE =
      List.of("#eef4fa", "#fdf3e7", "#ecf7f0", "#f8eef6", "#f4f4e6");
  private static final List<String> STRONG =
      List.of("#93bfe3", "#f5c183", "#93d3ae", "#dba8d2", "#cfcf86");
  private static final String STABILIZED = "#d62839";

  /** The most cell widths that the picture spans. */
  private static final int SPAN = 24;

  private final DiscreteProblem problem;
  private final Domain domain;
  private final View view;
  private final boolean detail;

  MeshPicture(DiscreteProblem problem, View overview) {
    this.problem = problem;
    domain = problem.domain();
    Mesh mesh = domain.mesh();
    int[] cut =
        Arrays.stream(domain.pieces().metCells())
            .filter(cell -> mesh.dimension() == 2 || overview.shows(cell))
            .toArray();
    Simplex focus =
        mesh.simplex(
            cut.length > 0
                ? cut[cut.length / 5]
                : IntStream.range(mesh.cellCount() / 2, mesh.cellCount())
                    .filter(overview::shows)
                    .findFirst()
                    .orElse(0));
    Box whole = overview.window();
    Box window = new Box(whole.min().clone(), whole.max().clone());
    double[][] corners = focus.positions(Polytope.cell(mesh.dimension()).corners());
    for (int axis = 0; axis < corners.length; axis++) {
      double low = Arrays.stream(corners[axis]).min().orElseThrow();
      double extent =
          Math.min(
              whole.extent(axis), SPAN * (Arrays.stream(corners[axis]).max().orElseThrow() - low));
      window.min()[axis] =
          Math.max(whole.min()[axis], Math.min(low - extent / 2, whole.max()[axis] - extent));
      window.max()[axis] = window.min()[axis] + extent;
    }
    detail = window.diagonal() < 0.999 * whole.diagonal();
    view = View.of(mesh, window, overview.across(), overview.level(), FieldMaps.SIZE);
  }

  String figure() {
    Svg svg =
        view.canvas(30)
            .add("<svg width=\"" + view.width() + "\" height=\"" + view.height() + "\">");
    BitSet seen = new BitSet();
    // A graded mesh can crowd any window.
    IntStream.range(0, domain.mesh().cellCount())
        .filter(view::shows)
        .limit(8000)
        .forEach(seen::set);
    BitSet joined = new BitSet();
    Svg.Shapes stabilized = new Svg.Shapes();
    for (int i = 0; i < domain.cut().links().size(); i++) {
      Link link = domain.cut().links().get(i);
      if (problem.macroElements().isStabilized(i)) {
        joined.set(link.a());
        joined.set(link.b());
        int cell = domain.pieces().cell(link.a());
        stabilized.add(seen.get(cell) ? view.outline(link.part(), cell) : List.of(), false);
      }
    }
    Map<String, Svg.Shapes> fills = new LinkedHashMap<>();
    Svg.Shapes cells = new Svg.Shapes();
    for (int cell : seen.stream().toArray()) {
      List<double[]> whole = view.outline(Polytope.cell(domain.dimension()), cell);
      cells.add(whole, !whole.isEmpty());
      for (int i = 0; i < domain.pieces().countIn(cell); i++) {
        int piece = domain.pieces().id(cell, i);
        List<double[]> outline =
            domain.pieces().isWhole(piece)
                ? whole
                : view.outline(domain.pieces().get(piece).shape(), cell);
        fills
            .computeIfAbsent(
                (joined.get(piece) ? STRONG : PALE).get(domain.regionIndex(piece) % PALE.size()),
                colour -> new Svg.Shapes())
            .add(outline, !outline.isEmpty());
      }
    }
    Svg.Shapes facets = new Svg.Shapes();
    for (Facet facet : domain.cut().facets()) {
      int cell = domain.pieces().cell(facet.a());
      facets.add(seen.get(cell) ? view.outline(facet.covered(), cell) : List.of(), false);
    }
    fills.forEach((colour, shapes) -> svg.fill(shapes, colour));
    view.drawAxes(
        svg.stroke(cells, "#a9b4bf", 0.6)
            .stroke(facets, Svg.INK, 2)
            .stroke(stabilized, STABILIZED, 3)
            .add("</svg>"));
    return Html.figure(
        "Cut mesh", (detail ? "a detail " : "") + view.name(), svg.markup() + legend(joined));
  }

  private String legend(BitSet joined) {
    Map<String, String> colours = new LinkedHashMap<>();
    joined.stream()
        .map(domain::regionIndex)
        .distinct()
        .sorted()
        .limit(PALE.size())
        .forEach(
            region ->
                colours.put(
                    "macro-elements in " + domain.problem().regions().get(region).name(),
                    STRONG.get(region % STRONG.size())));
    if (!joined.isEmpty()) {
      colours.put("stabilised faces", STABILIZED);
    }
    return Html.legend(colours);
  }
}
