package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.mesh.CellIndex;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.cut.internal.util.Buckets;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mesh cut by sheets: convex pieces, and the sides where they meet. It conforms: a side is whole
 * to both its pieces, and so is an edge to all its sides.
 *
 * <p>Most faces are plain, between two cells that nothing touches. Only the other sides are listed;
 * a plain face is known by the number of those plus its own. Positions start from {@link
 * #origin()}, so that map coordinates keep their digits.
 */
public final class CutMesh {

  final Sheets input;
  private final Mesh mesh;
  private final int d;
  private final List<Sheet> sheets;
  private final Pieces pieces;
  private final List<CutSide> sides;
  private final BitSet listed;
  private final int[] firstSide;
  final Layout layout;
  private final @Nullable Bend[] bends;
  private @Nullable List<Mesh.Group> boundaries;
  private @Nullable CellIndex index;
  private final Buckets sidesByPiece;
  final double[] madePositions;
  private final Fans fans;
  private final double[] measures;
  private final int[] interfaceSides;

  CutMesh(
      Sheets input,
      List<Sheet> sheets,
      Layout layout,
      double[] madePositions,
      @Nullable Bend[] bends) {
    this.input = input;
    this.sheets = sheets;
    this.layout = layout;
    this.madePositions = madePositions;
    this.bends = bends;
    mesh = layout.mesh();
    d = mesh.dimension();
    pieces = layout.pieces();
    sides = layout.sides();
    listed = layout.listed();
    firstSide = layout.firstSide();
    sidesByPiece =
        new Buckets(
            2 * sides.size(), pieces.count(), end -> layout.sides().get(end / 2).piece(end % 2));
    fans = new Fans(this, mesh, input.origin, madePositions);
    interfaceSides =
        IntStream.range(0, sides.size())
            .filter(side -> layout.sides().get(side).isInterface())
            .toArray();

    int[] changed =
        bends.length == 0
            ? pieces.cutPieces()
            : IntStream.range(0, pieces.count())
                .filter(piece -> !pieces.isWhole(piece) || bends[piece] != null)
                .toArray();
    measures = new double[changed.length == 0 ? 0 : pieces.count()];
    Parallel.ranges(
        changed.length,
        256,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            measures[changed[i]] = fans.ofPiece(changed[i]).bentMeasure();
          }
        });
  }

  /**
   * Returns the mesh that was cut. With walls, {@link #mesh()} has only those of its cells that
   * hold rock.
   */
  public Mesh background() {
    return input.mesh;
  }

  public int backgroundCell(int piece) {
    return layout.backgroundCell(pieces.cell(piece));
  }

  public int backgroundFace(int face) {
    return layout.backgroundFace(face);
  }

  /** Returns the sides of each named boundary. */
  public synchronized List<Mesh.Group> boundaries() {
    boundaries =
        boundaries != null
            ? boundaries
            : layout.boundaries(input.mesh, input.whole, input.surfaces);
    return boundaries;
  }

  public boolean isBent() {
    return bends.length > 0;
  }

  /** Returns the map of a piece's cell, if that is bent. */
  public @Nullable Bend bend(int piece) {
    return isBent() ? bends[pieces.cell(piece)] : null;
  }

  public Fans fans() {
    return fans;
  }

  public Mesh mesh() {
    return mesh;
  }

  public synchronized CellIndex index() {
    index =
        index != null ? index : layout.cells().length == 0 ? input.index() : new CellIndex(mesh);
    return index;
  }

  public double[] origin() {
    return input.origin;
  }

  public double[] absolute(double[] position) {
    return Vectors.plus(input.origin, position);
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /** Returns the fractures that lie on an earlier one, which alone counts there. */
  public List<Source> overlapped() {
    return input.network == null ? List.of() : input.network.overlapped();
  }

  public List<LevelSetSheet> levelSets() {
    return sheets.subList(0, layout.positive().size()).stream()
        .map(LevelSetSheet.class::cast)
        .toList();
  }

  /** Returns the pieces on a level set's positive side. */
  public BitSet positiveSide(LevelSetSheet sheet) {
    return Objects.requireNonNull(layout.positive().get(sheet));
  }

  public Pieces pieces() {
    return pieces;
  }

  public double measure(int piece) {
    return pieces.isWhole(piece) && bend(piece) == null ? mesh.measure(piece) : measures[piece];
  }

  /** Returns a piece's share of its cell, which is 1 only if the cell is not cut. */
  public double fraction(int piece) {
    return pieces.isWhole(piece)
        ? 1
        : Math.min(measures[piece] / mesh.measure(pieces.cell(piece)), Math.nextDown(1.0));
  }

  /** Returns h of a piece's cell. */
  public double size(int piece) {
    return Meshes.size(mesh, pieces.cell(piece));
  }

  /** Returns a position inside a piece, in the mesh's own coordinates. */
  public double[] centre(int piece) {
    Fan fan = fans.ofPiece(piece);
    return absolute(fan.image(fan.centre()));
  }

  /** Returns the same for a side. */
  public double[] sideCentre(int side) {
    Fan fan = fans.ofSide(side);
    return absolute(fan.image(fan.centre()));
  }

  /** Returns the geometry of a piece's cell. */
  public Simplex simplex(int piece) {
    return mesh.simplex(pieces.cell(piece));
  }

  /**
   * Returns the sides that are not plain faces: those on faces, by face, and then those inside
   * cells.
   */
  public List<CutSide> sides() {
    return sides;
  }

  /** Returns the numbers of the sides on which a sheet lies, ascending. */
  public int[] interfaceSides() {
    return interfaceSides;
  }

  public CutSide side(int side) {
    return side < sides.size() ? sides.get(side) : SideList.whole(mesh, side - sides.size());
  }

  public boolean isPlain(int face) {
    return !listed.get(face);
  }

  /** Returns the first side on a face. */
  public int firstSide(int face) {
    return isPlain(face) ? sides.size() + face : firstSide[face];
  }

  /** Returns the number after the last side on a face. */
  public int endSide(int face) {
    int end = firstSide(face) + (isPlain(face) ? 1 : 0);
    while (end < sides.size() && sides.get(end).face() == face) {
      end++;
    }
    return end;
  }

  /** Tells whether a sheet meets a piece's cell, or has split one of its faces or edges. */
  public boolean isTouched(int piece) {
    return layout.touched().get(pieces.cell(piece));
  }

  /**
   * Tells whether a piece is a whole cell with one side on each face, none of them an interface.
   */
  public boolean isBare(int piece) {
    if (!isTouched(piece)) {
      return true;
    }
    boolean bare = pieces.isWhole(piece) && sidesByPiece.size(piece) == d + 1;
    for (int local = 0; local <= d && bare; local++) {
      bare = !sides.get(firstSide[mesh.face(piece, local)]).isInterface();
    }
    return bare;
  }

  /** Returns a piece's sides, in the order that its {@link Fans#ofPiece fan} knows them by. */
  public int[] sidesOf(int piece) {
    if (!isTouched(piece)) {
      return facesOf(piece);
    }
    int[] own = sidesByPiece.get(piece);
    for (int i = 0; i < own.length; i++) {
      own[i] /= 2;
    }
    return own;
  }

  /** Returns where a side stands among those of a piece that is not bare. */
  public int indexOfSide(int piece, int side) {
    return sidesByPiece.indexOf(piece, 2 * side + (sides.get(side).a() == piece ? 0 : 1));
  }

  /**
   * Returns the first side on each face of a cell, in the order that its {@link Fans#ofCell fan}
   * knows them by.
   */
  public int[] facesOf(int cell) {
    int[] own = new int[d + 1];
    for (int local = 0; local <= d; local++) {
      own[local] = firstSide(mesh.face(cell, local));
    }
    return own;
  }

  public int ridgeCount(int side) {
    return side(side).ridges().length / (d - 1);
  }

  /** Returns the vertices of one of a side's ridges, ascending. */
  public int[] ridge(int side, int index) {
    int[] all = side(side).ridges();
    return d == 2
        ? new int[] {all[index]}
        : new int[] {
          Math.min(all[2 * index], all[2 * index + 1]), Math.max(all[2 * index], all[2 * index + 1])
        };
  }

  /** Returns where one of a side's ridges stands among them. */
  public int indexOfRidge(int side, int[] ridge) {
    int[] all = side(side).ridges();
    int at = 0;
    while (Math.min(all[at], all[at + d - 2]) != ridge[0]
        || Math.max(all[at], all[at + d - 2]) != ridge[d - 2]) {
      at += d - 1;
    }
    return at / (d - 1);
  }

  /** Returns the unit normal out of a side's first piece. */
  public double[] normal(int index) {
    CutSide side = side(index);
    if (side.face() >= 0) {
      return simplex(side.a()).normal(mesh.localFace(pieces.cell(side.a()), side.face()));
    }
    Frame widest =
        Collections.max(fans.ofSide(index).frames(), Comparator.comparingDouble(Frame::measure));
    double[] across =
        Vectors.minus(
            side.isBoundary() ? new double[d] : widest.height(fans.ofPiece(side.b()).centre()),
            widest.height(fans.ofPiece(side.a()).centre()));
    return Vectors.times(1 / Math.max(Vectors.norm(across), Double.MIN_NORMAL), across);
  }

  /** Receives two pieces. */
  public interface PairConsumer {
    void accept(int a, int b);
  }

  /** Visits the two pieces of every side that has two. */
  public void forEachPair(PairConsumer consumer) {
    for (int face = 0, count = mesh.faceCount(); face < count; face++) {
      if (isPlain(face)) {
        consumer.accept(mesh.cell(face, 0), mesh.cell(face, 1));
      }
    }
    for (CutSide side : sides) {
      if (!side.isBoundary()) {
        consumer.accept(side.a(), side.b());
      }
    }
  }
}
