package cutfem.app.internal.run;

import cutfem.api.field.ScalarField;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.PieceIntegrals;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.problem.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A case in which a run would find no fault before it solves. */
public record CheckedCase(Domain domain) {
  static CheckedCase of(DiscreteProblem problem) {
    PieceIntegrals.of(problem.domain(), CheckedCase::allData);
    return new CheckedCase(problem.domain());
  }

  /** Returns a field whose evaluation evaluates, and so checks, all of a region's data. */
  private static ScalarField allData(Region region) {
    List<ScalarField> fields = new ArrayList<>(region.force());
    fields.addAll(region.exactVelocity());
    Optional.ofNullable(region.exactPressure()).ifPresent(fields::add);
    return (x, count, values) -> {
      region.resistivity().evaluate(x, count, new double[x.length * x.length][count]);
      fields.forEach(field -> field.evaluate(x, count, values));
    };
  }
}
