package org.example;

import cutfem.api.plugin.Options;
import cutfem.api.stabilization.Stabilization;
import cutfem.testkit.StabilizationContract;

class PatchPenaltyTest extends StabilizationContract {
  @Override
  protected Stabilization stabilization() {
    return new PatchPenalty().create(Options.defaults());
  }
}
