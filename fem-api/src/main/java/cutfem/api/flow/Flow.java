package cutfem.api.flow;

import cutfem.api.mesh.Mesh;
import java.util.List;

/**
 * A solved flow. It never changes, any thread may read it, and every array that it returns is the
 * caller's own. Only fem implements the interfaces of this package, apart from {@link Analysis}.
 *
 * <p>Interfaces cut the mesh's cells into pieces, which meet at sides. Flows are volumes per time,
 * and in 2D per unit thickness.
 */
public interface Flow {
  /** Returns the cells of the background mesh that hold any rock. */
  Mesh mesh();

  /** Returns the highest degree of the velocity and the pressure on a {@link Subcell}. */
  int degree();

  /** Returns its time, or 0 if it is steady. */
  double time();

  /** Returns the wells, in the case's order. */
  List<Bore> wells();

  /** Returns the points of the case's probes. */
  List<ProbePoint> probes();

  /** Returns the regions' names, in the case's order. */
  List<String> regions();

  /** Returns the interfaces' names, in the case's order. */
  List<String> interfaces();

  /** Returns the pieces, which tile the rock. */
  List<Piece> pieces();

  /** Returns every side once. Those of a piece close it. */
  List<Side> sides();

  /**
   * Returns the named boundaries: the mesh's, and then the domain's. Their members are indices in
   * {@link #sides()}.
   */
  List<Mesh.Group> boundaries();

  /** Returns the sides that lie on an interface. */
  List<InterfaceSide> interfaceSides();

  /** Returns the elements of the interfaces along which fluid flows. */
  List<FractureElement> fractureElements();

  /**
   * Returns the net outflow through a named boundary, fracture ends included.
   *
   * @throws IllegalArgumentException if there is no such boundary
   */
  double boundaryFlux(String boundary);

  /**
   * Returns the net flow into an interface: from the rock and, if its pressure is prescribed, from
   * the fractures that meet it.
   *
   * @throws IllegalArgumentException if the case has no such interface
   */
  double exchange(String interfaceName);

  /**
   * Returns the rock's pressure and Darcy velocity at each position; on an interface, those of
   * either side.
   *
   * @throws IllegalArgumentException if a position has not the mesh's dimension
   */
  List<Sample> sample(List<double[]> positions);

  /**
   * Returns an interface's pressure, and the velocity along it, at its nearest point to each
   * position.
   *
   * @throws IllegalArgumentException if no such interface passes through the mesh, or a position
   *     has not the mesh's dimension
   */
  List<Sample> sampleInterface(String interfaceName, List<double[]> positions);
}
