package cutfem.cut.internal.fracture;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.SegmentNetwork;
import cutfem.cut.internal.geometry.SegmentSheet;
import cutfem.cut.internal.geometry.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the elements of straight fractures. Their ends and junctions are nodes exactly where the
 * given geometry has them; the mesh only adds nodes in between.
 */
final class SegmentElements {
  /** Where a facet ends within this share of a cell of another node, it makes no node. */
  private static final double SHORT = 0.1;

  /** A node at a position along a segment. */
  private record Stop(double along, int node) {}

  /** A facet and where it starts and ends along its segment. */
  private record Stretch(int facet, double from, double to) {}

  private final CutMesh cut;
  private final FractureMesh mesh;
  private final BoundaryFinder boundary;
  private final Map<SegmentSheet, List<Integer>> facets;
  private final Map<SegmentSheet, List<Stop>> junctions = new HashMap<>();

  SegmentElements(
      CutMesh cut,
      FractureMesh mesh,
      BoundaryFinder boundary,
      Map<SegmentSheet, List<Integer>> facets) {
    this.cut = cut;
    this.mesh = mesh;
    this.boundary = boundary;
    this.facets = facets;
    for (SegmentNetwork.Touch touch : cut.pieces().segments().touches()) {
      if (facets.containsKey(touch.first()) && facets.containsKey(touch.second())) {
        int node = mesh.newNode();
        addJunction(touch.first(), touch.alongFirst(), node);
        addJunction(touch.second(), touch.alongSecond(), node);
      }
    }
  }

  private void addJunction(SegmentSheet segment, double along, int node) {
    junctions
        .computeIfAbsent(segment, missing -> new ArrayList<>())
        .add(new Stop(Math.max(0, Math.min(segment.length(), along)), node));
  }

  /** Joins another fracture's node to the segments through it, and tells whether there are any. */
  boolean connect(int cell, double[] position, int node) {
    boolean any = false;
    for (Sheet sheet : cut.pieces().sheetsAt(cell)) {
      if (sheet instanceof SegmentSheet segment
          && facets.containsKey(segment)
          && segment.distance(position) <= segment.tolerance()) {
        addJunction(segment, segment.along(position), node);
        any = true;
      }
    }
    return any;
  }

  void add() {
    facets.forEach(
        (segment, indices) -> {
          List<Stretch> stretches = new ArrayList<>();
          for (int index : indices) {
            double[] span = segment.span(facet(index).part(), cut.pieces().cell(facet(index).a()));
            stretches.add(new Stretch(index, span[0], span[1]));
          }
          stretches.sort(Comparator.comparingDouble(Stretch::from));
          // A segment may leave the domain and come back.
          for (int from = 0, to = 1; to <= stretches.size(); to++) {
            if (to == stretches.size()
                || stretches.get(to).from - stretches.get(to - 1).to > segment.tolerance()) {
              addRun(segment, stretches.subList(from, to));
              from = to;
            }
          }
        });
  }

  private Facet facet(int index) {
    return cut.facets().get(index);
  }

  private void addRun(SegmentSheet segment, List<Stretch> run) {
    List<Stop> fixed = fixedStops(segment, run);
    List<Stop> stops = new ArrayList<>(List.of(fixed.get(0)));
    int next = 0;
    for (Stop stop : fixed.subList(1, fixed.size())) {
      for (; next < run.size() && run.get(next).to < stop.along; next++) {
        double along = run.get(next).to;
        double shortest =
            SHORT
                * Math.sqrt(
                    2 * cut.mesh().measure(cut.pieces().cell(facet(run.get(next).facet).a())));
        if (along - stops.get(stops.size() - 1).along > shortest && stop.along - along > shortest) {
          stops.add(new Stop(along, mesh.newNode()));
        }
      }
      stops.add(stop);
    }
    int assigned = 0;
    for (int i = 1; i < stops.size(); i++) {
      Stop from = stops.get(i - 1);
      Stop to = stops.get(i);
      Facet beside = facet(run.get(Math.min(assigned, run.size() - 1)).facet);
      List<FractureMesh.Ridge> ridges = new ArrayList<>(2);
      ridges.add(
          new FractureMesh.Ridge(
              from.node, 1, segment.position(from.along), Vectors.times(-1, segment.tangent())));
      ridges.add(new FractureMesh.Ridge(to.node, 1, segment.position(to.along), segment.tangent()));
      int element =
          mesh.add(
              new FractureMesh.Element(
                  segment,
                  beside.a(),
                  to.along - from.along,
                  segment.position((from.along + to.along) / 2),
                  ridges));
      for (;
          assigned < run.size()
              && (i + 1 == stops.size() || middle(segment, run.get(assigned)) < to.along);
          assigned++) {
        mesh.assign(run.get(assigned).facet, element);
      }
    }
  }

  private static double middle(SegmentSheet segment, Stretch stretch) {
    return (Math.max(0, stretch.from) + Math.min(segment.length(), stretch.to)) / 2;
  }

  /** Returns the run's two ends and its junctions. Those within the tolerance become one node. */
  private List<Stop> fixedStops(SegmentSheet segment, List<Stretch> run) {
    double tolerance = segment.tolerance();
    Stop first = end(segment, run.get(0), -1);
    Stop end = end(segment, run.get(run.size() - 1), 1);
    Stop last = new Stop(Math.max(end.along, first.along + tolerance / 10), end.node);
    List<Stop> stops = new ArrayList<>(List.of(first));
    for (Stop junction :
        junctions.getOrDefault(segment, List.of()).stream()
            .sorted(Comparator.comparingDouble(Stop::along))
            .toList()) {
      Stop previous = stops.get(stops.size() - 1);
      if (Math.abs(junction.along - last.along) <= tolerance) {
        mesh.join(junction.node, last.node);
      } else if (Math.abs(junction.along - previous.along) <= tolerance) {
        mesh.join(junction.node, previous.node);
      } else if (junction.along > first.along && junction.along < last.along) {
        stops.add(junction);
      }
    }
    stops.add(last);
    return stops;
  }

  /**
   * Makes the node at a run's start (-1) or end (1), which lies on the boundary if its facet's
   * does.
   */
  private Stop end(SegmentSheet segment, Stretch stretch, int sign) {
    double along = sign < 0 ? stretch.from : stretch.to;
    double clipped = Math.max(0, Math.min(segment.length(), along));
    int node = mesh.newNode();
    if (Math.abs(along - clipped) <= segment.tolerance()) {
      Facet facet = facet(stretch.facet);
      Simplex cell = cut.simplex(facet.a());
      double[][] ends = facet.part().corners();
      boolean forwards = Vectors.dot(cell.vector(ends[0], ends[1]), segment.tangent()) > 0;
      mesh.putOnBoundary(
          node, boundary.linksAt(cut.pieces().cell(facet.a()), ends[forwards == sign > 0 ? 1 : 0]));
    }
    return new Stop(clipped, node);
  }
}
