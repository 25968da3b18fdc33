package cutfem.report.internal.html;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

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

  /** Tells whether lines on it must be dark. */
  boolean isLight() {
    return (stops.get(0) & 255) > 200;
  }

  /** Returns the index of a share of the scale, which is clipped to it. */
  static byte index(double share) {
    return (byte) (1 + (share > 0 ? share < 1 ? (int) (share * LEVELS) : LEVELS - 1 : 0));
  }

  /** Returns red, green and blue for each index. */
  byte[] colours(int lineColour) {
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
    return colours;
  }

  /** Takes rows of indices, from the top. */
  byte[] png(int width, int height, byte[] rows, int lineColour) {
    BufferedImage image =
        new BufferedImage(
            width,
            height,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 256, colours(lineColour), 0, false, 0));
    image.getRaster().setDataElements(0, 0, width, height, rows);
    return png(image);
  }

  static byte[] png(BufferedImage image) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam quick = writer.getDefaultWriteParam();
    quick.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    quick.setCompressionQuality(0.7f);
    // ImageIO's own choice of stream would go through a temporary file.
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), quick);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }

  /** Returns the scale as a column, with its top end first. */
  byte[] bar() {
    byte[] rows = new byte[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      rows[level] = (byte) (LEVELS - level);
    }
    return png(1, LEVELS, rows, 0);
  }
}
