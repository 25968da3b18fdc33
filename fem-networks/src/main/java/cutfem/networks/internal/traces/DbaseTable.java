package cutfem.networks.internal.traces;

import cutfem.api.plugin.TextFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A shapefile's attributes: a header, 32 bytes for each field, and records of fixed width. */
final class DbaseTable {
  private static final int BLOCK = 32;
  private static final byte END_OF_FIELDS = 0x0d;

  private record Field(String name, int offset, int width) {}

  private final byte[] bytes;
  private final int start;
  private final int width;
  private final List<Field> fields = new ArrayList<>();

  DbaseTable(Path file, int rows) {
    bytes = TextFile.bytes(file, TraceFile.MAX_BYTES);
    ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(bytes, BLOCK)).order(ByteOrder.LITTLE_ENDIAN);
    start = header.getChar(8);
    width = header.getChar(10);
    if (header.getInt(4) != rows) {
      throw TraceFile.refuse(file, header.getInt(4) + " rows", rows + ", one for each shape");
    }
    if (start <= BLOCK || start + (long) rows * width > bytes.length) {
      throw TraceFile.refuse(
          file, "fewer bytes than its header says", "a whole dBase table; it may be truncated");
    }
    int offset = 1;
    for (int at = BLOCK; at + BLOCK <= start && bytes[at] != END_OF_FIELDS; at += BLOCK) {
      int length = 0;
      while (length < 11 && bytes[at + length] != 0) {
        length++;
      }
      fields.add(
          new Field(
              TextFile.decode(Arrays.copyOfRange(bytes, at, at + length)).strip(),
              offset,
              Byte.toUnsignedInt(bytes[at + 16])));
      offset += Byte.toUnsignedInt(bytes[at + 16]);
    }
    if (offset > width) {
      throw TraceFile.refuse(file, "fields of " + offset + " bytes", "at most a record's " + width);
    }
  }

  boolean isDeleted(int row) {
    return bytes[start + row * width] == '*';
  }

  Map<String, Double> numbers(int row) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (Field field : fields) {
      numbers.put(
          field.name,
          Feature.attribute(
              new String(
                      bytes,
                      start + row * width + field.offset,
                      field.width,
                      StandardCharsets.ISO_8859_1)
                  .trim()));
    }
    return numbers;
  }
}
