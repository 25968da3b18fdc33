package cutfem.cut.internal.util;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of many sets hold a number, in a time that does not grow with how many sets there
 * are.
 */
public final class Claims {
  private final int[] everywhere;
  private final int[] owners;
  private final Buckets byNumber;

  /** Takes sets of numbers below a bound. A null set holds them all. */
  public Claims(int sets, IntFunction<int @Nullable []> members, int bound) {
    IntList all = new IntList();
    IntList numbers = new IntList();
    IntList own = new IntList();
    for (int set = 0; set < sets; set++) {
      int[] held = members.apply(set);
      if (held == null) {
        all.add(set);
        continue;
      }
      for (int number : held) {
        numbers.add(number);
        own.add(set);
      }
    }
    everywhere = all.toArray();
    owners = own.toArray();
    byNumber = new Buckets(owners.length, owners.length == 0 ? 0 : bound, numbers::get);
  }

  /** Returns the sets that hold a number, ascending. Do not change the array. */
  public int[] of(int number) {
    if (owners.length == 0) {
      return everywhere;
    }
    int[] claims = byNumber.get(number);
    int[] sets = Arrays.copyOf(everywhere, everywhere.length + claims.length);
    for (int i = 0; i < claims.length; i++) {
      sets[everywhere.length + i] = owners[claims[i]];
    }
    Arrays.sort(sets);
    return sets;
  }
}
