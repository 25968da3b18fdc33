package cutfem.app.internal.output;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.TextFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The files that a folder's last run wrote, with their checksums. Only such a file, unchanged, is
 * ever removed.
 */
final class Ledger {
  static final String NAME = ".fem-results";

  private static final Pattern LINE = Pattern.compile("([0-9a-f]{1,8}) ([^/\\\\:\\x00]+)");

  private final Map<Path, Long> checksums = new LinkedHashMap<>();

  /** A missing or damaged ledger has no files. */
  Ledger(Path folder) {
    try {
      parse(TextFile.read(folder.resolve(NAME), 16 << 20).lines().toList())
          .forEach((name, checksum) -> checksums.put(folder.resolve(name), checksum));
    } catch (InputException | InvalidPathException unusable) {
      checksums.clear();
    }
  }

  static Map<String, Long> parse(List<String> lines) {
    Map<String, Long> checksums = new LinkedHashMap<>();
    lines.stream()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .forEach(entry -> checksums.put(entry.group(2), Long.parseLong(entry.group(1), 16)));
    return checksums;
  }

  static String text(Map<String, Long> checksums) {
    return checksums.entrySet().stream()
        .map(file -> Long.toHexString(file.getValue()) + " " + file.getKey() + "\n")
        .collect(Collectors.joining());
  }

  Set<Path> files() {
    return checksums.keySet();
  }

  /** Removes a file if it is as the run left it. */
  void remove(Path file) {
    CRC32C checksum = new CRC32C();
    try (OutputStream out = new CheckedOutputStream(OutputStream.nullOutputStream(), checksum)) {
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          && Files.copy(file, out) >= 0
          && Long.valueOf(checksum.getValue()).equals(checksums.get(file))) {
        Files.delete(file);
      }
    } catch (IOException e) {
      // It stays, and is named in a warning.
    }
  }
}
