package cutfem.darcy.internal.forms;

import cutfem.api.internal.Vectors;
import cutfem.api.plugin.Numbers;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.util.UnionFind;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.BoundaryCondition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * The connected parts of the domain that touch no prescribed pressure. In these alone the pressure
 * is fixed by a zero mean, and the sources must balance the outflow.
 */
public final class SealedParts {
  /** A smaller imbalance is taken for the error of quadrature or geometry, and spread evenly. */
  private static final double TOLERATED = 1e-2;

  private static final double ROUND_OFF = 1e-9;

  /** Each piece's sealed part or -1; empty if there is none. */
  private final int[] partOf;

  private final double[] measures;
  private final double[] corrections;

  SealedParts(
      Domain domain,
      double[] sources,
      List<LinkMoments> linkMoments,
      List<FractureFlow.Supply> supplies,
      Consumer<String> warnings) {
    int[] labels = label(domain);
    int count = 1 + Arrays.stream(labels).max().orElse(-1);
    partOf = count == 0 ? new int[0] : labels;
    measures = new double[count];
    corrections = new double[count];
    double[] supplied = new double[count];
    double[] drained = new double[count];
    double[] throughput = new double[count];
    int[] witness = new int[count];
    for (int piece = partOf.length - 1; piece >= 0; piece--) {
      int part = partOf[piece];
      if (part >= 0) {
        measures[part] += domain.pieces().measure(piece);
        supplied[part] += sources[piece];
        throughput[part] += Math.abs(sources[piece]) / 2;
        witness[part] = piece;
      }
    }
    for (int i = 0; i < linkMoments.size(); i++) {
      int part = of(domain.cut().links().get(i).a());
      if (part >= 0) {
        double outflow = Vectors.dot(linkMoments.get(i).unit(), linkMoments.get(i).prescribed());
        drained[part] += outflow;
        throughput[part] += Math.abs(outflow) / 2;
      }
    }
    for (FractureFlow.Supply supply : supplies) {
      int part = of(supply.piece());
      if (part >= 0) {
        supplied[part] += supply.link() < 0 ? supply.amount() : 0;
        drained[part] -= supply.link() < 0 ? 0 : supply.amount();
        throughput[part] += Math.abs(supply.amount()) / 2;
      }
    }
    for (int part = 0; part < count; part++) {
      double imbalance = supplied[part] - drained[part];
      corrections[part] = -imbalance / measures[part];
      if (Math.abs(imbalance) > ROUND_OFF * throughput[part]) {
        String found =
            "an imbalance of "
                + Numbers.text(imbalance)
                + " in the sealed part around "
                + Numbers.point(domain.pieces().centre(witness[part]))
                + " (sources "
                + Numbers.text(supplied[part])
                + ", outflow "
                + Numbers.text(drained[part])
                + ")";
        if (Math.abs(imbalance) > TOLERATED * throughput[part]) {
          throw domain
              .region(witness[part])
              .origin()
              .refuse(found, "sources that equal the outflow, or a pressure somewhere on it");
        }
        warnings.accept(
            found + " is taken for discretisation error, and spread evenly over that part");
      }
    }
  }

  private static int[] label(Domain domain) {
    CutMesh cut = domain.cut();
    UnionFind connected = new UnionFind(cut.pieces().count());
    cut.forEachInnerLink(connected::join);
    BitSet anchors = new BitSet();
    for (Facet facet : cut.facets()) {
      connected.join(facet.a(), facet.b());
      if (domain.terms(facet).fixesPressure()) {
        anchors.set(facet.a());
      }
    }
    for (int i = 0; i < cut.links().size(); i++) {
      if (domain.condition(i).kind() == BoundaryCondition.Kind.PRESSURE) {
        anchors.set(cut.links().get(i).a());
      }
    }
    int[] labels = connected.labels();
    int[] sealed = new int[1 + Arrays.stream(labels).max().orElse(-1)];
    anchors.stream().forEach(piece -> sealed[labels[piece]] = -1);
    for (int part = 0, count = 0; part < sealed.length; part++) {
      sealed[part] = sealed[part] < 0 ? -1 : count++;
    }
    Arrays.setAll(labels, piece -> sealed[labels[piece]]);
    return labels;
  }

  public int count() {
    return measures.length;
  }

  /** Returns a piece's sealed part, or -1. */
  public int of(int piece) {
    return partOf.length == 0 ? -1 : partOf[piece];
  }

  /** Returns what is added to the source on a piece, so that its part balances exactly. */
  public double sourceCorrection(int piece) {
    return of(piece) < 0 ? 0 : corrections[of(piece)];
  }

  /** Returns each part's mean, given the integral over each piece. */
  public double[] means(IntToDoubleFunction integral) {
    double[] means = new double[count()];
    for (int piece = 0; piece < partOf.length; piece++) {
      if (partOf[piece] >= 0) {
        means[partOf[piece]] += integral.applyAsDouble(piece) / measures[partOf[piece]];
      }
    }
    return means;
  }
}
