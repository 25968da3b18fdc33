package cutfem.app.internal.output;

import cutfem.api.geometry.Polytope;
import cutfem.api.mesh.Simplex;
import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.geometry.Facet;
import cutfem.app.internal.result.ErrorNorms;
import cutfem.app.internal.result.InterfaceValues;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The content of solution.vtu and interfaces.vtu. */
record FieldFiles(Solution solution) {
  void writeSolution(OutputStream out) throws IOException {
    Domain domain = solution.domain();
    new Vtu(
            domain.dimension(),
            List.of(
                new Vtu.Real("pressure", 1),
                new Vtu.Real("velocity", 3),
                new Vtu.Real("divergence_error", 1)),
            List.of("region", "macro_element"))
        .write(out, domain.pieces().count(), this::addPiece);
  }

  private void addPiece(Vtu.Sink sink, int piece) {
    Domain domain = solution.domain();
    Polytope shape = domain.pieces().get(piece).shape();
    Simplex cell = domain.basis(piece).cell();
    for (double[][] corners : shape.simplices()) {
      orient(corners, cell);
      Solution.Values values = solution.at(piece, corners);
      sink.add(
          new double[][][] {
            cell.positions(corners),
            {values.pressure()},
            values.velocity(),
            {ErrorNorms.divergenceError(solution, piece, corners)}
          },
          domain.regionIndex(piece),
          solution.problem().macroElements().blockOf(piece));
    }
  }

  /** VTK expects a positive volume. */
  private static void orient(double[][] corners, Simplex cell) {
    double[] a = cell.vector(corners[0], corners[1]);
    double[] b = cell.vector(corners[0], corners[2]);
    double volume = a[0] * b[1] - a[1] * b[0];
    if (corners.length == 4) {
      double[] c = cell.vector(corners[0], corners[3]);
      volume =
          volume * c[2] + (a[1] * b[2] - a[2] * b[1]) * c[0] + (a[2] * b[0] - a[0] * b[2]) * c[1];
    }
    if (volume < 0) {
      Collections.swap(Arrays.asList(corners), 0, 1);
    }
  }

  void writeInterfaces(OutputStream out) throws IOException {
    Domain domain = solution.domain();
    new Vtu(
            domain.dimension() - 1,
            List.of(
                new Vtu.Real("pressure", 1),
                new Vtu.Real("pressure_jump", 1),
                new Vtu.Real("normal_velocity", 3),
                new Vtu.Real("exchange", 1),
                new Vtu.Real("flux", 3)),
            List.of("interface", "segment"))
        .write(out, domain.cut().facets().size(), this::addFacet);
  }

  private void addFacet(Vtu.Sink sink, int index) {
    Domain domain = solution.domain();
    Facet facet = domain.cut().facets().get(index);
    for (double[][] corners : facet.coveredSimplices()) {
      InterfaceValues values = InterfaceValues.of(solution, index, corners);
      sink.add(
          new double[][][] {
            domain.basis(facet.a()).cell().positions(corners),
            {values.pressure()},
            {values.pressureJump()},
            values.normalVelocity(),
            {values.exchange()},
            Arrays.stream(values.flux())
                .mapToObj(q -> new double[] {q, q, q})
                .toArray(double[][]::new)
          },
          facet.sheet().owner(),
          facet.sheet().row());
    }
  }
}
