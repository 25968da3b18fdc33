package cutfem.solvers.internal.direct;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A multifrontal LDLᵀ of a scaled symmetric matrix. Each separator of the nested dissection is a
 * supernode, and pivots that are unstable in one are delayed to its parent.
 */
public final class SparseLdl {
  private static final int FORK_SIZE = 2000;
  private static final int SUBTREE_DEPTH = 4;

  /** A separator with the later places that its subtree couples to, descending. */
  private record Supernode(
      int from,
      int to,
      int[] border,
      List<Supernode> children,
      int subtreeSize,
      double entries,
      double largest) {}

  /**
   * Fronts that one thread solves with, children first. They keep their own copies of the places
   * that they share with other fronts, from an offset beyond the real places.
   */
  private record Subtree(List<Front> fronts, int[] shared, int offset) {}

  private record Factor(Front front, List<Factor> children) {}

  private final SparseMatrix matrix;
  private final double[] scale;
  private final int[] order;
  private final int[] placeOf;
  private final List<Subtree> subtrees = new ArrayList<>();

  /** The fronts above the subtrees, children first. */
  private final List<Front> top = new ArrayList<>();

  private int extendedSize;
  private int largestFront;

  /** Factorises diag(scale) A diag(scale). */
  public SparseLdl(LinearSystem system, double[] scale) {
    this.matrix = system.matrix();
    this.scale = scale;
    NestedDissection dissection =
        new NestedDissection(
            matrix, system.positions().orElseGet(() -> GraphPositions.of(system.matrix())));
    NestedDissection.Separator tree = dissection.dissect();
    order = dissection.order();
    placeOf = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      placeOf[order[place]] = place;
    }
    Supernode root = analyse(tree);
    refuseIfTooLarge(root);
    Factor factor = factorise(root, system.isPositiveDefinite(), new ConcurrentHashMap<>());
    if (factor.front.remaining() > 0) {
      throw SolveException.singular(factor.front.remaining() + " of its pivots are zero");
    }
    extendedSize = order.length;
    split(factor, order.length > FORK_SIZE ? SUBTREE_DEPTH : 0, new int[order.length]);
  }

  private void refuseIfTooLarge(Supernode root) {
    double needed =
        8 * (root.entries + 2 * root.largest)
            + 12.0 * matrix.values().length
            + 150.0 * matrix.size();
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new SolveException(
          String.format(
              Locale.ROOT,
              "the direct solver needs about %.1f GiB of memory, but the limit is %.1f GiB",
              needed / (1 << 30),
              Runtime.getRuntime().maxMemory() / (double) (1 << 30)));
    }
  }

  private Supernode analyse(NestedDissection.Separator separator) {
    List<NestedDissection.Separator> halves = separator.children();
    List<Supernode> children = new ArrayList<>();
    halves.forEach(half -> children.add(analyse(half)));
    int capacity = 0;
    for (int place = separator.from(); place < separator.to(); place++) {
      capacity += matrix.rowStarts()[order[place] + 1] - matrix.rowStarts()[order[place]];
    }
    int[] later = new int[capacity];
    int count = 0;
    for (int place = separator.from(); place < separator.to(); place++) {
      for (int at = matrix.rowStarts()[order[place]];
          at < matrix.rowStarts()[order[place] + 1];
          at++) {
        later[count] = placeOf[matrix.columns()[at]];
        count += later[count] >= separator.to() ? 1 : 0;
      }
    }
    int pivots = separator.to() - separator.from();
    int subtreeSize = pivots;
    double entries = 0;
    double largest = 0;
    for (Supernode child : children) {
      later = Arrays.copyOf(later, count + child.border.length);
      for (int place : child.border) {
        later[count] = place;
        count += place >= separator.to() ? 1 : 0;
      }
      subtreeSize += child.subtreeSize;
      entries += child.entries;
      largest = Math.max(largest, child.largest);
    }
    int[] border = distinctDescending(later, count);
    entries += pivots * (border.length + pivots / 2.0);
    largest = Math.max(largest, Math.pow(pivots + border.length, 2) / 2);
    return new Supernode(
        separator.from(), separator.to(), border, children, subtreeSize, entries, largest);
  }

  private static int[] distinctDescending(int[] values, int count) {
    Arrays.sort(values, 0, count);
    int[] distinct = new int[count];
    int size = 0;
    for (int i = count - 1; i >= 0; i--) {
      if (size == 0 || distinct[size - 1] != values[i]) {
        distinct[size++] = values[i];
      }
    }
    return Arrays.copyOf(distinct, size);
  }

  private Factor factorise(Supernode node, boolean definite, Map<Thread, int[]> scratch) {
    List<Factor> children = new ArrayList<>();
    if (node.subtreeSize > FORK_SIZE) {
      children.addAll(
          Parallel.map(
              node.children.size(), i -> factorise(node.children.get(i), definite, scratch)));
    } else {
      node.children.forEach(child -> children.add(factorise(child, definite, scratch)));
    }
    int[] places = places(node, children);
    int[] indexOfPlace =
        scratch.computeIfAbsent(Thread.currentThread(), thread -> new int[order.length]);
    for (int i = 0; i < places.length; i++) {
      indexOfPlace[places[i]] = i;
    }
    Front front = new Front(places);
    for (int place = node.from; place < node.to; place++) {
      int row = order[place];
      for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
        int column = matrix.columns()[at];
        if (placeOf[column] >= place) {
          front.add(
              indexOfPlace[place],
              indexOfPlace[placeOf[column]],
              scale[row] * matrix.values()[at] * scale[column]);
        }
      }
    }
    for (Factor child : children) {
      front.absorb(child.front, indexOfPlace);
    }
    front.factorise(node.border.length, definite);
    return new Factor(front, children);
  }

  /** Lists the border, the supernode's own places, and those that its children delayed. */
  private static int[] places(Supernode node, List<Factor> children) {
    int count = node.border.length;
    int size = count + node.to - node.from;
    for (int i = 0; i < children.size(); i++) {
      size += children.get(i).front.remaining() - node.children.get(i).border.length;
    }
    int[] places = Arrays.copyOf(node.border, size);
    for (int place = node.to - 1; place >= node.from; place--) {
      places[count++] = place;
    }
    for (int i = 0; i < children.size(); i++) {
      Front child = children.get(i).front;
      for (int index = node.children.get(i).border.length; index < child.remaining(); index++) {
        places[count++] = child.place(index);
      }
    }
    return places;
  }

  private void split(Factor factor, int depth, int[] copyOf) {
    if (depth > 0) {
      factor.children.forEach(child -> split(child, depth - 1, copyOf));
      largestFront = Math.max(largestFront, factor.front.size());
      top.add(factor.front);
      return;
    }
    int[] shared = IntStream.range(0, factor.front.remaining()).map(factor.front::place).toArray();
    Subtree subtree = new Subtree(new ArrayList<>(), shared, extendedSize);
    for (int place : shared) {
      copyOf[place] = extendedSize++;
    }
    collect(factor, subtree, copyOf);
    for (int place : shared) {
      copyOf[place] = 0;
    }
    subtrees.add(subtree);
  }

  private void collect(Factor factor, Subtree subtree, int[] copyOf) {
    factor.children.forEach(child -> collect(child, subtree, copyOf));
    largestFront = Math.max(largestFront, factor.front.size());
    factor.front.redirect(copyOf);
    subtree.fronts.add(factor.front);
  }

  /** Returns A⁻¹ b, for the unscaled A. */
  public double[] solve(double[] b) {
    double[] x = new double[extendedSize];
    for (int place = 0; place < order.length; place++) {
      x[place] = scale[order[place]] * b[order[place]];
    }
    Parallel.forEach(subtrees.size(), i -> forward(subtrees.get(i).fronts, x));
    for (Subtree subtree : subtrees) {
      for (int i = 0; i < subtree.shared.length; i++) {
        x[subtree.shared[i]] += x[subtree.offset + i];
      }
    }
    forward(top, x);
    backward(top, x);
    for (Subtree subtree : subtrees) {
      for (int i = 0; i < subtree.shared.length; i++) {
        x[subtree.offset + i] = x[subtree.shared[i]];
      }
    }
    Parallel.forEach(subtrees.size(), i -> backward(subtrees.get(i).fronts, x));
    double[] solution = new double[b.length];
    for (int unknown = 0; unknown < solution.length; unknown++) {
      solution[unknown] = scale[unknown] * x[placeOf[unknown]];
    }
    return solution;
  }

  private void forward(List<Front> fronts, double[] x) {
    double[] work = new double[largestFront];
    for (Front front : fronts) {
      front.forward(x, work);
    }
  }

  private void backward(List<Front> fronts, double[] x) {
    double[] work = new double[largestFront];
    for (int i = fronts.size() - 1; i >= 0; i--) {
      fronts.get(i).backward(x, work);
    }
  }
}
