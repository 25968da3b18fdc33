package cutfem.app.internal.problem;

import java.util.List;
import cutfem.api.mesh.Mesh;
/** What is to be solved, and on which mesh. */
public record Problem(Mesh mesh, List<Interface> interfaces, List<Region> regions, List<BoundaryCondition> boundaries) {}
