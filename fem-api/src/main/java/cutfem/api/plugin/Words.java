package cutfem.api.plugin;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Users' text and lists of choices, as they stand in messages. */
public final class Words {
  private static final int LONGEST = 60;
  private static final int MOST_CHOICES = 30;

  private static final int FEW = 10;

  private Words() {}

  /** Returns the text in quotes, shortened, on one line and without control characters. */
  public static String quote(String text) {
    return "'"
        + printable(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text)
        + "'";
  }

  /** Returns the text with a question mark for each character that could steer a terminal. */
  public static String printable(String text) {
    StringBuilder printable = new StringBuilder();
    text.chars()
        .forEach(
            c ->
                printable.append(
                    Character.isWhitespace(c) ? ' ' : Character.isISOControl(c) ? '?' : (char) c));
    return printable.toString();
  }

  /** Lists the choices and suggests the one nearest to what was found. */
  public static String oneOf(Collection<String> choices, String found) {
    if (choices.isEmpty()) {
      return "none";
    }
    String list =
        choices.stream()
            .limit(MOST_CHOICES)
            .map(Words::printable)
            .collect(Collectors.joining(", "));
    String nearest =
        Collections.min(choices, Comparator.comparingInt(choice -> distance(choice, found)));
    boolean near = 2 * distance(nearest, found) <= Math.max(nearest.length(), found.length());
    return (choices.size() > 1 ? "one of " : "")
        + list
        + (choices.size() > MOST_CHOICES ? ", ..." : "")
        + (near && choices.size() > 1 ? "; did you mean " + quote(nearest) + "?" : "");
  }

  /** Counts insertions, deletions, changes and swaps of neighbours, ignoring case. */
  private static int distance(String first, String second) {
    String a = first.substring(0, Math.min(first.length(), LONGEST)).toLowerCase(Locale.ROOT);
    String b = second.substring(0, Math.min(second.length(), LONGEST)).toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** Lists the first few items, and counts the rest. */
  public static String some(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(FEW, items.size())))
        + (items.size() > FEW ? " and " + (items.size() - FEW) + " more" : "");
  }
}
