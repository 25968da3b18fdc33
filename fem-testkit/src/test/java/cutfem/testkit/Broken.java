package cutfem.testkit;

import cutfem.api.element.ElementPair;
import cutfem.api.element.MixedElement;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.solver.LinearSolver;
import cutfem.api.stabilization.Partitioner;
import cutfem.api.stabilization.Stabilization;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Plugins with one fault each. {@link ContractsTest} runs their contracts, and expects failures.
 */
final class Broken {
  private Broken() {}

  /** RT_1 on triangles, with one of its parts changed. */
  private static ElementPair altered(
      Set<String> methods, BiFunction<Object, Object[], Object> change) {
    MixedElement sound = StabilizationContract.raviartThomas(2, 1);
    return d ->
        (MixedElement)
            Proxy.newProxyInstance(
                Broken.class.getClassLoader(),
                new Class<?>[] {MixedElement.class},
                (proxy, method, arguments) -> {
                  Object value = method.invoke(sound, arguments);
                  return methods.contains(method.getName())
                      ? change.apply(value, arguments)
                      : value;
                });
  }

  private static Object withoutTheLast(Object value) {
    if (value instanceof double[][] table) {
      return Arrays.copyOf(table, table.length - 1);
    }
    return value instanceof List<?> list
        ? list.subList(0, list.size() - 1)
        : (Object) ((int) value - 1);
  }

  abstract static class OnTriangles extends ElementPairContract {
    @Override
    protected List<Integer> dimensions() {
      return List.of(2);
    }
  }

  static class FlippedFaceSign extends OnTriangles {
    @Override
    protected ElementPair pair() {
      return altered(
          Set.of("velocity", "divergence"),
          (value, arguments) -> {
            double[][] table = (double[][]) value;
            table[2] = Vectors.times(-1, table[2]);
            table[3] = Vectors.times(-1, table[3]);
            return table;
          });
    }
  }

  static class MissingBubble extends OnTriangles {
    @Override
    protected ElementPair pair() {
      return altered(
          Set.of("velocity", "divergence", "velocityCount", "interiorMoments"),
          (value, arguments) -> withoutTheLast(value));
    }
  }

  static class SmallPressureSpace extends OnTriangles {
    @Override
    protected ElementPair pair() {
      return altered(
          Set.of("pressure", "pressureCount"), (value, arguments) -> withoutTheLast(value));
    }
  }

  static class WrongDerivative extends OnTriangles {
    @Override
    protected ElementPair pair() {
      return altered(
          Set.of("velocity"),
          (value, arguments) ->
              ((double[][]) arguments[1]).length < 2
                  ? value
                  : Arrays.stream((double[][]) value)
                      .map(row -> Vectors.times(0.5, row))
                      .toArray(double[][]::new));
    }
  }

  static class DependentSpan extends OnTriangles {
    @Override
    protected ElementPair pair() {
      return d ->
          MixedElement.of(
              List.of(
                  VectorPolynomial.unit(2, 0),
                  VectorPolynomial.unit(2, 1),
                  VectorPolynomial.constant(1, 1)),
              0,
              List.of(),
              0);
    }
  }

  static class LowDegree extends QuadratureContract {
    @Override
    protected Quadrature quadrature() {
      return (dimension, degree) -> ReferenceQuadrature.rule(dimension, Math.min(degree, 5));
    }
  }

  static class NoSlivers extends CutIntegrationContract {
    @Override
    protected CutIntegration integration() {
      return (cell, part, degree, plain) ->
          QuadratureRule.union(
              part.simplices().stream()
                  .filter(corners -> cell.measure(corners) > 1e-6)
                  .map(
                      corners ->
                          plain.rule(part.dimension(), degree).onto(corners, cell.measure(corners)))
                  .toList());
    }
  }

  static class OneRoundOnly extends PartitionerContract {
    @Override
    protected Partitioner partitioner() {
      return mesh -> {
        BitSet faces = new BitSet();
        for (int face = 0; face < mesh.faceCount(); face++) {
          faces.set(
              face,
              (mesh.fractions()[mesh.cell(face, 0)] < 0.25)
                  != (mesh.fractions()[mesh.cell(face, 1)] < 0.25));
        }
        return faces;
      };
    }

    @Override
    protected double largeFraction() {
      return 0.25;
    }
  }

  static class Lopsided extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return face -> face.add(-1, face.divergenceJump(), face.pressureJump());
    }
  }

  static class SumForJump extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return face -> {
        double[][] sum = face.velocityJump();
        Arrays.setAll(sum, i -> Vectors.times(i < sum.length / 2 ? 1 : -1, sum[i]));
        face.add(1, sum, sum);
      };
    }
  }

  static class Idle extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return face -> face.add(0, face.velocityJump(), face.velocityJump());
    }
  }

  static class WrongSign extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return face -> face.add(1, face.pressureJump(), face.pressureJump());
    }
  }

  static class DiagonalOnly extends LinearSolverContract {
    @Override
    protected LinearSolver solver() {
      return system ->
          b ->
              new LinearSolver.Answer(
                  IntStream.range(0, b.length)
                      .mapToDouble(i -> b[i] / system.matrix().get(i, i))
                      .toArray(),
                  "diagonal",
                  1,
                  0);
    }
  }
}
