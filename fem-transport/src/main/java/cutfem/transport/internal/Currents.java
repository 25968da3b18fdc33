package cutfem.transport.internal;

import cutfem.api.flow.Bore;
import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Side;
import java.util.List;

/** One flow's fluxes among the volumes. */
final class Currents {
  final Volumes volumes;

  /** By link, from its first volume to its second. */
  final double[] fluxes;

  /** By place in {@link Volumes#halves}, the flow out of its volume. */
  final double[] outflows;

  /**
   * By volume: clean water that sources and drains add, water that they take, and what storage
   * releases.
   */
  final double[] springs;

  final double[] sinks;
  final double[] releases;

  /**
   * By volume, all that leaves it less the release, which has its own concentration. That equals
   * all that enters.
   */
  final double[] through;

  Currents(Volumes volumes, Flow flow) {
    this.volumes = volumes;
    fluxes = new double[volumes.from.length];
    springs = new double[volumes.count];
    sinks = new double[volumes.count];
    releases = new double[volumes.count];
    List<Side> sides = flow.sides();
    List<Piece> pieces = flow.pieces();
    Loops.each(sides.size(), side -> fluxes[side] = sides.get(side).outflow(0));
    Loops.each(
        pieces.size(),
        piece -> {
          supply(piece, pieces.get(piece).source());
          releases[piece] = pieces.get(piece).release();
        });
    Loops.each(
        flow.fractureElements().size(), e -> addElement(e, flow.fractureElements().get(e), sides));
    addDrains(flow);
    addOutlets();
    for (int well = 0, link = volumes.firstWellhead + flow.wells().size();
        well < flow.wells().size();
        well++) {
      for (Bore.Inflow inflow : flow.wells().get(well).inflows()) {
        fluxes[link++] = inflow.rate();
      }
      fluxes[volumes.firstWellhead + well] = -flow.wells().get(well).rate();
    }
    outflows = new double[volumes.halves.length];
    through = new double[volumes.count];
    Loops.each(volumes.count, this::gather);
  }

  private void supply(int volume, double amount) {
    (amount > 0 ? springs : sinks)[volume] += Math.abs(amount);
  }

  private void addElement(int e, FractureElement element, List<Side> sides) {
    supply(volumes.firstElement + e, element.source());
    releases[volumes.firstElement + e] = element.release();
    fluxes[volumes.firstFlank + e] = sides.get(element.side()).outflow(1);
    List<FractureElement.End> ends = element.ends();
    for (int i = 0; i < ends.size(); i++) {
      fluxes[volumes.firstEnd[e] + i] = ends.get(i).outflow();
    }
  }

  /**
   * What goes into an interface on one side and out on the other passes through. The rest a drain
   * takes or gives.
   */
  private void addDrains(Flow flow) {
    List<Side> sides = flow.sides();
    for (int index = 0, left = flow.interfaceSides().size(); left > 0; index++) {
      if (sides.get(index) instanceof InterfaceSide side) {
        left--;
        if (side.fractureElement() < 0) {
          double first = side.outflow(0);
          double second = side.outflow(1);
          boolean drains = Math.abs(first + second) > 1e-8 * Math.abs(first - second);
          fluxes[index] =
              !drains
                  ? first
                  : first * second < 0
                      ? Math.copySign(Math.min(Math.abs(first), Math.abs(second)), first)
                      : 0;
          supply(side.piece(0), fluxes[index] - first);
          supply(side.piece(1), drains ? -fluxes[index] - second : 0);
        }
      }
    }
  }

  private void addOutlets() {
    for (int link = volumes.firstOutlet; link < volumes.firstWellhead; link++) {
      int node = volumes.from[link];
      for (int at = node < 0 ? 0 : volumes.starts[node];
          node >= 0 && at < volumes.starts[node + 1];
          at++) {
        fluxes[link] += volumes.beyond[at] < 0 ? 0 : fluxes[volumes.halves[at] / 2];
      }
    }
  }

  private void gather(int volume) {
    double sum = sinks[volume] - releases[volume];
    for (int at = volumes.starts[volume]; at < volumes.starts[volume + 1]; at++) {
      outflows[at] = (1 - 2 * (volumes.halves[at] % 2)) * fluxes[volumes.halves[at] / 2];
      sum += Math.max(0, outflows[at]);
    }
    through[volume] = sum;
  }
}
