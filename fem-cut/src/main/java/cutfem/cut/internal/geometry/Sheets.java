package cutfem.cut.internal.geometry;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.Vectors;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.Bisection;
import cutfem.cut.internal.mesh.CellIndex;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.cut.internal.mesh.Refinement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sheets of a case's interfaces on one mesh: the level sets, then the flat ones. */
public final class Sheets {
  private static final int ATTEMPTS = 6;

  final Mesh mesh;
  final List<Surface> surfaces;
  final double[] origin;
  private final List<Sheet> levelSets = new ArrayList<>();
  private final Box box;
  private final double roundOff;
  private @Nullable CellIndex index;
  final @Nullable SegmentNetwork network;

  public Sheets(Mesh mesh, List<Surface> surfaces) {
    this.mesh = mesh;
    this.surfaces = surfaces;
    box = Box.of(mesh);
    origin = box.min();
    roundOff = 8 * Math.ulp(Math.max(Vectors.maxNorm(box.min()), Vectors.maxNorm(box.max())));
    for (int owner = 0; owner < surfaces.size(); owner++) {
      Optional<ScalarField> function = surfaces.get(owner).levelSet();
      if (function.isPresent()) {
        levelSets.add(new LevelSetSheet(owner, mesh, function.get()));
      }
    }
    network =
        surfaces.stream().allMatch(surface -> surface.rows().isEmpty())
            ? null
            : new SegmentNetwork(new SegmentSet(mesh, box, surfaces, index(), roundOff));
  }

  synchronized CellIndex index() {
    if (index == null) {
      index = new CellIndex(mesh);
    }
    return index;
  }

  /**
   * Returns the mesh with smaller cells wherever a fracture's end narrowly misses something, if
   * that is anywhere.
   */
  public Optional<Refinement> resolveGaps() {
    Bisection bisection = null;
    for (SegmentNetwork.Gap gap :
        network == null ? List.<SegmentNetwork.Gap>of() : network.gaps()) {
      double[] position = absolute(gap.position());
      for (int cell : index().near(position, 0, 1e-6)) {
        if (Meshes.size(mesh, cell) > Tolerances.GAP * gap.width()) {
          bisection = bisection == null ? new Bisection(mesh) : bisection;
          bisection.refineAt(cell, position, Tolerances.GAP * gap.width());
        }
      }
    }
    return Optional.ofNullable(bisection)
        .filter(halved -> halved.cellCount() > mesh.cellCount())
        .map(Bisection::finish);
  }

  private double[] absolute(double[] position) {
    return Vectors.plus(origin, position);
  }

  /**
   * Cuts the mesh. Taking sheets through near vertices can part an end from what it touches, or lay
   * two sheets on one side. That is rare, and is mended by cutting again with a smaller distance
   * around it.
   */
  public CutMesh cut(Consumer<String> warnings) {
    SegmentNetwork joined = network;
    if (joined == null || joined.set.size() == 0) {
      return new Cutter(this, levelSets, new double[0]).mesh();
    }
    SegmentSet segments = joined.set;
    double touching =
        IntStream.range(0, segments.size())
            .mapToDouble(s -> segments.source(s).tolerance())
            .min()
            .orElseThrow();
    List<Sheet> sheets = new ArrayList<>(levelSets);
    sheets.addAll(Parallel.map(segments.size(), s -> flat(segments, s, touching)));
    double[] distances = Tolerances.distances(mesh, touching, roundOff);
    for (int attempt = 1; ; attempt++) {
      CutMesh cut = new Cutter(this, sheets, distances).mesh();
      List<SegmentNetwork.Joint> broken =
          new JointCheck(cut, joined, sheets.subList(levelSets.size(), sheets.size())).broken();
      List<CutSide> shared =
          Arrays.stream(cut.interfaceSides())
              .mapToObj(cut::side)
              .filter(side -> side.sheets().size() > 1)
              .toList();
      if (broken.isEmpty() && (shared.isEmpty() || attempt == ATTEMPTS)) {
        return cut;
      }
      if (attempt == ATTEMPTS) {
        SegmentSet.Source source = segments.source(broken.get(0).end() / 2);
        warnings.accept(
            source.surface().origin()
                + ": "
                + source.label()
                + " could not be joined to what it touches at "
                + Numbers.point(absolute(segments.end(broken.get(0).end())))
                + ", and flow may leak there");
        return cut;
      }
      IntStream.concat(
              broken.stream()
                  .flatMapToInt(
                      joint ->
                          Arrays.stream(
                              index().near(absolute(segments.end(joint.end())), touching, 0))),
              shared.stream()
                  .flatMapToInt(side -> IntStream.of(side.a(), side.b()).map(cut.pieces()::cell)))
          .flatMap(
              cell -> IntStream.rangeClosed(0, mesh.dimension()).map(i -> mesh.vertex(cell, i)))
          .distinct()
          .forEach(
              vertex ->
                  distances[vertex] = Math.max(distances[vertex] / 30, 1e-14 * box.diagonal()));
    }
  }

  private Sheet flat(SegmentSet segments, int index, double margin) {
    Frame segment = segments.segment(index);
    double[] tangent = Vectors.times(1 / segment.measure(), segment.edges()[0]);
    return new FlatSheet(
        segments.source(index).owner(),
        segments.source(index).row(),
        mesh,
        origin,
        new Sheet.HalfSpace(segment.corners()[0], new double[] {-tangent[1], tangent[0]}),
        List.of(
            new Sheet.HalfSpace(segment.corners()[0], tangent),
            new Sheet.HalfSpace(segment.corners()[1], Vectors.times(-1, tangent))),
        segment.corners(),
        index(),
        margin);
  }
}
