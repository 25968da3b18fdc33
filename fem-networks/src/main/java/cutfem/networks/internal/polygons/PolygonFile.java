package cutfem.networks.internal.polygons;

import cutfem.api.geometry.Shape;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.TextFile;
import cutfem.networks.internal.traces.Coordinates;
import cutfem.networks.internal.traces.Feature;
import cutfem.networks.internal.traces.FeatureTable;
import cutfem.networks.internal.traces.TraceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A file of fractures in 3D, whose format its content tells.
 *
 * @param triangulated whether each feature is a heap of triangles
 */
public record PolygonFile(List<Feature> features, boolean triangulated) {
  public static PolygonFile read(Path file, Options options) {
    byte[] bytes = TextFile.bytes(file, TraceFile.MAX_BYTES);
    String start =
        TraceFile.start(bytes).replaceFirst("^(#.*+\\s*+)++", "").toLowerCase(Locale.ROOT);
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (StlFile.isBinary(bytes) || start.matches("(?s)solid\\s.*") || name.endsWith(".stl")) {
      return new PolygonFile(TraceFile.checked(file, StlFile.read(file, bytes), 3), true);
    }
    TraceFile.refuseOthers(
        file, start, "CSV, FracMan's .fab, the polygons.dat of dfnWorks, or STL");
    List<Feature> features =
        start.matches("(?s)begin\\s.*") || name.endsWith(".fab")
            ? new FabFile(file).features()
            : start.startsWith("npolygons")
                ? DfnWorksFile.read(file, options)
                : new FeatureTable(file, 3, options).features();
    return new PolygonFile(TraceFile.checked(file, features, 3), false);
  }

  /** Returns the snap that its numbers call for. STL's have single precision at best. */
  public double rounding() {
    double largest =
        features.stream()
            .flatMap(feature -> feature.parts().stream())
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElse(0);
    boolean single =
        triangulated
            && features.stream()
                .flatMap(feature -> feature.parts().stream())
                .flatMapToDouble(Arrays::stream)
                .allMatch(x -> Math.abs(x - (float) x) <= 1e-15 * largest);
    return Math.max(
        new Coordinates(features, 3).snap(), single ? 2.0 * Math.ulp((float) largest) : 0);
  }

  /** Takes the distances within which fractures touch, and edges are joined. */
  public List<Shape.Fracture> fractures(double touching, double snap, Consumer<String> warnings) {
    if (!triangulated) {
      return new Flattening(touching, snap).fractures(features, warnings);
    }
    List<Shape.Fracture> fractures = new ArrayList<>();
    double flat = Math.max(touching, rounding());
    features.forEach(
        solid ->
            new TriangleSurface(solid.parts(), flat, touching).addTo(fractures, solid.label()));
    if (fractures.isEmpty()) {
      throw TraceFile.refuse(
          features.get(0).label(), "no triangle with an area, at the mesh's scale", "a surface");
    }
    return fractures;
  }
}
