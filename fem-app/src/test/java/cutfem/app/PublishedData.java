package cutfem.app;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Other people's files, which are not in this repository. Without them, their tests are skipped.
 */
final class PublishedData {
  /** Maven leaves out the tests with this tag unless fem.data is set. */
  static final String TAG = "published-data";

  private PublishedData() {}

  static Path file(String name) {
    Path file = Path.of(System.getProperty("fem.data", "absent"), name).toAbsolutePath();
    assumeTrue(Files.exists(file), "the system property fem.data names no folder with " + name);
    return file;
  }
}
