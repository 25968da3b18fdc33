package cutfem.darcy.internal.domain;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.IntList;
import cutfem.darcy.internal.problem.Region;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final int[] vertices = new int[Lanes.WIDTH];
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
    IntList[] open = new IntList[regions.size()];
    Arrays.setAll(open, region -> new IntList());
    List<Cells> batches = new ArrayList<>();
    for (int cell = 0, count = domain.mesh().cellCount(); cell < count; cell++) {
      int region = domain.regionIndex(cell);
      if (chosen.test(cell) && open[region].add(cell) == Lanes.WIDTH - 1) {
        batches.add(new Cells(regions.get(region), open[region].toArray()));
        open[region].clear();
      }
    }
    for (int region = 0; region < open.length; region++) {
      if (open[region].size() > 0) {
        batches.add(new Cells(regions.get(region), open[region].toArray()));
      }
    }
    return batches;
  }

  public void load(int[] cells) {
    for (int local = 0; local <= d; local++) {
      findVertices(cells, local);
      for (int axis = 0; axis < d; axis++) {
        gather(cells.length, axis, local == 0 ? origin[axis] : jacobian(axis, local - 1));
        if (local > 0) {
          Lanes.add(jacobian(axis, local - 1), -1, origin[axis]);
        }
      }
    }
    for (int lane = 0; lane < cells.length; lane++) {
      measure[lane] = mesh.measure(cells[lane]);
      inverseDeterminant[lane] = 1 / (measure[lane] * (d == 2 ? 2 : 6));
    }
  }

  private void findVertices(int[] cells, int local) {
    for (int lane = 0; lane < cells.length; lane++) {
      vertices[lane] = mesh.vertex(cells[lane], local);
    }
  }

  private void gather(int count, int axis, double[] lanes) {
    for (int lane = 0; lane < count; lane++) {
      lanes[lane] = mesh.coordinate(vertices[lane], axis);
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
