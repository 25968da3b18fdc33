package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.util.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * Lets each sheet in turn split the convex pieces that it enters, right across. The sheet is then
 * the outline of the positive pieces, so it has no hole however it was taken through vertices. Its
 * rim splits that outline, and what lies beyond stays open.
 */
final class Cutter {
  /** Sheets may share a side up to this share of a face, where they cross at a shallow angle. */
  private static final double GRAZING = 1e-3;

  private final Sheets input;
  private final List<Sheet> sheets;
  private final double[] distances;
  private final Mesh mesh;
  private final int d;
  private final Complex complex;

  /** By vertex: one more than the sheet that the next two hold values of. */
  private int[] known = new int[0];

  private double[] values = new double[0];
  private double[] slacks = new double[0];

  /**
   * By side: four times the latest sheet that it lies on, plus the signs of the pieces beside it.
   */
  private final IntList flanks = new IntList();

  /** Takes the distance within which a flat sheet is taken through each vertex of the mesh. */
  Cutter(Sheets input, List<Sheet> sheets, double[] distances) {
    this.input = input;
    this.sheets = sheets;
    this.distances = distances;
    mesh = input.mesh;
    d = mesh.dimension();
    complex = new Complex(mesh, input.origin);
  }

  CutMesh mesh() {
    for (int index = 0; index < sheets.size(); index++) {
      cut(new Interpolant(index, sheets.get(index)));
    }
    CutMesh cut = new CutMesh(input, sheets, complex);
    Arrays.stream(cut.interfaceSides())
        .filter(side -> cut.side(side).sheets().size() > 1)
        .forEach(side -> refuseCoincidence(cut, side));
    return cut;
  }

  private void refuseCoincidence(CutMesh cut, int side) {
    List<Sheet> on = cut.side(side).sheets();
    if (on.get(0) instanceof LevelSetSheet
        && cut.sideFan(side).measure() > GRAZING * Math.pow(cut.size(cut.side(side).a()), d - 1)) {
      throw input
          .surfaces
          .get(on.get(1).owner())
          .origin()
          .refuse(
              "that it coincides with "
                  + Words.quote(input.surfaces.get(on.get(0).owner()).name())
                  + " at "
                  + Numbers.point(cut.absolute(cut.sideFan(side).centre())),
              "interfaces that cross or stay apart");
    }
  }

  private void cut(Interpolant f) {
    IntList met = new IntList();
    IntList pieces = new IntList();
    for (int cell : f.sheet.cells()) {
      if (f.meets(cell)) {
        pieces.clear();
        complex.parts(d, met.get(met.add(complex.cell(cell))), pieces);
        boolean within = isWithinRim(cell, f);
        for (int i = 0; i < pieces.size(); i++) {
          if (within || enters(pieces.get(i), f)) {
            complex.split(d, pieces.get(i), f);
          }
        }
      }
    }
    pieces.clear();
    for (int i = 0; i < met.size(); i++) {
      complex.parts(d, met.get(i), pieces);
    }
    IntList sides = outline(pieces, f);
    for (Sheet.HalfSpace rim : f.sheet.rim()) {
      sides = clip(sides, new Depth(rim, f));
    }
    for (int i = 0; i < sides.size(); i++) {
      if (!isCovered(sides.get(i), f.sheet)) {
        complex.tag(d - 1, sides.get(i), f.index);
      }
    }
  }

  private boolean isCovered(int side, Sheet sheet) {
    return complex.isTagged(d - 1, side)
        && Arrays.stream(complex.tags(d - 1, side).toArray())
            .anyMatch(earlier -> sheets.get(earlier).sharesPlane(sheet));
  }

