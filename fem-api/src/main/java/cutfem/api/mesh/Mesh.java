package cutfem.api.mesh;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A conforming mesh of triangles or tetrahedra, with named groups. Immutable.
 *
 * <p>Each cell lists its vertices in ascending order, and its face i is opposite its vertex i. So
 * the two cells of a face see that face's vertices in the same order, which is all the orientation
 * that elements need.
 */
public final class Mesh {
  /** A cell is flat below this ratio of d! |T| to the product of the edges at its first vertex. */
  private static final double FLAT = 1e-13;

  private final int dimension;
  private final double[] coordinates;
  private final int[] cells;
  private final Faces faces;
  private final List<Group> boundaries;
  private final List<Group> cellGroups;

  /**
   * Named faces or cells.
   *
   * @param names what a case may call the group; results use the first
   * @param members face or cell numbers, ascending
   */
  public record Group(List<String> names, int[] members) {
    /** Copies both. */
    public Group {
      names = List.copyOf(names);
      members = members.clone();
    }

    /** Returns the face or cell numbers, ascending, in a new array. */
    @Override
    public int[] members() {
      return members.clone();
    }
  }

  private Mesh(
      int dimension,
      double[] coordinates,
      int[] cells,
      Faces faces,
      List<Group> boundaries,
      List<Group> cellGroups) {
    this.dimension = dimension;
    this.coordinates = coordinates;
    this.cells = cells;
    this.faces = faces;
    this.boundaries = boundaries;
    this.cellGroups = cellGroups;
  }

