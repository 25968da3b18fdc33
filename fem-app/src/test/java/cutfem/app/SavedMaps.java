package cutfem.app;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * One map in every format. Its two traces cross the unit square along x, and have the widths 0.01
 * and 0.02.
 */
final class SavedMaps {
  static final Map<String, String> TEXTS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry(
                  "polylines",
                  "x1,y1,x2,y2,x3,y3,width\n0,0.3,0.4,0.3,1,0.3,0.01\n0,0.7,1,0.7,,,0.02\n"),
              Map.entry(
                  "units",
                  "Survey of May\nx0 (m),y0 (m),x1 (m),y1 (m),width [m]\n0,0.3,1,0.3,0.01\n0,0.7,1,0.7,0.02\n"),
              Map.entry(
                  "unit-row",
                  "x0,x1,y0,y1,width\nm,m,m,m,m\nNorth\n0,1,0.3,0.3,0.01\nSouth\n0,1,0.7,0.7,0.02\n"),
              Map.entry(
                  "notes",
                  "name,x0,y0,x1,y1,width,note\n2\"vein,0,0.3,1,0.3,0.01,\"open\n\"\"wet\"\"\"\njoint,0,0.7,1,0.7,0.02,dry\n"),
              Map.entry(
                  "r",
                  "\"x0\",\"y0\",\"x1\",\"y1\",\"width\"\n\"1\",0,0.3,1,0.3,0.01\n\"2\",0,0.7,1,0.7,0.02\n"),
              Map.entry(
                  "points",
                  "#FID,PT_X,PT_Y,width\n4,0,0.3,0.01\n4,0.4,0.3,0.01\n4,1,0.3,0.01\n9,0,0.7,0.02\n9,1,0.7,0.02\n"),
              Map.entry(
                  "wkt",
                  "WKT,width\n\"LINESTRING (0 0.3,0.4 0.3,1 0.3)\",0.01\n\"MultiLineStringZ ((0 0.7 5,0.5 0.7 5),(1 0.7 5,0.5 0.7 5))\",0.02\n"),
              Map.entry(
                  "geojson",
                  """
          {"features": [
            {"geometry": {"coordinates": [[0, 0.3], [0.4, 0.3], [1, 0.3]], "type": "LineString"}, "type": "Feature", "properties": {"width": 0.01, "tags": [1, {}]}},
            {"type": "Feature", "properties": {"width": "0.02"}, "geometry": {"type": "MultiLineString", "coordinates": [[[0, 0.7, 5], [0.5, 0.7, 5]], [[1, 0.7], [0.5, 0.7]]]}}
          ], "type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3067"}}}
          """)));

  /** FracPaQ's layout has no attributes. */
  static final String FRACPAQ = "0\t0.7\t1\t0.7\t\t\r0\t0.3\t0.4\t0.3\t1\t0.3\r";

  private SavedMaps() {}

  /** By ESRI's technical description of 1998. */
  static byte[] shapefile() {
    ByteBuffer file = ByteBuffer.allocate(100 + 2 * 104);
    file.putInt(0, 9994)
        .putInt(24, file.capacity() / 2)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(28, 1000)
        .putInt(32, 3)
        .position(100);
    for (double y : new double[] {0.3, 0.7}) {
      file.order(ByteOrder.BIG_ENDIAN)
          .putInt(y < 0.5 ? 1 : 2)
          .putInt(48)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(3);
      DoubleStream.of(0, y, 1, y).forEach(file::putDouble);
      file.putInt(1).putInt(3).putInt(0);
      DoubleStream.of(0, y, 0.4, y, 1, y).forEach(file::putDouble);
    }
    return file.array();
  }

  static byte[] dbase() {
    ByteBuffer file = ByteBuffer.allocate(65 + 2 * 7).order(ByteOrder.LITTLE_ENDIAN);
    file.put(0, (byte) 3).putInt(4, 2).putShort(8, (short) 65).putShort(10, (short) 7);
    file.put(32, "WIDTH".getBytes(StandardCharsets.US_ASCII))
        .put(43, (byte) 'N')
        .put(48, (byte) 6)
        .put(49, (byte) 2);
    return file.put(64, "\r   0.01   0.02".getBytes(StandardCharsets.US_ASCII)).array();
  }
}
