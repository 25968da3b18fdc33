package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.mesh.Refinement;
import cutfem.darcy.internal.algebra.Tables;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a case's boundaries.
 *
 * @param faces the faces that it names, ascending, or null for all
 * @param walls the walls of the domain that it names
 * @param region the index of the only region that it applies to, or -1
 * @param where a condition on the centre of a face, or of a wall's facet
 * @param value the pressure or outward flux, or null to take it from the exact solution
 */
public record BoundaryCondition(
    Origin origin,
    int @Nullable [] faces,
    Set<String> walls,
    int region,
    ScalarField where,
    Kind kind,
    @Nullable ScalarField value) {

  /** What is prescribed. */
  public enum Kind {
    PRESSURE,
    FLUX
  }

  public static final BoundaryCondition NO_FLOW =
      new BoundaryCondition(
          () -> "the default of no flow",
          null,
          Set.of(),
          -1,
          ScalarField.of(1),
          Kind.FLUX,
          ScalarField.of(0));

  public static final BoundaryCondition HALO =
      new BoundaryCondition(
          () -> "the edge of a process's part",
          null,
          Set.of(),
          -1,
          ScalarField.of(1),
          Kind.PRESSURE,
          ScalarField.of(0));

  BoundaryCondition on(Refinement finer) {
    return faces == null
        ? this
        : new BoundaryCondition(origin, finer.faces(faces), walls, region, where, kind, value);
  }

  BoundaryCondition map(UnaryOperator<ScalarField> change) {
    return value == null
        ? this
        : new BoundaryCondition(origin, faces, walls, region, where, kind, change.apply(value));
  }

  public boolean fixesPressure() {
    return kind == Kind.PRESSURE;
  }

  /**
   * Returns the prescribed quantity on the boundary of a region, given the outward normal at each
   * position.
   */
  public ScalarField data(Region on, UnaryOperator<double[]> normal) {
    if (value != null) {
      return value;
    }
    if (kind == Kind.PRESSURE && on.exactPressure() != null) {
      return on.exactPressure();
    }
    if (kind == Kind.PRESSURE || on.exactVelocity().isEmpty()) {
      throw origin.refuse(
          "'exact'",
          "a formula, since region "
              + Words.quote(on.name())
              + " has no exact "
              + (kind == Kind.PRESSURE ? "pressure" : "velocity"));
    }
    return (coordinates, count, values) -> {
      double[][] velocity = Vectors.table(coordinates.length, count);
      for (int axis = 0; axis < velocity.length; axis++) {
        on.exactVelocity().get(axis).evaluate(coordinates, count, velocity[axis]);
      }
      for (int q = 0; q < count; q++) {
        values[q] =
            Vectors.dot(normal.apply(Tables.column(coordinates, q)), Tables.column(velocity, q));
      }
    };
  }
}
