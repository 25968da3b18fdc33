package cutfem.results.internal.flow;

import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Subfacet;
import cutfem.api.geometry.Shape;
import cutfem.cut.internal.geometry.Fan;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import cutfem.results.internal.estimate.ConformingPressure;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A side that an interface covers. */
final class InterfaceView extends SideView implements InterfaceSide {
  private final @Nullable ConformingPressure conforming;

  InterfaceView(Solution solution, @Nullable ConformingPressure conforming, int index) {
    super(solution, index);
    this.conforming = conforming;
  }

  @Override
  public int interfaceIndex() {
    return solution.domain().sheet(index).owner();
  }

  @Override
  public int row() {
    return solution.domain().sheet(index).row();
  }

  @Override
  public int fractureElement() {
    return Math.max(-1, Arrays.binarySearch(solution.junctions().elements(), index));
  }

  @Override
  public List<Subfacet> subfacets() {
    return wholeSubfacets().stream()
        .<Subfacet>flatMap(whole -> Corners.tiles(whole.part()).stream().map(whole::tile))
        .toList();
  }

  /** Returns one for each simplex of its fan. */
  List<SubfacetView> wholeSubfacets() {
    Fan fan = cut.fans().ofSide(index);
    List<Field> fields = fractureElement() < 0 ? List.of() : solution.fractureFields(index);
    return IntStream.range(0, fan.size())
        .mapToObj(
            t ->
                new SubfacetView(
                    solution,
                    conforming,
                    index,
                    fan.corners(t),
                    Part.of(fan, t, cut.origin()),
                    fields.isEmpty() ? null : fields.get(t),
                    null))
        .toList();
  }

  @Override
  public Map<String, Double> attributes() {
    List<Shape.Fracture> rows =
        solution.domain().problem().interfaces().get(interfaceIndex()).surface().rows();
    return rows.isEmpty() ? Map.of() : Collections.unmodifiableMap(rows.get(row()).data());
  }
}
