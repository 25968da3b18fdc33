package cutfem.darcy.internal.composite;

import cutfem.api.element.MixedElement;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The fields on a fan that are the element's on each simplex, whose normal component is one
 * polynomial on each side, and whose divergence is one polynomial throughout. Their unknowns are,
 * in this order:
 *
 * <ol>
 *   <li>the inner ones: the higher moments on inner faces, and the flux around each cycle of
 *       simplices;
 *   <li>the moments F of the outflow through the sides, but for the net flow through one, the
 *       outlet;
 *   <li>the moments G of the divergence.
 * </ol>
 *
 * The outlet takes what the others leave, so every field balances exactly.
 */
final class FanSpace {
  final Fan fan;
  private final int n;
  private final int m;
  private final int np;
  private final int sideCount;
  private final int outlet;

  final List<Frame> frames;
  final int inner;
  final int size;

  /** By simplex: its share of the fan, and the restriction of the fan's polynomials to it. */
  final double[] shares;

  final double[][][] restrictions;

  /**
   * [simplex][moment], in the unknowns: those of each face, then those of the divergence but its
   * mean.
   */
  final double[][][] moments;

  /** Takes the polynomials of the polytope, and of each side if there is more than one on it. */
  FanSpace(
      LocalBasis own,
      int sideCount,
      IntFunction<LocalBasis> sides,
      int outlet,
      MixedElement element) {
    fan = own.fan();
    n = fan.dimension();
    m = element.faceMomentCount();
    np = own.size();
    this.sideCount = sideCount;
    this.outlet = outlet;
    frames = fan.frames();
    int count = fan.size();
    int[] twins = twins();
    int[] order = new int[count];
    int[] exits = spanningTree(twins, order);
    int unknowns = 0;
    for (int face = 0; face < twins.length; face++) {
      unknowns += twins[face] <= face ? 0 : isExit(face, twins, exits) ? m - 1 : m;
    }
    inner = unknowns;
    size = inner + sideCount * m - 1 + np;
    shares = new double[count];
    restrictions = new double[count][][];
    moments = new double[count][][];
    double measure = 0;
    for (int t = 0; t < count; t++) {
      measure += frames.get(t).measure();
      moments[t] = Vectors.table((n + 1) * m + np - 1, size);
    }
    for (int t = 0; t < count; t++) {
      shares[t] = measure > 0 ? frames.get(t).measure() / measure : 1.0 / count;
      restrictions[t] = own.restriction(frames.get(t));
      for (int a = 1; a < np; a++) {
        addDivergence(t, a, moments[t][(n + 1) * m + a - 1]);
      }
    }
    setOuterFaces(sides);
    // Higher moments couple only neighbours, so in this order their part of the matrix is a band.
    int next = 0;
    for (int at = 0; at < twins.length && m > 1; at++) {
      for (int a = 1, face = order[at / (n + 1)] * (n + 1) + at % (n + 1);
          a < m && twins[face] > face;
          a++) {
        link(face, twins[face], a, next++);
      }
    }
    for (int face = 0; face < twins.length; face++) {
      if (twins[face] > face && !isExit(face, twins, exits)) {
        link(face, twins[face], 0, next++);
      }
    }
    for (int i = count - 1; i > 0; i--) {
      if (exits[order[i]] >= 0) {
        balance(exits[order[i]], twins);
      }
    }
  }

  private void link(int face, int twin, int a, int unknown) {
    moment(face, a)[unknown] = 1;
    moment(twin, a)[unknown] = -1;
  }

  /** A face is (n + 1) simplex + the corner opposite it. */
  private double[] moment(int face, int a) {
    return moments[face / (n + 1)][face % (n + 1) * m + a];
  }

