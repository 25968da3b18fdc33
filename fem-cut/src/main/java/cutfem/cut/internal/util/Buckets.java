package cutfem.cut.internal.util;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The numbers below a count, sorted into buckets and ascending within each. */
public final class Buckets {
  private final int[] starts;
  private final int[] members;

  /** Leaves out the numbers whose bucket is negative. */
  public Buckets(int count, int buckets, IntUnaryOperator bucketOf) {
    starts = new int[buckets + 2];
    for (int i = 0; i < count; i++) {
      int bucket = bucketOf.applyAsInt(i);
      if (bucket >= 0) {
        starts[bucket + 2]++;
      }
    }
    for (int bucket = 2; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    members = new int[starts[buckets + 1]];
    for (int i = 0; i < count; i++) {
      int bucket = bucketOf.applyAsInt(i);
      if (bucket >= 0) {
        members[starts[bucket + 1]++] = i;
      }
    }
  }

  public int count() {
    return starts.length - 2;
  }

  public int size(int bucket) {
    return starts[bucket + 1] - starts[bucket];
  }

  public int[] get(int bucket) {
    return get(bucket, 0, size(bucket));
  }

  public int[] get(int bucket, int from, int to) {
    return Arrays.copyOfRange(members, starts[bucket] + from, starts[bucket] + to);
  }

  /** Returns the members of every bucket in turn. */
  public int[] all() {
    return members.clone();
  }

  /** Returns where a member stands in its bucket. */
  public int indexOf(int bucket, int member) {
    return Arrays.binarySearch(members, starts[bucket], starts[bucket + 1], member)
        - starts[bucket];
  }
}
