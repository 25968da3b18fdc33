package cutfem.darcy.internal.composite;

import cutfem.api.element.MixedElement;
import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.Resistivity;
import cutfem.darcy.internal.solution.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Darcy's law on a {@link FanSpace}: the energy ½ xᵀ H x - ℓᵀ x, with H = L D Lᵀ. For given
 * outflows and divergence, the field is the one of least energy.
 */
final class LocalProblem {
  private final ReferenceSimplex reference;
  private final double[] origin;
  private final FanSpace space;
  private final Cholesky resistance;
  private final Cholesky[] energies;

  /** L⁻¹ ℓ, of each simplex and of the fan. Without a force they are empty. */
  private final double[][] works;

  private final double[] work;

  /** Room for the columns that one simplex has a part in. */
  private final int[] used;

  private final double[] modes;

  /** Takes, for each side, a resistance matrix in series with its outflow, or null. */
  LocalProblem(
      ReferenceSimplex reference,
      FanSpace space,
      double[] origin,
      Resistivity resistivity,
      List<ScalarField> force,
      @Nullable Cholesky[] skins) {
    this.reference = reference;
    this.space = space;
    this.origin = origin;
    resistance = new Cholesky(space.size);
    used = new int[space.size];
    modes = new double[space.size * space.moments[0].length];
    energies = new Cholesky[space.frames.size()];
    works = new double[force.isEmpty() ? 0 : energies.length][];
    work = new double[force.isEmpty() ? 0 : space.size];
    for (int t = 0; t < energies.length; t++) {
      energies[t] = reference.energy(part(t), resistivity);
      if (!force.isEmpty()) {
        works[t] = reference.work(part(t), force);
        energies[t].forward(works[t]);
      }
      add(energies[t], reference.bubbles(), space.moments[t], force.isEmpty() ? null : works[t]);
    }
    for (int side = 0; side < skins.length; side++) {
      Cholesky skin = skins[side];
      if (skin != null) {
        double[][] rows = Vectors.table(skin.size(), space.size);
        for (int a = 0; a < rows.length; a++) {
          space.addOutflow(side, a, 1, rows[a]);
        }
        add(skin, 0, rows, null);
      }
    }
    resistance.factorise();
    if (work.length > 0) {
      resistance.forward(work);
    }
  }

  private Part part(int simplex) {
    return new Part(space.frames.get(simplex), origin, null, space.fan.bend());
  }

  /**
   * Adds a factorised energy of some moments, as a sum of squares. Its first unknowns are its own,
   * and are eliminated.
   */
  private void add(Cholesky energy, int first, double[][] moments, double @Nullable [] load) {
    int height = moments.length;
    int count = 0;
    for (int column = 0; column < used.length; column++) {
      boolean any = false;
      for (int row = 0, at = count * height; row < height; row++) {
        double entry = moments[row][column];
        modes[at + row] = entry;
        any |= entry != 0;
      }
      used[count] = column;
      count += any ? 1 : 0;
    }
    resistance.addCongruent(energy, first, modes, used, count);
    for (int at = 0; load != null && at < count * height; at++) {
      work[used[at / height]] += load[first + at % height] * modes[at];
    }
  }

  /** Returns the factors of H over F and G alone. */
  Cholesky resistance() {
    return resistance.without(space.inner);
  }

  /** Returns L⁻¹ ℓ over F and G, or nothing. */
  double[] work() {
    return work.length == 0 ? work : Arrays.copyOfRange(work, space.inner, work.length);
  }

  /**
   * Returns the field on each simplex, given F and G, and the moments of the pressure and of the
   * source.
   */
  List<Field> fields(double[] outer, double[] pressure, double[] source) {
    double[] x = Arrays.copyOf(work, space.size);
    System.arraycopy(outer, 0, x, space.inner, outer.length);
    resistance.backward(x, space.inner);
    MixedElement element = reference.element();
    double measure = 0;
    for (Frame frame : space.frames) {
      measure += frame.measure();
    }
    List<Field> fields = new ArrayList<>(energies.length);
    for (int t = 0; t < energies.length; t++) {
      double[] u = works.length == 0 ? new double[element.velocityCount()] : Vectors.copy(works[t]);
      for (int i = reference.bubbles(); i < u.length; i++) {
        u[i] = Vectors.dot(space.moments[t][i - reference.bubbles()], x);
      }
      energies[t].backward(u, reference.bubbles());
      double[] coefficients =
          Arrays.copyOf(Tables.combine(reference.basis(), u, 0), u.length + pressure.length);
      double[] divergence = new double[pressure.length];
      for (int a = 0; a < pressure.length; a++) {
        for (int b = 0; b < pressure.length; b++) {
          coefficients[u.length + a] += space.restrictions[t][a][b] * pressure[b];
          divergence[a] +=
              space.restrictions[t][a][b] * source[b] / Math.max(measure, Double.MIN_NORMAL);
        }
      }
      fields.add(new Field(element, part(t), coefficients, divergence, null, null));
    }
    return fields;
  }
}
