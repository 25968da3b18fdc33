package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import cutfem.cut.internal.mesh.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the point of one interface that is nearest to a position. */
public final class InterfaceLocator {
  /** A side, a simplex of its fan, and a barycentric point in that. */
  public record Location(int side, int simplex, double[] point) {}

  /** A simplex of a side, inside a ball around its first corner. */
  private record Part(int side, int simplex, Frame frame, double radius) {}

  private final CutMesh cut;
  private final List<Part> parts = new ArrayList<>();

  public InterfaceLocator(CutMesh cut, int owner) {
    this.cut = cut;
    for (int side : cut.interfaceSides()) {
      if (cut.side(side).sheets().stream().anyMatch(sheet -> sheet.owner() == owner)) {
        List<Frame> frames = cut.fans().ofSide(side).frames();
        for (int t = 0; t < frames.size(); t++) {
          parts.add(
              new Part(
                  side,
                  t,
                  frames.get(t),
                  Arrays.stream(frames.get(t).edges())
                      .mapToDouble(Vectors::norm)
                      .max()
                      .orElseThrow()));
        }
      }
    }
  }

  /** Returns nothing if the interface does not pass through the mesh. */
  public Optional<Location> nearest(double[] absolute) {
    double[] position = Vectors.minus(absolute, cut.origin());
    ToDoubleFunction<double[]> distance = other -> Vectors.norm(Vectors.minus(other, position));
    double[] distances =
        parts.stream()
            .mapToDouble(part -> distance.applyAsDouble(part.frame.corners()[0]))
            .toArray();
    double bound = Arrays.stream(distances).min().orElse(0);
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] - parts.get(i).radius <= bound)
        .mapToObj(parts::get)
        .min(
            Comparator.comparingDouble(
                part -> distance.applyAsDouble(part.frame.nearest(position))))
        .map(
            part ->
                new Location(
                    part.side, part.simplex, part.frame.barycentric(nearest(part, position))));
  }

  /** Returns the flat position whose image is nearest, if the side is bent. */
  private double[] nearest(Part part, double[] position) {
    Fan fan = cut.fans().ofSide(part.side);
    double[] flat = part.frame.nearest(position);
    for (int step = 0; step < 4 && fan.bend() != null; step++) {
      flat = part.frame.nearest(Vectors.plus(flat, Vectors.minus(position, fan.image(flat))));
    }
    return flat;
  }
}
