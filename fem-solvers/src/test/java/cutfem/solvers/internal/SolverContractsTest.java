package cutfem.solvers.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.solvers.internal.direct.DirectSolver;
import cutfem.testkit.LinearSolverContract;
import net.jqwik.api.Example;
import net.jqwik.api.Group;

@SuppressWarnings("ClassCanBeStatic") // jqwik's groups are inner classes
class SolverContractsTest {
  @Group
  class Auto extends LinearSolverContract {
    @Override
    protected LinearSolver solver() {
      return new AutoSolver().create(Options.defaults());
    }
  }

  @Group
  class Amg extends LinearSolverContract {
    @Override
    protected LinearSolver solver() {
      return new AmgSolver().create(Options.defaults());
    }

    @Override
    protected boolean solvesIndefiniteSystems() {
      return false;
    }
  }

  @Group
  class Direct extends LinearSolverContract {
    @Override
    protected LinearSolver solver() {
      return new DirectSolver().create(Options.defaults());
    }
  }

  @Group
  class La4j extends LinearSolverContract {
    @Override
    protected LinearSolver solver() {
      return new La4jSolver().create(Options.defaults());
    }

    @Example
    void refusesALargeSystem() {
      assertThatThrownBy(() -> solver().prepare(LinearSystem.definite(Systems.laplacian(50))))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("2500 unknowns");
    }
  }
}
