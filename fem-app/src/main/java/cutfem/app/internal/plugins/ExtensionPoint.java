package cutfem.app.internal.plugins;

import cutfem.api.element.ElementPair;
import cutfem.api.field.CoefficientField;
import cutfem.api.flow.Analysis;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.mesh.MeshSource;
import cutfem.api.mesh.Quadrature;
import cutfem.api.model.InterfaceModel;
import cutfem.api.solver.LinearSolver;
import cutfem.api.stabilization.Partitioner;
import cutfem.api.stabilization.Stabilization;
import java.util.List;

/**
 * An interface that plugins implement.
 *
 * @param name what messages call it
 * @param key where a case chooses it
 */
public record ExtensionPoint<T>(Class<T> type, String name, String key) {
  public static final ExtensionPoint<MeshSource> MESH =
      new ExtensionPoint<>(MeshSource.class, "mesh source", "mesh");
  public static final ExtensionPoint<InterfaceGeometry> GEOMETRY =
      new ExtensionPoint<>(
          InterfaceGeometry.class, "interface geometry", "interfaces.<name>.geometry");
  public static final ExtensionPoint<InterfaceModel> MODEL =
      new ExtensionPoint<>(InterfaceModel.class, "interface model", "interfaces.<name>.model");
  public static final ExtensionPoint<CoefficientField> FIELD =
      new ExtensionPoint<>(
          CoefficientField.class, "coefficient field", "regions.<name>.permeability");
  public static final ExtensionPoint<ElementPair> ELEMENT =
      new ExtensionPoint<>(ElementPair.class, "element pair", "discretization.element");
  public static final ExtensionPoint<Stabilization> STABILIZATION =
      new ExtensionPoint<>(
          Stabilization.class, "stabilisation form", "discretization.stabilization");
  public static final ExtensionPoint<Partitioner> PARTITIONER =
      new ExtensionPoint<>(Partitioner.class, "partitioner", "discretization.partitioner");
  public static final ExtensionPoint<Quadrature> QUADRATURE =
      new ExtensionPoint<>(Quadrature.class, "quadrature", "discretization.quadrature");
  public static final ExtensionPoint<CutIntegration> CUT_INTEGRATION =
      new ExtensionPoint<>(
          CutIntegration.class, "cut-cell integration", "discretization.cut_integration");
  public static final ExtensionPoint<LinearSolver> SOLVER =
      new ExtensionPoint<>(LinearSolver.class, "linear solver", "solver");

  public static final ExtensionPoint<Analysis> ANALYSIS =
      new ExtensionPoint<>(Analysis.class, "analysis", "analyses.<name>");

  public static final List<ExtensionPoint<?>> ALL =
      List.of(
          MESH,
          GEOMETRY,
          MODEL,
          FIELD,
          ELEMENT,
          STABILIZATION,
          PARTITIONER,
          QUADRATURE,
          CUT_INTEGRATION,
          SOLVER,
          ANALYSIS);

  /** Returns the keys that the case reader itself takes beside a plugin's options. */
  public List<String> ownKeys() {
    return type == Stabilization.class ? List.of("type", "region") : List.of("type");
  }
}
