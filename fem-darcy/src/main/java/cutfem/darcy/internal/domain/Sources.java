package cutfem.darcy.internal.domain;

import cutfem.api.internal.input.Origin;
import cutfem.api.plugin.Numbers;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.util.UnionFind;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Well;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The flows that the data prescribe, and the sealed parts: those that are connected and touch no
 * prescribed pressure, and have no storage. In these alone the pressure is fixed by a zero mean,
 * and the sources must balance the outflow.
 */
public final class Sources {
  /** A smaller imbalance is taken for the error of quadrature or geometry, and spread evenly. */
  private static final double TOLERATED = 1e-2;

  private static final double ROUND_OFF = 1e-9;

  /**
   * A given flow, other than the rock's source.
   *
   * @param boundary the side of the boundary that it enters by, or -1 for a fracture's source
   * @param inFracture whether it enters a fracture, not the rock
   */
  public record Supply(int piece, int boundary, boolean inFracture, double amount) {}

  private final double[] sources;
  private final List<Supply> supplies;
  private final Storage storage;

  /** Each piece's sealed part or -1; empty if there is none. */
  private final int[] partOf;

  private final double[] measures;
  private final double[] corrections;

  public Sources(Domain domain, List<Supply> supplies, Storage storage, Consumer<String> warnings) {
    this.storage = storage;
    this.supplies = supplies;
    sources = PieceIntegrals.of(domain, Region::source);
    int[] labels = label(domain, storage);
    int count = 1 + Arrays.stream(labels).max().orElse(-1);
    partOf = labels;
    measures = new double[count];
    corrections = new double[count];
    double[] supplied = new double[count];
    double[] drained = new double[count];
    double[] throughput = new double[count];
    int[] witness = new int[count];
    for (int piece = partOf.length - 1; piece >= 0; piece--) {
      int part = partOf[piece];
      if (part >= 0) {
        measures[part] += domain.cut().measure(piece);
        supplied[part] += sources[piece];
        throughput[part] += Math.abs(sources[piece]) / 2;
        witness[part] = piece;
      }
    }
    for (Supply supply : supplies) {
      int part = sealedPart(supply.piece());
      if (part >= 0) {
        supplied[part] += supply.boundary() < 0 ? supply.amount() : 0;
        drained[part] -= supply.boundary() < 0 ? 0 : supply.amount();
        throughput[part] += Math.abs(supply.amount()) / 2;
      }
    }
    Origin[] origins = new Origin[count];
    Arrays.setAll(origins, part -> domain.region(witness[part]).origin());
    BitSet counted = new BitSet();
    for (Connection connection : domain.connections()) {
      int part = sealedPart(connection.piece());
      if (part >= 0 && !counted.get(connection.well())) {
        Well well = domain.problem().wells().get(connection.well());
        counted.set(connection.well());
        supplied[part] += well.given();
        throughput[part] += Math.abs(well.given()) / 2;
        origins[part] = well.origin();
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
                + Numbers.point(domain.cut().centre(witness[part]))
                + " (sources "
                + Numbers.text(supplied[part])
                + ", outflow "
                + Numbers.text(drained[part])
                + ")";
        if (Math.abs(imbalance) > TOLERATED * throughput[part]) {
          throw origins[part].refuse(
              found,
              "sources that equal the outflow, or a pressure somewhere on it, or storage and time");
        }
        warnings.accept(
            found + " is taken for discretisation error, and spread evenly over that part");
      }
    }
  }

  private static int[] label(Domain domain, Storage storage) {
    CutMesh cut = domain.cut();
    UnionFind connected = new UnionFind(cut.pieces().count());
    cut.forEachPair(connected::join);
    BitSet anchors = new BitSet();
    for (int i = 0; i < cut.sides().size(); i++) {
      if (cut.side(i).isInterface()
          ? domain.terms(i).fixesPressure()
          : domain.condition(i).fixesPressure()) {
        anchors.set(cut.side(i).a());
      }
    }
    List<Connection> bores = domain.connections();
    for (int i = 0; i < bores.size(); i++) {
      if (!domain.problem().wells().get(bores.get(i).well()).byRate()) {
        anchors.set(bores.get(i).piece());
      } else if (i > 0 && bores.get(i - 1).well() == bores.get(i).well()) {
        connected.join(bores.get(i - 1).piece(), bores.get(i).piece());
      }
    }
    if (storage.size() > 0) {
      IntStream.range(0, cut.pieces().count())
          .filter(piece -> storage.inRock(piece) > 0)
          .forEach(anchors::set);
      Arrays.stream(cut.interfaceSides())
          .filter(side -> storage.inFracture(side) > 0)
          .forEach(side -> anchors.set(cut.side(side).a()));
    }
    int[] labels = connected.labels();
    int[] sealed = new int[connected.count()];
    anchors.stream().forEach(piece -> sealed[labels[piece]] = -1);
    for (int part = 0, count = 0; part < sealed.length; part++) {
      sealed[part] = sealed[part] < 0 ? -1 : count++;
    }
    if (Arrays.stream(sealed).allMatch(part -> part < 0)) {
      return new int[0];
    }
    Arrays.setAll(labels, piece -> sealed[labels[piece]]);
    return labels;
  }

  /** Returns the integral of the source over a piece, without the correction. */
  public double source(int piece) {
    return sources[piece];
  }

  public Storage storage() {
    return storage;
  }

  public List<Supply> supplies() {
    return supplies;
  }

  public int sealedCount() {
    return measures.length;
  }

  /** Returns a piece's sealed part, or -1. */
  public int sealedPart(int piece) {
    return partOf.length == 0 ? -1 : partOf[piece];
  }

  /** Returns what is added to the source on a piece, so that its part balances exactly. */
  public double sourceCorrection(int piece) {
    return sealedPart(piece) < 0 ? 0 : corrections[sealedPart(piece)];
  }

  /** Returns each part's mean, given the integral over each piece. */
  public double[] means(IntToDoubleFunction integral) {
    double[] means = new double[sealedCount()];
    for (int piece = 0; piece < partOf.length; piece++) {
      if (partOf[piece] >= 0) {
        means[partOf[piece]] += integral.applyAsDouble(piece) / measures[partOf[piece]];
      }
    }
    return means;
  }
}
