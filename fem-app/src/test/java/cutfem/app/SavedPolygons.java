package cutfem.app;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Two strips along x through the unit cube, 0.5 and 0.25 wide, with the apertures 0.02 and 0.08
 * where a format has attributes.
 */
final class SavedPolygons {
  private static final double[][][] STRIPS = {
    {{0, 0.2, 0.3}, {1, 0.2, 0.3}, {1, 0.7, 0.3}, {0, 0.7, 0.3}},
    {{0, 0.4, 0.6}, {1, 0.4, 0.6}, {1, 0.55, 0.8}, {0, 0.55, 0.8}}
  };

  static final Map<String, String> TEXTS =
      new TreeMap<>(
          Map.of(
              "csv",
                  "name,x0,y0,z0,x1,y1,z1,x2,y2,z2,x3,y3,z3,Aperture (m)\n"
                      + each("a%1$s,%3$s,%2$s\n", "%2$s,%3$s,%4$s", ","),
              "porepy", "# two strips\n0,0,0,1,1,1\n" + each("%3$s\n", "%2$s,%3$s,%4$s", ","),
              "points", "id,x,y,z,aperture\n" + each("%3$s\n", "%5$s,%2$s,%3$s,%4$s,%6$s", "\n"),
              "wkt",
                  "WKT,aperture\n"
                      + each("\"POLYGON Z ((%3$s,%4$s))\",%2$s\n", "%2$s %3$s %4$s", ","),
              "fab",
                  """
          BEGIN FORMAT
            Format = Ascii
            No_Fractures = 2
          END FORMAT
          BEGIN PROPERTIES
            Prop1 = (Real*4) "Set Name"
            Prop2 = (Real*4) "Aperture"
          END PROPERTIES
          BEGIN FRACTURE
          """
                      + each("%1$s 4 1 7 %2$s\n%3$s\n0 -1 -1 -1\n", "%s %s %s %s", "\n")
                      + "END FRACTURE\nBEGIN TESSFRACTURE\nEND TESSFRACTURE\n",
              "dfnworks", "nPolygons: 2\n" + each("4 %3$s\n", "{%2$s, %3$s, %4$s}", " "),
              "stl",
                  triangles()
                      .map(
                          t ->
                              Stream.of(t)
                                  .map(c -> "vertex %s %s %s\n".formatted(c[0], c[1], c[2]))
                                  .collect(
                                      Collectors.joining(
                                          "",
                                          "facet normal 0 0 0\nouter loop\n",
                                          "endloop\nendfacet\n")))
                      .collect(Collectors.joining("", "solid strips\n", "endsolid strips\n"))));

  private SavedPolygons() {}

  static boolean hasApertures(String format) {
    return Set.of("csv", "points", "wkt", "fab").contains(format);
  }

  private static String each(String polygon, String corner, String separator) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < 2; row++) {
      List<String> corners = new ArrayList<>();
      double aperture = row == 0 ? 0.02 : 0.08;
      for (double[] c : STRIPS[row]) {
        corners.add(corner.formatted(corners.size() + 1, c[0], c[1], c[2], row + 1, aperture));
      }
      text.append(
          polygon.formatted(row + 1, aperture, String.join(separator, corners), corners.get(0)));
    }
    return text.toString();
  }

  private static Stream<double[][]> triangles() {
    return Stream.of(STRIPS)
        .flatMap(
            s -> Stream.of(new double[][] {s[0], s[1], s[2]}, new double[][] {s[0], s[3], s[2]}));
  }

  /** It begins with "solid", as some programs write it. */
  static byte[] binaryStl() {
    ByteBuffer bytes =
        ByteBuffer.allocate(84 + 4 * 50)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("solid x".getBytes(StandardCharsets.US_ASCII))
            .position(80)
            .putInt(4);
    triangles()
        .forEach(
            t -> {
              bytes.position(bytes.position() + 12);
              Stream.of(t).flatMapToDouble(Arrays::stream).forEach(x -> bytes.putFloat((float) x));
              bytes.putShort((short) 0);
            });
    return bytes.array();
  }
}
