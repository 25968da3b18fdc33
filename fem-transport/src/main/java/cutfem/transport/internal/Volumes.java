package cutfem.transport.internal;

import cutfem.api.flow.Bore;
import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Side;
import cutfem.api.plugin.Parallel;
import java.util.Arrays;
import java.util.List;

/**
 * A flow's control volumes, and the links between them. The volumes are the pieces, the fractures'
 * elements, the wells' bores and the nodes where more than two elements meet or one leaves; the
 * last two hold nothing. The links are the sides, the second flank of each element, the elements'
 * ends, the nodes' outlets, the wellheads and the wells' inflows.
 */
final class Volumes {
  /** The far end of a link to the outside, and both ends of one that is not used. */
  static final int OUTSIDE = -1;

  final int d;
  final int firstElement;
  final int firstBore;
  final int count;
  final double[] pores;

  /** [d volume + axis], and the same by link. */
  final double[] centres;

  final double[] gates;
  final double[] areas;
  final int[] from;
  final int[] to;

  /** By link to the outside, the side of the boundary that it crosses, or -1. */
  final int[] exits;

  final int firstFlank;
  final int firstOutlet;
  final int firstWellhead;

  /** By element, the link of its first end. */
  final int[] firstEnd;

  /**
   * Each volume's links, as twice the link plus 1 if it is their far end, and the volume beyond
   * each.
   */
  final int[] starts;

  final int[] halves;
  final int[] beyond;

  Volumes(Flow flow) {
    d = flow.mesh().dimension();
    List<Side> sides = flow.sides();
    List<FractureElement> elements = flow.fractureElements();
    List<List<FractureElement.End>> ends =
        Parallel.map(elements.size(), e -> elements.get(e).ends());
    List<Bore> wells = flow.wells();
    firstElement = flow.pieces().size();
    firstBore = firstElement + elements.size();
    firstFlank = sides.size();
    firstEnd = new int[elements.size() + 1];
    firstEnd[0] = firstFlank + elements.size();
    for (int e = 0; e < elements.size(); e++) {
      firstEnd[e + 1] = firstEnd[e] + ends.get(e).size();
    }
    int[] arms =
        new int
            [1
                + ends.stream()
                    .flatMap(List::stream)
                    .mapToInt(FractureElement.End::node)
                    .max()
                    .orElse(-1)];
    ends.forEach(own -> own.forEach(end -> arms[end.node()] += end.outlet() >= 0 ? 3 : 1));
    int nodes = (int) Arrays.stream(arms).filter(number -> number > 2).count();
    count = firstBore + wells.size() + nodes;
    firstOutlet = firstEnd[elements.size()];
    firstWellhead = firstOutlet + nodes;
    int links =
        firstWellhead + wells.size() + wells.stream().mapToInt(well -> well.inflows().size()).sum();
    pores = new double[count];
    centres = new double[d * count];
    gates = new double[d * links];
    areas = new double[links];
    from = filled(links);
    to = filled(links);
    exits = filled(links);
    Loops.each(firstBore, volume -> measure(flow, volume));
    Loops.each(sides.size(), side -> linkSide(side, sides.get(side)));
    linkEnds(ends, arms, sides);
    linkWells(wells);
    starts = new int[count + 1];
    halves = adjacency();
    beyond = Arrays.stream(halves).map(half -> (half % 2 == 0 ? to : from)[half / 2]).toArray();
  }

  private static int[] filled(int length) {
    int[] all = new int[length];
    Arrays.fill(all, OUTSIDE);
    return all;
  }

  private void measure(Flow flow, int volume) {
    boolean rock = volume < firstElement;
    pores[volume] =
        rock
            ? flow.pieces().get(volume).poreVolume()
            : flow.fractureElements().get(volume - firstElement).poreVolume();
    System.arraycopy(
        rock
            ? flow.pieces().get(volume).centre()
            : flow.fractureElements().get(volume - firstElement).centre(),
        0,
        centres,
        d * volume,
        d);
  }

  private void link(int link, int first, int second, double[] gate, double area) {
    from[link] = first;
    to[link] = second;
    areas[link] = area;
    System.arraycopy(gate, 0, gates, d * link, d);
  }

  private void linkSide(int index, Side side) {
    int element = side instanceof InterfaceSide on ? on.fractureElement() : -1;
    link(
        index,
        side.piece(0),
        element >= 0 ? firstElement + element : side.piece(1),
        side.centre(),
        side.measure());
    exits[index] = side.role() == Side.Role.BOUNDARY ? index : -1;
    if (element >= 0) {
      link(
          firstFlank + element, side.piece(1), firstElement + element, side.centre(), areas[index]);
    }
  }

  /** Two ends that meet alone are one link. */
  private void linkEnds(List<List<FractureElement.End>> ends, int[] arms, List<Side> sides) {
    int[] seen = filled(arms.length);
    int firstNode = count - (firstWellhead - firstOutlet);
    for (int e = 0, nodes = 0; e < ends.size(); e++) {
      for (int i = 0; i < ends.get(e).size(); i++) {
        FractureElement.End end = ends.get(e).get(i);
        int node = end.node();
        if (arms[node] > 2 && seen[node] < 0) {
          seen[node] = firstNode + nodes;
          System.arraycopy(end.centre(), 0, centres, d * seen[node], d);
          if (end.outlet() >= 0) {
            link(firstOutlet + nodes, seen[node], OUTSIDE, end.centre(), end.measure());
            exits[firstOutlet + nodes] =
                sides.get(end.outlet()).role() == Side.Role.BOUNDARY ? end.outlet() : -1;
          }
          nodes++;
        }
        if (seen[node] >= 0) {
          link(firstEnd[e] + i, firstElement + e, seen[node], end.centre(), end.measure());
        } else {
          seen[node] = firstElement + e;
        }
      }
    }
  }

  private void linkWells(List<Bore> wells) {
    for (int well = 0, link = firstWellhead + wells.size(); well < wells.size(); well++) {
      from[firstWellhead + well] = firstBore + well;
      for (Bore.Inflow inflow : wells.get(well).inflows()) {
        from[link] = firstBore + well;
        to[link] = inflow.piece() >= 0 ? inflow.piece() : firstElement + inflow.fractureElement();
        System.arraycopy(centres, d * to[link], gates, d * link, d);
        System.arraycopy(centres, d * to[link++], gates, d * (firstWellhead + well), d);
      }
    }
  }

  private int[] adjacency() {
    for (int half = 0; half < 2 * from.length; half++) {
      starts[end(half) + 1] += end(half) >= 0 ? 1 : 0;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] all = new int[starts[count]];
    for (int half = 0; half < 2 * from.length; half++) {
      if (end(half) >= 0) {
        all[next[end(half)]++] = half;
      }
    }
    return all;
  }

  private int end(int half) {
    return (half % 2 == 0 ? from : to)[half / 2];
  }

  boolean isRock(int volume) {
    return volume >= 0 && volume < firstElement;
  }

  boolean isElement(int volume) {
    return volume >= firstElement && volume < firstBore;
  }

  double[] gate(int link) {
    return Arrays.copyOfRange(gates, d * link, d * link + d);
  }

  /** Returns a component of the vector from a volume's centre to one of its links. */
  double arm(int volume, int link, int axis) {
    return gates[d * link + axis] - centres[d * volume + axis];
  }
}
