package cutfem.api.flow;

/** A point of one of the case's probes. */
public interface ProbePoint {
  /** Returns the probe's name. */
  String probe();

  /** Returns its place among that probe's points, from 0. */
  int index();

  /** Returns its position. */
  double[] position();

  /**
   * Returns the index in {@link Flow#pieces()} of one that holds it or its interface, or -1 outside
   * the mesh.
   */
  int piece();

  /**
   * Returns the index in {@link Flow#fractureElements()} if the probe follows a fracture, or -1.
   */
  int fractureElement();
}
