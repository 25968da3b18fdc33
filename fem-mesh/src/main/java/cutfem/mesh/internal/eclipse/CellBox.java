package cutfem.mesh.internal.eclipse;

import cutfem.api.plugin.Words;
import java.util.List;

/** The cells from i1, j1, k1 up to but without i2, j2, k2, counted from 0. */
record CellBox(int[] from, int[] to, int[] size) {
  static CellBox whole(int[] size) {
    return new CellBox(new int[3], size, size);
  }

  /**
   * Reads i1 i2 j1 j2 k1 k2. If all are left out the box stays; otherwise those that are reach the
   * grid's ends.
   */
  CellBox updated(List<String> items, DeckText text) {
    if (items.stream().allMatch(String::isEmpty)) {
      return this;
    }
    if (items.size() > 6) {
      throw text.refuse(items.size() + " items for a box", "i1 i2 j1 j2 k1 k2; a / may be missing");
    }
    CellBox box = new CellBox(new int[3], size.clone(), size);
    for (int i = 0; i < items.size(); i++) {
      String item = items.get(i);
      int least = i % 2 == 0 ? 1 : box.from[i / 2] + 1;
      int index = item.matches("\\d{1,9}") ? Integer.parseInt(item) : 0;
      if (!item.isEmpty() && (index < least || index > size[i / 2])) {
        throw text.refuse(
            Words.quote(item) + " for " + "ijk".charAt(i / 2) + (i % 2 + 1),
            "an index from " + least + " to " + size[i / 2]);
      }
      if (!item.isEmpty()) {
        (i % 2 == 0 ? box.from : box.to)[i / 2] = index - 1 + i % 2;
      }
    }
    return box;
  }

  int count() {
    return (to[0] - from[0]) * (to[1] - from[1]) * (to[2] - from[2]);
  }

  /** Returns the grid's number of one of its cells; i runs fastest in both. */
  int cell(int index) {
    int row = index / (to[0] - from[0]);
    return from[0]
        + index % (to[0] - from[0])
        + size[0]
            * (from[1] + row % (to[1] - from[1]) + size[1] * (from[2] + row / (to[1] - from[1])));
  }
}
