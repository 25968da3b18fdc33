package cutfem.cut.internal.geometry;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.mesh.Bisection;
import cutfem.cut.internal.mesh.CellIndex;
import cutfem.cut.internal.mesh.Meshes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sheets of a case's interfaces on one mesh: the level sets, then the flat ones. */
public final class Sheets {
  private static final int ATTEMPTS = 6;

  /** A cut mesh, its leaks, and how many cells have one or have two sheets on a side. */
  private record Attempt(CutMesh cut, List<Network.Gap> leaks, int faults) {
    boolean isBetterThan(Attempt other) {
      return leaks.size() == other.leaks.size()
          ? faults < other.faults
          : leaks.size() < other.leaks.size();
    }
  }

  final Mesh mesh;
  final Mesh whole;
  final List<Surface> surfaces;
  final double[] origin;
  private final List<Sheet> levelSets = new ArrayList<>();
  private final Box box;
  private final double roundOff;
  private @Nullable CellIndex index;
  final @Nullable Network network;

  /**
   * Takes a mesh of all the rock, which is the same one unless that is only one process's part.
   * Fractures are joined in the whole.
   */
  public Sheets(Mesh mesh, Mesh whole, List<Surface> surfaces) {
    this.whole = whole;
    this.mesh = mesh;
    this.surfaces = surfaces;
    box = Box.of(whole);
    origin = box.min();
    roundOff = 8 * Math.ulp(Math.max(Vectors.maxNorm(box.min()), Vectors.maxNorm(box.max())));
    for (int owner = 0; owner < surfaces.size(); owner++) {
      Optional<ScalarField> function = surfaces.get(owner).levelSet();
      if (function.isPresent()) {
        levelSets.add(new LevelSetSheet(owner, mesh, function.get()));
      }
    }
    List<Source> sources = Source.all(surfaces, box, roundOff);
    if (sources.isEmpty()) {
      network = null;
      return;
    }
    CellIndex cells = whole.equals(mesh) ? index() : new CellIndex(whole);
    network =
        mesh.dimension() == 2
            ? new SegmentNetwork(new SegmentSet(whole, box, sources, cells))
            : new PolygonNetwork(new PolygonSet(whole, box, sources, cells));
  }

  synchronized CellIndex index() {
    if (index == null) {
      index = new CellIndex(mesh);
    }
    return index;
  }

  /**
   * Halves the cells of the mesh, as it was before any vertex moved, wherever a fracture's end
   * narrowly misses something.
   */
  public Optional<Bisection> resolveGaps(Mesh unfitted) {
    Bisection bisection = null;
    for (Network.Gap gap : network == null ? List.<Network.Gap>of() : network.narrowGaps()) {
      double[] position = absolute(gap.position());
      for (int cell : index().near(position, 0, 1e-6)) {
        if (Meshes.size(mesh, cell) > Tolerances.GAP * gap.width()) {
          bisection = bisection == null ? new Bisection(unfitted) : bisection;
          bisection.refineAt(cell, position, Tolerances.GAP * gap.width());
        }
      }
    }
    return Optional.ofNullable(bisection).filter(halved -> halved.cellCount() > mesh.cellCount());
  }

  private double[] absolute(double[] position) {
    return Vectors.plus(origin, position);
  }

  /** Cuts the mesh, and leaves out what lies beyond the walls. */
  public CutMesh cut(Consumer<String> warnings) {
    CutMesh whole = cutWhole(warnings);
    List<Sheet> walls =
        levelSets.stream().filter(sheet -> surfaces.get(sheet.owner()).isWall()).toList();
    return walls.isEmpty()
        ? whole
        : new CutMesh(
            this,
            whole.sheets(),
            new Trimming(whole.layout, walls, surfaces.get(walls.get(0).owner()).origin()).layout(),
            whole.madePositions,
            new Bend[0]);
  }

  /**
   * Taking sheets through near vertices can part an end from what it touches, or lay two sheets on
   * one side. That is rare, and is mended by cutting again with a smaller distance around it.
   */
  private CutMesh cutWhole(Consumer<String> warnings) {
    Network joined = network;
    List<Sheet> sheets = new ArrayList<>(levelSets);
    if (joined == null
        || !sheets.addAll(
            joined.sheets().stream()
                .map(sheet -> whole.equals(mesh) ? sheet : ((FlatSheet) sheet).in(mesh, index()))
                .toList())) {
      return new Cutter(this, levelSets, new double[0]).mesh();
    }
    warnOfOverlaps(joined.overlapped(), warnings);
    double touching = joined.touching();
    double[] distances = Tolerances.distances(mesh, touching, roundOff);
    Attempt best = null;
    for (int count = 1; ; count++) {
      CutMesh cut = new Cutter(this, sheets, distances).mesh();
      List<Network.Gap> leaks = joined.leaks(cut);
      int[] cells =
          IntStream.concat(
                  leaks.stream()
                      .filter(leak -> leak.width() < touching)
                      .flatMapToInt(
                          leak ->
                              Arrays.stream(index().near(absolute(leak.position()), touching, 0))),
                  Arrays.stream(cut.interfaceSides())
                      .mapToObj(cut::side)
                      .filter(side -> side.sheets().size() > 1)
                      .flatMapToInt(
                          side -> IntStream.of(side.a(), side.b()).map(cut.pieces()::cell)))
              .toArray();
      Attempt attempt = new Attempt(cut, leaks, cells.length);
      best = best == null || attempt.isBetterThan(best) ? attempt : best;
      if (cells.length == 0 || count == ATTEMPTS) {
        best.leaks.stream()
            .findFirst()
            .ifPresent(
                leak ->
                    warnings.accept(
                        leak.source().surface().origin()
                            + ": "
                            + leak.source().label()
                            + " could not be joined to what it touches at "
                            + Numbers.point(absolute(leak.position()))
                            + ", and flow may leak there"));
        return best.cut;
      }
      Arrays.stream(cells)
          .flatMap(
              cell -> IntStream.rangeClosed(0, mesh.dimension()).map(i -> mesh.vertex(cell, i)))
          .distinct()
          .forEach(
              vertex ->
                  distances[vertex] = Math.max(distances[vertex] / 30, 1e-14 * box.diagonal()));
    }
  }

  private static void warnOfOverlaps(List<Source> overlapped, Consumer<String> warnings) {
    overlapped.stream()
        .collect(Collectors.groupingBy(Source::owner, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(
            own ->
                warnings.accept(
                    own.get(0).surface().origin()
                        + ": merged with an earlier polygon that they repeat or overlap, whose attributes hold there: "
                        + Words.some(own.stream().map(Source::label).toList())));
  }
}
