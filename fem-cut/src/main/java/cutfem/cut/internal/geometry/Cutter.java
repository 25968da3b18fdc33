package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.util.IntList;
import java.util.ArrayList;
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
    CutMesh cut =
        new CutMesh(
            input, sheets, Layout.of(mesh, sheets, complex), complex.madePositions(), new Bend[0]);
    Arrays.stream(cut.interfaceSides())
        .filter(side -> cut.side(side).sheets().size() > 1)
        .forEach(side -> refuseCoincidence(cut, side));
    return cut;
  }

  private void refuseCoincidence(CutMesh cut, int side) {
    List<Sheet> on = cut.side(side).sheets();
    if (on.get(0) instanceof LevelSetSheet
        && cut.fans().ofSide(side).measure()
            > GRAZING * Math.pow(cut.size(cut.side(side).a()), d - 1)) {
      throw input
          .surfaces
          .get(on.get(1).owner())
          .origin()
          .refuse(
              "that it coincides with "
                  + Words.quote(input.surfaces.get(on.get(0).owner()).name())
                  + " at "
                  + Numbers.point(cut.absolute(cut.fans().ofSide(side).centre())),
              "interfaces that cross or stay apart");
    }
  }

  private void cut(Interpolant f) {
    List<Depth> rim = f.sheet.rim().stream().map(space -> new Depth(space, f)).toList();
    List<Depth> crossing = new ArrayList<>();
    IntList pieces = new IntList();
    IntList parts = new IntList();
    for (int cell : Arrays.stream(f.sheet.cells()).filter(f::meets).toArray()) {
      int first = pieces.size();
      if (rim.isEmpty()) {
        complex.parts(d, complex.cell(cell), pieces);
      } else if (findCrossing(cell, rim, crossing)) {
        complex.piecesNearZero(complex.cell(cell), f, pieces);
      }
      for (int i = first; i < pieces.size(); i++) {
        if (complex.signs(d, pieces.get(i), f) == Complex.BOTH
            && enters(pieces.get(i), f, crossing)) {
          complex.split(d, pieces.get(i), f);
        }
      }
    }
    for (int i = 0; i < pieces.size(); i++) {
      complex.parts(d, pieces.get(i), parts);
    }
    IntList sides = outline(parts, f);
    for (int i = 0; i < sides.size(); i++) {
      cover(sides.get(i), rim, f);
    }
  }

  /**
   * Finds the half-spaces of a rim that do not hold all of a cell, and tells whether each holds
   * some of it.
   */
  private boolean findCrossing(int cell, List<Depth> rim, List<Depth> crossing) {
    crossing.clear();
    for (Depth depth : rim) {
      int signs = 0;
      boolean touches = false;
      for (int i = 0; i <= d; i++) {
        int own = depth.sign(mesh.vertex(cell, i));
        signs |= own;
        touches |= own == 0;
      }
      if (signs == Complex.NEGATIVE && !touches) {
        return false;
      }
      if (signs != Complex.POSITIVE || touches) {
        crossing.add(depth);
      }
    }
    return true;
  }

  /**
   * Splits a side along a rim, unless it lies wholly beyond, and gives what is within to the sheet.
   */
  private void cover(int side, List<Depth> rim, Interpolant f) {
    int[] vertices = complex.edges(d - 1, side, new IntList(12)).toArray();
    List<Depth> crossing = new ArrayList<>(0);
    for (Depth depth : rim) {
      int signs = 0;
      for (int vertex : vertices) {
        signs |= depth.sign(vertex);
      }
      if (signs == Complex.NEGATIVE) {
        return;
      }
      if (signs != Complex.POSITIVE) {
        crossing.add(depth);
      }
    }
    IntList parts = new IntList(1);
    parts.add(side);
    for (Depth depth : crossing) {
      parts = clip(parts, depth);
    }
    for (int i = 0; i < parts.size(); i++) {
      if (!isCovered(parts.get(i), f.sheet)) {
        complex.tag(d - 1, parts.get(i), f.index);
      }
    }
  }

  private boolean isCovered(int side, Sheet sheet) {
    return complex.isTagged(d - 1, side)
        && Arrays.stream(complex.tags(d - 1, side).toArray())
            .anyMatch(earlier -> sheets.get(earlier).sharesPlane(sheet));
  }

  /**
   * Tells whether each of some half-spaces holds part of the piece's section by the sheet's plane.
   */
  private boolean enters(int piece, Interpolant f, List<Depth> crossing) {
    IntList ends = new IntList(crossing.isEmpty() ? 1 : 64);
    for (Depth rim : crossing) {
      int signs = complex.signs(d, piece, rim);
      boolean held = signs == Complex.POSITIVE;
      if (signs == Complex.BOTH && ends.size() == 0) {
        complex.edges(d, piece, ends);
      }
      for (int i = 0; i < ends.size() && signs == Complex.BOTH && !held; i++) {
        int a = ends.get(i);
        int b = ends.get(i ^ 1);
        if (f.sign(a) == 0 || (f.sign(a) | f.sign(b)) == Complex.BOTH) {
          double share = f.sign(a) == 0 ? 0 : f.at(a) / (f.at(a) - f.at(b));
          held = (1 - share) * (rim.at(a) - f.slack(a)) + share * (rim.at(b) - f.slack(b)) > 0;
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

  private static int signOf(double value, double slack) {
    return value > slack ? Complex.POSITIVE : value < -slack ? Complex.NEGATIVE : 0;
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
    public int sign(int vertex) {
      double value = at(vertex);
      return signOf(value, slacks[vertex]);
    }

    boolean meets(int cell) {
      int signs = 0;
      for (int i = 0; i <= d; i++) {
        int own = sign(mesh.vertex(cell, i));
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
      return complex.depth(rim, vertex);
    }

    @Override
    public int sign(int vertex) {
      return signOf(at(vertex), sheet.slack(vertex));
    }
  }
}
