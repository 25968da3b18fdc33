package cutfem.transport.internal;

import java.util.Arrays;

/**
 * The volumes, each after those that feed it. Those that feed each other in a loop stand together;
 * they are Tarjan's strong components.
 *
 * @param ends by place in the order, where its loop ends
 */
record FlowOrder(int[] order, int[] ends) {
  static FlowOrder of(Currents currents) {
    Volumes volumes = currents.volumes;
    int n = volumes.count;
    int[] order = new int[n];
    int[] ends = new int[n];
    // A volume's number is 0 until it is met, and the largest once it is placed.
    int[] numbers = new int[n];
    int[] lowest = new int[n];
    int[] next = volumes.starts.clone();
    int[] path = new int[n];
    int[] open = new int[n];
    for (int root = 0, met = 0, placed = 0, waiting = 0; root < n; root++) {
      path[0] = root;
      for (int depth = numbers[root] == 0 ? 0 : -1; depth >= 0; ) {
        int volume = path[depth];
        if (numbers[volume] == 0) {
          numbers[volume] = ++met;
          lowest[volume] = met;
          open[waiting++] = volume;
        }
        if (next[volume] < volumes.starts[volume + 1]) {
          int feeder = currents.outflows[next[volume]] < 0 ? volumes.beyond[next[volume]] : -1;
          if (feeder >= 0 && numbers[feeder] == 0) {
            path[++depth] = feeder;
          } else {
            lowest[volume] =
                feeder < 0 || numbers[feeder] == Integer.MAX_VALUE
                    ? lowest[volume]
                    : Math.min(lowest[volume], lowest[feeder]);
            next[volume]++;
          }
          continue;
        }
        if (lowest[volume] == numbers[volume]) {
          int first = placed;
          do {
            order[placed] = open[--waiting];
            numbers[order[placed]] = Integer.MAX_VALUE;
          } while (order[placed++] != volume);
          Arrays.fill(ends, first, placed, placed);
        }
        depth--;
      }
    }
    return new FlowOrder(order, ends);
  }
}
