package cutfem.darcy.internal.problem;

import cutfem.api.internal.input.Origin;
import cutfem.cut.internal.geometry.Surface;
import java.util.List;

/**
 * An interface: where it lies and what it does to the flow.
 *
 * @param terms one, or one for each of the surface's rows
 */
public record Interface(Surface surface, List<InterfaceTerms> terms) {
  public String name() {
    return surface.name();
  }

  public Origin origin() {
    return surface.origin();
  }

  public InterfaceTerms terms(int row) {
    return terms.get(terms.size() == 1 ? 0 : row);
  }
}
