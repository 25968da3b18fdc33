package cutfem.darcy.internal.flow;

import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Sample;
import cutfem.api.flow.Side;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.fracture.FractureMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.FacetLocator;
import cutfem.cut.internal.geometry.Locator;
import cutfem.cut.internal.util.Buckets;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.forms.Conservation;
import cutfem.darcy.internal.forms.Solution;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.Region;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
  private final Domain domain;
  private final Locator locator;
  private int @Nullable [] plainFaces;

  public SolvedFlow(Solution solution, Conservation conservation, Locator locator) {
    this.solution = solution;
    this.conservation = conservation;
    this.domain = solution.domain();
    this.locator = locator;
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
  public List<String> regions() {
    return domain.problem().regions().stream().map(Region::name).toList();
  }

  @Override
  public List<String> interfaces() {
    return domain.problem().interfaces().stream().map(Interface::name).toList();
  }

  @Override
  public List<Piece> pieces() {
    return view(domain.pieces().count(), piece -> new PieceView(solution, piece));
  }

  @Override
  public List<Side> sides() {
    int[] faces = plainFaces();
    int firstFacet = faces.length + domain.cut().links().size();
    return view(
        firstFacet + domain.cut().facets().size(),
        i ->
            i < faces.length
                ? LinkView.ofFace(solution, faces[i])
                : i < firstFacet
                    ? LinkView.ofLink(solution, i - faces.length)
                    : FacetView.of(solution, i - firstFacet));
  }

  private synchronized int[] plainFaces() {
    if (plainFaces == null) {
      plainFaces = IntStream.range(0, mesh().faceCount()).filter(domain.cut()::isPlain).toArray();
    }
    return plainFaces;
  }

  @Override
  public List<InterfaceSide> interfaceSides() {
    List<Facet> facets = domain.cut().facets();
    int[] covered =
        IntStream.range(0, facets.size())
            .filter(f -> facets.get(f).role() == Facet.Role.INTERFACE)
            .toArray();
    return view(covered.length, i -> new InterfaceView(solution, covered[i]));
  }

  @Override
  public List<FractureElement> fractureElements() {
    FractureMesh fractures = solution.interfaces().network().fractures().mesh();
    Buckets facets =
        new Buckets(
            domain.cut().facets().size(), fractures.elements().size(), fractures::elementOf);
    return view(facets.count(), i -> new FractureView(solution, i, facets.get(i)));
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
    List<Mesh.Group> groups = mesh().boundaries();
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
    return locator
        .locate(position)
        .map(
            found -> {
              Solution.Values values = solution.at(found.piece(), new double[][] {found.point()});
              return new Sample(position, values.pressure()[0], first(values.velocity(), 1));
            })
        .orElseGet(() -> new Sample(position, Double.NaN, Vectors.times(Double.NaN, position)));
  }

  @Override
  public List<Sample> sampleInterface(String interfaceName, List<double[]> positions) {
    FacetLocator facets =
        new FacetLocator(domain.cut(), indexOf(interfaceName, interfaces(), "interface"));
    return List.copyOf(
        Parallel.map(
            positions.size(),
            i -> {
              FacetLocator.Location nearest =
                  facets
                      .nearest(checked(positions.get(i)))
                      .orElseThrow(
                          () ->
                              new IllegalArgumentException(
                                  Words.quote(interfaceName) + " does not pass through the mesh"));
              SubfacetView point =
                  new SubfacetView(solution, nearest.facet(), new double[][] {nearest.point()});
              double[][] itself = {{1}};
              return new Sample(
                  positions.get(i),
                  point.pressure(itself)[0],
                  first(point.flux(itself), 1 / point.aperture()));
            }));
  }

  private double[] checked(double[] position) {
    if (position.length != domain.dimension() || !Double.isFinite(Vectors.maxNorm(position))) {
      throw new IllegalArgumentException(
          Numbers.point(position) + " is not a point in " + domain.dimension() + "D");
    }
    return position;
  }

  private static double[] first(double[][] vectors, double factor) {
    return Arrays.stream(vectors).mapToDouble(axis -> factor * axis[0]).toArray();
  }
}
