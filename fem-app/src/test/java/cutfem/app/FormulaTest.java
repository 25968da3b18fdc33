package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.field.ScalarField;
import cutfem.app.internal.formula.FormulaException;
import cutfem.app.internal.formula.Formulas;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static double evaluate(String formula) {
    return new Formulas(Map.of()).compile(formula, 3).at(0.3, 2, -1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -y^2; -4
          2^3^2; 512
          y**-2; 0.25
          1/2; 0.5
          010; 10
          1e-3 + .5; 0.501
          8 - y - z; 7
          8/y/y; 2
          1 + y*3 < 8 && z != 0; 1
          z > 0 || y == 3; 0
          if(z < 0, y, sqrt(z)); 2
          max(x, y, z) + min(y, z); 1
          floor(z/2) * sign(z) * abs(z); 1
          atan2(z, z)/pi; -0.75
          z^3; -1
          diff(diff(x^3*y^2, x), y); 1.08
          diff(y^x, x)/log(2); 1.2311444133449163
          """)
  void evaluates(String formula, double value) {
    assertThat(evaluate(formula)).isCloseTo(value, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(U)",
        "cos(U)",
        "tan(U)",
        "asin(U)",
        "acos(U)",
        "atan(U)",
        "atan2(U, x)",
        "sinh(U)",
        "cosh(U)",
        "tanh(U)",
        "exp(U)",
        "log(U)",
        "sqrt(U)",
        "abs(-U)",
        "min(U, x)",
        "max(U, x)",
        "x/U",
        "U^2.5",
        "U^U",
        "if(x < 1, U, 0)",
        "floor(U)"
      })
  void derivativesMatchDifferences(String pattern) {
    String formula = pattern.replace("U", "(x*x*y)");
    ScalarField f = new Formulas(Map.of()).compile(formula, 3);
    double difference = (f.at(0.3 + 1e-6, 2, -1) - f.at(0.3 - 1e-6, 2, -1)) / 2e-6;
    assertThat(evaluate("diff(" + formula + ", x)")).isCloseTo(difference, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2x; at character 2
          1,5; decimals take a point
          (x; found the end
          sine(x); did you mean 'sin'
          sin(x, y); 2 arguments to sin
          diff(x, 2); a coordinate
          0 < x < 1; joined by &&
          w; unknown name 'w'
          """)
  void refuses(String formula, String message) {
    assertThatThrownBy(() -> evaluate(formula))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLongSumNeedsNoStack() {
    assertThat(evaluate("diff(x" + "+x*y".repeat(20_000) + ", x)")).isEqualTo(40_001);
  }
}
