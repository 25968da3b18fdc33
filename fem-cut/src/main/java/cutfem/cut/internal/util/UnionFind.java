package cutfem.cut.internal.util;

/** Disjoint sets of the numbers below a size. Each set's root is its lowest member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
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
  }

  /** Returns each member's set, with the sets numbered from 0 in the order of their roots. */
  public int[] labels() {
    int[] labels = new int[parent.length];
    int count = 0;
    for (int i = 0; i < labels.length; i++) {
      labels[i] = parent[i] == i ? count++ : labels[parent[i]];
    }
    return labels;
  }
}
