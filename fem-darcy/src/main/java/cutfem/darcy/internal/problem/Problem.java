package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.geometry.Surface;
import cutfem.cut.internal.mesh.Refinement;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What is to be solved, and on which mesh.
 *
 * @param walls the level sets that bound the rock
 * @param regionsOrigin where the regions are listed, for a fault that is no single one's
 * @param weight the components of density times gravity, or none. The regions' forces include it
 * @param stores whether storage acts, as it does in a step in time
 */
public record Problem(
    Mesh mesh,
    List<Interface> interfaces,
    List<Surface> walls,
    List<Region> regions,
    Origin regionsOrigin,
    List<BoundaryCondition> boundaries,
    List<ScalarField> weight,
    List<Well> wells,
    boolean stores,
    Optional<Drive> drive,
    Share share) {
  public InterfaceTerms terms(Sheet sheet) {
    return interfaces.get(sheet.owner()).terms(sheet.row());
  }

  /** Returns the interfaces' surfaces, and then the walls. */
  public List<Surface> surfaces() {
    return Stream.concat(interfaces.stream().map(Interface::surface), walls.stream()).toList();
  }

  /** Tells whether it has terms that only composite pieces take. */
  public boolean needsCompositePieces() {
    return stores || !wells.isEmpty() || drive.isPresent();
  }

  /** Returns the same problem on a finer mesh. */
  public Problem on(Refinement finer) {
    return new Problem(
        finer.mesh(),
        interfaces,
        walls,
        regions.stream().map(region -> region.on(finer)).toList(),
        regionsOrigin,
        boundaries.stream().map(condition -> condition.on(finer)).toList(),
        weight,
        wells,
        stores,
        drive,
        share);
  }

  public Problem withWells(List<Well> others) {
    return new Problem(
        mesh,
        interfaces,
        walls,
        regions,
        regionsOrigin,
        boundaries,
        weight,
        others,
        stores,
        drive,
        share);
  }

  /**
   * Returns this with the data of the problem that it was refined from, such as its formulas in t.
   */
  public Problem withDataOf(Problem source) {
    Iterator<ScalarField> data = source.data().iterator();
    return map(field -> data.next());
  }

  public Problem steady() {
    return new Problem(
        mesh,
        interfaces,
        walls,
        regions,
        regionsOrigin,
        boundaries,
        weight,
        wells,
        false,
        drive,
        share);
  }

  /**
   * Returns its rock and fractures on some mesh, with nothing to move the fluid but a mean gradient
   * and the conditions that go with it.
   */
  public Problem driven(Mesh block, Drive by, List<BoundaryCondition> conditions) {
    Problem still = map(field -> ScalarField.of(0));
    return new Problem(
        block,
        still.interfaces,
        walls,
        still.regions.stream().map(Region::bare).toList(),
        regionsOrigin,
        conditions,
        List.of(),
        List.of(),
        false,
        Optional.of(by),
        share);
  }

  /** Returns it with each of the data that may depend on the time changed. */
  public Problem map(UnaryOperator<ScalarField> change) {
    return new Problem(
        mesh,
        interfaces.stream()
            .map(
                one ->
                    new Interface(
                        one.surface(),
                        one.terms().stream().map(terms -> terms.map(change)).toList()))
            .toList(),
        walls,
        regions.stream().map(region -> region.map(change)).toList(),
        regionsOrigin,
        boundaries.stream().map(condition -> condition.map(change)).toList(),
        weight,
        wells.stream().map(well -> well.map(change)).toList(),
        stores,
        drive,
        share);
  }

  public Problem at(double time) {
    return map(field -> field.atTime(time));
  }

  public boolean changes() {
    return data().stream().anyMatch(ScalarField::changes);
  }

  private List<ScalarField> data() {
    List<ScalarField> data = new ArrayList<>();
    map(
        field -> {
          data.add(field);
          return field;
        });
    return data;
  }
}
