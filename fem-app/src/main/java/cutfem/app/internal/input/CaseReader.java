package cutfem.app.internal.input;

import cutfem.api.field.ScalarField;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Words;
import cutfem.app.internal.cluster.Partition;
import cutfem.app.internal.cluster.Team;
import cutfem.app.internal.formula.Formulas;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.yaml.Node;
import cutfem.cut.internal.geometry.Surface;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Schedule;
import cutfem.darcy.internal.problem.Share;
import cutfem.darcy.internal.problem.Well;
import cutfem.results.internal.adapt.Goal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Validates a case and creates its mesh, data and plugins. */
public final class CaseReader {
  static final int VERSION = 1;
  static final List<String> KEYS =
      List.of(
          "version",
          "definitions",
          "mesh",
          "viscosity",
          "gravity",
          "density",
          "interfaces",
          "regions",
          "boundaries",
          "discretization",
          "solver",
          "adapt",
          "analyses",
          "output",
          "study",
          "wells",
          "time",
          "transport",
          "upscale",
          "domain");
  static final List<String> TIME_KEYS = List.of("end", "steps", "initial", "save");

  static final List<String> ADAPT_KEYS = List.of("tolerance", "max_cells");

  private CaseReader() {}

  public static Setup read(CaseFile file, PluginRegistry registry, Consumer<String> warnings) {
    return read(file, registry, warnings, Team.alone());
  }

  public static Setup read(
      CaseFile file, PluginRegistry registry, Consumer<String> warnings, Team team) {
    Node version = file.root().orElse("version", Integer.toString(VERSION));
    if (!version.text("the format's version").matches(VERSION + "(\\.0*)?")) {
      throw version.refuse(VERSION + ", the only format that this release reads");
    }
    Node.Mapping root = file.root().section(KEYS);
    StudyPlan.read(root.orElse("study", ""));
    ValueReader numbers =
        new ValueReader(definitions(root.orElse("definitions", "")), file.folder(), 0);
    Set<Path> inputs = new ConcurrentSkipListSet<>();
    file.ownFile().ifPresent(inputs::add);
    PluginReader plugins = new PluginReader(registry, numbers, warnings, inputs::add);
    Choice<MeshSource> source =
        plugins.read(
            ExtensionPoint.MESH,
            root.require(
                "mesh", "a mesh, such as {type: box, min: [0, 0], max: [1, 1], cells: [20, 20]}"));
    MethodReader method = new MethodReader(root, plugins);
    Node.Mapping outputs = team.join(method.solver()) ? SharedRun.restrict(root) : root;
    Optional<Partition> partition =
        team.isJoined() ? Optional.of(SharedRun.partition(team, source)) : Optional.empty();
    source
        .call(MeshSource::size)
        .map(
            size ->
                new MeshSource.Size(
                    size.dimension(),
                    size.cells() * partition.map(Partition::fraction).orElse(1.0)))
        .ifPresent(
            size -> new MemoryEstimate(size, method.element(size.dimension())).refuseIfTooLarge());
    Mesh mesh = partition.map(Partition::mesh).orElseGet(() -> source.call(MeshSource::mesh));
    Share share = partition.<Share>map(own -> own).orElse(Share.WHOLE);
    InterfaceReader surfaces =
        new InterfaceReader(
            plugins.with(numbers.inDimension(mesh.dimension())),
            share.whole(mesh),
            numbers.number(root.orElse("viscosity", "1"), Range.above(0)));

    PluginReader spatial = surfaces.plugins();
    double viscosity = surfaces.viscosity();
    List<Interface> interfaces = surfaces.read(root.orElse("interfaces", ""));
    List<Surface> walls = surfaces.walls(root.orElse("domain", ""));
    List<String> wallNames = walls.stream().map(Surface::name).toList();
    List<ScalarField> weight = weight(root, spatial.values());
    Optional<Goal> goal = root.find("adapt").map(node -> goal(node, numbers));
    List<Region> regions =
        new RegionReader(spatial, share.whole(mesh), viscosity, interfaces, weight)
            .read(root.orElse("regions", ""));
    List<String> regionNames = regions.stream().map(Region::name).toList();
    List<BoundaryCondition> boundaries =
        new BoundaryReader(spatial.values(), mesh, share.whole(mesh), wallNames, regionNames)
            .read(root.orElse("boundaries", ""));

    Optional<Schedule> schedule = root.find("time").map(node -> schedule(node, spatial.values()));
    if (schedule.isPresent() && goal.isPresent()) {
      throw goal.get()
          .origin()
          .refuse(
              "adapt with time",
              "one of them, since the estimate that guides adapt is that of a steady flow");
    }
    List<Well> wells =
        new WellReader(spatial.values()).read(root.orElse("wells", ""), schedule.isPresent());
    Setup.Output output =
        new OutputReader(
                spatial.values(),
                interfaces,
                goal.isPresent(),
                schedule.isPresent(),
                !wells.isEmpty())
            .read(outputs.orElse("output", ""));
    List<Setup.Chosen> analyses =
        new AnalysisReader(
                spatial,
                mesh,
                Stream.concat(
                        mesh.boundaries().stream().flatMap(group -> group.names().stream()),
                        wallNames.stream())
                    .distinct()
                    .toList(),
                wells.stream().map(Well::name).toList(),
                schedule.stream().mapToDouble(Schedule::end).findAny())
            .read(root);
    return new Setup(
        file.name(),
        inputs,
        new Problem(
            mesh,
            interfaces,
            walls,
            regions,
            root.orElse("regions", "").place(),
            boundaries,
            weight,
            wells,
            schedule.isPresent(),
            Optional.empty(),
            share),
        method.discretization(mesh.dimension(), regionNames),
        () -> method.paperKeys(plugins),
        method.solver(),
        goal,
        schedule,
        new UpscaleReader(plugins, mesh).read(root, viscosity),
        analyses,
        Stream.concat(
                schedule.isEmpty() ? idle(root, "storage", "time") : Stream.empty(),
                analyses.isEmpty()
                    ? idle(root, "porosity", "transport or output.travel_time")
                    : Stream.empty())
            .toList(),
        output,
        method.resolve(root.with("version", version)));
  }

