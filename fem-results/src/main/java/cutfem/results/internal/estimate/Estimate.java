package cutfem.results.internal.estimate;

import cutfem.api.solver.LinearSolver;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How far a solution is from the exact one.
 *
 * @param error the estimated relative error of the dissipated power
 * @param gaps each cell's part of it, at some scale
 */
public record Estimate(
    double error, Optional<Bounds> bounds, double[] gaps, ConformingPressure pressure) {
  /**
   * The relative residual of one solve for the conforming pressure, which leaves about its square
   * of the energy that it takes away.
   */
  private static final double ROUGH = 1e-4;

  private static final int MAX_ROUNDS = 4;

  /** Bounds are widened by this share for round-off. */
  private static final double OUTWARDS = 1e-9;

  /** A power below this share of Σ a_ii p_i² is round-off: nothing flows. */
  private static final double STILL = 1e-22;

  /**
   * The exact power lies between two values.
   *
   * @param drop if two pressures alone drive the flow, their difference; the power is then the flow
   *     times that
   */
  public record Bounds(double min, double max, OptionalDouble drop) {}

  /** Takes the solver for the conforming pressure. */
  public static Estimate of(Solution solution, LinearSolver solver) {
    ConformingSpace space = new ConformingSpace(solution.domain(), solution.junctions());
    GivenPressures given = new GivenPressures(space);
    ConformingSystem system = new ConformingSystem(space, solution, given);
    try (LinearSolver.Inverse inverse = solver.prepare(system.system())) {
      for (int round = 1; ; round++) {
        double gain = system.improve(inverse, ROUGH);
        ConformingPressure pressure = system.pressure();
        Powers powers = Powers.of(solution, pressure);
        double power = powers.flow() + STILL * system.magnitude();
        if (round == MAX_ROUNDS || gain * ROUGH * ROUGH <= 1e-3 * powers.gap() + 1e-13 * power) {
          return new Estimate(
              power > 0 ? powers.gap() / power : 0,
              bounds(solution.domain(), given, pressure, powers),
              powers.gaps(),
              hasMaximumPrinciple(solution)
                  ? pressure.within(given.range().getMin(), given.range().getMax())
                  : pressure);
        }
      }
    }
  }

  /**
   * Tells whether given pressures alone drive the flow, through laws that pass it downhill only.
   */
  private static boolean hasMaximumPrinciple(Solution solution) {
    Domain domain = solution.domain();
    return solution.sources().sealedCount() == 0
        && domain.problem().wells().isEmpty()
        && solution.sources().supplies().stream().allMatch(supply -> supply.amount() == 0)
        && domain.problem().regions().stream()
            .allMatch(
                region ->
                    Fields.isZero(region.source())
                        && region.force().stream().allMatch(Fields::isZero))
        && Arrays.stream(domain.cut().interfaceSides())
            .mapToDouble(side -> domain.terms(side).xi())
            .allMatch(xi -> xi == 0 || xi == 0.25);
  }

  /**
   * If pressures and forces drive the flow, the exact one has the most work less half the power
   * among the flows that balance, and the least power among those that pressures drive. If sources
   * and fluxes drive it, the two change places. With both kinds of data, neither holds.
   */
  private static Optional<Bounds> bounds(
      Domain domain, GivenPressures given, ConformingPressure pressure, Powers powers) {
    DataSurvey data = new DataSurvey(domain);
    boolean conforms = domain.isComposite() || domain.pieces().cutCellCount() == 0;
    double[] levels =
        conforms && data.isExact() && domain.problem().wells().isEmpty()
            ? given.levels(pressure).orElse(null)
            : null;
    if (levels == null || (data.isSupplied() && (data.isForced() || levels.length > 1))) {
      return Optional.empty();
    }
    double max = data.isSupplied() ? powers.flow() : powers.conforming();
    double min =
        Math.min(
            powers.mixed(),
            2 * powers.mixed() - (data.isSupplied() ? powers.conforming() : powers.flow()));
    return Optional.of(
        new Bounds(
            Math.max(0, Math.min(min, max)) * (1 - OUTWARDS),
            max * (1 + OUTWARDS),
            levels.length == 2 && !data.isForced()
                ? OptionalDouble.of(levels[1] - levels[0])
                : OptionalDouble.empty()));
  }
}
