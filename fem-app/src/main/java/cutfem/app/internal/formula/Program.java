package cutfem.app.internal.formula;

import cutfem.api.field.ScalarField;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A formula as a straight list of array operations. Its values are not checked. */
final class Program implements ScalarField {
  /** Registers of this many points stay in the first-level cache. */
  private static final int BATCH = 256;

  private record Step(Operator operator, int a, int b, int c, int result) {}

  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, Double> constants = new HashMap<>();
  private final int[] coordinateRegisters = {-1, -1, -1, -1};
  private final int result;
  private int registerCount;

  @SuppressWarnings("ThreadLocalUsage") // scratch of one formula, freed with it
  private final ThreadLocal<double[][]> registers = ThreadLocal.withInitial(this::newRegisters);

  Program(Terms terms, int root) {
    int[] order = terms.reachable(root).stream().toArray();
    int[] lastUse = new int[root + 1];
    for (int number : order) {
      if (terms.get(number) instanceof Term.Operation operation) {
        lastUse[operation.a()] = lastUse[operation.b()] = lastUse[operation.c()] = number;
      }
    }
    int[] register = new int[root + 1];
    Deque<Integer> free = new ArrayDeque<>();
    for (int number : order) {
      Term term = terms.get(number);
      register[number] =
          term instanceof Term.Operation && !free.isEmpty() ? free.pop() : registerCount++;
      if (term instanceof Term.Constant constant) {
        constants.put(register[number], constant.value());
      } else if (term instanceof Term.Coordinate coordinate) {
        coordinateRegisters[coordinate.axis()] = register[number];
      } else if (term instanceof Term.Operation op) {
        steps.add(
            new Step(
                op.operator(),
                register[op.a()],
                register[op.b()],
                register[op.c()],
                register[number]));
        for (int operand : new int[] {op.a(), op.b(), op.c()}) {
          if (lastUse[operand] == number && terms.get(operand) instanceof Term.Operation) {
            free.push(register[operand]);
            lastUse[operand] = -1;
          }
        }
      }
    }
    result = register[root];
  }

  private double[][] newRegisters() {
    double[][] fresh = new double[registerCount][registerCount > 1000 ? 16 : BATCH];
    constants.forEach((register, value) -> Arrays.fill(fresh[register], value));
    return fresh;
  }

  @Override
  public void evaluate(double[][] coordinates, int count, double[] values) {
    double[][] r = registers.get();
    for (int from = 0; from < count; from += r[0].length) {
      int length = Math.min(r[0].length, count - from);
      for (int axis = 0; axis < coordinateRegisters.length; axis++) {
        if (coordinateRegisters[axis] >= 0) {
          System.arraycopy(coordinates[axis], from, r[coordinateRegisters[axis]], 0, length);
        }
      }
      for (int i = 0; i < steps.size(); i++) {
        Step step = steps.get(i);
        step.operator.apply(r[step.a], r[step.b], r[step.c], r[step.result], length);
      }
      System.arraycopy(r[result], 0, values, from, length);
    }
  }
}