  /** Returns density times gravity, or nothing without gravity. */
  private static List<ScalarField> weight(Node.Mapping root, ValueReader values) {
    Optional<Node> gravity = root.find("gravity");
    if (gravity.isEmpty() && root.find("density").isPresent()) {
      throw root.orElse("density", "")
          .place()
          .refuse("a density without gravity", "both, or neither");
    }
    double density = values.number(root.orElse("density", "1"), Range.above(0));
    return gravity.stream()
        .flatMapToDouble(node -> Arrays.stream(values.point(node)))
        .mapToObj(g -> ScalarField.of(density * g))
        .toList();
  }

  private static Goal goal(Node node, ValueReader values) {
    Node.Mapping adapt = node.section(ADAPT_KEYS);
    return new Goal(
        node.place(),
        values.number(
            adapt.require("tolerance", "the relative error to reach, such as 0.01"),
            Range.above(0)),
        values.integer(adapt.orElse("max_cells", "2000000"), Range.atLeast(1)));
  }

  private static Schedule schedule(Node node, ValueReader values) {
    Node.Mapping time = node.section(TIME_KEYS);
    Node initial = time.orElse("initial", "0");
    return new Schedule(
        node.place(),
        values.number(time.require("end", "the last time"), Range.above(0)),
        values.integer(time.require("steps", "the number of steps"), Range.atLeast(1).atMost(1e5)),
        initial.text("a formula, or steady").equals("steady")
            ? Optional.empty()
            : Optional.of(values.field(initial, Range.ANY)),
        values.integer(time.orElse("save", "10"), Range.atLeast(0).atMost(1000)));
  }

  /** Returns a warning for the first region or model that has a key. */
  private static Stream<String> idle(Node.Mapping root, String key, String missing) {
    Stream<Node> models =
        root.orElse("interfaces", "").mapping("").entries().values().stream()
            .map(one -> one.mapping("").orElse("model", ""));
    return Stream.concat(root.orElse("regions", "").mapping("").entries().values().stream(), models)
        .flatMap(
            node ->
                node instanceof Node.Mapping mapping ? mapping.find(key).stream() : Stream.empty())
        .limit(1)
        .map(node -> node.place() + ": this has no effect without " + missing);
  }

  private static Formulas definitions(Node node) {
    Map<String, Formulas.Definition> definitions = new LinkedHashMap<>();
    node.mapping("a mapping from names to formulas")
        .entries()
        .forEach(
            (name, value) -> {
              if (!Formulas.isFreeName(name)) {
                throw value
                    .place()
                    .refuse(
                        "the name " + Words.quote(name),
                        "letters, digits and _, starting with a letter, other than x, y, z and pi");
              }
              definitions.put(
                  name,
                  new Formulas.Definition(
                      value.text("a number or a formula"), value.place()::error));
            });
    Formulas formulas = new Formulas(definitions);
    definitions.keySet().forEach(formulas::check);
    return formulas;
  }
}
