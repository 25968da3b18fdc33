package cutfem.app.internal.result;

import cutfem.api.solver.LinearSolver;
import cutfem.app.internal.input.Setup;
import cutfem.darcy.internal.algebra.ConditionNumber;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import java.util.LinkedHashMap;
import java.util.Map;

/** The condition numbers that a case asks for, by their keys in the summary. */
public record ConditionNumbers(Map<String, ConditionNumber> byKey) {
  /** Takes the solver that applies the inverse. */
  public static ConditionNumbers of(
      Setup.Output output, SaddlePointSystem system, LinearSolver direct) {
    Map<String, ConditionNumber> numbers = new LinkedHashMap<>();
    if (output.conditionNumber()) {
      numbers.put("condition_number", ConditionNumber.of(system.system(), direct));
    }
    if (output.preconditionedConditionNumber()) {
      numbers.put(
          "preconditioned_condition_number", ConditionNumber.of(system.preconditioned(), direct));
    }
    return new ConditionNumbers(numbers);
  }
}
