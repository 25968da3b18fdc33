package cutfem.cut.internal.geometry;

import cutfem.api.element.VectorPolynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Bending;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.Facets;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Quadrature;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.Bend;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * How a case follows its level sets.
 *
 * @param degree that of the facets; at 1 they are flat
 */
public record Curving(CutIntegration plugin, int degree, Quadrature quadrature) {
  /** Returns the mesh to cut. */
  public Mesh fit(Mesh mesh, List<Surface> surfaces) {
    List<ScalarField> functions =
        surfaces.stream().flatMap(surface -> surface.levelSet().stream()).toList();
    return degree == 1 || functions.isEmpty() ? mesh : plugin.fit(mesh, functions);
  }

  /** Returns the same pieces in bent cells. */
  public CutMesh bend(CutMesh cut, Consumer<String> warnings) {
    if (degree == 1 || cut.levelSets().isEmpty()) {
      return cut;
    }
    Map<Sheet, Set<Integer>> cells = new LinkedHashMap<>();
    for (CutSide side : cut.sides()) {
      for (Sheet sheet : side.sheets()) {
        IntStream.of(side.a(), side.b())
            .filter(piece -> piece >= 0)
            .map(cut::backgroundCell)
            .forEach(cells.computeIfAbsent(sheet, first -> new TreeSet<>())::add);
      }
    }
    Mesh mesh = cut.background();
    Bending bending =
        plugin.bend(
            mesh,
            cells.entrySet().stream()
                .map(
                    entry ->
                        new Facets(
                            List.copyOf(entry.getValue()),
                            entry.getKey()::at,
                            entry.getKey() instanceof LevelSetSheet sheet
                                ? Optional.of(sheet.function())
                                : Optional.empty(),
                            cut.input.surfaces.get(entry.getKey().owner()).isWall()))
                .toList(),
            degree);
    if (!bending.flat().isEmpty()) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%,d %s flat facets, the first near %s, since a level set there bends too sharply for the mesh or meets other surfaces at a shallow angle; the order is lower nearby",
              bending.flat().size(),
              bending.flat().size() == 1 ? "cell keeps" : "cells keep",
              Numbers.point(mesh.position(mesh.vertex(Collections.min(bending.flat()), 0)))));
    }
    Bend[] bends = new Bend[bending.displacements().isEmpty() ? 0 : cut.mesh().cellCount()];
    Parallel.ranges(
        bends.length,
        1024,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            VectorPolynomial shift = bending.displacements().get(cut.backgroundCell(cell));
            if (shift != null) {
              bends[cell] = new Bend(cut.fans().ofCell(cell).frame(0), shift, degree, quadrature);
            }
          }
        });
    return new CutMesh(cut.input, cut.sheets(), cut.layout, cut.madePositions, bends);
  }
}
