package cutfem.app.internal.result;

import cutfem.api.plugin.Parallel;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.util.Json;
import cutfem.darcy.internal.problem.Problem;
import cutfem.results.internal.adapt.Rounds;
import cutfem.results.internal.upscale.Upscaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A case's effective permeability.
 *
 * @param blocks with x fastest, then y, then z; none unless the case asks for them
 */
public record Upscaled(Upscaling.Tensor whole, List<Upscaling.Tensor> blocks) {
  public static Upscaled of(Setup setup, Rounds rounds) {
    Setup.Upscale request = setup.upscale();
    Problem problem = setup.problem();
    Upscaling upscaling =
        new Upscaling(
            request.place(),
            request.conditions(),
            request.viscosity(),
            setup.discretization(),
            setup.goal(),
            setup.output().estimate());
    Upscaling.Tensor whole = upscaling.of(problem, problem.mesh(), rounds);
    int count =
        request.blocks().length == 0
            ? 0
            : Arrays.stream(request.blocks()).reduce(1, (a, b) -> a * b);
    List<List<String>> warnings =
        Stream.<List<String>>generate(ArrayList::new).limit(count).toList();
    List<Upscaling.Tensor> blocks =
        Parallel.map(
            count,
            block ->
                upscaling.of(
                    problem,
                    request.block().apply(place(block, request.blocks())),
                    new Rounds(
                        rounds.solver(),
                        rounds.auxiliary(),
                        phase -> {},
                        note -> {},
                        warnings.get(block)::add)));
    IntStream.range(0, count)
        .boxed()
        .flatMap(
            block ->
                warnings.get(block).stream()
                    .map(warning -> "block " + (block + 1) + ": " + warning))
        .limit(5)
        .forEach(rounds.warnings());
    return new Upscaled(whole, blocks);
  }

  /** Returns a block's number along each axis. */
  public static int[] place(int block, int[] counts) {
    int[] place = new int[counts.length];
    for (int axis = 0, rest = block; axis < counts.length; rest /= counts[axis++]) {
      place[axis] = rest % counts[axis];
    }
    return place;
  }

  public static Json rows(Upscaling.Tensor tensor) {
    return new Json.Items(Arrays.stream(tensor.rows()).<Json>map(Json::numbers).toList());
  }

  public Json.Members summary(Stopwatch stopwatch) {
    Json.Members summary =
        Summary.start()
            .put("cells", new Json.Count(whole.cells()))
            .put("permeability", rows(whole));
    whole.error().ifPresent(error -> summary.child("estimate").put("error", error));
    summary.child("conservation").put("imbalance", whole.imbalance());
    return Summary.timed(summary, stopwatch);
  }
}
