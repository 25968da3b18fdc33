package cutfem.cut.internal.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.api.geometry.CutIntegration;
import cutfem.api.plugin.Options;
import cutfem.api.stabilization.ActiveMesh;
import cutfem.api.stabilization.Partitioner;
import cutfem.api.stabilization.Stabilization;
import cutfem.testkit.CutIntegrationContract;
import cutfem.testkit.PartitionerContract;
import cutfem.testkit.StabilizationContract;
import net.jqwik.api.Example;
import net.jqwik.api.Group;

@SuppressWarnings("ClassCanBeStatic") // jqwik's groups are inner classes
class CutPluginsTest {
  @Group
  class TessellationRules extends CutIntegrationContract {
    @Override
    protected CutIntegration integration() {
      return new Tessellation().create(Options.defaults());
    }
  }

  @Group
  class CurvedRules extends CutIntegrationContract {
    @Override
    protected CutIntegration integration() {
      return new Curved().create(Options.defaults());
    }
  }

  @Group
  class Macro extends PartitionerContract {
    @Override
    protected Partitioner partitioner() {
      return new MacroPartitioner().create(Options.defaults());
    }

    @Override
    protected double largeFraction() {
      return 0.25;
    }

    @Example
    void aSmallCellJoinsOnlyItsFullestNeighbour() {
      ActiveMesh row =
          new ActiveMesh(
              new double[] {0.5, 0.1, 0.9, 0.1, 0.01}, new int[] {0, 1, 1, 2, 2, 3, 3, 4});
      assertThat(partitioner().stabilizedFaces(row).stream()).containsExactly(1, 2, 3);
    }
  }

  @Group
  class Full extends PartitionerContract {
    @Override
    protected Partitioner partitioner() {
      return new FullPartitioner().create(Options.defaults());
    }

    @Override
    protected double largeFraction() {
      return 1;
    }
  }

  @Group
  class Velocity extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return new GhostVelocity().create(Options.defaults());
    }
  }

  @Group
  class Pressure extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return new GhostPressure().create(Options.defaults());
    }
  }

  @Group
  class Divergence extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return new MixedDivergence().create(Options.defaults());
    }
  }

  /** Ties the two cells over their patch, with every kind of difference. */
  @Group
  class Patch extends StabilizationContract {
    @Override
    protected Stabilization stabilization() {
      return face -> {
        face.add(1, face.velocityDifference(), face.velocityDifference());
        face.add(-1, face.pressureDifference(), face.pressureDifference());
        face.add(-1, face.divergenceDifference(), face.pressureDifference());
        face.add(-1, face.pressureDifference(), face.divergenceDifference());
      };
    }
  }
}
