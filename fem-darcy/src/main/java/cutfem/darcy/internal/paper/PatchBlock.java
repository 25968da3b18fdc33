package cutfem.darcy.internal.paper;

import cutfem.api.math.Vectors;
import cutfem.darcy.internal.algebra.Triplets;
import cutfem.darcy.internal.hybrid.Block;
import cutfem.darcy.internal.hybrid.State;
import java.util.List;
import java.util.Map;

/**
 * A macro-element, or any other piece that is not a regular cell: K z + Eᵀ λ = F, where the ports
 * are the rows of E.
 */
abstract sealed class PatchBlock implements Block permits CondensedBlock, RetainedBlock {
  /** Larger blocks are cheaper in the sparse factorisation. */
  private static final int DENSE_LIMIT = 800;

  final Patch patch;
  final List<Port> ports;
  final double[] load;
  private final int velocityCount;
  private final int stride;

  PatchBlock(PaperProblem problem, Patch patch, List<Port> ports, double[] load) {
    this.patch = patch;
    this.ports = ports;
    this.load = load;
    stride = problem.domain().discretization().functionCount();
    velocityCount = problem.domain().element().velocityCount();
  }

  static PatchBlock of(PaperProblem problem, int[] pieces, List<Port> ports) {
    Patch patch = new Patch(problem, pieces);
    Map<Integer, Double> islands = patch.tinyIslands();
    // Condensed, an unstabilised sliver of higher order would drown its neighbours' terms.
    boolean sliver =
        !islands.isEmpty()
            && problem.domain().discretization().penalties().isEmpty()
            && problem.domain().element().faceDegree() > 0;
    if (patch.size() <= DENSE_LIMIT && !sliver) {
      double[] load = new double[patch.size()];

      boolean stiff = !islands.isEmpty() || (patch.isCut() && DarcyForms.isStiff(problem.domain()));
      LocalMatrix factors = stiff ? new PreciseLdl(load.length) : new DenseLdl(load.length);
      patch.assemble(factors, load, islands);
      if (factors.factorise(patch.velocityCount())) {
        return new CondensedBlock(problem, patch, ports, load, factors);
      }
    }
    double[] load = new double[patch.size()];
    Triplets entries = new Triplets();
    patch.assemble(entries, load, islands);
    return new RetainedBlock(problem, patch, ports, load, entries);
  }

  /** Adds a multiple of a port's row of E to a vector over the block's unknowns. */
  final void addRow(Port port, double factor, double[] vector) {
    int position = patch.position(port.piece());
    for (int i = 0; i < port.flux().length; i++) {
      int local = port.first() + i;
      vector[patch.index(position, local)] += factor * patch.sign(position, local) * port.flux()[i];
    }
  }

  /**
   * Returns the mean pressure around the block. Local problems are solved relative to it, since
   * fluxes would otherwise carry the round-off of the pressure's whole magnitude.
   */
  final double level(double[] multipliers, boolean withData) {
    double integral = 0;
    double area = 0;
    for (Port port : ports) {
      integral += port.area() * port.unit() * port.trace().at(multipliers, withData);
      area += port.area() * port.unit() * port.unit();
    }
    return area > 0 ? integral / area : 0;
  }

  /** Returns F - Eᵀ λ, with λ relative to a level. */
  final double[] forcing(double[] multipliers, boolean withData, double level) {
    double[] forcing = withData ? Vectors.copy(load) : new double[load.length];
    for (Port port : ports) {
      addRow(port, level * port.unit() - port.trace().at(multipliers, withData), forcing);
    }
    return forcing;
  }

  /** Adds a constant to the pressure in a vector over the block's unknowns. */
  final void raise(double[] z, double level) {
    for (int position = 0; position < patch.pieces().length; position++) {
      z[patch.index(position, velocityCount)] += level;
    }
  }

  @Override
  public void addOutflows(State state, double[] residual) {
    double[] coefficients = state.coefficients();
    for (Port port : ports) {
      double outflow = 0;
      for (int i = 0; i < port.flux().length; i++) {
        outflow += port.flux()[i] * coefficients[port.piece() * stride + port.first() + i];
      }
      port.trace().spread(outflow, residual);
    }
  }
}
