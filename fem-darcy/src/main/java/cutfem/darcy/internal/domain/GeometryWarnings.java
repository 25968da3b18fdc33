package cutfem.darcy.internal.domain;

import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.geometry.LevelSetSheet;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.geometry.Surface;
import cutfem.darcy.internal.problem.BoundaryCondition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the user of geometry that is legal but probably not what was meant. */
public final class GeometryWarnings {
  /**
   * A level set is unresolved where it leaves its interpolant by this share of its range in a cell.
   */
  private static final double BENT = 0.2;

  private final Domain domain;
  private final Mesh mesh;
  private final Consumer<String> warnings;

  private GeometryWarnings(Domain domain, Consumer<String> warnings) {
    this.domain = domain;
    this.mesh = domain.cut().background();
    this.warnings = warnings;
  }

  /** If thorough, looks for features between the vertices at many points of each cell, not one. */
  public static void give(Domain domain, boolean thorough, Consumer<String> warnings) {
    GeometryWarnings checks = new GeometryWarnings(domain, warnings);
    checks.unusedConditions();
    Set<Sheet> present = new HashSet<>();
    domain.cut().sides().forEach(side -> present.addAll(side.sheets()));
    checks.absentFractures(present);
    List<Surface> surfaces = domain.problem().surfaces();
    for (LevelSetSheet levelSet : domain.cut().levelSets()) {
      Surface owner = surfaces.get(levelSet.owner());
      String what = owner.isWall() ? "wall" : "interface";
      Optional<double[]> unresolved =
          checks
              .bent(levelSet, levelSet.function())
              .or(() -> checks.missed(levelSet, levelSet.function(), thorough));
      boolean met = domain.share().anywhere(present.contains(levelSet));
      unresolved.ifPresent(
          point ->
              warnings.accept(
                  owner.origin()
                      + ": the mesh does not resolve this "
                      + what
                      + " near "
                      + Numbers.point(point)
                      + (owner.isWall() ? "; adapt would refine it there" : "")));
      if (unresolved.isEmpty() && !met) {
        warnings.accept(
            owner.origin()
                + ": this "
                + what
                + " does not pass through the "
                + (domain.problem().walls().isEmpty() ? "mesh" : "rock")
                + ", and has no effect");
      }
    }
  }

  private void absentFractures(Set<Sheet> present) {
    List<BitSet> rows =
        Stream.generate(BitSet::new).limit(domain.problem().surfaces().size()).toList();
    present.forEach(sheet -> rows.get(sheet.owner()).set(sheet.row()));
    domain.cut().overlapped().forEach(source -> rows.get(source.owner()).set(source.row()));
    for (int owner = 0; owner < domain.problem().interfaces().size(); owner++) {
      Surface surface = domain.problem().interfaces().get(owner).surface();
      BitSet found =
          surface.isGenerated()
              ? rows.get(owner)
              : anywhere(rows.get(owner), surface.rows().size());
      List<String> labels =
          IntStream.range(0, surface.rows().size())
              .filter(row -> !found.get(row) && !surface.rows().get(row).parts().isEmpty())
              .mapToObj(row -> surface.rows().get(row).label())
              .toList();
      if (!labels.isEmpty() && !surface.isGenerated()) {
        warnings.accept(
            surface.origin()
                + ": outside the "
                + (domain.problem().walls().isEmpty() ? "mesh" : "rock")
                + " or along its boundary, and so left out: "
                + Words.some(labels));
      }
    }
  }

  private BitSet anywhere(BitSet here, int size) {
    double[] marks =
        domain
            .share()
            .max(IntStream.range(0, size).mapToDouble(i -> here.get(i) ? 1 : 0).toArray());
    return IntStream.range(0, size)
        .filter(i -> marks[i] > 0)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private void unusedConditions() {
    Set<BoundaryCondition> used = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int side = 0; side < domain.cut().sides().size(); side++) {
      used.add(domain.condition(side));
    }
    for (BoundaryCondition condition : domain.problem().boundaries()) {
      if (!domain.share().anywhere(used.contains(condition))) {
        warnings.accept(condition.origin() + ": this condition applies to no part of the boundary");
      }
    }
  }

