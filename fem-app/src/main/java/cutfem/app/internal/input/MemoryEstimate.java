package cutfem.app.internal.input;

import cutfem.api.element.MixedElement;
import cutfem.api.internal.Numbers;
import cutfem.api.mesh.MeshSource;
import cutfem.api.solver.SolveException;

/** Stops a run that cannot fit before its mesh is built. */
final class MemoryEstimate {
  private MemoryEstimate() {}

  static void refuseIfTooLarge(MeshSource.Size size, MixedElement element) {
    double ports = (size.dimension() + 1.0) * element.faceMomentCount();
    if (size.cells() * ports * ports > Integer.MAX_VALUE) {
      throw new SolveException(
          "a mesh of "
              + Numbers.text(size.cells())
              + " cells has more matrix entries than an array can hold");
    }
  }
}
