package org.example;

import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.stabilization.Stabilization;

/**
 * Method 2 without derivatives: τ η ∫ (u₁ - u₂)·(v₁ - v₂) and τ ∫ (div u₁ - div u₂)(q₁ - q₂), over
 * both cells.
 */
public final class PatchPenalty extends Plugin<Stabilization> {
  static final Option<Double> TAU =
      Option.number("tau", "the penalty constant").in(Range.above(0)).orElse(0.01);

  public PatchPenalty() {
    super(
        Stabilization.class,
        "patch",
        "Differences of the two cells' polynomials over their patch",
        TAU);
  }

  @Override
  public Stabilization create(Options options) {
    double tau = options.get(TAU);
    return face -> {
      double[][] u = face.velocityDifference();
      double[][] divU = face.divergenceDifference();
      double[][] p = face.pressureDifference();
      face.add(tau * face.resistivity(), u, u);
      face.add(-tau, divU, p);
      face.add(-tau, p, divU);
    };
  }
}
