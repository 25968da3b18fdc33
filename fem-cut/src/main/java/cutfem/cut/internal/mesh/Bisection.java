package cutfem.cut.internal.mesh;

import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.util.Buckets;
import cutfem.cut.internal.util.DoubleList;
import cutfem.cut.internal.util.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Refines a mesh by Rivara's rule: an edge is halved only when it is the longest of every cell
 * around it. So the mesh conforms at all times, and keeps its shapes, whatever it started from. A
 * halved cell keeps its number for one half.
 */
public final class Bisection {
  private final Mesh coarse;
  private final int d;
  private final DoubleList coordinates;
  private final IntList vertices;

  /** For each vertex of each cell, the coarse face that holds the face opposite it, or -1. */
  private final IntList coarseFaces;

  private final IntList ancestors;
  private final IntList depths;
  private final Buckets coarseStars;

  /** The cells around each vertex that has been looked at. */
  private final List<@Nullable IntList> stars;

  /** Halving a shorter edge would leave its cells with too few digits. */
  private final double shortest;

  public Bisection(Mesh mesh) {
    coarse = mesh;
    d = mesh.dimension();
    coordinates = new DoubleList(d * mesh.vertexCount());
    for (int i = 0; i < d * mesh.vertexCount(); i++) {
      coordinates.add(mesh.coordinate(i / d, i % d));
    }
    vertices = new IntList((d + 1) * mesh.cellCount());
    coarseFaces = new IntList((d + 1) * mesh.cellCount());
    ancestors = new IntList(mesh.cellCount());
    depths = new IntList(mesh.cellCount());
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      ancestors.add(cell);
      depths.add(0);
      for (int i = 0; i <= d; i++) {
        vertices.add(mesh.vertex(cell, i));
        coarseFaces.add(mesh.face(cell, i));
      }
    }
    coarseStars = new Buckets(vertices.size(), mesh.vertexCount(), vertices::get);
    stars = new ArrayList<>(Collections.nCopies(mesh.vertexCount(), null));
    Box box = Box.of(mesh);
    shortest = 1e5 * Math.ulp(Math.max(Vectors.maxNorm(box.min()), Vectors.maxNorm(box.max())));
  }

  public int cellCount() {
    return ancestors.size();
  }

  /** Halves a cell of the coarse mesh, and its parts, until all have been halved so many times. */
  public void refine(int cell, int depth) {
    refine(cell, part -> depths.get(part) < depth);
  }

  /**
   * Halves the parts of a coarse cell that hold a position, until no edge of them is longer than a
   * size.
   */
  public void refineAt(int cell, double[] position, double size) {
    refine(cell, part -> squaredLength(longestEdge(part)) > size * size && holds(part, position));
  }

  /** Halves cells until none has an edge longer than a function of its centre allows. */
  public void refineTo(ToDoubleFunction<double[]> longest) {
    for (int cell = 0; cell < cellCount(); cell++) {
      while (Math.sqrt(squaredLength(longestEdge(cell)))
          > Math.max(shortest, longest.applyAsDouble(centre(cell)))) {
        halve(longestEdge(cell));
      }
    }
  }

  private double[] centre(int cell) {
    double[] centre = new double[d];
    for (int i = 0; i < (d + 1) * d; i++) {
      centre[i % d] += coordinates.get(vertices.get(cell * (d + 1) + i / d) * d + i % d) / (d + 1);
    }
    return centre;
  }

  private boolean holds(int cell, double[] position) {
    double[][] corners = Vectors.table(d + 1, d);
    for (int i = 0; i < (d + 1) * d; i++) {
      corners[i / d][i % d] = coordinates.get(vertices.get(cell * (d + 1) + i / d) * d + i % d);
    }
    return Arrays.stream(new Simplex(corners).barycentric(position))
        .allMatch(share -> share > -1e-6);
  }

  private void refine(int ancestor, IntPredicate wanted) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int part : parts(ancestor)) {
        if (wanted.test(part) && squaredLength(longestEdge(part)) > shortest * shortest) {
          halve(longestEdge(part));
          changed = true;
        }
      }
    }
  }

  /** The parts of a coarse cell are connected through their vertices. */
  private int[] parts(int ancestor) {
    IntList parts = new IntList();
    parts.add(ancestor);
    for (int at = 0; at < parts.size() && depths.get(ancestor) > 0; at++) {
      for (int i = 0; i <= d; i++) {
        IntList star = star(vertices.get(parts.get(at) * (d + 1) + i));
        for (int j = 0; j < star.size(); j++) {
          if (ancestors.get(star.get(j)) == ancestor) {
            parts.include(star.get(j));
          }
        }
      }
    }
    return parts.toArray();
  }

  private IntList star(int vertex) {
    IntList star = stars.get(vertex);
    if (star == null) {
      star = new IntList();
      for (int slot : coarseStars.get(vertex)) {
        star.add(slot / (d + 1));
      }
      stars.set(vertex, star);
    }
    return star;
  }

  /** An edge is its two vertices, the lower in the high bits. */
  private double squaredLength(long edge) {
    double sum = 0;
    for (int axis = 0; axis < d; axis++) {
      double step =
          coordinates.get((int) (edge >> 32) * d + axis) - coordinates.get((int) edge * d + axis);
      sum += step * step;
    }
    return sum;
  }

  private long longestEdge(int cell) {
    long longest = 0;
    double most = 0;
    for (int i = cell * (d + 1) + 1; i < (cell + 1) * (d + 1); i++) {
      for (int j = cell * (d + 1); j < i; j++) {
        long edge =
            (long) Math.min(vertices.get(i), vertices.get(j)) << 32
                | Math.max(vertices.get(i), vertices.get(j));
        double length = squaredLength(edge);
        if (length > most || (length == most && edge < longest)) {
          longest = edge;
          most = length;
        }
      }
    }
    return longest;
  }

  private int slot(int cell, int vertex) {
    for (int at = cell * (d + 1); at < (cell + 1) * (d + 1); at++) {
      if (vertices.get(at) == vertex) {
        return at;
      }
    }
    return -1;
  }

  private void halve(long wanted) {
    Deque<Long> waiting = new ArrayDeque<>(List.of(wanted));
    while (!waiting.isEmpty()) {
      long edge = waiting.getFirst();
      IntList around = new IntList();
      long longer = edge;
      for (int cell : star((int) (edge >> 32)).toArray()) {
        if (longer == edge && slot(cell, (int) edge) >= 0) {
          around.add(cell);
          longer = longestEdge(cell);
        }
      }
      if (longer == edge) {
        waiting.pop();
        split((int) (edge >> 32), (int) edge, around);
      } else {
        waiting.push(longer);
      }
    }
  }

  private void split(int a, int b, IntList around) {
    int middle = stars.size();
    stars.add(new IntList());
    for (int axis = 0; axis < d; axis++) {
      coordinates.add((coordinates.get(a * d + axis) + coordinates.get(b * d + axis)) / 2);
    }
    for (int cell : around.toArray()) {
      int twin = ancestors.add(ancestors.get(cell));
      depths.set(cell, depths.get(cell) + 1);
      depths.add(depths.get(cell));
      for (int at = cell * (d + 1); at < (cell + 1) * (d + 1); at++) {
        int vertex = vertices.get(at) == a ? middle : vertices.get(at);
        vertices.add(vertex);
        coarseFaces.add(vertex == b ? -1 : coarseFaces.get(at));
        star(vertex).add(twin);
      }
      coarseFaces.set(slot(cell, a), -1);
      vertices.set(slot(cell, b), middle);
      star(b).remove(star(b).indexOf(cell));
      star(middle).add(cell);
    }
  }

  /**
   * Numbers the cells by their ancestors and the vertices by their cells, so that near ones stay
   * near in memory.
   */
  public Refinement finish() {
    Buckets byAncestor = new Buckets(cellCount(), coarse.cellCount(), ancestors::get);
    int[] order = byAncestor.all();
    int[] numbers = new int[stars.size()];
    Arrays.fill(numbers, -1);
    DoubleList positions = new DoubleList(coordinates.size());
    int[] cells = new int[vertices.size()];
    for (int at = 0; at < cells.length; at++) {
      int vertex = vertices.get(order[at / (d + 1)] * (d + 1) + at % (d + 1));
      if (numbers[vertex] < 0) {
        numbers[vertex] = positions.size() / d;
        for (int axis = 0; axis < d; axis++) {
          positions.add(coordinates.get(vertex * d + axis));
        }
      }
      cells[at] = numbers[vertex];
    }
    Mesh mesh = Mesh.of(d, positions.toArray(), cells);
    int[] parentCells = new int[order.length];
    int[] parentFaces = new int[mesh.faceCount()];
    Arrays.fill(parentFaces, -1);
    for (int cell = 0; cell < order.length; cell++) {
      parentCells[cell] = ancestors.get(order[cell]);
      for (int local = 0; local <= d; local++) {
        for (int at = order[cell] * (d + 1);
            mesh.cell(mesh.face(cell, local), 1) < 0 && at < (order[cell] + 1) * (d + 1);
            at++) {
          if (numbers[vertices.get(at)] == mesh.vertex(cell, local)) {
            parentFaces[mesh.face(cell, local)] = coarseFaces.get(at);
          }
        }
      }
    }
    return new Refinement(coarse, mesh, parentCells, parentFaces);
  }
}
