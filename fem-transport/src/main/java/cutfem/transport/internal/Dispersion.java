package cutfem.transport.internal;

import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.Side;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Diffusion and dispersion, with the tensor D = porosity · diffusion I + α_T |u| I + (α_L - α_T) u
 * uᵀ / |u|. The flux through a link is a conductance times the difference between two points, one
 * in each volume, that lie along D n from the link's centre.
 */
final class Dispersion {
  /**
   * The coefficients of a case.
   *
   * @param along α_L
   * @param across α_T
   */
  record Law(double diffusion, double along, double across) {
    boolean acts() {
      return diffusion > 0 || along > 0 || across > 0;
    }
  }

  /**
   * A centre is taken to lie at least this share of a link's width from it, which costs a sliver
   * nothing but spares the solver.
   */
  private static final double NEAREST = 1e-3;

  private final Volumes volumes;
  private final Law law;
  private final int d;

  private final double[] measures;

  /** By element, its aperture. */
  private final double[] apertures;

  /** [d half + axis], in a fracture within its plane. */
  private final double[] normals;

  /** By link. */
  final double[] conductances;

  /** [d half + axis], from a volume's centre to its point. */
  final double[] offsets;

  private final double[] resistances;

  Dispersion(Volumes volumes, Flow flow, Law law) {
    this.volumes = volumes;
    this.law = law;
    d = volumes.d;
    int links = volumes.from.length;
    List<FractureElement> elements = flow.fractureElements();
    List<Side> sides = flow.sides();
    measures = new double[volumes.firstBore];
    apertures = new double[elements.size()];
    normals = new double[2 * d * links];
    conductances = new double[links];
    offsets = new double[2 * d * links];
    resistances = new double[2 * links];
    Loops.each(volumes.firstElement, piece -> measures[piece] = flow.pieces().get(piece).measure());
    Loops.each(
        sides.size(),
        side -> {
          double[] normal = sides.get(side).normal();
          setNormal(2 * side, normal);
          setNormal(2 * side + 1, normal);
        });
    Loops.each(
        elements.size(),
        e -> {
          measures[volumes.firstElement + e] = elements.get(e).measure();
          apertures[e] = elements.get(e).aperture();
          System.arraycopy(
              normals,
              2 * d * elements.get(e).side(),
              normals,
              2 * d * (volumes.firstFlank + e),
              d);
          setEndNormals(volumes.firstElement + e, elements.get(e).ends());
        });
  }

  private void setNormal(int half, double[] normal) {
    System.arraycopy(normal, 0, normals, d * half, d);
  }

  private void setEndNormals(int volume, List<FractureElement.End> ends) {
    for (int at = volumes.starts[volume]; at < volumes.starts[volume + 1]; at++) {
      double[] gate = volumes.gate(volumes.halves[at] / 2);
      for (FractureElement.End end :
          volumes.halves[at] / 2 >= volumes.firstEnd[0] ? ends : List.<FractureElement.End>of()) {
        if (Arrays.equals(end.centre(), gate)) {
          setNormal(volumes.halves[at], end.normal());
        }
      }
    }
  }

  /** Sets the conductances and offsets for a flow. */
  void update(Currents currents) {
    Loops.each(
        volumes.firstBore,
        volume -> {
          double[] u = velocity(volume, currents);
          for (int at = volumes.starts[volume]; at < volumes.starts[volume + 1]; at++) {
            resistances[volumes.halves[at]] = resistance(volume, volumes.halves[at], u);
          }
        });
    Loops.each(
        volumes.firstOutlet,
        link ->
            conductances[link] =
                volumes.to[link] < 0
                    ? 0
                    : volumes.areas[link]
                        / Math.max(
                            resistances[2 * link] + resistances[2 * link + 1], Double.MIN_NORMAL));
  }

  /** Returns the mean Darcy velocity, or in a fracture the flux along it, from the outflows. */
  private double[] velocity(int volume, Currents currents) {
    double[] u = new double[d];
    for (int at = volumes.starts[volume]; at < volumes.starts[volume + 1]; at++) {
      for (int axis = 0; axis < d; axis++) {
        u[axis] +=
            currents.outflows[at]
                * volumes.arm(volume, volumes.halves[at] / 2, axis)
                / measures[volume];
      }
    }
    return u;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += a[axis] * b[axis];
    }
    return sum;
  }

  /** Returns that of a unit area, between the volume's point and the link. */
  private double resistance(int volume, int half, double[] u) {
    int link = half / 2;
    double speed = Math.sqrt(dot(u, u));
    double isotropic =
        volumes.pores[volume] / measures[volume] * law.diffusion + law.across * speed;
    if (link >= volumes.firstOutlet) {
      return Double.POSITIVE_INFINITY;
    }
    if (volumes.isElement(volume) && link < volumes.firstEnd[0]) {
      // Across a fracture, the mean lies a sixth of the aperture from its walls.
      return Math.pow(apertures[volume - volumes.firstElement], 2) / 6 / isotropic;
    }
    double[] arm =
        IntStream.range(0, d).mapToDouble(axis -> volumes.arm(volume, link, axis)).toArray();
    double[] n = Arrays.copyOfRange(normals, d * half, d * half + d);
    double stream = speed > 0 ? (law.along - law.across) * dot(u, n) / speed : 0;
    double normal = isotropic + stream * dot(u, n);
    double distance = dot(arm, n);
    for (int axis = 0; axis < d; axis++) {
      offsets[d * half + axis] =
          normal > 0 ? arm[axis] - distance / normal * (isotropic * n[axis] + stream * u[axis]) : 0;
    }
    double width =
        Math.max(
            Math.sqrt(dot(arm, arm)),
            volumes.isRock(volume) || d == 3
                ? Math.pow(volumes.areas[link], 1.0 / (volumes.isRock(volume) ? d - 1 : 1))
                : 0);
    return Math.max(Math.abs(distance), NEAREST * width) / Math.max(normal, 0);
  }
}
