package cutfem.app.internal.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Plugin;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.output.ResultFolder;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.util.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The finished rows of a study, one file each. A file is named by a hash of all that its run
 * depends on: the case, the files that the case names, and the jars of the program and its plugins.
 */
final class Journal {
  private static final Pattern NAME = Pattern.compile("[0-9a-f]{32}\\.json");

  /** Starts the key of an input's hash. */
  private static final String INPUT = "input:";

  /** The hashes of the first release's jars, whose rows still count. */
  private static final String FIRST_RELEASE =
      "973f24b5738c0fb448c62abacd43eb460ae172bc435f8f0b6d5240f347d3ea7f"
          + "8d780c20766fb51dc6ab4b4a4679b267a5a93609e1f5205188a4ad223b99f3fe"
          + "82a8da939a076cd22b6d35300d1bda70ddc4e18bc761fe53e4e7d91d8b4a4a05"
          + "6173159eb199639508d8cf0ea3e82f2a4f4e230bc483ee4d8bcca30548f86e5b"
          + "75299019146fef816c03cd275b4c4908480dda82879136451dc9e8d5ca55b93a";

  /**
   * Ends the name of the file by which a study's shards claim the folder until they are gathered.
   */
  private static final String CLAIM = ".shards";

  private final Path folder;
  private final String program;
  private final Map<Path, String> hashes = new ConcurrentHashMap<>();
  private final Set<Path> current = new LinkedHashSet<>();
  private int released;

  Journal(Path results, PluginRegistry plugins) {
    folder = results.resolve("rows");
    program =
        Stream.concat(
                Stream.of(Plugin.class, Journal.class),
                ExtensionPoint.ALL.stream()
                    .flatMap(point -> plugins.all(point).stream())
                    .map(Object::getClass))
            .map(PluginRegistry::source)
            .distinct()
            .map(this::hash)
            .collect(Collectors.joining());
  }

  private static String digest(String text) {
    return HexFormat.of().formatHex(sha().digest(text.getBytes(StandardCharsets.UTF_8)), 0, 16);
  }

  /** Returns where a run's row is, or belongs. */
  Path entry(CaseFile file, String map) {
    String run =
        map
            + "\n"
            + file.root().flow()
            + file.namedFiles(file.root()).map(this::hash).collect(Collectors.joining());
    Path own = folder.resolve(digest(program + run) + ".json");
    Path earlier = folder.resolve(digest(FIRST_RELEASE + run) + ".json");
    boolean inherited = !Files.exists(own) && load(earlier, file).isPresent();
    released += inherited ? 1 : 0;
    current.add(inherited ? earlier : own);
    return inherited ? earlier : own;
  }

  /** Returns how many of the entries the first release made. */
  int released() {
    return released;
  }

  private String claimName() {
    return digest(
            current.stream()
                .map(entry -> String.valueOf(entry.getFileName()))
                .collect(Collectors.joining()))
        + CLAIM;
  }

  /**
   * Tells whether this study's shards have used the folder, and refuses one that another's have.
   */
  boolean isClaimed() {
    List<String> claims =
        Stream.ofNullable(folder.toFile().list())
            .flatMap(Arrays::stream)
            .filter(name -> name.endsWith(CLAIM))
            .toList();
    if (claims.stream().anyMatch(name -> !name.equals(claimName()))) {
      throw new InputException(
          folder
              + ": found the shards of another case, or of other --set values, data files or plugins, expected this one's; gather those first, delete that folder, or choose another --out");
    }
    return !claims.isEmpty();
  }

  void claim() {
    if (!isClaimed()) {
      write(claimName(), "");
    }
  }

  void release() {
    folder.resolve(claimName()).toFile().delete();
  }

  private void write(String name, String text) {
    try (ResultFolder files = new ResultFolder(folder)) {
      files.write(name, text);
      files.commit();
    }
  }

  private String hash(Path file) {
    return !Files.isRegularFile(file) ? "" : hashes.computeIfAbsent(file, Journal::read);
  }

  private static String read(Path file) {
    MessageDigest digest = sha();
    try (OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      Files.copy(file, out);
    } catch (IOException unreadable) {
      return ""; // The run itself reports it.
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Returns nothing for an entry that is missing or damaged, so that it is run again. */
  Optional<Row> load(Path entry, CaseFile file) {
    Map<String, String> values = new LinkedHashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(entry.toFile())) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        values.put(parser.currentName(), Objects.requireNonNullElse(parser.nextTextValue(), ""));
      }
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
    List<String> inputs = values.keySet().stream().filter(key -> key.startsWith(INPUT)).toList();
    if (!inputs.stream()
        .allMatch(key -> isCurrent(key.substring(INPUT.length()), values.remove(key), file))) {
      return Optional.empty();
    }
    return Optional.ofNullable(values.remove("map"))
        .map(map -> new Row(values, map, ExitStatus.DONE, ""));
  }

  private boolean isCurrent(String input, @Nullable String stored, CaseFile file) {
    return file.dataFile(input).map(this::hash).orElse("").equals(stored);
  }

  /** Takes the files that the run read, among them those that only other files name. */
  void store(Path entry, Row row, CaseFile file, Set<Path> inputs) {
    Json.Members values = new Json.Members();
    row.figures().forEach(values::put);
    Path base = file.folder().toAbsolutePath().normalize();
    for (Path input : inputs) {
      Path whole = input.toAbsolutePath().normalize();
      if (!file.ownFile().equals(Optional.of(input))) {
        values.put(INPUT + (whole.startsWith(base) ? base.relativize(whole) : whole), hash(input));
      }
    }
    write(String.valueOf(entry.getFileName()), values.put("map", row.map()).document());
  }

  /** Removes the entries of cases that the study no longer has. */
  void prune() {
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(
              entry ->
                  !current.contains(entry)
                      && NAME.matcher(String.valueOf(entry.getFileName())).matches())
          .forEach(entry -> entry.toFile().delete());
    } catch (IOException e) {
      throw new InputException(folder + ": cannot be read: " + e.getMessage(), e);
    }
  }
}
