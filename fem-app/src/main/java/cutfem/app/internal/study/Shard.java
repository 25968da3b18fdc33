package cutfem.app.internal.study;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of some equal shares of a study's rows, which take turns. */
public record Shard(int index, int count) {
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) >= Integer.parseInt(parts.group(2))) {
      throw new InputException(
          "--shard: found "
              + Words.quote(text)
              + ", expected I/N with I from 0 to N - 1, such as 0/4");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  boolean has(int run) {
    return run % count == index;
  }
}
