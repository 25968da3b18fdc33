package cutfem.results.internal.flow;

import cutfem.api.flow.Bore;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A well of the solution, as plugins see it. */
record BoreView(Solution solution, int well, double rate) implements Bore {
  private record InflowView(int piece, int fractureElement, double rate) implements Inflow {}

  @Override
  public String name() {
    return solution.domain().problem().wells().get(well).name();
  }

  @Override
  public List<double[]> path() {
    return solution.domain().problem().wells().get(well).path().points().stream()
        .map(double[]::clone)
        .toList();
  }

  @Override
  public double pressure() {
    return solution.borePressure(well);
  }

  @Override
  public List<Inflow> inflows() {
    List<Connection> connections = solution.domain().connections();
    return IntStream.range(0, connections.size())
        .filter(i -> connections.get(i).well() == well)
        .<Inflow>mapToObj(
            i -> {
              int side = connections.get(i).side();
              return new InflowView(
                  side < 0 ? connections.get(i).piece() : -1,
                  side < 0 ? -1 : Arrays.binarySearch(solution.junctions().elements(), side),
                  solution.inflow(i));
            })
        .toList();
  }
}
