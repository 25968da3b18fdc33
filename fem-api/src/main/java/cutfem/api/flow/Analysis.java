package cutfem.api.flow;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import java.util.List;
import java.util.OptionalDouble;

/** Extension point: results of its own from the solved flow, chosen by {@code analyses.<name>}. */
@FunctionalInterface
public interface Analysis {
  /** What is known of a case before it is solved. Only fem implements this. */
  interface Setting {
    /** Returns the mesh, before any refinement. */
    Mesh mesh();

    /** Returns every name that a boundary of the mesh or of the domain has. */
    List<String> boundaries();

    /** Returns the wells' names. */
    List<String> wells();

    /** Returns the last time, if the flow is transient. */
    OptionalDouble end();
  }

  /** Follows one run of a transient flow, on one thread at a time. */
  @FunctionalInterface
  interface Follower {
    /** Takes the flow at the end of each step in turn. */
    default void step(Flow flow) {}

    /** Takes the last flow again, and adds what it has found. */
    void finish(Flow last, Findings findings);
  }

  /**
   * Reads the flow, and adds what it finds.
   *
   * @throws InputException if the case does not suit this analysis
   */
  void analyse(Flow flow, Findings findings);

  /** Starts to follow a transient flow. By default only the last is analysed. */
  default Follower follow() {
    return this::analyse;
  }

  /**
   * Checks the analysis against the case before anything is solved.
   *
   * @throws InputException if they do not fit
   */
  default void check(Setting setting) {}
}
