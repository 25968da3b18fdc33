package cutfem.api.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads users' text files, however they were saved. */
public final class TextFile {
  private TextFile() {}

  /**
   * Returns a file's bytes.
   *
   * @throws InputException if it cannot be read, or has more than {@code maxBytes}
   */
  public static byte[] bytes(Path file, int maxBytes) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": found a folder, expected a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(Files.size(file) > maxBytes ? 0 : maxBytes);
      if (in.read() >= 0) {
        throw new InputException(
            file + ": found a file of over " + (maxBytes >> 20) + " MiB, expected at most that");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": no permission to read it", e);
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * Returns a file's text, without a byte-order mark and with {@code \n} for every line end. It may
   * be in UTF-8, UTF-16 or UTF-32; anything else is read as Windows-1252.
   *
   * @throws InputException if it cannot be read, or has more than {@code maxBytes}
   */
  public static String read(Path file, int maxBytes) {
    String text = decode(bytes(file, maxBytes));
    int from = 0;
    int to = text.length();
    while (from < to && text.charAt(from) == '\ufeff') {
      from++;
    }
    if (to > from && text.charAt(to - 1) == 0x1a) { // DOS's end-of-file mark
      to--;
    }
    return text.substring(from, to)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Decodes bytes as {@link #read} does, leaving marks and line ends as they are. */
  public static String decode(byte[] bytes) {
    int head = bytes.length < 4 ? 0x20202020 : ByteBuffer.wrap(bytes).getInt();
    if (head == 0xfffe0000 || head == 0x0000feff) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (head >>> 16 == 0xfffe || (head & 0x00ff00ff) == 0) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (head >>> 16 == 0xfeff || (head & 0xff00ff00) == 0) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
