package cutfem.api.geometry;

import cutfem.api.element.VectorPolynomial;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A continuous displacement of a mesh. It is zero at the vertices, folds no cell, and keeps the
 * shape of the boundary and of each group of cells.
 *
 * @param displacements by cell, unless it stays as it is. The components are along the mesh's axes,
 *     and the variables are the cell's reference coordinates
 * @param flat the cells in which a curved interface could not be followed
 */
public record Bending(Map<Integer, VectorPolynomial> displacements, Set<Integer> flat) {
  /** Copies both, in the order of the cells. */
  public Bending {
    displacements = Collections.unmodifiableMap(new TreeMap<>(displacements));
    flat = Collections.unmodifiableSet(new TreeSet<>(flat));
  }
}
