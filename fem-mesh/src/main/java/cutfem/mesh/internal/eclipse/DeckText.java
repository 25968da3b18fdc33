package cutfem.mesh.internal.eclipse;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.TextFile;
import cutfem.api.plugin.Words;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The words of an Eclipse deck, through its included files. Comments start with --, or after a
 * slash.
 */
final class DeckText {
  private static final int MAX_BYTES = 1 << 30;
  private static final int MAX_DEPTH = 20;
  private static final int MAX_FILES = 10_000;

  private static final class Source {
    final Path file;
    final String text;
    int at;
    int line = 1;

    Source(Path file, String text) {
      this.file = file;
      this.text = text;
    }
  }

  private final Path main;
  private final Consumer<Path> opened;
  private final Deque<Source> sources = new ArrayDeque<>();
  private int files;
  private long characters;
  private boolean first;

  DeckText(Path main, Consumer<Path> opened) {
    this.main = main;
    this.opened = opened;
    open(main);
  }

  private void open(Path file) {
    opened.accept(file);
    sources.push(new Source(file, TextFile.read(file, MAX_BYTES)));
    characters += sources.element().text.length();
    if (++files > MAX_FILES || characters > 2L * MAX_BYTES) {
      throw refuse("over " + MAX_FILES + " included files, or 2 GiB of them", "fewer");
    }
  }

  /** Paths start from the main file's folder, at any depth. */
  void include(String name) {
    Path file;
    try {
      file = main.resolveSibling(name.strip().replace('\\', '/')).normalize();
    } catch (InvalidPathException e) {
      throw refuse("an INCLUDE of " + Words.quote(name), "a file's path");
    }
    if (!Files.isRegularFile(file)) {
      throw refuse(
          "an INCLUDE of " + Words.quote(name), "a file at " + Words.printable(file.toString()));
    }
    if (sources.size() > MAX_DEPTH
        || sources.stream().anyMatch(source -> source.file.normalize().equals(file))) {
      throw refuse(
          "an INCLUDE of " + Words.quote(name) + " within itself, or " + MAX_DEPTH + " deep",
          "no cycle");
    }
    open(file);
  }

  /** Leaves the current file, and tells whether another had included it. */
  boolean leave() {
    return sources.size() > 1 && sources.pop() != null;
  }

  /**
   * Returns the next word without its quotes, or a slash; or nothing at the end of the current
   * file.
   */
  @Nullable String next() {
    Source source = sources.element();
    String text = source.text;
    first = source.at == 0;
    for (;
        source.at < text.length()
            && (isSpace(text.charAt(source.at)) || text.startsWith("--", source.at));
        source.at++) {
      if (text.charAt(source.at) == '-') {
        skipLine();
        source.at--;
      } else if (text.charAt(source.at) == '\n') {
        first = true;
        source.line++;
      }
    }
    if (source.at == text.length()) {
      return null;
    }
    int from = source.at++;
    char start = text.charAt(from);
    if (start == '/') {
      skipLine();
      return "/";
    }
    if (start == '\'' || start == '"') {
      while (source.at < text.length()
          && text.charAt(source.at) != start
          && text.charAt(source.at) != '\n') {
        source.at++;
      }
      String word = text.substring(from + 1, source.at);
      source.at += source.at < text.length() && text.charAt(source.at) == start ? 1 : 0;
      first = false;
      return word;
    }
    while (source.at < text.length()
        && !isSpace(text.charAt(source.at))
        && text.charAt(source.at) != '/'
        && !text.startsWith("--", source.at)) {
      source.at++;
    }
    return text.substring(from, source.at);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c == ',' || c == '\u00a0';
  }

  /** Tells whether the last word began its line, and was not quoted. */
  boolean beganLine() {
    return first;
  }

  /** Returns what is left of the line, without a comment, and does not move. */
  String restOfLine() {
    Source source = sources.element();
    int end = source.at;
    while (end < source.text.length()
        && source.text.charAt(end) != '\n'
        && !source.text.startsWith("--", end)) {
      end++;
    }
    return source.text.substring(source.at, end).strip();
  }

  void skipLine() {
    Source source = sources.element();
    int end = source.text.indexOf('\n', source.at);
    source.at = end < 0 ? source.text.length() : end;
  }

  /** Returns the next word of a keyword's data. */
  String within(String keyword) {
    String word = next();
    if (word == null) {
      throw refuse("the end of the file", "the / that ends " + keyword);
    }
    return word;
  }

  /** Returns a record's items, with n*item written out. A default is an empty item. */
  List<String> record(String keyword) {
    List<String> items = new ArrayList<>();
    for (String word = within(keyword); !word.equals("/"); word = within(keyword)) {
      boolean repeated = word.matches("\\d{0,2}\\*.*");
      items.addAll(
          Collections.nCopies(
              repeated && word.charAt(0) != '*'
                  ? Integer.parseInt(word.substring(0, word.indexOf('*')))
                  : 1,
              repeated ? word.substring(word.indexOf('*') + 1) : word));
      if (items.size() > 1000) {
        throw refuse("over 1000 items", "the / that ends a record of " + keyword);
      }
    }
    return items;
  }

  String place() {
    return sources.element().file + ":" + sources.element().line;
  }

  InputException refuse(String found, String expected) {
    return new InputException(place() + ": found " + found + ", expected " + expected);
  }
}
