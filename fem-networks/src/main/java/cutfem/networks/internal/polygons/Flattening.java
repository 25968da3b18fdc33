package cutfem.networks.internal.polygons;

import cutfem.api.geometry.Shape;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.api.plugin.Words;
import cutfem.networks.internal.traces.Feature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Makes fractures of polygons as users give them: convex or not, a little warped, and with corners
 * that repeat.
 */
public final class Flattening {
  /** A polygon may stray from its plane by this share of the root of its area. */
  private static final double WARP = 0.01;

  private static final int MAX_CORNERS = 10_000;

  private final double touching;
  private final double snap;

  /** Takes the distances within which fractures touch, and edges are joined. */
  public Flattening(double touching, double snap) {
    this.touching = touching;
    this.snap = snap;
  }

  /** Returns every fracture, and warns of those that were moved or left out. */
  public List<Shape.Fracture> fractures(List<Feature> features, Consumer<String> warnings) {
    List<Shape.Fracture> fractures =
        Parallel.map(features.size(), row -> fracture(features.get(row)));
    List<String> empty =
        fractures.stream().filter(one -> one.parts().isEmpty()).map(Shape.Fracture::label).toList();
    if (!empty.isEmpty()) {
      warnings.accept("left out, since they have no area: " + Words.some(empty));
    }
    List<Shape.Fracture> warped =
        fractures.stream().filter(one -> one.warp() > Math.max(touching, snap)).toList();
    if (!warped.isEmpty()) {
      warnings.accept(
          "flattened, which moves corners by up to "
              + Numbers.text(warped.stream().mapToDouble(Shape.Fracture::warp).max().orElseThrow())
              + ": "
              + Words.some(warped.stream().map(Shape.Fracture::label).toList()));
    }
    return fractures;
  }

  private Shape.Fracture fracture(Feature feature) {
    List<double[]> parts = new ArrayList<>();
    double warp = 0;
    for (double[] coordinates : feature.parts()) {
      List<Vector> ring = distinct(Vector.all(coordinates));
      if (ring.size() > MAX_CORNERS) {
        throw refuse(ring.size() + " corners", feature, "at most " + MAX_CORNERS);
      }
      Optional<Plane> fitted = ring.size() < 3 ? Optional.empty() : plane(ring, feature);
      if (fitted.isPresent()) {
        warp = Math.max(warp, fitted.get().spread(ring));
        parts.addAll(ConvexParts.of(fitted.get().shadow(ring), fitted.get(), touching));
      }
    }
    return new Shape.Fracture(feature.label(), parts, feature.data(), warp);
  }

  private List<Vector> distinct(List<Vector> ring) {
    List<Vector> kept = new ArrayList<>();
    for (Vector corner : ring) {
      if (kept.isEmpty() || corner.minus(kept.get(kept.size() - 1)).norm() > touching) {
        kept.add(corner);
      }
    }
    while (kept.size() > 1 && kept.get(0).minus(kept.get(kept.size() - 1)).norm() <= touching) {
      kept.remove(kept.size() - 1);
    }
    return kept;
  }

  /** Returns nothing if the corners lie on a line. */
  private Optional<Plane> plane(List<Vector> ring, Feature feature) {
    Vector first = ring.get(0);
    Vector along =
        Collections.max(ring, Comparator.comparingDouble(corner -> corner.minus(first).norm()))
            .minus(first)
            .unit();
    Vector widest =
        ring.stream()
            .map(corner -> along.cross(corner.minus(first)))
            .max(Comparator.comparingDouble(Vector::norm))
            .orElseThrow();
    if (!(widest.norm() > 2 * touching)) {
      return Optional.empty();
    }
    // The two loops of a bow tie cancel in Newell's sum, which then gives no normal.
    Vector area = Vector.area(ring);
    Plane plane =
        Plane.of(Plane.mean(ring), area.norm() > touching * widest.norm() ? area : widest);
    if (!plane.shadow(ring).isValid()) {
      throw refuse(
          "an outline that crosses or touches itself",
          feature,
          "the corners in their order around a polygon");
    }
    double limit = Math.max(WARP * Math.sqrt(area.norm()), Math.max(touching, snap));
    if (plane.spread(ring) > limit) {
      throw refuse(
          "a warped polygon, whose corners lie up to "
              + Numbers.text(plane.spread(ring))
              + " from its plane,",
          feature,
          "one that is flat to " + Numbers.text(limit) + "; split it into triangles");
    }
    return Optional.of(plane);
  }

  private static InputException refuse(String found, Feature feature, String expected) {
    return new InputException(
        "found " + found + " in " + feature.label() + ", expected " + expected);
  }
}
