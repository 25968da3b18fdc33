package cutfem.api.flow;

import java.util.List;

/** A side on an interface. */
public interface InterfaceSide extends Side {
  /** Returns its interface's index in {@link Flow#interfaces()}. */
  int interfaceIndex();

  /** Returns which of that interface's fractures it lies on, from 0 in the order given. */
  int row();

  /** Returns its index in {@link Flow#fractureElements()}, or -1 if nothing flows along it. */
  int fractureElement();

  /** Returns simplices that tile the interface here. */
  List<Subfacet> subfacets();
}
