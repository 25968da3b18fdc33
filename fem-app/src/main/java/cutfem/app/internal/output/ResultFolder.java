package cutfem.app.internal.output;

import cutfem.api.plugin.InputException;
import cutfem.report.internal.files.Content;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * Writes files under temporary names, and renames them once all are complete. Closing it without a
 * commit leaves the folder as it was.
 */
public final class ResultFolder implements AutoCloseable {

  private final Path folder;
  private final Map<Path, Path> pending = new ConcurrentHashMap<>();
  private final List<Path> order = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final Thread cleaner = new Thread(this::discard);

  private final Collection<Path> inputs;
  private final Map<String, Long> checksums = new LinkedHashMap<>();

  public ResultFolder(Path folder) {
    this(folder, List.of());
  }

  /** Takes the files that no result may replace. */
  public ResultFolder(Path folder, Collection<Path> inputs) {
    this.folder = folder;
    this.inputs = inputs;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw refuse(folder, e);
    }
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** Refuses, before any work is done, a folder that could not be made or written. */
  public static void check(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          existing
              + ": found "
              + (Files.isDirectory(existing) ? "a folder that cannot be written" : "a file")
              + ", expected a folder for the results");
    }
  }

  public void write(String name, String text) {
    write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public void write(String name, Content content) {
    Path target = folder.resolve(name);
    if (Files.isDirectory(target)) {
      throw new InputException(target + ": found a folder, expected room for a result file");
    }
    refuseInput(target, inputs);
    if (!names.add(name.toLowerCase(Locale.ROOT))) {
      throw new InputException(
          target + ": found two results for this file, expected another name for one");
    }
    Path temporary =
        folder.resolve(
            "."
                + name
                + "."
                + Long.toHexString(System.nanoTime() ^ ThreadLocalRandom.current().nextLong())
                + ".tmp");
    pending.put(target, temporary);
    order.add(target);
    CRC32C checksum = new CRC32C();
    try (OutputStream out =
        new BufferedOutputStream(
            new CheckedOutputStream(Files.newOutputStream(temporary), checksum), 1 << 16)) {
      content.writeTo(out);
    } catch (IOException e) {
      throw refuse(target, e);
    }
    checksums.put(name, checksum.getValue());
  }

  Map<String, Long> checksums() {
    return checksums;
  }

  public static void refuseInput(Path target, Collection<Path> inputs) {
    if (isAmong(target, inputs)) {
      throw new InputException(
          target
              + ": found an input of the case where a result would go, expected another name for one, or another --out");
    }
  }

  /** Sees through links, and through letter case where the file system ignores that. */
  static boolean isAmong(Path file, Collection<Path> others) {
    try {
      for (Path other : Files.exists(file) ? others : List.<Path>of()) {
        if (Files.exists(other) && Files.isSameFile(file, other)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw refuse(file, e);
    }
  }

  /** Gives the files their names, in the order in which they were written. */
  public List<Path> commit() {
    for (Path target : order) {
      try {
        Files.move(
            Objects.requireNonNull(pending.get(target)), target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw refuse(target, e);
      }
    }
    return List.copyOf(order);
  }

  private static InputException refuse(Path path, IOException e) {
    String cause =
        e instanceof AccessDeniedException
            ? "permission denied"
            : e instanceof FileSystemException system
                ? Objects.requireNonNullElse(system.getReason(), "something is in the way")
                : e.getMessage();
    return new InputException(path + ": cannot be written: " + cause, e);
  }

  private void discard() {
    pending.values().forEach(temporary -> temporary.toFile().delete());
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      // The hook runs anyway.
    }
  }
}
