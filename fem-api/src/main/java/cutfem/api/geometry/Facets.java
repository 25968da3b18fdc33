package cutfem.api.geometry;

import cutfem.api.field.ScalarField;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * An interface as it was cut: the zeros of a function that is linear in each cell.
 *
 * @param cells those in or beside which it lies
 * @param values gives that function at a vertex
 * @param exact the function that it interpolates, or nothing if the interface is flat
 * @param isWall whether it bounds the rock, so that nothing on its positive side need keep its
 *     shape
 */
public record Facets(
    List<Integer> cells, IntToDoubleFunction values, Optional<ScalarField> exact, boolean isWall) {
  /** Copies the cells. */
  public Facets {
    cells = List.copyOf(cells);
  }
}
