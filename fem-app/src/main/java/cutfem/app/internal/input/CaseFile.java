package cutfem.app.internal.input;

import cutfem.api.plugin.TextFile;
import cutfem.api.plugin.Words;
import cutfem.app.internal.yaml.KeyPath;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import cutfem.app.internal.yaml.YamlReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A case as it was written, with any overrides applied.
 *
 * @param name names the case in reports and in the default result folder
 * @param folder what relative paths start from
 */
public record CaseFile(String name, Path folder, Node.Mapping root) {
  private static final String EXPECTED = "a case: a mapping with a mesh";

  public static CaseFile read(Path file) {
    String text = TextFile.read(file, YamlReader.MAX_BYTES);
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return new CaseFile(
        name,
        Objects.requireNonNullElse(file.getParent(), Path.of("")),
        YamlReader.document(text, file.toString()).mapping(EXPECTED));
  }

  public static CaseFile parse(String text, Path folder) {
    return new CaseFile("case", folder, YamlReader.document(text, "case").mapping(EXPECTED));
  }

  /** Returns the file that some text of the case names, if there is one. */
  public Optional<Path> dataFile(String text) {
    return dataFile(folder, text);
  }

  /** Returns its own file, if it has one. */
  public Optional<Path> ownFile() {
    return dataFile(Path.of(""), root.place().source());
  }

  /** Returns the files that any text within a node names. */
  public Stream<Path> namedFiles(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return dataFile(scalar.value()).stream();
    }
    return (node instanceof Node.Mapping mapping ? mapping.entries().values() : node.list("a list"))
        .stream().flatMap(this::namedFiles);
  }

  /** A case written on Windows opens elsewhere too. */
  static Optional<Path> dataFile(Path folder, String text) {
    try {
      return Stream.of(text.strip(), text.strip().replace('\\', '/'))
          .map(folder::resolve)
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** Sets the value at a path to some YAML; {@code source} says where that came from. */
  public CaseFile set(String path, String yaml, String source) {
    return set(path, YamlReader.value(yaml, new Place(source, 0, path.strip())));
  }

  public CaseFile set(String path, Node value) {
    // A misspelt name would add a definition that nothing uses, and quietly change nothing.
    if (path.startsWith("definitions.")
        && root.find("definitions").orElse(null) instanceof Node.Mapping definitions) {
      String defined = path.substring("definitions.".length()).strip();
      if (definitions.find(defined).isEmpty()) {
        throw value
            .place()
            .refuse(
                "the unknown definition " + Words.quote(defined),
                Words.oneOf(definitions.entries().keySet(), defined));
      }
    }
    return new CaseFile(name, folder, KeyPath.set(root, path, value));
  }
}
