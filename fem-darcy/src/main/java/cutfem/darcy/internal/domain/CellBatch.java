package cutfem.darcy.internal.domain;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.Buckets;
import cutfem.darcy.internal.problem.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The geometry of whole cells of one region, a lane each. One thread loads batch after batch into
 * it, so nothing is allocated per cell. Lanes beyond the count hold stale numbers.
 */
public final class CellBatch {
  /** The cells of one batch. */
  public record Cells(Region region, int[] ids) {}

  private final Mesh mesh;
  private final int d;
  private final double[][] origin;
  private final double[][] jacobian;
  private final double[][] positions;
  private final double[] measure = new double[Lanes.WIDTH];
  private final double[] inverseDeterminant = new double[Lanes.WIDTH];

  public CellBatch(Mesh mesh) {
    this.mesh = mesh;
    d = mesh.dimension();
    origin = Lanes.rows(d);
    jacobian = Lanes.rows(d * d);
    positions = Lanes.rows(d);
  }

  /** Splits the chosen cells into batches. */
  public static List<Cells> split(Domain domain, IntPredicate chosen) {
    List<Region> regions = domain.problem().regions();
    Buckets byRegion =
        new Buckets(
            domain.mesh().cellCount(),
            regions.size(),
            cell -> chosen.test(cell) ? domain.regionIndex(cell) : -1);
    List<Cells> batches = new ArrayList<>();
    for (int region = 0; region < regions.size(); region++) {
      for (int from = 0; from < byRegion.size(region); from += Lanes.WIDTH) {
        batches.add(
            new Cells(
                regions.get(region),
                byRegion.get(region, from, Math.min(from + Lanes.WIDTH, byRegion.size(region)))));
      }
    }
    return batches;
  }

  public void load(int[] cells) {
    for (int axis = 0; axis < d; axis++) {
      gather(cells, 0, axis, origin[axis]);
      for (int reference = 0; reference < d; reference++) {
        gather(cells, reference + 1, axis, jacobian(axis, reference));
        Lanes.add(jacobian(axis, reference), -1, origin[axis]);
      }
    }
    for (int lane = 0; lane < cells.length; lane++) {
      measure[lane] = mesh.measure(cells[lane]);
      inverseDeterminant[lane] = 1 / (measure[lane] * (d == 2 ? 2 : 6));
    }
  }

  private void gather(int[] cells, int local, int axis, double[] lanes) {
    for (int lane = 0; lane < cells.length; lane++) {
      lanes[lane] = mesh.coordinate(mesh.vertex(cells[lane], local), axis);
    }
  }

  public double[] jacobian(int axis, int reference) {
    return jacobian[axis * d + reference];
  }

  public double[] measure() {
    return measure;
  }

  public double[] inverseDeterminant() {
    return inverseDeterminant;
  }

  /** Returns [axis][lane] for a barycentric point, in arrays that the next call overwrites. */
  public double[][] positions(double[] point) {
    for (int axis = 0; axis < d; axis++) {
      System.arraycopy(origin[axis], 0, positions[axis], 0, Lanes.WIDTH);
      for (int reference = 0; reference < d; reference++) {
        Lanes.add(positions[axis], point[reference + 1], jacobian(axis, reference));
      }
    }
    return positions;
  }
}
