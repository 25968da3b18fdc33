package cutfem.report.internal.html;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A 3D network from above one corner, coloured by pressure and by flux. With scripts, network.js
 * draws the same from any side.
 */
final class NetworkPicture {
  private static final int SIZE = FieldMaps.SIZE;
  private static final double YAW = 0.55;
  private static final double PITCH = 0.42;

  /** A second difference of the depth above this many pixels is an outline, and is drawn darker. */
  private static final double STEP = 2;

  private final NetworkMesh mesh;
  private final double[] corner;
  private final byte[] colours = Palette.PRESSURE.colours(0);
  private final List<Scale> scales;

  NetworkPicture(Flow flow, List<InterfaceSide> sides) {
    Box box = Box.of(flow.mesh());
    mesh = NetworkMesh.of(sides, box);
    corner = Vectors.times(1 / box.diagonal(), Vectors.minus(box.max(), box.min()));
    scales =
        List.of(
            Scale.between(
                mesh.values(NetworkMesh.PRESSURE).min().orElse(0),
                mesh.values(NetworkMesh.PRESSURE).max().orElse(0)),
            Scale.ofMagnitudes(
                mesh.values(NetworkMesh.FLUX).min().orElse(0),
                mesh.values(NetworkMesh.FLUX).max().orElse(0)));
  }

  void addTo(Html html) {
    html.grid(
        true,
        Parallel.map(
            2,
            field ->
                Html.figure(
                    field == 0 ? "Fracture pressure" : "Fracture flux",
                    field == 0 ? "" : "|q|",
                    still(field))));
    html.script("network", scene(), script());
  }