  private double[][] edgeMidpoints() {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i <= mesh.dimension(); i++) {
      for (int j = 0; j < i; j++) {
        points.add(Vectors.times(0.5, Vectors.axis(mesh.dimension() + 1, i)));
        points.get(points.size() - 1)[j] = 0.5;
      }
    }
    return points.toArray(double[][]::new);
  }

  /** Finds a cut cell in which the function is far from linear. */
  private Optional<double[]> bent(LevelSetSheet sheet, ScalarField function) {
    double[][] points = edgeMidpoints();
    for (int cell : sheet.cells()) {
      double[] corners = new double[mesh.dimension() + 1];
      double low = 0;
      double high = 0;
      for (int i = 0; i < corners.length; i++) {
        corners[i] = sheet.at(mesh.vertex(cell, i));
        low = Math.min(low, corners[i]);
        high = Math.max(high, corners[i]);
      }
      double[] values = new double[points.length];
      boolean known =
          (low < 0) == (high > 0)
              && evaluate(function, mesh.simplex(cell).positions(points), points.length, values);
      for (int q = 0; q < points.length && known; q++) {
        if (Math.abs(values[q] - Vectors.dot(corners, points[q])) >= BENT * (high - low)) {
          return Optional.of(mesh.simplex(cell).position(points[q]));
        }
      }
    }
    return Optional.empty();
  }

  /** Finds a change of sign between the vertices of a cell that is not next to a cut one. */
  private Optional<double[]> missed(LevelSetSheet sheet, ScalarField function, boolean thorough) {
    BitSet near = new BitSet();
    for (int cell : sheet.cells()) {
      for (int i = 0; i <= mesh.dimension(); i++) {
        near.set(mesh.vertex(cell, i));
      }
    }
    List<double[]> points = new ArrayList<>(List.of(Polytope.cell(mesh.dimension()).centre()));
    if (thorough || mesh.cellCount() < 20_000) {
      points.addAll(Arrays.asList(edgeMidpoints()));
      points.addAll(
          Arrays.asList(domain.discretization().quadrature().rule(mesh.dimension(), 5).points()));
    }
    double[][] found = new double[(mesh.cellCount() + Lanes.WIDTH - 1) / Lanes.WIDTH][];
    Parallel.withWorkers(
        found.length,
        () -> {
          CellBatch batch = new CellBatch(mesh);
          return i ->
              found[i] =
                  missedInBatch(batch, i * Lanes.WIDTH, points, sheet, function, near).orElse(null);
        });
    return Arrays.stream(found).filter(Objects::nonNull).findFirst();
  }

  private Optional<double[]> missedInBatch(
      CellBatch batch,
      int first,
      List<double[]> points,
      LevelSetSheet sheet,
      ScalarField function,
      BitSet near) {
    int[] cells = new int[Math.min(Lanes.WIDTH, mesh.cellCount() - first)];
    for (int lane = 0; lane < cells.length; lane++) {
      cells[lane] = first + lane;
    }
    batch.load(cells);
    double[] values = new double[cells.length];
    for (double[] point : points) {
      boolean known = evaluate(function, batch.positions(point), cells.length, values);
      for (int lane = 0; lane < cells.length && known; lane++) {
        int cell = cells[lane];
        if (values[lane] * Math.signum(sheet.at(mesh.vertex(cell, 0))) < 0
            && IntStream.range(0, point.length).noneMatch(i -> near.get(mesh.vertex(cell, i)))) {
          return Optional.of(mesh.simplex(cell).position(point));
        }
      }
    }
    return Optional.empty();
  }

  /** A level set need only be finite at the vertices. */
  private static boolean evaluate(
      ScalarField function, double[][] points, int count, double[] values) {
    try {
      function.evaluate(points, count, values);
      return true;
    } catch (InputException notFinite) {
      return false;
    }
  }
}
