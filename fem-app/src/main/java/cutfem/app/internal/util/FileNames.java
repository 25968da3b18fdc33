package cutfem.app.internal.util;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Turns names from a case into file names that stay in their folder on every system. */
public final class FileNames {
  private static final Pattern RESERVED =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?|study|[. ].*");
  private static final int LONGEST = 120;

  private FileNames() {}

  /** Keeps letters, digits, spaces and {@code _ - . = + ,}; other bytes become %XX. */
  public static String safe(String name) {
    // Outside a UTF-8 locale the JVM cannot name a file with other letters.
    boolean unicode = "UTF-8".equalsIgnoreCase(System.getProperty("sun.jnu.encoding"));
    boolean reserved = RESERVED.matcher(name).matches();
    StringBuilder safe = new StringBuilder();
    int length = 0;
    for (int c : name.codePoints().toArray()) {
      byte[] bytes = Character.toString(c).getBytes(StandardCharsets.UTF_8);
      boolean plain =
          (Character.isLetterOrDigit(c) && (c < 128 || unicode)) || " _-.=+,".indexOf(c) >= 0;
      if (plain && !(reserved && length == 0)) {
        safe.appendCodePoint(c);
        length += bytes.length;
      } else {
        safe.append(HexFormat.of().withUpperCase().withPrefix("%").formatHex(bytes));
        length += 3 * bytes.length;
      }
      if (length > LONGEST) {
        return safe + "~" + Integer.toHexString(name.hashCode());
      }
    }
    return safe.toString();
  }
}
