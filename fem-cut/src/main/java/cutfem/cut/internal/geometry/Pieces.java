package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells, split by every interface in turn. A cell's first piece has the cell's number, and the
 * others are numbered after the cells.
 */
public final class Pieces {
  /** The most cuts that may bound one piece; as many again may clip one of its sides. */
  private static final int MAX_BOUNDS = Polytope.MAX_PLANES / 2 - 2;

  private final Mesh mesh;
  private final List<Surface> surfaces;
  private final List<Sheet> sheets;
  private final SegmentNetwork segments;

  /** The cells that sheets meet, and each cell's index among them or -1. */
  private final int[] metCells;

  private final int[] metIndex;
  private final List<List<Sheet>> sheetsMet = new ArrayList<>();
  private final List<List<Piece>> piecesMet;
  private final int[] firstExtra;
  private final List<Piece> extras = new ArrayList<>();

  public Pieces(Mesh mesh, List<Surface> surfaces) {
    this.mesh = mesh;
    this.surfaces = surfaces;
    sheets = new ArrayList<>();
    metIndex = new int[mesh.cellCount()];
    Arrays.fill(metIndex, -1);
    List<SegmentSheet> straight = new ArrayList<>();
    for (int owner = 0; owner < surfaces.size(); owner++) {
      for (Sheet sheet : surfaces.get(owner).sheets(owner, mesh)) {
        if (sheet instanceof LevelSetSheet levelSet) {
          register(sheet, levelSet.cells());
        } else {
          straight.add((SegmentSheet) sheet);
        }
      }
    }
    segments = new SegmentNetwork(surfaces, straight);
    if (!segments.sheets().isEmpty()) {
      CellIndex index = new CellIndex(mesh);
      List<SegmentSheet> all = segments.sheets();
      List<int[]> met = Parallel.map(all.size(), i -> all.get(i).cells(index));
      for (int i = 0; i < all.size(); i++) {
        register(all.get(i), met.get(i));
      }
    }
    metCells = IntStream.range(0, metIndex.length).filter(cell -> metIndex[cell] >= 0).toArray();
    int[] cellOfIndex = new int[metCells.length];
    for (int cell : metCells) {
      cellOfIndex[metIndex[cell]] = cell;
    }
    piecesMet = Parallel.map(metCells.length, index -> split(cellOfIndex[index]));
    firstExtra = new int[metCells.length];
    for (int cell : metCells) {
      List<Piece> pieces = piecesMet.get(metIndex[cell]);
      firstExtra[metIndex[cell]] = mesh.cellCount() + extras.size();
      extras.addAll(pieces.subList(1, pieces.size()));
    }
  }

  private void register(Sheet sheet, int[] cells) {
    sheets.add(sheet);
    for (int cell : cells) {
      if (metIndex[cell] < 0) {
        metIndex[cell] = sheetsMet.size();
        sheetsMet.add(new ArrayList<>(2));
      }
      sheetsMet.get(metIndex[cell]).add(sheet);
    }
  }

  private List<Piece> split(int cell) {
    Simplex simplex = mesh.simplex(cell);
    List<Piece> pieces = new ArrayList<>(List.of(Piece.whole(cell, mesh.dimension())));
    // Fractures that pass through cut first, so that those that end on them reach no further.
    List<Sheet> order = new ArrayList<>(sheetsAt(cell));
    if (order.size() > 1) {
      order.sort(
          Comparator.comparingDouble(
              sheet -> -sheet.coverageIn(Polytope.cell(mesh.dimension()), cell)));
    }
    for (Sheet sheet : order) {
      double[] function = sheet.on(cell);
      double[] opposite = Vectors.times(-1, function);
      for (int i = pieces.size() - 1; i >= 0; i--) {
        Piece piece = pieces.get(i);
        if (!piece.shape().reaches(function)
            || !piece.shape().reaches(opposite)
            || sheet.coverageIn(piece.shape(), cell) == 0) {
          continue;
        }
        if (piece.bounds().size() == MAX_BOUNDS) {
          throw surfaces
              .get(sheet.owner())
              .origin()
              .refuse(
                  "a part of a cell cut over "
                      + MAX_BOUNDS
                      + " times at "
                      + Numbers.point(simplex.position(piece.shape().centre())),
                  "a finer mesh there");
        }
        pieces.set(i, half(piece, new Piece.HalfSpace(sheet, true), simplex));
        pieces.add(half(piece, new Piece.HalfSpace(sheet, false), simplex));
      }
    }
    return List.copyOf(pieces);
  }

  private static Piece half(Piece piece, Piece.HalfSpace bound, Simplex simplex) {
    Polytope shape = piece.shape().clip(bound.on(piece.cell())).orElseThrow();
    List<Piece.HalfSpace> bounds = new ArrayList<>(piece.bounds());
    bounds.add(bound);
    double fraction = Math.min(shape.measure(simplex) / simplex.measure(), Math.nextDown(1.0));
    return new Piece(
        piece.cell(), shape, Math.max(fraction, Double.MIN_NORMAL), List.copyOf(bounds));
  }

  public Mesh mesh() {
    return mesh;
  }

  public List<Surface> surfaces() {
    return surfaces;
  }

  public SegmentNetwork segments() {
    return segments;
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /** Returns the cells that an interface cuts or touches, ascending. */
  public int[] metCells() {
    return metCells;
  }

  /** Returns the sheets that cut or touch a cell. */
  public List<Sheet> sheetsAt(int cell) {
    return metIndex[cell] < 0 ? List.of() : sheetsMet.get(metIndex[cell]);
  }

  public int count() {
    return mesh.cellCount() + extras.size();
  }

  public int countIn(int cell) {
    return metIndex[cell] < 0 ? 1 : piecesMet.get(metIndex[cell]).size();
  }

  /** Returns the number of a cell's piece, for an index below {@link #countIn}. */
  public int id(int cell, int index) {
    return index == 0 ? cell : firstExtra[metIndex[cell]] + index - 1;
  }

  public Piece get(int id) {
    if (id >= mesh.cellCount()) {
      return extras.get(id - mesh.cellCount());
    }
    return metIndex[id] < 0
        ? Piece.whole(id, mesh.dimension())
        : piecesMet.get(metIndex[id]).get(0);
  }

  public int cell(int id) {
    return id < mesh.cellCount() ? id : get(id).cell();
  }

  public boolean isWhole(int id) {
    return id < mesh.cellCount() && countIn(id) == 1;
  }

  public double measure(int id) {
    return isWhole(id) ? mesh.measure(id) : get(id).fraction() * mesh.measure(cell(id));
  }

  /** Returns a position inside a piece. */
  public double[] centre(int id) {
    return mesh.simplex(cell(id)).position(get(id).shape().centre());
  }

  /** Tells whether a piece lies on a level set's positive side. */
  public boolean isPositive(int id, LevelSetSheet sheet) {
    int cell = cell(id);
    if (metIndex[cell] < 0) {
      return sheet.at(mesh.vertex(cell, 0)) > 0;
    }
    Piece piece = get(id);
    for (Piece.HalfSpace bound : piece.bounds()) {
      if (bound.sheet().equals(sheet)) {
        return bound.positive();
      }
    }
    return piece.shape().reaches(sheet.on(cell));
  }
}
