package cutfem.api.mesh;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import java.util.Arrays;

/** Finds a mesh's faces, and numbers them by lowest vertex so that near faces have near numbers. */
final class Faces {
  private static final int CHUNK = 2048;

  private final int corners;
  private final int[] cells;
  private final int[] cellFaces;
  private final int[] faceCells;
  private final int[] firstFace;

  /** A slot is cell * corners + local face. The slots of one face share their lowest vertex. */
  Faces(int dimension, double[] coordinates, int[] cells) {
    this.corners = dimension + 1;
    this.cells = cells;
    int vertices = coordinates.length / dimension;
    int[] firstSlot = new int[vertices + 2];
    for (int at = 0; at < cells.length; at += corners) {
      firstSlot[cells[at] + 2] += dimension;
      firstSlot[cells[at + 1] + 2]++;
    }
    accumulate(firstSlot);
    int[] slots = new int[cells.length];
    for (int at = 0; at < cells.length; at += corners) {
      for (int local = 0; local < corners; local++) {
        slots[firstSlot[cells[local == 0 ? at + 1 : at] + 1]++] = at + local;
      }
    }
    cellFaces = new int[cells.length];
    firstFace = new int[vertices + 1];
    Parallel.ranges(vertices, CHUNK, (from, to) -> match(from, to, firstSlot, slots, coordinates));
    accumulate(firstFace);
    faceCells = new int[2 * firstFace[vertices]];
    Parallel.ranges(vertices, CHUNK, (from, to) -> number(from, to, firstSlot, slots));
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Leaves in each slot twice the face's number among its vertex's faces, plus the side. */
  private void match(int from, int to, int[] firstSlot, int[] slots, double[] coordinates) {
    long[] keys = new long[64];
    for (int vertex = from; vertex < to; vertex++) {
      if (firstSlot[vertex + 1] - firstSlot[vertex] > keys.length) {
        keys = new long[firstSlot[vertex + 1] - firstSlot[vertex]];
      }
      int count = 0;
      for (int at = firstSlot[vertex]; at < firstSlot[vertex + 1]; at++) {
        long key = key(slots[at] / corners, slots[at] % corners);
        int face = count - 1;
        while (face >= 0 && keys[face] >> 1 != key) {
          face--;
        }
        if (face < 0) {
          cellFaces[slots[at]] = 2 * count;
          keys[count++] = key << 1;
        } else if ((keys[face]++ & 1) == 0) {
          cellFaces[slots[at]] = 2 * face + 1;
        } else {
          int d = corners - 1;
          throw new InputException(
              "found a face with more than two cells at "
                  + Numbers.point(Arrays.copyOfRange(coordinates, vertex * d, (vertex + 1) * d))
                  + ", expected cells that do not overlap");
        }
      }
      firstFace[vertex + 1] = count;
    }
  }

  private void number(int from, int to, int[] firstSlot, int[] slots) {
    Arrays.fill(faceCells, 2 * firstFace[from], 2 * firstFace[to], -1);
    for (int vertex = from; vertex < to; vertex++) {
      for (int at = firstSlot[vertex]; at < firstSlot[vertex + 1]; at++) {
        int side = 2 * firstFace[vertex] + cellFaces[slots[at]];
        faceCells[side] = slots[at] / corners;
        cellFaces[slots[at]] = side >> 1;
      }
    }
  }

  /** Packs the face's vertices other than the lowest. */
  private long key(int cell, int local) {
    long key = 0;
    for (int i = local == 0 ? 2 : 1; i < corners; i++) {
      key = i == local ? key : key << 31 | cells[cell * corners + i];
    }
    return key;
  }

  /** Returns the face with these ascending vertices, or -1. */
  int find(int[] vertices) {
    long key = 0;
    for (int i = 1; i < vertices.length; i++) {
      key = key << 31 | vertices[i];
    }
    for (int face = firstFace[vertices[0]]; face < firstFace[vertices[0] + 1]; face++) {
      for (int local = 0; local < corners; local++) {
        if (ofCell(cell(face, 0), local) == face && key(cell(face, 0), local) == key) {
          return face;
        }
      }
    }
    return -1;
  }

  int count() {
    return faceCells.length / 2;
  }

  int ofCell(int cell, int local) {
    return cellFaces[cell * corners + local];
  }

  int cell(int face, int side) {
    return faceCells[2 * face + side];
  }
}