  /**
   * Builds the topology. The mesh takes over both arrays.
   *
   * @param dimension 2 or 3
   * @param coordinates d numbers per vertex
   * @param cells d + 1 vertex numbers per cell, from 0, in any order
   * @throws InputException if a cell is flat, or a face has more than two cells
   */
  public static Mesh of(int dimension, double[] coordinates, int[] cells) {
    int corners = dimension + 1;
    Parallel.ranges(
        cells.length / corners,
        4096,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            sort(cells, cell * corners, (cell + 1) * corners);
          }
        });
    Faces faces = new Faces(dimension, coordinates, cells);
    Mesh mesh = new Mesh(dimension, coordinates, cells, faces, List.of(), List.of());
    Parallel.ranges(mesh.cellCount(), 4096, mesh::refuseFlatCells);
    return mesh;
  }

  private static void sort(int[] values, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      for (int j = i; j > from && values[j] < values[j - 1]; j--) {
        int larger = values[j - 1];
        values[j - 1] = values[j];
        values[j] = larger;
      }
    }
  }

  private void refuseFlatCells(int from, int to) {
    int d = dimension;
    double[] x = coordinates;
    for (int cell = from, first = from * (d + 1); cell < to; cell++, first += d + 1) {
      double bound = FLAT;
      for (int i = 1, origin = d * cells[first]; i <= d; i++) {
        double length = 0;
        for (int axis = 0, end = d * cells[first + i]; axis < d; axis++) {
          length += Math.abs(x[end + axis] - x[origin + axis]);
        }
        bound *= length;
      }
      if (!(measure(cell) > bound)) {
        throw new InputException(
            "found a flat cell at "
                + Numbers.point(position(vertex(cell, 0)))
                + ", expected cells with a positive, finite measure");
      }
    }
  }

  /**
   * Returns this mesh with one more named boundary. Faces inside the mesh are left out of it, and a
   * group without any boundary face is not added.
   *
   * @param names what a case may call it
   * @param faceVertices d vertex numbers per face, in any order
   */
  public Mesh withBoundary(List<String> names, int[] faceVertices) {
    return withBoundaries(List.of(new Group(names, faceVertices)));
  }

  /** Does the same for many at once; each group's members are the vertices of its faces. */
  public Mesh withBoundaries(List<Group> byVertices) {
    List<Group> more =
        byVertices.stream()
            .map(group -> new Group(group.names, boundaryFaces(group.members)))
            .filter(group -> group.members.length > 0)
            .toList();
    return more.isEmpty()
        ? this
        : new Mesh(dimension, coordinates, cells, faces, plus(boundaries, more), cellGroups);
  }

  private int[] boundaryFaces(int[] faceVertices) {
    return IntStream.range(0, faceVertices.length / dimension)
        .map(
            i -> {
              int[] vertices = Arrays.copyOfRange(faceVertices, i * dimension, (i + 1) * dimension);
              sort(vertices, 0, dimension);
              return faces.find(vertices);
            })
        .filter(face -> face >= 0 && cell(face, 1) < 0)
        .toArray();
  }

  /**
   * Returns the same cells, faces and groups on other coordinates, which it takes over. They must
   * flatten or fold no cell.
   *
   * @throws IllegalArgumentException if their number differs
   */
  public Mesh moved(double[] others) {
    if (others.length != coordinates.length) {
      throw new IllegalArgumentException(
          "found " + others.length + " coordinates, expected " + coordinates.length);
    }
    return new Mesh(dimension, others, cells, faces, boundaries, cellGroups);
  }

  /** Returns this mesh with one more named set of cells. */
  public Mesh withCellGroup(List<String> names, int[] cellNumbers) {
    return withCellGroups(List.of(new Group(names, cellNumbers)));
  }

  /** Does the same for many at once. */
  public Mesh withCellGroups(List<Group> groups) {
    return new Mesh(dimension, coordinates, cells, faces, boundaries, plus(cellGroups, groups));
  }

  private static List<Group> plus(List<Group> groups, List<Group> more) {
    Map<String, Group> byName = new LinkedHashMap<>();
    groups.forEach(group -> byName.put(group.names.get(0), group));
    for (Group group : more) {
      Group earlier =
          Objects.requireNonNullElse(
              byName.remove(group.names.get(0)), new Group(List.of(), new int[0]));
      int[] members =
          IntStream.concat(Arrays.stream(group.members), Arrays.stream(earlier.members))
              .sorted()
              .toArray();
      byName.put(
          group.names.get(0),
          new Group(
              Stream.concat(group.names.stream(), earlier.names.stream()).distinct().toList(),
              IntStream.range(0, members.length)
                  .filter(i -> i == 0 || members[i] != members[i - 1])
                  .map(i -> members[i])
                  .toArray()));
    }
    return List.copyOf(byName.values());
  }

  /** Returns the named sets of boundary faces, which may overlap. */
  public List<Group> boundaries() {
    return boundaries;
  }

  /** Returns the named sets of cells, which may overlap. */
  public List<Group> cellGroups() {
    return cellGroups;
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return dimension;
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return coordinates.length / dimension;
  }

  /** Returns the number of cells. */
  public int cellCount() {
    return cells.length / (dimension + 1);
  }

  /** Returns the number of faces, inner and outer. */
  public int faceCount() {
    return faces.count();
  }

  /** Returns one coordinate of a vertex. */
  public double coordinate(int vertex, int axis) {
    return coordinates[vertex * dimension + axis];
  }

  /** Returns all the coordinates of a vertex. */
  public double[] position(int vertex) {
    return Arrays.copyOfRange(coordinates, vertex * dimension, (vertex + 1) * dimension);
  }

  /** Returns a cell's vertex, for {@code local} from 0 to d. */
  public int vertex(int cell, int local) {
    return cells[cell * (dimension + 1) + local];
  }

  /** Returns the face opposite a cell's vertex. */
  public int face(int cell, int local) {
    return faces.ofCell(cell, local);
  }

  /** Returns a face's cell on side 0 or 1; side 1 of a boundary face is -1. */
  public int cell(int face, int side) {
    return faces.cell(face, side);
  }

  /** Returns the local number that a face has in one of its cells. */
  public int localFace(int cell, int face) {
    int local = 0;
    while (face(cell, local) != face) {
      local++;
    }
    return local;
  }

  /** Returns a cell's geometry. */
  public Simplex simplex(int cell) {
    double[][] vertices = new double[dimension + 1][];
    for (int i = 0; i <= dimension; i++) {
      vertices[i] = position(vertex(cell, i));
    }
    return new Simplex(vertices);
  }

  /** Returns a cell's area or volume, without allocating. */
  public double measure(int cell) {
    double[] x = coordinates;
    int first = cell * (dimension + 1);
    int o = dimension * cells[first];
    int a = dimension * cells[first + 1];
    int b = dimension * cells[first + 2];
    double ax = x[a] - x[o];
    double ay = x[a + 1] - x[o + 1];
    double bx = x[b] - x[o];
    double by = x[b + 1] - x[o + 1];
    if (dimension == 2) {
      return Math.abs(ax * by - ay * bx) / 2;
    }
    double az = x[a + 2] - x[o + 2];
    double bz = x[b + 2] - x[o + 2];
    int c = 3 * cells[first + 3];
    return Math.abs(
            (x[c] - x[o]) * (ay * bz - az * by)
                + (x[c + 1] - x[o + 1]) * (az * bx - ax * bz)
                + (x[c + 2] - x[o + 2]) * (ax * by - ay * bx))
        / 6;
  }
}
