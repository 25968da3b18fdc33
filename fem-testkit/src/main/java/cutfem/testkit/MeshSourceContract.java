package cutfem.testkit;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The invariants of what a mesh source says of its mesh beforehand. */
public abstract class MeshSourceContract extends Contract {
  /** For subclasses. */
  protected MeshSourceContract() {}

  /** Returns the source under test, set up for a small mesh. */
  protected abstract MeshSource source();

  /** A size that is given is that of the mesh. */
  @Property(seed = SEED, tries = 1)
  public void aGivenSizeIsRight() {
    Mesh mesh = source().mesh();
    MeshSource.Size built = new MeshSource.Size(mesh.dimension(), mesh.cellCount());
    MeshSource.Size said = source().size().orElse(built);
    require(
        said.equals(built),
        "the size is that of the mesh",
        "It is " + said + ", expected " + built);
  }

  /**
   * Processes that each build a part agree on its cells, their order, and its boundaries' names.
   */
  @Property(seed = SEED)
  public void aPartIsThatOfTheWhole(@ForAll long seed) {
    source().structured().ifPresent(grid -> checkPart(grid, new SplittableRandom(seed)));
  }

  private void checkPart(MeshSource.Structured grid, SplittableRandom random) {
    double[][] planes =
        Arrays.stream(grid.planes())
            .map(
                all -> {
                  int first = random.nextInt(all.length - 1);
                  return Arrays.copyOfRange(all, first, random.nextInt(first + 2, all.length + 1));
                })
            .toArray(double[][]::new);
    List<String> found = cellsWithin(grid.on(planes), planes);
    List<String> expected = cellsWithin(source().mesh(), planes);
    require(
        found.equals(expected),
        "a part has the whole mesh's cells, in their order and with their boundaries",
        "On the planes "
            + Arrays.deepToString(planes)
            + " they are "
            + found
            + ", expected "
            + expected);
  }

  private static List<String> cellsWithin(Mesh mesh, double[][] planes) {
    return IntStream.range(0, mesh.cellCount())
        .filter(
            cell ->
                IntStream.rangeClosed(0, mesh.dimension())
                    .allMatch(i -> isWithin(mesh.position(mesh.vertex(cell, i)), planes)))
        .mapToObj(
            cell ->
                IntStream.rangeClosed(0, mesh.dimension())
                    .mapToObj(
                        i ->
                            Arrays.toString(mesh.position(mesh.vertex(cell, i)))
                                + names(mesh, mesh.face(cell, i)))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static boolean isWithin(double[] x, double[][] planes) {
    return IntStream.range(0, x.length)
        .allMatch(
            axis -> x[axis] >= planes[axis][0] && x[axis] <= planes[axis][planes[axis].length - 1]);
  }

  private static String names(Mesh mesh, int face) {
    return mesh.boundaries().stream()
        .filter(group -> Arrays.binarySearch(group.members(), face) >= 0)
        .map(group -> " facing " + group.names())
        .sorted()
        .collect(Collectors.joining());
  }
}
