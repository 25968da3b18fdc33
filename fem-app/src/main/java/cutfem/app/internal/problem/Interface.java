package cutfem.app.internal.problem;

import cutfem.api.geometry.Shape;
import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.yaml.Place;
import java.util.List;

/**
 * An interface: where it lies and what it does to the flow.
 *
 * @param laws one, or one for each segment
 */
public record Interface(String name, Place place, Shape shape, List<InterfaceLaw> laws) {
  public InterfaceLaw law(int segment) {
    return laws.get(laws.size() == 1 ? 0 : segment);
  }
}
