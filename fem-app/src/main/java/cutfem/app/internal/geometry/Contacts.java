package cutfem.app.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.app.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds where pieces touch each other, and tells links from facets. */
final class Contacts {
  /** The links here are not numbered yet. */
  record Found(List<Link> links, List<Facet> facets) {}

  private final Problem problem;
  private final Mesh mesh;
  private final Pieces pieces;

  Contacts(Problem problem, Pieces pieces) {
    this.problem = problem;
    this.mesh = problem.mesh();
    this.pieces = pieces;
  }

  /** Two pieces of a cell can only touch on the sheet that parted them. */
  List<Facet> inside(int cell) {
    List<Facet> facets = new ArrayList<>();
    Simplex simplex = mesh.simplex(cell);
    for (int i = 0; i < pieces.countIn(cell); i++) {
      int a = pieces.id(cell, i);
      List<Piece.HalfSpace> bounds = pieces.get(a).bounds();
      for (int level = 0; level < bounds.size(); level++) {
        double[] function = bounds.get(level).on(cell);
        Optional<Polytope> side =
            bounds.get(level).positive() ? pieces.get(a).shape().side(function) : Optional.empty();
        for (int j = 0; j < pieces.countIn(cell) && side.isPresent(); j++) {
          int b = pieces.id(cell, j);
          Optional<Polytope> part =
              partedAt(bounds, pieces.get(b).bounds()) == level
                  ? pieces.get(b).overlap(side.get(), cell)
                  : Optional.empty();
          if (part.isPresent()) {
            double[] gradient = simplex.gradient(function);
            addFacets(
                a, b, part.get(), Vectors.times(-1 / Vectors.norm(gradient), gradient), -1, facets);
          }
        }
      }
    }
    return facets;
  }

  private static int partedAt(List<Piece.HalfSpace> a, List<Piece.HalfSpace> b) {
    for (int level = 0; level < Math.min(a.size(), b.size()); level++) {
      if (a.get(level).positive() != b.get(level).positive()) {
        return level;
      }
    }
    return -1;
  }

  Found across(int face) {
    Found found = new Found(new ArrayList<>(2), new ArrayList<>(0));
    int first = mesh.cell(face, 0);
    int second = mesh.cell(face, 1);
    int local = mesh.localFace(first, face);
    List<Integer> others = new ArrayList<>(2);
    for (int j = 0; second >= 0 && j < pieces.countIn(second); j++) {
      if (pieces.isWhole(second)
          || pieces.get(pieces.id(second, j)).onFace(mesh.localFace(second, face)).isPresent()) {
        others.add(pieces.id(second, j));
      }
    }
    for (int i = 0; i < pieces.countIn(first); i++) {
      int a = pieces.id(first, i);
      Optional<Polytope> side = pieces.get(a).onFace(local);
      if (side.isEmpty()) {
        continue;
      }
      if (second < 0) {
        found.links.add(new Link(face, face, a, -1, side.get()));
      }
      for (int b : others) {
        Optional<Polytope> part = pieces.get(b).overlap(side.get(), first);
        if (part.isPresent() && !addFacets(a, b, part.get(), null, face, found.facets)) {
          found.links.add(new Link(face, face, a, b, part.get()));
        }
      }
    }
    return found;
  }

  /** Returns whether an interface parts the two pieces. The normal defaults to the face's. */
  private boolean addFacets(
      int a, int b, Polytope part, double @Nullable [] normal, int face, List<Facet> facets) {
    int cell = pieces.cell(a);
    Sheet between = null;
    for (Sheet sheet : pieces.sheetsAt(cell)) {
      if (sheet instanceof LevelSetSheet levelSet
          && pieces.isPositive(a, levelSet) != pieces.isPositive(b, levelSet)) {
        if (!liesOn(part, sheet.on(cell))) {
          return true; // The overlap is round-off, and the pieces do not touch.
        }
        if (between != null) {
          throw coincidence(between, sheet, cell, part);
        }
        between = sheet;
      }
    }
    if (between == null) {
      return false;
    }
    Simplex simplex = mesh.simplex(cell);
    double measure = part.measure(simplex);
    if (measure > 0) {
      facets.add(
          new Facet(
              between,
              a,
              b,
              part,
              measure,
              normal != null ? normal : simplex.normal(mesh.localFace(cell, face)),
              face));
    }
    return true;
  }

  private static boolean liesOn(Polytope part, double[] function) {
    return !part.reaches(function) && !part.reaches(Vectors.times(-1, function));
  }

  private InputException coincidence(Sheet first, Sheet second, int cell, Polytope part) {
    return problem
        .interfaces()
        .get(second.owner())
        .place()
        .refuse(
            "that it coincides with "
                + Words.quote(problem.interfaces().get(first.owner()).name())
                + " at "
                + Numbers.point(mesh.simplex(cell).position(part.centre())),
            "interfaces that cross or stay apart");
  }
}
