package cutfem.darcy.internal.paper;

import cutfem.api.element.CellBasis;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.domain.Storage;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import cutfem.darcy.internal.hybrid.Skeleton;
import cutfem.darcy.internal.solution.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The method of Frachon, Hansbo, Nilsson and Zahedi: each piece has its cell's polynomials, and
 * ghost penalties tie small pieces to large ones.
 */
public final class PaperProblem implements DiscreteProblem {
  private final Domain domain;
  private final MacroElements macroElements;

  /** By side; each has one of the two. */
  private final List<@Nullable LinkMoments> links;

  private final List<@Nullable FacetMoments> facets;

  private final Sources sources;
  private final Junctions junctions;

  public PaperProblem(Domain domain, Consumer<String> warnings) {
    this.domain = domain;
    List<CutSide> sides = domain.cut().sides();
    macroElements = new MacroElements(domain);
    links =
        Parallel.map(
            sides.size(),
            side -> sides.get(side).isInterface() ? null : LinkMoments.of(domain, side));
    facets =
        Parallel.map(
            sides.size(),
            side -> sides.get(side).isInterface() ? FacetMoments.of(domain, side) : null);
    List<Sources.Supply> supplies = new ArrayList<>();
    for (int side = 0; side < sides.size(); side++) {
      if (sides.get(side).isBoundary() && !domain.condition(side).fixesPressure()) {
        supplies.add(
            new Sources.Supply(
                sides.get(side).a(),
                side,
                false,
                -Vectors.dot(linkMoments(side).unit(), linkMoments(side).prescribed())));
      }
    }
    sources = new Sources(domain, supplies, new Storage(domain), warnings);
    junctions = new Junctions(domain);
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public Sources sources() {
    return sources;
  }

  Junctions junctions() {
    return junctions;
  }

  MacroElements macroElements() {
    return macroElements;
  }

  LinkMoments linkMoments(int side) {
    return Objects.requireNonNull(links.get(side));
  }

  FacetMoments facetMoments(int side) {
    return Objects.requireNonNull(facets.get(side));
  }

  @Override
  public Skeleton skeleton() {
    return new PaperSkeleton(this).build();
  }

  private Patch everything() {
    return new Patch(this, IntStream.range(0, domain.pieces().count()).toArray());
  }

  @Override
  public SaddlePointSystem plainSystem() {
    Patch patch = everything();
    SaddlePointSystem.Assembly assembly =
        new SaddlePointSystem.Assembly(patch.size(), patch.velocityCount(), patch.pieces().length);
    for (int piece : patch.pieces()) {
      measureFunctions(patch, piece, assembly);
    }
    // Without stabilisation, the point of this system is to show what small cuts do to it.
    patch.assemble(
        assembly.entries,
        assembly.load,
        domain.discretization().penalties().isEmpty() ? Map.of() : patch.tinyIslands());
    int m = domain.element().faceMomentCount();
    for (int index = 0; index < links.size(); index++) {
      CutSide side = domain.cut().side(index);
      if (side.isInterface()) {
        patch.add(
            DarcyForms.prescribedInterface(domain, index),
            assembly.entries,
            assembly.load,
            side.a(),
            side.b());
      }
      for (int a = 0; a < m && side.isBoundary(); a++) {
        int unknown =
            patch.index(
                side.a(),
                domain.mesh().localFace(domain.pieces().cell(side.a()), side.face()) * m + a);
        if (domain.condition(index).fixesPressure()) {
          assembly.load[unknown] -= linkMoments(index).prescribed()[a];
        } else {
          assembly.fix(unknown, linkMoments(index).prescribed()[a]);
        }
      }
    }
    return new SaddlePointSystem(this, assembly, () -> DiagonalPreconditioner.of(this, patch));
  }

  /** Takes each function's norm on the whole cell. */
  private void measureFunctions(Patch patch, int piece, SaddlePointSystem.Assembly assembly) {
    CellBasis basis = domain.basis(piece);
    QuadratureRule dx =
        domain
            .discretization()
            .rule(
                basis.cell(),
                Polytope.cell(domain.dimension()),
                domain.discretization().massDegree());
    int local = 0;
    for (double[][] table : List.of(basis.velocity(dx.points()), basis.pressure(dx.points()))) {
      double[][] weighted = Tables.weighted(table, dx);
      for (int i = 0; i < table.length; i++) {
        int unknown = patch.index(piece, local++);
        assembly.norms[unknown] += Vectors.dot(table[i], weighted[i]);
        assembly.cells[unknown] = domain.pieces().cell(piece);
      }
    }
    assembly.pressures[piece] = patch.index(piece, domain.element().velocityCount());
  }

  /** Returns the solution with the unknowns of the {@link #plainSystem}. */
  public Solution plainSolution(double[] values) {
    double[] coefficients =
        new double[domain.pieces().count() * domain.discretization().functionCount()];
    everything().scatter(values, coefficients);
    Solution solution = new PaperSolution(this, coefficients);
    solution.level();
    return solution;
  }
}
