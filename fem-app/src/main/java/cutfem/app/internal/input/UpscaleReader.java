package cutfem.app.internal.input;

import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Range;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.yaml.Node;
import cutfem.results.internal.upscale.Upscaling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads {@code upscale}. */
record UpscaleReader(PluginReader plugins, Mesh mesh) {
  static final List<String> KEYS = List.of("conditions", "blocks", "scale");
  static final List<String> CONDITIONS = List.of("linear", "periodic", "no-flow");
  private static final int MAX_BLOCKS = 1_000_000;

  Setup.Upscale read(Node.Mapping root, double viscosity) {
    Node.Mapping node = root.orElse("upscale", "").section(KEYS);
    int[] blocks = node.find("blocks").map(this::blocks).orElse(new int[0]);
    Node.Mapping box = root.require("mesh", "a mesh").mapping("a mesh");
    if (blocks.length > 0 && !box.orElse("type", "").flow().equals("box")) {
      throw node.orElse("blocks", "")
          .place()
          .refuse(
              "blocks of a mesh that is no box", "a box mesh, which each block takes its share of");
    }
    if (blocks.length == 0 && node.find("scale").isPresent()) {
      throw node.orElse("scale", "").place().refuse("a scale without blocks", "both, or neither");
    }
    Box whole = Box.of(mesh);
    List<Double> cells =
        blocks.length == 0
            ? List.of()
            : plugins.values().numbers(box.require("cells", "counts"), Range.ANY);
    return new Setup.Upscale(
        node.place(),
        root.find("upscale").isPresent(),
        Upscaling.Conditions.valueOf(
            CONDITIONS
                .get(
                    ValueReader.choice(
                        node.orElse("conditions", "linear"), CONDITIONS, "kind of conditions"))
                .replace('-', '_')
                .toUpperCase(Locale.ROOT)),
        viscosity,
        blocks,
        node.find("scale").map(scale -> plugins.values().number(scale, Range.above(0))),
        place -> block(box, whole, cells, blocks, place));
  }

  private int[] blocks(Node node) {
    int[] counts =
        node.list("a count for each axis").stream()
            .mapToInt(item -> plugins.values().integer(item, Range.atLeast(1)))
            .toArray();
    if (counts.length != mesh.dimension()
        || Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) > MAX_BLOCKS) {
      throw node.refuse(mesh.dimension() + " counts, and at most " + MAX_BLOCKS + " blocks");
    }
    return counts;
  }

  /** Returns a block's mesh, whose cells are no larger than the whole box's. */
  private Mesh block(Node.Mapping box, Box whole, List<Double> cells, int[] blocks, int[] place) {
    Node.Mapping own =
        box.with(
                "min",
                list(
                    box,
                    axis -> whole.min()[axis] + whole.extent(axis) * place[axis] / blocks[axis]))
            .with(
                "max",
                list(
                    box,
                    axis ->
                        whole.min()[axis] + whole.extent(axis) * (place[axis] + 1) / blocks[axis]))
            .with("cells", list(box, axis -> Math.ceil(cells.get(axis) / blocks[axis])));
    synchronized (plugins.values().formulas()) {
      return plugins.read(ExtensionPoint.MESH, own).call(MeshSource::mesh);
    }
  }

  private Node list(Node like, IntToDoubleFunction value) {
    return new Node.Sequence(
        like.place(),
        IntStream.range(0, mesh.dimension())
            .<Node>mapToObj(
                axis -> new Node.Scalar(like.place(), Double.toString(value.applyAsDouble(axis))))
            .toList());
  }
}
