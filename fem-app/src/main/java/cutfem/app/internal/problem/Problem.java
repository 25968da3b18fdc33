package cutfem.app.internal.problem;

import cutfem.api.mesh.Mesh;
import java.util.List;

/** What is to be solved, and on which mesh. */
public record Problem(
    Mesh mesh,
    List<Interface> interfaces,
    List<Region> regions,
    List<BoundaryCondition> boundaries) {}
