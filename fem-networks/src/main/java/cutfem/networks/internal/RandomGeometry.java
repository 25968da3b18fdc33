package cutfem.networks.internal;

import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.geometry.Shape;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** A network that is drawn from its statistics. */
public final class RandomGeometry extends Plugin<InterfaceGeometry> {
  private static final int MAX_FRACTURES = 400_000;

  static final Option<Integer> COUNT =
      Option.integer("count", "the number of fractures, with their centres in the mesh's box")
          .in(Range.atLeast(0).atMost(MAX_FRACTURES))
          .optional();
  static final Option<Double> INTENSITY =
      Option.number("intensity", "their length per area, or area per volume, in that box")
          .in(Range.atLeast(0))
          .optional();
  static final Option<Double> FIXED = Option.number("size", "one size").in(Range.above(0));
  static final Option<Double> MIN = Option.number("min", "the least size").in(Range.above(0));
  static final Option<Double> MAX = Option.number("max", "the greatest size").in(Range.above(0));
  static final Option<Double> EXPONENT =
      Option.number("exponent", "the density of sizes is in proportion to size^-exponent")
          .in(Range.atLeast(-10).atMost(10));
  static final Option<Options> SIZE =
      Option.section(
          "size",
          "the length in 2D or the radius in 3D: a number, or a power law",
          FIXED,
          MIN,
          MAX,
          EXPONENT);
  static final Option<String> UNIFORM = Option.word("orientation", "uniform");
  static final Option<List<Double>> NORMAL = Option.numbers("normal", "the mean normal");
  static final Option<Double> KAPPA =
      Option.number(
              "kappa", "Fisher's concentration, or in 2D von Mises'; without it they are parallel")
          .in(Range.atLeast(0))
          .optional();
  static final Option<Options> ORIENTATION =
      Option.section(
              "orientation",
              "uniform, the default, or scattered around a normal",
              UNIFORM,
              NORMAL,
              KAPPA)
          .optional();
  static final Option<List<Options>> SETS =
      Option.list(
          "sets",
          "each with a count or an intensity; the model's formulas may use size, and set, which counts from 1",
          Option.section("set", "a set", COUNT, INTENSITY, SIZE, ORIENTATION));
  static final Option<Integer> SEED =
      Option.integer("seed", "the same seed gives the same network").orElse(0);

  public RandomGeometry() {
    super(
        InterfaceGeometry.class,
        "random",
        "Random segments in 2D, or discs in 3D",
        SEED,
        SETS,
        DiscsGeometry.SIDES);
  }

  @Override
  public InterfaceGeometry create(Options options) {
    return mesh -> {
      Extent box = Extent.of(mesh);
      if (box.dimension() == 2
          && !options
              .get(DiscsGeometry.SIDES)
              .equals(DiscsGeometry.SIDES.defaultValue().orElseThrow())) {
        throw DiscsGeometry.SIDES.refuse(
            "sides in a 2D mesh", "none, since its fractures are segments");
      }
      List<Shape.Fracture> fractures = new ArrayList<>();
      for (int set = 1; set <= options.get(SETS).size(); set++) {
        for (RandomSet.Drawn drawn : draw(options, set, box, fractures.size())) {
          Map<String, Double> data =
              new TreeMap<>(Map.of("set", (double) set, "size", drawn.size()));
          fractures.add(
              new Shape.Fracture(
                  "fracture " + (fractures.size() + 1), List.of(drawn.corners()), data, 0));
        }
      }
      return new Shape.Network(fractures, Joining.DEFAULT_TOLERANCE, 0, true);
    };
  }

  /** Each set has its own random numbers, so a change to one leaves the others as they were. */
  private static List<RandomSet.Drawn> draw(Options options, int number, Extent box, int earlier) {
    Options given = options.get(SETS).get(number - 1);
    String where = " in set " + number;
    if (given.find(COUNT).isPresent() == given.find(INTENSITY).isPresent()) {
      throw SETS.refuse(
          (given.find(COUNT).isPresent()
                  ? "both count and intensity"
                  : "neither count nor intensity")
              + where,
          "one of them");
    }
    RandomSet set =
        new RandomSet(
            box,
            sizes(given.get(SIZE), box, where),
            normals(given.find(ORIENTATION), box.dimension(), where),
            options.get(DiscsGeometry.SIDES));
    double count =
        given.find(INTENSITY).map(set::expectedCount).orElseGet(() -> (double) given.get(COUNT));
    int most =
        box.dimension() == 2
            ? MAX_FRACTURES
            : Math.min(MAX_FRACTURES, DiscsGeometry.MAX_CORNERS / set.sides());
    if (!(earlier + count <= most)) {
      throw SETS.refuse(
          "about " + Numbers.text(Math.rint(count)) + " fractures" + where,
          "at most " + most + " in all");
    }
    Draws draws = new Draws(options.get(SEED), number);
    return count == 0
        ? List.of()
        : given.find(INTENSITY).isPresent()
            ? set.intensity(given.get(INTENSITY), draws)
            : set.count(given.get(COUNT), draws);
  }

  private static PowerLaw sizes(Options size, Extent box, String where) {
    PowerLaw law =
        size.find(FIXED)
            .map(one -> new PowerLaw(one, one, 0))
            .orElseGet(() -> new PowerLaw(size.get(MIN), size.get(MAX), size.get(EXPONENT)));
    if (law.min() > law.max()) {
      throw SETS.refuse("a min above the max" + where, "at most " + Numbers.text(law.max()));
    }
    if (law.min() < 1e-5 * box.diagonal() || law.max() > 1e3 * box.diagonal()) {
      throw SETS.refuse(
          "a size of "
              + Numbers.text(law.max() > 1e3 * box.diagonal() ? law.max() : law.min())
              + where,
          "1e-5 to 1000 times the mesh's diagonal, " + Numbers.text(box.diagonal()));
    }
    return law;
  }

  private static Function<Draws, double[]> normals(
      Optional<Options> orientation, int dimension, String where) {
    Options given = orientation.orElse(Options.defaults().with(UNIFORM, "uniform"));
    if (given.find(UNIFORM).isPresent()) {
      if (!given.get(UNIFORM).equals("uniform")) {
        throw SETS.refuse(
            "the orientation " + Words.quote(given.get(UNIFORM)) + where,
            "uniform, or {normal, kappa}");
      }
      return draws -> draws.direction(dimension);
    }
    double length = given.get(NORMAL).stream().reduce(0.0, StrictMath::hypot);
    if (given.get(NORMAL).size() != dimension || !(length > 0 && Double.isFinite(length))) {
      throw SETS.refuse(
          "the normal " + given.get(NORMAL) + where, dimension + " numbers that are not all zero");
    }
    double[] mean =
        given.get(NORMAL).stream().mapToDouble(component -> component / length).toArray();
    double kappa = given.find(KAPPA).orElse(Double.POSITIVE_INFINITY);
    return draws -> kappa > 1e30 ? mean : draws.around(mean, kappa);
  }
}
