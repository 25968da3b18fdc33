package cutfem.results.internal.flow;

import cutfem.api.flow.Bore;
import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.ProbePoint;
import cutfem.api.flow.Sample;
import cutfem.api.flow.Side;
import cutfem.api.flow.Subfacet;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.geometry.InterfaceLocator;
import cutfem.cut.internal.geometry.Locator;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.solution.Conservation;
import cutfem.darcy.internal.solution.Solution;
import cutfem.results.internal.estimate.ConformingPressure;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The public view of a solution. It holds no copy, and makes each piece or side when it is asked
 * for.
 */
public final class SolvedFlow implements Flow {
  private final Solution solution;
  private final Conservation conservation;
  private final double time;
  private final List<Probe> probes;
  private final Domain domain;
  private final Locator locator;
  private final @Nullable ConformingPressure conforming;
  private int @Nullable [] plainFaces;

  /**
   * Takes the conforming pressure, if there is one. On composite pieces that is the pressure to
   * report, unless its degree is the lower.
   */
  public SolvedFlow(
      Solution solution,
      Conservation conservation,
      Optional<ConformingPressure> conforming,
      double time,
      List<Probe> probes) {
    this.time = time;
    this.probes = probes;
    this.solution = solution;
    this.conservation = conservation;
    this.domain = solution.domain();
    locator = new Locator(domain.cut());
    this.conforming =
        conforming
            .filter(
                pressure ->
                    solution.domain().isComposite()
                        && pressure.degree() > solution.domain().element().pressureDegree())
            .orElse(null);
  }

  @Override
  public Mesh mesh() {
    return domain.mesh();
  }

  @Override
  public int degree() {
    return domain.element().velocityDegree();
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public List<Bore> wells() {
    return view(
        conservation.wells().length,
        well -> new BoreView(solution, well, conservation.wells()[well]));
  }

  @Override
  public List<ProbePoint> probes() {
    return probes.stream().flatMap(probe -> probe.locate(solution)).toList();
  }

  @Override
  public List<String> regions() {
    return domain.problem().regions().stream().map(Region::name).toList();
  }

  @Override
  public List<String> interfaces() {
    return domain.problem().interfaces().stream().map(Interface::name).toList();
  }

  @Override
  public List<Piece> pieces() {
    return view(domain.pieces().count(), piece -> new PieceView(solution, conforming, piece));
  }

  @Override
  public List<Side> sides() {
    int[] faces = plainFaces();
    int listed = domain.cut().sides().size();
    return view(
        listed + faces.length,
        i ->
            i < listed && domain.cut().side(i).isInterface()
                ? new InterfaceView(solution, conforming, i)
                : new SideView(solution, i < listed ? i : listed + faces[i - listed]));
  }

  @Override
  public List<Mesh.Group> boundaries() {
    return domain.cut().boundaries();
  }

  private synchronized int[] plainFaces() {
    if (plainFaces == null) {
      plainFaces = IntStream.range(0, mesh().faceCount()).filter(domain.cut()::isPlain).toArray();
    }
    return plainFaces;
  }

  @Override
  public List<InterfaceSide> interfaceSides() {
    int[] sides = domain.cut().interfaceSides();
    return view(sides.length, i -> new InterfaceView(solution, conforming, sides[i]));
  }

  @Override
  public List<FractureElement> fractureElements() {
    int[] sides = solution.junctions().elements();
    return view(sides.length, i -> new FractureView(solution, conforming, sides[i]));
  }

  private static <T> List<T> view(int size, IntFunction<T> item) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return item.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  @Override
  public double boundaryFlux(String boundary) {
    List<Mesh.Group> groups = boundaries();
    List<String> names = groups.stream().map(group -> group.names().get(0)).toList();
    for (int i = 0; i < groups.size() && !names.contains(boundary); i++) {
      if (groups.get(i).names().contains(boundary)) {
        return conservation.boundaryFluxes()[i];
      }
    }
    return conservation.boundaryFluxes()[indexOf(boundary, names, "boundary")];
  }

  @Override
  public double exchange(String interfaceName) {
    return conservation.exchanges()[indexOf(interfaceName, interfaces(), "interface")];
  }

  private static int indexOf(String name, List<String> names, String what) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "found the unknown "
              + what
              + " "
              + Words.quote(name)
              + ", expected "
              + Words.oneOf(names, name));
    }
    return names.indexOf(name);
  }

  @Override
  public List<Sample> sample(List<double[]> positions) {
    return positions.stream().map(this::checked).map(this::sample).toList();
  }

  private Sample sample(double[] position) {
    OptionalInt piece = locator.locate(position);
    return piece.isEmpty()
        ? new Sample(position, Double.NaN, Vectors.times(Double.NaN, position))
        : new PieceView(solution, conforming, piece.getAsInt()).sample(position);
  }

  @Override
  public List<Sample> sampleInterface(String interfaceName, List<double[]> positions) {
    InterfaceLocator facets =
        new InterfaceLocator(domain.cut(), indexOf(interfaceName, interfaces(), "interface"));
    return List.copyOf(
        Parallel.map(
            positions.size(),
            i -> {
              InterfaceLocator.Location nearest =
                  facets
                      .nearest(checked(positions.get(i)))
                      .orElseThrow(
                          () ->
                              new IllegalArgumentException(
                                  Words.quote(interfaceName) + " does not pass through the mesh"));
              Subfacet subfacet =
                  new InterfaceView(solution, conforming, nearest.side())
                      .wholeSubfacets()
                      .get(nearest.simplex());
              InterfaceTerms.Conduit conduit = domain.terms(nearest.side()).conduit();
              double[][] point = {nearest.point()};
              return new Sample(
                  positions.get(i),
                  subfacet.pressure(point)[0],
                  first(
                      subfacet.flux(point),
                      conduit == null ? 0 : 1 / domain.at(conduit.aperture(), nearest.side())));
            }));
  }

  private double[] checked(double[] position) {
    if (position.length != domain.dimension() || !Double.isFinite(Vectors.maxNorm(position))) {
      throw new IllegalArgumentException(
          Numbers.point(position) + " is not a point in " + domain.dimension() + "D");
    }
    return position;
  }

  static double[] first(double[][] vectors, double factor) {
    return Arrays.stream(vectors).mapToDouble(axis -> factor * axis[0]).toArray();
  }
}
