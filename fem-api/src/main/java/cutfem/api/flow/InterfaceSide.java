package cutfem.api.flow;

import java.util.List;
import java.util.Map;

/** A side on an interface. */
public interface InterfaceSide extends Side {
  /** Returns its interface's index in {@link Flow#interfaces()}. */
  int interfaceIndex();

  /** Returns which of that interface's fractures it lies on, from 0 in the order given. */
  int row();

  /** Returns the numbers that came with that fracture, by name; NaN where one is missing. */
  Map<String, Double> attributes();

  /** Returns its index in {@link Flow#fractureElements()}, or -1 if nothing flows along it. */
  int fractureElement();

  /** Returns simplices that tile the interface here. */
  List<Subfacet> subfacets();
}
