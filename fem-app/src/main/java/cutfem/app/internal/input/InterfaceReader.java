package cutfem.app.internal.input;

import cutfem.api.geometry.Shape;
import cutfem.api.mesh.Mesh;
import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.problem.Interface;
import cutfem.app.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code interfaces}. */
record InterfaceReader(PluginReader plugins, Mesh mesh, double viscosity) {
  static final List<String> KEYS = List.of("geometry", "model");

  List<Interface> read(Node node) {
    List<Interface> interfaces = new ArrayList<>();
    node.mapping("a mapping from names to interfaces")
        .entries()
        .forEach((name, value) -> interfaces.add(read(name, value.section(KEYS))));
    return interfaces;
  }

  private Interface read(String name, Node.Mapping node) {
    Shape shape =
        plugins
            .read(ExtensionPoint.GEOMETRY, node.require("geometry", "where the interface lies"))
            .call(geometry -> geometry.shape(mesh));
    InterfaceLaw law =
        plugins
            .read(ExtensionPoint.MODEL, node.require("model", "the interface's conditions"))
            .call(model -> model.law(viscosity));
    return new Interface(name, node.place(), shape, law);
  }
}
