package cutfem.app;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.app.internal.input.CaseReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The unit square or cube, with inner vertices moved and vertices and cells renumbered. */
public final class JitteredMesh extends Plugin<MeshSource> {
  private static final Option<List<Double>> CELLS = Option.numbers("cells", "per axis");
  private static final Option<Integer> SEED = Option.integer("seed", "of the jitter and numbering");

  public JitteredMesh() {
    super(MeshSource.class, "jittered", "For tests", CELLS, SEED);
  }

  @Override
  public MeshSource create(Options options) {
    List<Double> cells = options.get(CELLS);
    int d = cells.size();
    String yaml =
        "mesh: {type: box, min: %s, max: %s, cells: %s}"
            .formatted(Collections.nCopies(d, 0), Collections.nCopies(d, 1), cells);
    Mesh box = CaseReader.read(Cases.parse(yaml), Cases.PLUGINS, warning -> {}).problem().mesh();
    return () -> shake(box, 0.15 / cells.get(0), new Random(options.get(SEED)));
  }

  private static Mesh shake(Mesh box, double reach, Random random) {
    int d = box.dimension();
    List<Integer> vertices = shuffled(box.vertexCount(), random);
    double[] coordinates = new double[d * box.vertexCount()];
    for (int vertex = 0; vertex < box.vertexCount(); vertex++) {
      for (int axis = 0; axis < d; axis++) {
        double x = box.coordinate(vertex, axis);
        coordinates[vertices.get(vertex) * d + axis] =
            x == 0 || x == 1 ? x : x + reach * (2 * random.nextDouble() - 1);
      }
    }
    int[] cells =
        shuffled(box.cellCount(), random).stream()
            .flatMapToInt(
                cell ->
                    shuffled(d + 1, random).stream()
                        .mapToInt(i -> vertices.get(box.vertex(cell, i))))
            .toArray();
    Mesh mesh = Mesh.of(d, coordinates, cells);
    for (Mesh.Group side : box.boundaries()) {
      IntStream.Builder corners = IntStream.builder();
      for (int face : side.members()) {
        int cell = box.cell(face, 0);
        IntStream.rangeClosed(0, d)
            .filter(i -> box.face(cell, i) != face)
            .forEach(i -> corners.add(vertices.get(box.vertex(cell, i))));
      }
      mesh = mesh.withBoundary(side.names(), corners.build().toArray());
    }
    return mesh;
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(numbers, random);
    return numbers;
  }
}
