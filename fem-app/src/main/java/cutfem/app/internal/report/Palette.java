package cutfem.app.internal.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** A colour scale, and PNG images in it. Index 0 is transparent, and the last is for lines. */
record Palette(List<Integer> stops) {
  /** After viridis and inferno, by van der Walt and Smith (CC0). */
  static final Palette PRESSURE =
      new Palette(
          List.of(
              0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30,
              0xfde725));

  static final Palette ERROR =
      new Palette(
          List.of(
              0x000004, 0x210c4a, 0x57106e, 0x8a226a, 0xbc3754, 0xe45a31, 0xf98e09, 0xf9cb35,
              0xfcffa4));
  static final Palette SPEED =
      new Palette(List.of(0xfffdf0, 0xfde9a8, 0xfbc171, 0xf28f52, 0xd9594c, 0xa52f5b));

  static final byte LINE = (byte) 255;
  private static final int LEVELS = 254;

  /** Returns the index of a share of the scale, which is clipped to it. */
  static byte index(double share) {
    return (byte) (1 + (share > 0 ? share < 1 ? (int) (share * LEVELS) : LEVELS - 1 : 0));
  }

  /** Takes rows of indices from the top, each after one zero byte: PNG's "no filter". */
  byte[] png(int width, int height, byte[] rows, int lineColour) {
    byte[] colours = new byte[3 * 256];
    for (int level = 0; level <= LEVELS; level++) {
      double at = level * (stops.size() - 1.0) / LEVELS;
      int low = Math.min((int) at, stops.size() - 2);
      for (int channel = 0, shift = 16; channel < 3; channel++, shift -= 8) {
        double mixed =
            (low + 1 - at) * (stops.get(low) >> shift & 255)
                + (at - low) * (stops.get(low + 1) >> shift & 255);
        colours[3 * (level + 1) + channel] =
            (byte) (level < LEVELS ? Math.round(mixed) : lineColour >> shift);
      }
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(3);
    deflater.setInput(rows);
    deflater.finish();
    for (byte[] buffer = new byte[1 << 15]; !deflater.finished(); ) {
      packed.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    // 8 bits a pixel, indexed
    chunk(
        png,
        "IHDR",
        ByteBuffer.allocate(13).putInt(width).putInt(height).put((byte) 8).put((byte) 3).array());
    chunk(png, "PLTE", colours);
    chunk(png, "tRNS", new byte[1]);
    chunk(png, "IDAT", packed.toByteArray());
    chunk(png, "IEND", new byte[0]);
    return png.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
    byte[] bytes = new byte[data.length + 12];
    ByteBuffer chunk =
        ByteBuffer.wrap(bytes)
            .putInt(data.length)
            .put(type.getBytes(StandardCharsets.US_ASCII))
            .put(data);
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 4, data.length + 4);
    chunk.putInt((int) checksum.getValue());
    png.writeBytes(bytes);
  }

  /** Returns the scale as a column, with its top end first. */
  byte[] bar() {
    byte[] rows = new byte[2 * LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      rows[2 * level + 1] = (byte) (LEVELS - level);
    }
    return png(1, LEVELS, rows, 0);
  }
}
