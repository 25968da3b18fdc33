package cutfem.app.internal.input;

import cutfem.api.element.ElementPair;
import cutfem.api.element.MixedElement;
import cutfem.api.field.ScalarField;
import cutfem.api.flow.Analysis;
import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.geometry.Bending;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.Facets;
import cutfem.api.geometry.Polytope;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.solver.Cluster;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.api.stabilization.Partitioner;
import cutfem.api.stabilization.Stabilization;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * The plugins that the numerics call, each behind a check of the sizes that it returns. So a fault
 * names its plugin, and is no index error somewhere later.
 */
final class Guarded {
  private Guarded() {}

  private static void expect(int found, int expected, String what) {
    if (found != expected) {
      throw new IllegalArgumentException("found " + found + " " + what + ", expected " + expected);
    }
  }

  private static void expect(double[][] table, int rows, int columns, String name) {
    expect(table.length, rows, "rows in the table of " + name);
    for (double[] row : table) {
      if (row.length != columns) {
        expect(row.length, columns, "entries in a row of the table of " + name);
      }
    }
  }

  private static QuadratureRule checked(QuadratureRule rule, int dimension) {
    expect(rule.points(), rule.size(), dimension + 1, "points");
    return rule;
  }

  static MixedElement element(Choice<ElementPair> choice, int dimension) {
    return choice.call(
        pair -> {
          MixedElement element = pair.element(dimension);
          double[][] points = Polytope.cell(element.dimension()).corners();
          expect(
              element.velocity(points),
              element.velocityCount(),
              element.dimension() * points.length,
              "velocities");
          expect(element.divergence(points), element.velocityCount(), points.length, "divergences");
          expect(element.pressure(points), element.pressureCount(), points.length, "pressures");
          return element;
        });
  }

  static Stabilization stabilization(Choice<Stabilization> choice) {
    return face -> choice.run(form -> form.addTo(face));
  }

  static Quadrature quadrature(Choice<Quadrature> choice) {
    return (dimension, degree) ->
        choice.call(rules -> checked(rules.rule(dimension, degree), dimension));
  }

  static CutIntegration cutIntegration(Choice<CutIntegration> choice) {
    return new CutIntegration() {
      @Override
      public QuadratureRule rule(Simplex cell, Polytope part, int degree, Quadrature plain) {
        return choice.call(
            rules -> checked(rules.rule(cell, part, degree, plain), cell.dimension()));
      }

      @Override
      public int geometryDegree(int order) {
        return Math.max(1, choice.call(plugin -> plugin.geometryDegree(order)));
      }

      @Override
      public Mesh fit(Mesh mesh, List<ScalarField> levelSets) {
        return choice.call(
            plugin -> {
              Mesh fitted = plugin.fit(mesh, levelSets);
              expect(fitted.cellCount(), mesh.cellCount(), "cells");
              return fitted;
            });
      }

      @Override
      public Bending bend(Mesh mesh, List<Facets> interfaces, int degree) {
        return choice.call(
            plugin -> {
              Bending bending = plugin.bend(mesh, interfaces, degree);
              bending
                  .displacements()
                  .values()
                  .forEach(
                      shift -> expect(shift.components().size(), mesh.dimension(), "components"));
              return bending;
            });
      }
    };
  }

  static Partitioner partitioner(Choice<Partitioner> choice) {
    return mesh ->
        choice.call(
            partitioner -> {
              BitSet faces = partitioner.stabilizedFaces(mesh);
              expect(Math.max(faces.length(), mesh.faceCount()), mesh.faceCount(), "faces");
              return faces;
            });
  }

  static Analysis analysis(Choice<Analysis> choice, Analysis.Setting setting) {
    choice.run(analysis -> analysis.check(setting));
    return new Analysis() {
      @Override
      public void analyse(Flow flow, Findings findings) {
        choice.run(analysis -> analysis.analyse(flow, findings));
      }

      @Override
      public Follower follow() {
        Choice<Follower> follower =
            new Choice<>(choice.call(Analysis::follow), choice.site(), choice.resolved());
        return new Follower() {
          @Override
          public void step(Flow flow) {
            follower.run(own -> own.step(flow));
          }

          @Override
          public void finish(Flow last, Findings findings) {
            follower.run(own -> own.finish(last, findings));
          }
        };
      }
    };
  }

  static LinearSolver solver(Choice<LinearSolver> choice) {
    return new LinearSolver() {
      @Override
      public Inverse prepare(LinearSystem system) {
        return new Prepared(choice.call(solver -> solver.prepare(system)), choice.site());
      }

      @Override
      public Optional<Cluster> cluster() {
        return choice
            .call(LinearSolver::cluster)
            .map(cluster -> new Joined(cluster, choice.site()));
      }
    };
  }

  private record Joined(Cluster cluster, Choice.Site site) implements Cluster {
    @Override
    public int rank() {
      return cluster.rank();
    }

    @Override
    public int size() {
      return cluster.size();
    }

    @Override
    public double[] exchange(double[] offered, int[] wanted) {
      return site.guard(() -> cluster.exchange(offered, wanted));
    }

    @Override
    public LinearSolver.Inverse prepare(SparseMatrix rows) {
      return new Prepared(site.guard(() -> cluster.prepare(rows)), site);
    }

    @Override
    public void close() {
      cluster.close();
    }
  }

  private record Prepared(LinearSolver.Inverse inverse, Choice.Site site)
      implements LinearSolver.Inverse {
    @Override
    public LinearSolver.Answer solve(double[] b) {
      return site.guard(() -> fitting(inverse.solve(b), b));
    }

    @Override
    public LinearSolver.Answer solveRoughly(double[] b, double enough) {
      return site.guard(() -> fitting(inverse.solveRoughly(b, enough), b));
    }

    private static LinearSolver.Answer fitting(LinearSolver.Answer answer, double[] b) {
      expect(answer.values().length, b.length, "values in the answer");
      return answer;
    }

    @Override
    public void close() {
      inverse.close();
    }
  }
}
