package cutfem.darcy.internal.paper;

import cutfem.api.element.MixedElement;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.util.UnionFind;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.domain.Domain;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The conforming space on a set of pieces: velocities first, with one set of face moments for
 * linked pieces, then pressures. A face's moments point out of its first cell.
 */
final class Patch {
  /** A block whose fullest piece has less than this share of its cell is a tiny island. */
  private static final double TINY = 1e-2;

  private final PaperProblem problem;
  private final int[] pieces;
  private final int stride;

  /** By position of the piece times the stride, plus the local function. */
  private final int[] index;

  private final byte[] sign;
  private final int velocityCount;

  /** Takes ascending pieces that make up whole blocks. */
  public Patch(PaperProblem problem, int[] pieces) {
    this.problem = problem;
    this.pieces = pieces;
    Mesh mesh = problem.domain().mesh();
    MixedElement element = problem.domain().element();
    stride = problem.domain().discretization().functionCount();
    int m = element.faceMomentCount();
    int faces = mesh.dimension() + 1;
    UnionFind shared = sharedFaces();
    index = new int[pieces.length * stride];
    sign = new byte[index.length];
    Arrays.fill(sign, (byte) 1);
    int next = 0;
    for (int at = 0; at < pieces.length; at++) {
      int cell = problem.domain().pieces().cell(pieces[at]);
      for (int local = 0; local < faces; local++) {
        int root = shared.root(at * faces + local);
        for (int a = 0; a < m; a++) {
          index[at * stride + local * m + a] =
              root == at * faces + local
                  ? next++
                  : index[root / faces * stride + root % faces * m + a];
          sign[at * stride + local * m + a] =
              (byte) (mesh.cell(mesh.face(cell, local), 0) == cell ? 1 : -1);
        }
      }
      for (int i = faces * m; i < element.velocityCount(); i++) {
        index[at * stride + i] = next++;
      }
    }
    velocityCount = next;
    for (int at = 0; at < pieces.length; at++) {
      for (int i = element.velocityCount(); i < stride; i++) {
        index[at * stride + i] = next++;
      }
    }
  }

  private UnionFind sharedFaces() {
    CutMesh cut = problem.domain().cut();
    Mesh mesh = cut.mesh();
    int faces = mesh.dimension() + 1;
    UnionFind shared = new UnionFind(pieces.length * faces);
    for (int at = 0; at < pieces.length && pieces.length > 1; at++) {
      int cell = cut.pieces().cell(pieces[at]);
      for (int local = 0; local < faces; local++) {
        int face = mesh.face(cell, local);
        int other = mesh.cell(face, 1);
        if (other == cell || other < 0) {
          continue;
        }
        int across = mesh.localFace(other, face);
        if (cut.isPlain(face)) {
          if (position(other) >= 0) {
            shared.join(at * faces + local, position(other) * faces + across);
          }
          continue;
        }
        for (CutSide link : cut.sides().subList(cut.firstSide(face), cut.endSide(face))) {
          if (!link.isInterface() && link.a() == pieces[at] && position(link.b()) >= 0) {
            shared.join(at * faces + local, position(link.b()) * faces + across);
          }
        }
      }
    }
    return shared;
  }

  public int[] pieces() {
    return pieces;
  }

  /** Returns where a piece stands in {@link #pieces()}; negative if it is not there. */
  public int position(int piece) {
    return piece >= 0 && piece < pieces.length && pieces[piece] == piece
        ? piece
        : Arrays.binarySearch(pieces, piece);
  }

  public boolean isCut() {
    return pieces.length > 1 || !problem.domain().pieces().isWhole(pieces[0]);
  }

  public int size() {
    return velocityCount + pieces.length * problem.domain().element().pressureCount();
  }

  public int velocityCount() {
    return velocityCount;
  }

  /** Returns the unknown that a piece's local function belongs to. */
  public int index(int position, int local) {
    return index[position * stride + local];
  }

  /** Returns the local function's factor in that unknown's function, 1 or -1. */
  public int sign(int position, int local) {
    return sign[position * stride + local];
  }

  /**
   * Adds the bulk forms and the penalties, with the help that the given {@link #tinyIslands} need.
   */
  public void assemble(MatrixSink matrix, double[] load, Map<Integer, Double> islands) {
    Domain domain = problem.domain();
    CutMesh cut = domain.cut();

    for (int piece : pieces) {
      double island =
          islands.isEmpty() ? 0 : islands.getOrDefault(problem.macroElements().blockOf(piece), 0.0);
      DarcyForms.bulk(problem, piece, island).forEach(part -> add(part, matrix, load, piece));
      for (int local = 0; local <= domain.dimension() && pieces.length > 1; local++) {
        int face = cut.mesh().face(cut.pieces().cell(piece), local);
        for (int i = cut.firstSide(face); !cut.isPlain(face) && i < cut.endSide(face); i++) {
          CutSide link = cut.sides().get(i);
          if (link.a() == piece && problem.macroElements().isStabilized(i)) {
            // A tiny island's own terms would drown in the round-off of full-size penalties.
            double weight = island > 0 ? Math.scalb(1.0, Math.getExponent(island / TINY)) : 1;
            for (double[][] part : DarcyForms.penalties(domain, link)) {
              add(
                  new DarcyForms.Local(part, new double[part.length]),
                  (row, column, value) -> matrix.add(row, column, weight * value),
                  load,
                  link.a(),
                  link.b());
            }
          }
        }
      }
    }
  }

  /** Returns the largest fraction of each block that has only tiny pieces. */
  public Map<Integer, Double> tinyIslands() {
    Domain domain = problem.domain();
    if (pieces.length == 1 && domain.cut().fraction(pieces[0]) >= TINY) {
      return Map.of();
    }
    Map<Integer, Double> fullest = new HashMap<>();
    for (int piece : pieces) {
      fullest.merge(
          problem.macroElements().blockOf(piece), domain.cut().fraction(piece), Math::max);
    }
    fullest.values().removeIf(fraction -> fraction >= TINY);
    return fullest;
  }

  /** Adds a local system over the functions of these pieces, one piece after the other. */
  public void add(DarcyForms.Local local, MatrixSink matrix, double[] load, int... owners) {
    int[] slots = new int[local.load().length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = i % stride == 0 ? position(owners[i / stride]) * stride : slots[i - 1] + 1;
    }
    for (int i = 0; i < slots.length; i++) {
      load[index[slots[i]]] += sign[slots[i]] * local.load()[i];
      for (int j = 0; j < slots.length; j++) {
        if (local.matrix()[i][j] != 0) {
          matrix.add(
              index[slots[i]],
              index[slots[j]],
              sign[slots[i]] * sign[slots[j]] * local.matrix()[i][j]);
        }
      }
    }
  }

  /** Adds values of the unknowns to the coefficients of every piece's own functions. */
  public void scatter(double[] values, double[] coefficients) {
    for (int at = 0; at < pieces.length; at++) {
      for (int i = 0; i < stride; i++) {
        coefficients[pieces[at] * stride + i] += sign(at, i) * values[index(at, i)];
      }
    }
  }
}
