package cutfem.mesh.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridFieldTest {
  @TempDir Path folder;

  private double[] values(String text, Charset charset, UnaryOperator<Options> choice)
      throws IOException {
    Options options =
        Options.defaults()
            .with(
                GridField.FILE,
                Files.writeString(folder.resolve("k.txt"), text.translateEscapes(), charset))
            .with(BoxMesh.MIN, List.of(0.0, 0.0))
            .with(BoxMesh.MAX, List.of(2.0, 2.0))
            .with(BoxMesh.CELLS, List.of(2.0, 2.0));
    return new GridField()
        .create(choice.apply(options))
        .entries(2)
        .get(0)
        .at(new double[][] {{0.5, 1.5, 0, 2}, {0.5, 0.5, 1.5, 2}});
  }

  private double[] column(String text, Charset charset) throws IOException {
    return values(
        text,
        charset,
        options ->
            text.toLowerCase(Locale.ROOT).contains("k")
                ? options.with(GridField.COLUMN, List.of("k"))
                : options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i,k\n1,1.5\n2,2\n3,2\n4,1e-3\n",
        "Données\r\n\r\ni;K\r\n1;1,5\r\n;\r\n2;2\r\n3;2\r\n4;0,001\r\n;\r\n",
        "sep=,\n\"i\",\"k\"\n\"1\",\"1,5\"\n2,2\n3,2\n4,\"1,0E-03\"",
        "# made by hand\ni\tk\t\n1\t1.5\t\n2\t2\n# more\n3\t2\n4\t.001",
        "i   k\n1   1,5\n2 2\n3 2,0\n4 0,001",
        "k\n1,5\n2\n2,0\n0,001",
        "1.5\r2\r2\r1D-3",
        "1.5, 2\n2, 0.001"
      })
  void csvInAnyUsualForm(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      assertThat(column(text, Charset.forName(charset))).containsExactly(1.5, 2, 2, 0.001);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "i;k\\n1;1,234\\n2;2.5\\n3;2\\n4;2 | k.txt:2: found '1,234' in a file with decimal points",
        "k\\n1,234\\n2\\n3\\n4 | decimals or thousands",
        "i,k\\n1,1,5\\n2,2\\n3,2\\n4,2 | k.txt:2: found 3 cells",
        "i,k\\n1,1\\n2,\\n3,2\\n4,2 | k.txt:3: found an empty cell",
        "k,i\\n1,1\\n#REF!,2\\n3,2\\n4,2 | k.txt:3: found '#REF!'",
        "i,k\\n1,1\\n2,2\\n3,2 | found 4 grid cells, expected 3",
        "i,kx\\n1,1\\n2,2\\n3,2\\n4,2 | expected one of i, kx"
      })
  void csvFaultsAreNamed(String text, String message) {
    assertThatThrownBy(() -> column(text, StandardCharsets.UTF_8))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void eclipseKeywords() throws IOException {
    UnaryOperator<Options> permx =
        options -> options.with(GridField.KEYWORD, List.of("PERMX")).with(GridField.SCALE, 2.0);
    assertThat(
            values(
                "-- PERMX\nPORO\n4*0.2 /\nPERMX -- mD\n1.5 2*2-- two\n1D-3/ 7\n",
                StandardCharsets.UTF_8,
                permx))
        .containsExactly(3, 4, 4, 0.002);
    assertThatThrownBy(() -> values("PERMX\n999999999*1 /", StandardCharsets.UTF_8, permx))
        .hasMessageContaining("k.txt:2: found more than 4 values");
    assertThatThrownBy(() -> values("PERMX\n4*1", StandardCharsets.UTF_8, permx))
        .hasMessageContaining("the end of the file");
    assertThatThrownBy(() -> values("PERMX\n4* /", StandardCharsets.UTF_8, permx))
        .hasMessageContaining("found '4*'");
  }
}