  private static String script() {
    try (InputStream in =
        Objects.requireNonNull(NetworkPicture.class.getResourceAsStream("network.js"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] levels(int field) {
    DoubleUnaryOperator share = scales.get(field).shares();
    byte[] levels = new byte[mesh.points().size()];
    for (int i = 0; i < levels.length; i++) {
      levels[i] =
          Palette.index(share.applyAsDouble(mesh.points().get(i)[NetworkMesh.PRESSURE + field]));
    }
    return levels;
  }

  private String scene() {
    ByteBuffer points =
        ByteBuffer.allocate(6 * mesh.points().size()).order(ByteOrder.LITTLE_ENDIAN);
    mesh.points()
        .forEach(
            point ->
                Arrays.stream(point, 0, 3)
                    .forEach(x -> points.putShort((short) Math.round(Short.MAX_VALUE * x))));
    ByteBuffer triangles =
        ByteBuffer.allocate(4 * mesh.triangles().length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(mesh.triangles()).forEach(triangles::putInt);
    Base64.Encoder base64 = Base64.getEncoder();
    return """
        {"size": %s, "step": %s, "view": {"yaw": %s, "pitch": %s, "zoom": 1}, "corner": %s,
         "colours": "%s", "points": "%s", "triangles": "%s", "levels": ["%s", "%s"]}"""
        .formatted(
            SIZE,
            STEP,
            YAW,
            PITCH,
            Arrays.toString(Vectors.times(Short.MAX_VALUE, corner)),
            base64.encodeToString(colours),
            base64.encodeToString(points.array()),
            base64.encodeToString(triangles.array()),
            base64.encodeToString(levels(0)),
            base64.encodeToString(levels(1)));
  }

  /** Returns pixels to the right, down, and towards the reader. */
  private static double[] project(double[] point) {
    double away = Math.cos(YAW) * point[1] - Math.sin(YAW) * point[0];
    return Vectors.times(
        SIZE / 2.0,
        new double[] {
          1 + Math.cos(YAW) * point[0] + Math.sin(YAW) * point[1],
          1 - Math.cos(PITCH) * point[2] - Math.sin(PITCH) * away,
          Math.sin(PITCH) * point[2] - Math.cos(PITCH) * away
        });
  }

  private double[] boxCorner(int bits) {
    return project(
        IntStream.range(0, 3)
            .mapToDouble(axis -> (bits >> axis & 1) == 1 ? corner[axis] : -corner[axis])
            .toArray());
  }

  private String still(int field) {
    Svg svg =
        new Svg(0, -14, SIZE + 132, SIZE + 14, 20)
            .add("<g class=\"turns\">")
            .image(0, 0, SIZE, SIZE, Palette.png(image(levels(field))));
    Svg.Shapes box = new Svg.Shapes();
    for (int axis = 0; axis < 3; axis++) {
      for (int bits = 0; bits < 8; bits++) {
        box.add(List.of(boxCorner(bits), boxCorner(bits | 1 << axis)), false);
      }
      svg.label(
          boxCorner(1 << axis)[0] + 6,
          boxCorner(1 << axis)[1] - 12,
          "start",
          "xyz".substring(axis, axis + 1));
    }
    return svg.stroke(box, Svg.GREY, 1)
        .add("</g>")
        .colourBar(SIZE, SIZE, Palette.PRESSURE, scales.get(field))
        .markup();
  }

  private BufferedImage image(byte[] levels) {
    double[][] seen = new double[levels.length][];
    for (int i = 0; i < seen.length; i++) {
      seen[i] = Arrays.copyOf(project(mesh.points().get(i)), 4);
      seen[i][3] = Byte.toUnsignedInt(levels[i]);
    }
    // By pixel: its depth, its colour's index and its brightness.
    double[][] pixels = {
      Vectors.filled(SIZE * SIZE, -1e6), new double[SIZE * SIZE], new double[SIZE * SIZE]
    };
    int[] t = mesh.triangles();
    for (int i = 0; i < t.length; i += 3) {
      fill(
          seen[t[i]],
          Vectors.minus(seen[t[i + 1]], seen[t[i]]),
          Vectors.minus(seen[t[i + 2]], seen[t[i]]),
          pixels);
    }
    double[] depth = pixels[0];
    int[] argb = new int[depth.length];
    for (int at = SIZE; at < argb.length - SIZE; at++) {
      double bend =
          Math.abs(depth[at - 1] + depth[at + 1] - 2 * depth[at])
              + Math.abs(depth[at - SIZE] + depth[at + SIZE] - 2 * depth[at]);
      for (int i = 0; i < 3 && pixels[2][at] > 0; i++) {
        argb[at] |=
            0xff000000
                | (int)
                        (pixels[2][at]
                            * (bend > STEP ? 0.7 : 1)
                            * Byte.toUnsignedInt(colours[3 * (int) (pixels[1][at] + 0.5) + i]))
                    << (16 - 8 * i);
      }
    }
    BufferedImage image = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, SIZE, SIZE, argb);
    return image;
  }

  /** Paints the triangle a + s u + t v where it is nearest. */
  private static void fill(double[] a, double[] u, double[] v, double[][] pixels) {
    double[] normal = Vectors.cross(u, v);
    double light = 0.7 + 0.3 * Math.abs(normal[2]) / Vectors.norm(normal);
    double right = Math.min(SIZE - 1, a[0] + Math.max(0, Math.max(u[0], v[0])));
    double bottom = Math.min(SIZE - 1, a[1] + Math.max(0, Math.max(u[1], v[1])));
    int left = (int) Math.max(0, Math.ceil(a[0] + Math.min(0, Math.min(u[0], v[0]))));
    for (int y = (int) Math.max(0, Math.ceil(a[1] + Math.min(0, Math.min(u[1], v[1]))));
        y <= bottom;
        y++) {
      for (int x = left, at = y * SIZE + x; x <= right; x++, at++) {
        double s = ((x - a[0]) * v[1] - (y - a[1]) * v[0]) / normal[2];
        double t = (u[0] * (y - a[1]) - u[1] * (x - a[0])) / normal[2];
        if (s >= -1e-6
            && t >= -1e-6
            && s + t <= 1 + 1e-6
            && a[2] + s * u[2] + t * v[2] > pixels[0][at]) {
          pixels[0][at] = a[2] + s * u[2] + t * v[2];
          pixels[1][at] = a[3] + s * u[3] + t * v[3];
          pixels[2][at] = light;
        }
      }
    }
  }
}
