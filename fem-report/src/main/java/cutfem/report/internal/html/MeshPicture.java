package cutfem.report.internal.html;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Side;
import cutfem.api.geometry.Polytope;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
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

  private final Flow flow;
  private final View view;
  private final boolean detail;

  MeshPicture(Flow flow, View overview) {
    this.flow = flow;
    Mesh mesh = flow.mesh();
    List<Piece> pieces = flow.pieces();
    int[] cut =
        flow.interfaceSides().stream()
            .mapToInt(side -> pieces.get(side.piece(0)).cell())
            .filter(cell -> mesh.dimension() == 2 || overview.shows(cell))
            .sorted()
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
    Mesh mesh = flow.mesh();
    IntStream.range(0, mesh.cellCount()).filter(view::shows).limit(8000).forEach(seen::set);
    List<Piece> pieces = flow.pieces();
    BitSet joined = new BitSet();
    Svg.Shapes stabilized = new Svg.Shapes();
    for (Side side : flow.sides()) {
      if (side.isStabilized()) {
        joined.set(side.piece(0));
        joined.set(side.piece(1));
        if (seen.get(pieces.get(side.piece(0)).cell())) {
          side.simplices().forEach(simplex -> stabilized.add(view.outline(simplex), false));
        }
      }
    }
    Svg.Shapes cells = new Svg.Shapes();
    seen.stream()
        .forEach(
            cell ->
                addOutline(
                    IntStream.rangeClosed(0, mesh.dimension())
                        .mapToObj(i -> mesh.position(mesh.vertex(cell, i)))
                        .toArray(double[][]::new),
                    cells));
    Map<String, Svg.Shapes> fills = new LinkedHashMap<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (seen.get(piece.cell())) {
        Svg.Shapes fill =
            fills.computeIfAbsent(
                (joined.get(i) ? STRONG : PALE).get(piece.region() % PALE.size()),
                colour -> new Svg.Shapes());
        piece.subcells().forEach(subcell -> addOutline(subcell.corners(), fill));
      }
    }
    Svg.Shapes facets = new Svg.Shapes();
    for (InterfaceSide side : flow.interfaceSides()) {
      if (seen.get(pieces.get(side.piece(0)).cell())) {
        side.subfacets().forEach(subfacet -> facets.add(view.outline(subfacet.corners()), false));
      }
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

  private void addOutline(double[][] simplex, Svg.Shapes shapes) {
    List<double[]> outline = view.outline(simplex);
    shapes.add(outline, !outline.isEmpty());
  }

  private String legend(BitSet joined) {
    Map<String, String> colours = new LinkedHashMap<>();
    joined.stream()
        .map(piece -> flow.pieces().get(piece).region())
        .distinct()
        .sorted()
        .limit(PALE.size())
        .forEach(
            region ->
                colours.put(
                    "macro-elements in " + flow.regions().get(region),
                    STRONG.get(region % STRONG.size())));
    if (!joined.isEmpty()) {
      colours.put("stabilised faces", STABILIZED);
    }
    return Html.legend(colours);
  }
}
