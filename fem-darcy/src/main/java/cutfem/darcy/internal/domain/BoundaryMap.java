package cutfem.darcy.internal.domain;

import cutfem.api.plugin.Numbers;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.util.Claims;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * Gives each side of the boundary its condition, and refuses conflicts.
 *
 * @param regions by piece
 * @param claims by face of the background mesh, the conditions that name it
 */
record BoundaryMap(Problem problem, CutMesh cut, int[] regions, Claims claims) {
  /** Returns the entries of the boundaries that name a side, whether or not they apply there. */
  List<BoundaryCondition> entriesAt(int index) {
    CutSide side = cut.side(index);
    if (side.sheets().isEmpty()) {
      return Arrays.stream(claims.of(cut.backgroundFace(side.face())))
          .mapToObj(problem.boundaries()::get)
          .toList();
    }
    String wall =
        problem.walls().get(side.sheets().get(0).owner() - problem.interfaces().size()).name();
    return problem.boundaries().stream()
        .filter(entry -> entry.faces() == null || entry.walls().contains(wall))
        .toList();
  }

  BoundaryCondition choose(int index) {
    CutSide side = cut.side(index);
    BoundaryCondition chosen = null;
    for (BoundaryCondition condition : entriesAt(index)) {
      if ((condition.region() < 0 || condition.region() == regions[side.a()])
          && condition
                  .where()
                  .constant()
                  .orElseGet(
                      () ->
                          condition
                              .where()
                              .at(
                                  side.sheets().isEmpty()
                                      ? faceCentre(side.face())
                                      : cut.sideCentre(index)))
              != 0) {
        if (chosen != null) {
          throw condition
              .origin()
              .refuse(
                  "a conflict with "
                      + chosen.origin().path()
                      + " at "
                      + Numbers.point(
                          side.sheets().isEmpty()
                              ? faceCentre(side.face())
                              : cut.sideCentre(index)),
                  "one condition on each part of the boundary");
        }
        chosen = condition;
      }
    }
    return chosen == null ? BoundaryCondition.NO_FLOW : chosen;
  }

  private double[] faceCentre(int face) {
    int cell = cut.mesh().cell(face, 0);
    double[] point = new double[cut.mesh().dimension() + 1];
    Arrays.fill(point, 1.0 / cut.mesh().dimension());
    point[cut.mesh().localFace(cell, face)] = 0;
    return cut.mesh().simplex(cell).position(point);
  }
}
