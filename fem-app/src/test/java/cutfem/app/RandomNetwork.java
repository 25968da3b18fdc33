package cutfem.app;

import cutfem.api.math.Vectors;
import cutfem.app.internal.input.CaseFile;
import cutfem.cut.internal.mesh.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Segments in the unit square, or triangles in the unit cube, that lie 1e-3 to 1e-12 cells from
 * nodes, faces and each other.
 *
 * @param cells along each side
 * @param sets three sets of them, each as its corners' coordinates
 * @param contrasts of each set's permeability to the rock's
 */
record RandomNetwork(int dimension, int cells, List<List<double[]>> sets, double[] contrasts) {
  private static final double APERTURE = 1e-4;

  /** Segments that stay within 1.4e-6 of each other are refused. */
  private static final double APART = 3e-6;

  static RandomNetwork of(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(2, 13);
    List<double[]> all = new ArrayList<>();
    List<List<double[]>> sets = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int count = random.nextInt(3, 25); all.size() < count; ) {
      double[] segment = segment(random, n, all);
      if (frame(segment).measure() > 0.02
          && all.stream()
              .flatMap(RandomNetwork::wholeAndParts)
              .noneMatch(
                  other ->
                      wholeAndParts(segment).anyMatch(own -> overlap(frame(own), frame(other))))) {
        sets.get(all.size() < 3 ? all.size() : random.nextInt(3)).add(segment);
        all.add(segment);
      }
    }
    return new RandomNetwork(2, n, sets, contrasts(random));
  }

  static double[] contrasts(SplittableRandom random) {
    return new double[] {
      Math.pow(10, random.nextInt(4, 9)),
      Math.pow(10, -random.nextInt(4, 9)),
      Math.pow(10, random.nextInt(-8, 9))
    };
  }

  private static double[] segment(SplittableRandom random, int n, List<double[]> others) {
    if (!others.isEmpty() && random.nextInt(6) == 0) {
      return Arrays.stream(others.get(random.nextInt(others.size())))
          .map(x -> x + offset(random, n))
          .toArray();
    }
    double[] from = end(random, n, others);
    double[] to = end(random, n, others);
    if (random.nextInt(4) == 0) {
      int axis = random.nextInt(2);
      to[axis] = from[axis] + (random.nextBoolean() ? 0 : offset(random, n));
    }
    return new double[] {from[0], from[1], to[0], to[1]};
  }

  private static double[] end(SplittableRandom random, int n, List<double[]> others) {
    double[] end = random.doubles(2, -0.05, 1.05).toArray();
    int kind = random.nextInt(others.isEmpty() ? 3 : 5);
    if (kind > 2) {
      end =
          frame(others.get(random.nextInt(others.size())))
              .position(new double[] {0, kind == 3 ? random.nextInt(2) : random.nextDouble()});
    }
    for (int axis = 0; axis < 2; axis++) {
      if (kind == 2 || (kind == 1 && axis == 0)) {
        end[axis] = Math.rint(n * end[axis]) / n;
      }
      end[axis] += offset(random, n);
    }
    return end;
  }

  static double offset(SplittableRandom random, int n) {
    return (random.nextBoolean() ? 1 : -1) * Math.pow(10, -random.nextDouble(3, 12)) / n;
  }

  private static Frame frame(double[] s) {
    return new Frame(new double[] {s[0], s[1]}, new double[] {s[2], s[3]});
  }

  private static boolean overlap(Frame a, Frame b) {
    List<double[]> touching = Stream.concat(near(a, b), near(b, a)).toList();
    return touching.stream()
        .anyMatch(end -> Vectors.norm(Vectors.minus(end, touching.get(0))) > APART / 2);
  }

  private static Stream<double[]> near(Frame a, Frame b) {
    return Arrays.stream(a.corners())
        .filter(end -> Vectors.norm(Vectors.minus(b.nearest(end), end)) < APART);
  }

  private static Stream<double[]> wholeAndParts(double[] s) {
    if (s.length == 9) {
      return RandomTriangles.wholeAndParts(s);
    }
    double[] at = frame(s).position(new double[] {0, 0.37});
    return Stream.of(
        s, new double[] {s[0], s[1], at[0], at[1]}, new double[] {at[0], at[1], s[2], s[3]});
  }

  /** Returns the network with each set's first fracture in two parts. */
  RandomNetwork split() {
    return new RandomNetwork(
        dimension,
        cells,
        sets.stream()
            .map(
                set ->
                    Stream.concat(wholeAndParts(set.get(0)).skip(1), set.stream().skip(1)).toList())
            .toList(),
        contrasts);
  }

  /** Returns the case of a unit drop of pressure along x. */
  CaseFile file() {
    return file(0, 1, 1);
  }

  /** The same in other units of length and permeability, from another corner. */
  CaseFile file(double corner, double length, double permeability) {
    StringBuilder yaml =
        new StringBuilder(
            """
        mesh: {type: box, min: %1$s, max: %2$s, cells: %3$s}
        regions: {rock: {permeability: %4$s}}
        boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
        interfaces:
        """
                .formatted(
                    Collections.nCopies(dimension, corner),
                    Collections.nCopies(dimension, corner + length),
                    Collections.nCopies(dimension, cells),
                    permeability));
    for (int i = 0; i < sets.size(); i++) {
      yaml.append(
          "  set%d: {geometry: {type: %s, points: %s}, model: {type: fracture, aperture: %s, permeability: %s}}%n"
              .formatted(
                  i,
                  dimension == 2 ? "segments" : "polygons",
                  sets.get(i).stream()
                      .map(s -> Arrays.stream(s).map(x -> corner + length * x).boxed().toList())
                      .map(
                          s ->
                              dimension == 2
                                  ? s
                                  : List.of(s.subList(0, 3), s.subList(3, 6), s.subList(6, 9)))
                      .toList(),
                  APERTURE * length,
                  contrasts[i] * permeability));
    }
    return Cases.parse(yaml.toString());
  }
}
