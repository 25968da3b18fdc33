package cutfem.darcy.internal.hybrid;

import cutfem.darcy.internal.solution.Solution;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * A problem after hybridisation. A regular cell is whole and by itself, with one multiplier or
 * known pressure on each face; any other piece is in a block.
 *
 * @param isRegular tells that of a piece
 * @param coefficients the length of {@link State#coefficients}
 * @param values the length of {@link State#values}
 * @param rate storage releases this times its capacity times the fall in pressure
 * @param traces gives the multiplier of the mean pressure on a side of the boundary, if it has one
 * @param solution views a state as a solution
 */
public record Skeleton(
    Multipliers multipliers,
    IntPredicate isRegular,
    List<? extends Block> blocks,
    int coefficients,
    int values,
    double rate,
    IntFunction<OptionalInt> traces,
    Function<State, Solution> solution) {}
