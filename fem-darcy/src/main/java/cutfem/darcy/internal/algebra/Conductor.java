package cutfem.darcy.internal.algebra;

/**
 * A flow that is a conductance times a drop in pressure. It adds conductance · drop² / 2 to the
 * energy.
 */
public record Conductor(double conductance, Combination drop) {
  /** Adds the energy's second derivatives. */
  public void addTo(MatrixSink matrix) {
    for (int i = 0; i < drop.unknowns().length; i++) {
      for (int j = 0; j < drop.unknowns().length; j++) {
        matrix.add(
            drop.unknowns()[i],
            drop.unknowns()[j],
            conductance * (drop.weights()[i] * drop.weights()[j]));
      }
    }
  }
}
