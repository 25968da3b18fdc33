package cutfem.cut.internal.geometry;

import cutfem.api.internal.input.Origin;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Leaves out the pieces beyond the walls, and the cells that have no other. Sides between a kept
 * piece and a lost one become boundary.
 */
final class Trimming {
  private final Layout whole;
  private final List<Sheet> walls;
  private final BitSet lost = new BitSet();

  /** By piece of the whole, its new number or -1. */
  private final int[] numbers;

  private final int[] cells;
  private final Mesh mesh;
  private final Pieces pieces;
  private final List<CutSide> sides = new ArrayList<>();

  Trimming(Layout whole, List<Sheet> walls, Origin origin) {
    this.whole = whole;
    this.walls = walls;
    walls.forEach(wall -> lost.or(positive(wall)));
    Mesh all = whole.mesh();
    int d = all.dimension();
    cells =
        IntStream.range(0, all.cellCount())
            .filter(
                cell -> !lost.get(cell) || (!whole.pieces().isWhole(cell) && kept(cell).length > 0))
            .toArray();
    if (cells.length == 0) {
      throw origin.refuse(
          "no rock, since no cell has a part where all of the domain's level sets are negative",
          "some; if the rock is thin, refine the mesh");
    }
    mesh =
        Mesh.of(
            d,
            IntStream.range(0, d * all.vertexCount())
                .mapToDouble(i -> all.coordinate(i / d, i % d))
                .toArray(),
            IntStream.range(0, (d + 1) * cells.length)
                .map(i -> all.vertex(cells[i / (d + 1)], i % (d + 1)))
                .toArray());
    numbers = new int[whole.pieces().count()];
    Arrays.fill(numbers, -1);
    BitSet cut = new BitSet();
    IntList extraCells = new IntList();
    for (int cell = 0; cell < cells.length; cell++) {
      cut.set(cell, !whole.pieces().isWhole(cells[cell]));
      int[] own = cut.get(cell) ? kept(cells[cell]) : new int[] {cells[cell]};
      for (int i = 0; i < own.length; i++) {
        numbers[own[i]] = i == 0 ? cell : cells.length + extraCells.add(cell);
      }
    }
    pieces = new Pieces(mesh, cut, extraCells.toArray(), new int[0]);
  }

  private BitSet positive(Sheet sheet) {
    return Objects.requireNonNull(whole.positive().get(sheet));
  }

  private int[] kept(int cell) {
    return Arrays.stream(whole.pieces().in(cell)).filter(piece -> !lost.get(piece)).toArray();
  }

  Layout layout() {
    int[] faces = new int[mesh.faceCount()];
    int[] firstSide = new int[faces.length];
    BitSet listed = new BitSet();
    List<CutSide> old = whole.sides();
    for (int face = 0; face < faces.length; face++) {
      int cell = mesh.cell(face, 0);
      faces[face] = whole.mesh().face(cells[cell], mesh.localFace(cell, face));
      if (whole.listed().get(faces[face])) {
        listed.set(face);
        firstSide[face] = sides.size();
        for (int side = whole.firstSide()[faces[face]];
            side < old.size() && old.get(side).face() == faces[face];
            side++) {
          add(old.get(side), face);
        }
      }
    }
    old.stream().filter(side -> side.face() < 0).forEach(side -> add(side, -1));
    BitSet touched = new BitSet();
    IntStream.range(0, cells.length)
        .filter(cell -> whole.touched().get(cells[cell]))
        .forEach(touched::set);
    Map<Sheet, BitSet> positive = new HashMap<>();
    whole
        .positive()
        .forEach(
            (sheet, found) -> {
              BitSet own = new BitSet();
              found.stream()
                  .filter(piece -> numbers[piece] >= 0)
                  .forEach(piece -> own.set(numbers[piece]));
              positive.put(sheet, own);
            });
    return new Layout(mesh, pieces, sides, listed, firstSide, touched, positive, cells, faces);
  }

  private void add(CutSide side, int face) {
    int a = numbers[side.a()];
    int b = side.isBoundary() ? -1 : numbers[side.b()];
    if (a < 0 && b < 0) {
      return;
    }
    boolean swapped = a < 0 || (b >= 0 && face >= 0 && pieces.cell(a) != mesh.cell(face, 0));
    List<Sheet> sheets =
        side.isBoundary() || Math.min(a, b) >= 0
            ? side.sheets()
            : walls.stream()
                .filter(wall -> positive(wall).get(side.piece(a < 0 ? 0 : 1)))
                .limit(1)
                .toList();
    sides.add(new CutSide(swapped ? b : a, swapped ? a : b, face, sheets, side.ridges()));
  }
}
