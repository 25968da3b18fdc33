package cutfem.mesh.internal.gmsh;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.TextFile;
import cutfem.api.plugin.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads the numbers of an MSH file, as text or binary, and says where a fault is. */
final class MshInput {
  private static final int MAX_BYTES = 1536 << 20;
  private static final int LONGEST_WORD = 400;

  private final Path file;
  private final byte[] bytes;
  private final ByteBuffer buffer;
  private boolean binary;
  private int sizeBytes = Long.BYTES;
  private int at;

  MshInput(Path file) {
    this.file = file;
    byte[] raw = TextFile.bytes(file, MAX_BYTES);
    boolean plain = raw.length > 1 && raw[0] == '$' && raw[1] != 0;
    bytes = plain ? raw : TextFile.read(file, MAX_BYTES).getBytes(StandardCharsets.UTF_8);
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads the integer 1, which gives the byte order. */
  void startBinary(int bytesOfSize) {
    restOfLine();
    binary = true;
    sizeBytes = bytesOfSize;
    int one = integer();
    if (one != 1 && Integer.reverseBytes(one) != 1) {
      throw refuse("the byte-order mark " + one, "1");
    }
    buffer.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  boolean isBinary() {
    return binary;
  }

  boolean hasMore() {
    while (at < bytes.length && bytes[at] >= 0 && bytes[at] <= ' ') {
      at++;
    }
    return at < bytes.length;
  }

  String word(String expected) {
    if (!hasMore()) {
      throw refuse("the end of the file", expected);
    }
    int from = at;
    while (at < bytes.length && (bytes[at] & 255) > ' ' && at - from < LONGEST_WORD) {
      at++;
    }
    return new String(bytes, from, at - from, StandardCharsets.ISO_8859_1);
  }

  void expect(String word) {
    String found = word(word);
    if (!found.equals(word)) {
      throw refuse(Words.quote(found), word);
    }
  }

  String restOfLine() {
    int from = at;
    while (at < bytes.length && bytes[at] != '\n' && (binary || bytes[at] != '\r')) {
      at++;
    }
    String line = TextFile.decode(Arrays.copyOfRange(bytes, from, at)).strip();
    at = Math.min(at + 1, bytes.length);
    return line;
  }

  /** Moves past a word, even through binary data. */
  void skipTo(String word) {
    byte[] end = word.getBytes(StandardCharsets.ISO_8859_1);
    for (; at + end.length <= bytes.length; at++) {
      if (bytes[at] == '$' && Arrays.equals(bytes, at, at + end.length, end, 0, end.length)) {
        at += end.length;
        return;
      }
    }
    throw refuse("the end of the file", Words.printable(word));
  }

  long textInteger() {
    String word = word("a whole number");
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw refuse(Words.quote(word), "a whole number");
    }
  }

  private int take(int count) {
    if (bytes.length - at < count) {
      throw refuse("the end of the file", "more data");
    }
    at += count;
    return at - count;
  }

  int integer() {
    long value = binary ? buffer.getInt(take(Integer.BYTES)) : textInteger();
    if (value != (int) value) {
      throw refuse(Long.toString(value), "a number of 32 bits");
    }
    return (int) value;
  }

  /** Reads a size_t. */
  long size() {
    if (!binary) {
      return textInteger();
    }
    return sizeBytes == Long.BYTES
        ? buffer.getLong(take(Long.BYTES))
        : Integer.toUnsignedLong(buffer.getInt(take(Integer.BYTES)));
  }

  double real() {
    if (binary) {
      return buffer.getDouble(take(Double.BYTES));
    }
    String word = word("a number");
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw refuse(Words.quote(word), "a number");
    }
  }

  /** Refuses a count that the rest of the file is too short to hold. */
  int count(long claimed, String what) {
    if (claimed < 0 || claimed > (bytes.length - at) / 2) {
      throw refuse(
          "a count of " + claimed + " " + what,
          "one that fits the " + (bytes.length - at) + " bytes left; is the file cut short?");
    }
    return (int) claimed;
  }

  InputException refuse(String found, String expected) {
    long line = 1 + IntStream.range(0, binary ? 0 : at).filter(i -> bytes[i] == '\n').count();
    return new InputException(
        file
            + (binary ? ": byte " + at : ":" + line)
            + ": found "
            + found
            + ", expected "
            + expected);
  }
}
