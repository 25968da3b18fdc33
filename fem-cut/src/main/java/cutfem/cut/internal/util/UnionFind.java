package cutfem.cut.internal.util;

/** Disjoint sets of the numbers below a size. Each set's root is its lowest member. */
public final class UnionFind {
  private final int[] parent;
  private int count;

  public UnionFind(int size) {
    parent = new int[size];
    count = size;
    for (int i = 0; i < size; i++) {
      parent[i] = i;
    }
  }

  public int root(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void join(int a, int b) {
    int rootA = root(a);
    int rootB = root(b);
    parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    count -= rootA == rootB ? 0 : 1;
  }

  /** Returns the number of sets. */
  public int count() {
    return count;
  }

  /** Returns each member's set, with the sets numbered from 0 in the order of their roots. */
  public int[] labels() {
    int[] labels = new int[parent.length];
    for (int i = 0, next = 0; i < labels.length; i++) {
      labels[i] = parent[i] == i ? next++ : labels[parent[i]];
    }
    return labels;
  }
}
