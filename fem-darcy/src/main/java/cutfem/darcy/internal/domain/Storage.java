package cutfem.darcy.internal.domain;

import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;

/**
 * What pieces and fractures' elements take up for a unit rise in pressure. Vectors over their
 * pressures have a slot for each orthonormal polynomial: those of the pieces, and then those of the
 * sides.
 */
public final class Storage {
  private final double[] rock;
  private final double[] fractures;
  private final int perPiece;
  private final int perSide;

  public Storage(Domain domain) {
    boolean stores = domain.problem().stores();
    rock = stores ? PieceIntegrals.of(domain, Region::storage) : new double[0];
    fractures = new double[stores ? domain.cut().sides().size() : 0];
    perPiece = domain.element().pressureCount();
    perSide = domain.element().faceMomentCount();
    for (int side : stores ? domain.cut().interfaceSides() : new int[0]) {
      InterfaceTerms.Conduit conduit = domain.terms(side).conduit();
      fractures[side] = conduit == null ? 0 : PieceIntegrals.over(domain, side, conduit.storage());
    }
  }

  public double inRock(int piece) {
    return rock.length == 0 ? 0 : rock[piece];
  }

  public double inFracture(int side) {
    return fractures.length == 0 ? 0 : fractures[side];
  }

  /** Returns the number of slots, which is 0 in a steady flow. */
  public int size() {
    return rock.length * perPiece + fractures.length * perSide;
  }

  public int rockSlot(int piece) {
    return piece * perPiece;
  }

  public int fractureSlot(int side) {
    return rock.length * perPiece + side * perSide;
  }
}
