package cutfem.darcy.internal.problem;

import cutfem.api.internal.input.Origin;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.geometry.Sheet;
import java.util.List;

/**
 * What is to be solved, and on which mesh.
 *
 * @param regionsOrigin where the regions are listed, for a fault that is no single one's
 */
public record Problem(
    Mesh mesh,
    List<Interface> interfaces,
    List<Region> regions,
    Origin regionsOrigin,
    List<BoundaryCondition> boundaries) {
  public InterfaceTerms terms(Sheet sheet) {
    return interfaces.get(sheet.owner()).terms(sheet.row());
  }
}
