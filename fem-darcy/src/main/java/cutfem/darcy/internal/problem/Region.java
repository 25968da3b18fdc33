package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import cutfem.cut.internal.mesh.Refinement;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A part of the rock and its data.
 *
 * @param force empty if there is none
 * @param exactVelocity empty if it is not given
 */
public record Region(
    String name,
    Origin origin,
    Selector selector,
    Resistivity resistivity,
    ScalarField source,
    List<ScalarField> force,
    @Nullable ScalarField exactPressure,
    List<ScalarField> exactVelocity,
    ScalarField storage,
    ScalarField porosity) {

  Region on(Refinement finer) {
    int[] cells = selector.cells;
    return cells == null
        ? this
        : new Region(
            name,
            origin,
            new Selector(selector.sides, finer.cells(cells)),
            resistivity,
            source,
            force,
            exactPressure,
            exactVelocity,
            storage,
            porosity);
  }

  Region map(UnaryOperator<ScalarField> change) {
    return new Region(
        name,
        origin,
        selector,
        resistivity,
        change.apply(source),
        force.stream().map(change).toList(),
        exactPressure == null ? null : change.apply(exactPressure),
        exactVelocity.stream().map(change).toList(),
        storage,
        porosity);
  }

  /** Returns it without a force or an exact solution. */
  Region bare() {
    return new Region(
        name, origin, selector, resistivity, source, List.of(), null, List.of(), storage, porosity);
  }

  /**
   * Which pieces of cells a region claims.
   *
   * @param sides for some interfaces, by index, whether the region is on the positive side
   * @param cells the cells of its mesh groups, if it names any
   */
  public record Selector(Map<Integer, Boolean> sides, int @Nullable [] cells) {
    public boolean takesTheRest() {
      return sides.isEmpty() && cells == null;
    }

    public boolean acceptsSides(BitSet positive) {
      return sides.entrySet().stream()
          .allMatch(side -> positive.get(side.getKey()) == side.getValue());
    }
  }
}