  private boolean isWithinRim(int cell, Interpolant f) {
    for (Sheet.HalfSpace rim : f.sheet.rim()) {
      for (int i = 0; i <= d; i++) {
        if (depth(rim, mesh.vertex(cell, i)) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  private double depth(Sheet.HalfSpace rim, int vertex) {
    double depth = 0;
    for (int axis = 0; axis < d; axis++) {
      depth += (complex.coordinate(vertex, axis) - rim.point()[axis]) * rim.normal()[axis];
    }
    return depth;
  }

  /**
   * Tells whether each half-space of the rim holds some of the piece's section by the sheet's
   * plane.
   */
  private boolean enters(int piece, Interpolant f) {
    IntList ends = complex.edges(d, piece, new IntList());
    for (Sheet.HalfSpace rim : f.sheet.rim()) {
      boolean held = false;
      for (int i = 0; i < ends.size() && !held; i++) {
        int a = ends.get(i);
        int b = ends.get(i ^ 1);
        if (f.vanishes(a) || (!f.vanishes(b) && f.at(a) * f.at(b) < 0)) {
          double share = f.vanishes(a) ? 0 : f.at(a) / (f.at(a) - f.at(b));
          held =
              (1 - share) * (depth(rim, a) - f.slack(a)) + share * (depth(rim, b) - f.slack(b)) > 0;
        }
      }
      if (!held) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the sides between positive pieces and negative ones, and tags a level set's positive
   * pieces.
   */
  private IntList outline(IntList pieces, Interpolant f) {
    while (flanks.size() < complex.count(d - 1)) {
      flanks.add(0);
    }
    IntList outline = new IntList();
    for (int i = 0; i < pieces.size(); i++) {
      int piece = pieces.get(i);
      int signs = complex.signs(d, piece, f);
      if (signs == Complex.BOTH) {
        continue;
      }
      boolean positive = signs == 0 ? complex.isPositive(d, piece, f) : signs == Complex.POSITIVE;
      if (positive && f.sheet.rim().isEmpty()) {
        complex.tag(d, piece, f.index);
      }
      IntList sides = complex.boundary(d, piece);
      for (int j = 0; j < sides.size(); j++) {
        int side = sides.get(j);
        flanks.set(
            side,
            Math.max(flanks.get(side), 4 * f.index)
                | (positive ? Complex.POSITIVE : Complex.NEGATIVE));
        if (flanks.get(side) % 4 == Complex.BOTH) {
          outline.add(side);
        }
      }
    }
    return outline;
  }

  private IntList clip(IntList sides, Depth depth) {
    IntList parts = new IntList(sides.size() + 2);
    for (int i = 0; i < sides.size(); i++) {
      complex.split(d - 1, sides.get(i), depth);
      complex.parts(d - 1, sides.get(i), parts);
    }
    IntList kept = new IntList(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      if (complex.isPositive(d - 1, parts.get(i), depth)) {
        kept.add(parts.get(i));
      }
    }
    return kept;
  }

  /** A sheet's function and its slack, interpolated to the vertices that splitting has made. */
  private final class Interpolant implements Complex.Function {
    final int index;
    final Sheet sheet;

    Interpolant(int index, Sheet sheet) {
      this.index = index;
      this.sheet = sheet;
    }

    private void load(int vertex) {
      if (vertex >= known.length) {
        known = Arrays.copyOf(known, complex.count(0) * 5 / 4 + 16);
        values = Arrays.copyOf(values, known.length);
        slacks = Arrays.copyOf(slacks, known.length);
      }
      if (vertex < mesh.vertexCount()) {
        values[vertex] = sheet.at(vertex);
        slacks[vertex] = sheet.slack(vertex, distances.length == 0 ? 0 : distances[vertex]);
      } else {
        int a = complex.parent(vertex, 0);
        int b = complex.parent(vertex, 1);
        double value = at(a) + complex.share(vertex) * (at(b) - at(a));
        double slack = slack(a) + complex.share(vertex) * (slack(b) - slack(a));
        values[vertex] = value;
        slacks[vertex] = slack;
      }
      known[vertex] = index + 1;
    }

    @Override
    public double at(int vertex) {
      if (vertex >= known.length || known[vertex] <= index) {
        load(vertex);
      }
      return values[vertex];
    }

    double slack(int vertex) {
      at(vertex);
      return slacks[vertex];
    }

    @Override
    public boolean vanishes(int vertex) {
      double value = at(vertex);
      return Math.abs(value) <= slacks[vertex];
    }

    boolean meets(int cell) {
      int signs = 0;
      for (int i = 0; i <= d; i++) {
        int own = complex.signs(0, mesh.vertex(cell, i), this);
        signs |= own == 0 ? Complex.BOTH : own;
      }
      return signs == Complex.BOTH;
    }
  }

  /** The depth in a half-space of a sheet's rim. */
  private final class Depth implements Complex.Function {
    private final Sheet.HalfSpace rim;
    private final Interpolant sheet;

    Depth(Sheet.HalfSpace rim, Interpolant sheet) {
      this.rim = rim;
      this.sheet = sheet;
    }

    @Override
    public double at(int vertex) {
      return depth(rim, vertex);
    }

    @Override
    public boolean vanishes(int vertex) {
      return Math.abs(at(vertex)) <= sheet.slack(vertex);
    }
  }
}
