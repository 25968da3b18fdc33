package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.mesh.Refinement;
import java.util.List;

/**
 * What is to be solved, and on which mesh.
 *
 * @param regionsOrigin where the regions are listed, for a fault that is no single one's
 * @param weight the components of density times gravity, or none. The regions' forces include it
 */
public record Problem(
    Mesh mesh,
    List<Interface> interfaces,
    List<Region> regions,
    Origin regionsOrigin,
    List<BoundaryCondition> boundaries,
    List<ScalarField> weight) {
  public InterfaceTerms terms(Sheet sheet) {
    return interfaces.get(sheet.owner()).terms(sheet.row());
  }

  /** Returns the same problem on a finer mesh. */
  public Problem on(Refinement finer) {
    return new Problem(
        finer.mesh(),
        interfaces,
        regions.stream().map(region -> region.on(finer)).toList(),
        regionsOrigin,
        boundaries.stream().map(condition -> condition.on(finer)).toList(),
        weight);
  }
}
