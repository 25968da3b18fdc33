package cutfem.darcy.internal.hybrid;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.Link;
import cutfem.cut.internal.util.Buckets;
import cutfem.darcy.internal.forms.Combination;
import cutfem.darcy.internal.forms.DiscreteProblem;
import cutfem.darcy.internal.forms.FacetMoments;
import cutfem.darcy.internal.forms.InterfaceNetwork;
import cutfem.darcy.internal.forms.LinkMoments;
import cutfem.darcy.internal.problem.BoundaryCondition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Numbers the multipliers: the interfaces' unknowns, then the face moments of every link that joins
 * two blocks or carries a prescribed flux. Also tells regular cells from the other blocks.
 */
final class Skeleton {
  private static final double[] ONE = {1};

  private final DiscreteProblem problem;
  private final CutMesh cut;
  private final Mesh mesh;
  private final InterfaceNetwork network;
  private final int moments;

  /** By link number, its first multiplier or -1. */
  private final int[] first;

  private final int size;
  private final BitSet irregular = new BitSet();
  private final Buckets facetSidesByPiece;

  Skeleton(DiscreteProblem problem) {
    this.problem = problem;
    cut = problem.domain().cut();
    mesh = cut.mesh();
    network = problem.network();
    moments = problem.domain().element().faceMomentCount();
    facetSidesByPiece = Facet.sidesByPiece(cut.facets(), cut.pieces());
    first = new int[cut.linkCount()];
    Arrays.fill(first, -1);
    int next = network.unknowns().count();
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (cut.isPlain(face)) {
        if (separatesBlocks(mesh.cell(face, 0), mesh.cell(face, 1))) {
          first[face] = next;
          next += moments;
        }
      } else {
        next = numberLinks(face, next);
      }
    }
    size = next;
    for (Facet facet : cut.facets()) {
      irregular.set(facet.a());
      irregular.set(facet.b());
    }
  }

  private boolean separatesBlocks(int a, int b) {
    return problem.macroElements().blockOf(a) != problem.macroElements().blockOf(b);
  }

  private int numberLinks(int face, int from) {
    int next = from;
    int end = cut.endLink(face);
    for (int i = cut.firstLink(face); i < end; i++) {
      Link link = cut.links().get(i);
      if (link.isBoundary()
          ? problem.domain().condition(i).kind() == BoundaryCondition.Kind.FLUX
          : separatesBlocks(link.a(), link.b())) {
        first[link.id()] = next;
        next += moments;
      }
    }
    if (end != cut.firstLink(face) + 1 || first[face] < 0 || mesh.cell(face, 1) < 0) {
      for (int side = 0; side < 2 && mesh.cell(face, side) >= 0; side++) {
        irregular.set(mesh.cell(face, side));
      }
    }
    return next;
  }

  int size() {
    return size;
  }

  InterfaceNetwork network() {
    return network;
  }

  /** A regular cell is whole, a block by itself, and has one inner link through each face. */
  boolean isRegular(int piece) {
    return !irregular.get(piece) && cut.pieces().isWhole(piece);
  }

  /** Returns the first multiplier of a link, or of a regular cell's face; -1 if it has none. */
  int first(int link) {
    return first[link];
  }

  /** Lists the ways out of a block. */
  List<Port> ports(int[] pieces) {
    List<Port> ports = new ArrayList<>();
    for (int piece : pieces) {
      int cell = cut.pieces().cell(piece);
      for (int local = 0; local <= mesh.dimension(); local++) {
        addFacePorts(piece, local, mesh.face(cell, local), ports);
      }
      for (int side : facetSidesByPiece.get(piece)) {
        FacetMoments facet = problem.facetMoments(side / 2);
        Combination[] traces = network.traces(side / 2, side % 2);
        for (int a = 0; a < traces.length; a++) {
          ports.add(
              new Port(
                  piece,
                  0,
                  facet.flux()[side % 2][a],
                  cut.facets().get(side / 2).measure(),
                  facet.unit()[a],
                  traces[a]));
        }
      }
    }
    return ports;
  }

  private void addFacePorts(int piece, int local, int face, List<Port> ports) {
    if (cut.isPlain(face)) {
      double area = Math.pow(mesh.measure(piece), 1 - 1.0 / mesh.dimension());
      for (int a = 0; a < moments && first[face] >= 0; a++) {
        ports.add(
            new Port(
                piece,
                local * moments + a,
                ONE,
                area,
                a == 0 ? 1 : 0,
                Combination.unknown(first[face] + a)));
      }
      return;
    }
    for (int i = cut.firstLink(face), end = cut.endLink(face); i < end; i++) {
      Link link = cut.links().get(i);
      if ((link.a() == piece || link.b() == piece)
          && (link.isBoundary() || first[link.id()] >= 0)) {
        LinkMoments part = problem.linkMoments(i);
        for (int a = 0; a < moments; a++) {
          Combination trace =
              first[link.id()] < 0
                  ? Combination.known(part.prescribed()[a])
                  : Combination.unknown(first[link.id()] + a);
          ports.add(
              new Port(piece, local * moments + a, ONE, part.faceMeasure(), part.unit()[a], trace));
        }
      }
    }
  }

  /** Subtracts the prescribed flux moments from the multipliers' rows. */
  void subtractPrescribedFluxes(double[] residual) {
    for (int i = 0; i < cut.links().size(); i++) {
      Link link = cut.links().get(i);
      for (int a = 0; a < moments && link.isBoundary() && first[link.id()] >= 0; a++) {
        residual[first[link.id()] + a] -= problem.linkMoments(i).prescribed()[a];
      }
    }
  }

  /** Sets the multipliers of pressure 1. */
  void fillUnit(double[] unit) {
    for (int i = 0; i < network.unknowns().count(); i++) {
      unit[i] = network.unknowns().unit(i);
    }
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (first[face] >= 0) {
        unit[first[face]] = 1;
      }
    }
    for (int i = 0; i < cut.links().size(); i++) {
      if (first[cut.links().get(i).id()] >= 0) {
        System.arraycopy(
            problem.linkMoments(i).unit(), 0, unit, first[cut.links().get(i).id()], moments);
      }
    }
  }

  /** Sets each multiplier's position to the centre of its face, or of its cell. */
  void fillPositions(double[][] positions) {
    for (int i = 0; i < network.unknowns().count(); i++) {
      place(cut.pieces().cell(network.unknowns().piece(i)), -1, positions, i, 1);
    }
    for (int face = 0; face < mesh.faceCount(); face++) {
      placeLink(face, face, positions);
    }
    cut.links().forEach(link -> placeLink(link.id(), link.face(), positions));
  }

  private void placeLink(int link, int face, double[][] positions) {
    if (first[link] >= 0) {
      place(
          mesh.cell(face, 0),
          mesh.localFace(mesh.cell(face, 0), face),
          positions,
          first[link],
          moments);
    }
  }

  /** Puts some unknowns at the centre of a cell's face, or of the cell if that is -1. */
  void place(int cell, int local, double[][] positions, int from, int count) {
    int d = mesh.dimension();
    for (int axis = 0; axis < d; axis++) {
      double sum = 0;
      for (int i = 0; i <= d; i++) {
        sum += i == local ? 0 : mesh.coordinate(mesh.vertex(cell, i), axis);
      }
      Arrays.fill(positions[axis], from, from + count, sum / (local < 0 ? d + 1 : d));
    }
  }
}