  /**
   * Returns each face as the simplex beyond it knows it, or -1. Inner faces all hold the apex, so
   * their other corners tell them apart.
   */
  private int[] twins() {
    int[] twins = new int[fan.size() * (n + 1)];
    Arrays.fill(twins, -1);
    // By a face's lowest corner, a chain of the faces that wait for their twins, each plus 1.
    int[] waiting = new int[fan.points().length];
    int[] next = new int[twins.length];
    int[] highest = new int[twins.length];
    for (int t = 0; t < fan.size() && fan.size() > 1; t++) {
      int[] corners = fan.simplices()[t];
      for (int opposite = 0, face = t * (n + 1); opposite < n; opposite++, face++) {
        int lowest = corners[opposite == 0 ? 1 : 0];
        highest[face] = corners[opposite == n - 1 ? n - 2 : n - 1];
        int other = waiting[lowest] - 1;
        while (other >= 0 && (highest[other] != highest[face] || twins[other] >= 0)) {
          other = next[other] - 1;
        }
        if (other >= 0) {
          twins[face] = other;
          twins[other] = face;
        } else {
          next[face] = waiting[lowest];
          waiting[lowest] = face + 1;
        }
      }
    }
    return twins;
  }

  /** Orders the simplices breadth first, and returns each one's face towards the root, or -1. */
  private int[] spanningTree(int[] twins, int[] order) {
    int[] exits = new int[order.length];
    Arrays.fill(exits, -2);
    for (int head = 0, tail = 0, root = 0; head < order.length; head++) {
      for (; head == tail; root++) {
        if (exits[root] == -2) {
          exits[root] = -1;
          order[tail++] = root;
        }
      }
      for (int face = order[head] * (n + 1); face < (order[head] + 1) * (n + 1); face++) {
        if (twins[face] >= 0 && exits[twins[face] / (n + 1)] == -2) {
          exits[twins[face] / (n + 1)] = twins[face];
          order[tail++] = twins[face] / (n + 1);
        }
      }
    }
    return exits;
  }

  private boolean isExit(int face, int[] twins, int[] exits) {
    return twins[face] >= 0
        && (exits[face / (n + 1)] == face || exits[twins[face] / (n + 1)] == twins[face]);
  }

  private void setOuterFaces(IntFunction<LocalBasis> sides) {
    LocalBasis[] bases = new LocalBasis[sideCount];
    for (int t = 0; t < fan.size(); t++) {
      for (int corner = 0; corner <= n; corner++) {
        int side = fan.sides()[t][corner];
        if (side >= 0) {
          double share = fan.shares()[t];
          bases[side] = m == 1 || bases[side] != null ? bases[side] : sides.apply(side);
          double[][] restriction =
              m == 1 ? null : bases[side].restriction(frames.get(t).face(corner));
          for (int a = 0; a < m; a++) {
            for (int b = 0; b < m; b++) {
              addOutflow(
                  side,
                  b,
                  restriction == null ? share : share * restriction[a][b],
                  moments[t][corner * m + a]);
            }
          }
        }
      }
    }
  }

  /** Adds a multiple of a moment of a side's outflow to a row. */
  void addOutflow(int side, int a, double factor, double[] row) {
    if (side != outlet || a > 0) {
      row[inner + index(side * m + a, outlet * m)] += factor;
      return;
    }
    row[size - np] += factor;
    for (int other = 0; other < sideCount; other++) {
      if (other != outlet) {
        row[inner + index(other * m, outlet * m)] -= factor;
      }
    }
  }

  /** Returns a moment's place among the F, given that of the outlet's net flow. */
  static int index(int moment, int outlet) {
    return moment < outlet ? moment : moment - 1;
  }

  private void addDivergence(int t, int a, double[] row) {
    for (int b = 0; b < np; b++) {
      row[size - np + b] += shares[t] * restrictions[t][a][b];
    }
  }

  /** Lets what a simplex's divergence leaves over flow out through one face. */
  private void balance(int exit, int[] twins) {
    int t = exit / (n + 1);
    double[] row = moment(exit, 0);
    addDivergence(t, 0, row);
    for (int face = t * (n + 1); face < (t + 1) * (n + 1); face++) {
      if (face != exit) {
        Vectors.add(row, -1, moment(face, 0));
      }
    }
    Vectors.add(moment(twins[exit], 0), -1, row);
  }
}
