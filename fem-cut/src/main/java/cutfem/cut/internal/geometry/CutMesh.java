package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Parallel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;

/**
 * A mesh cut by interfaces: its pieces, the links between them and the interfaces' facets.
 *
 * <p>Most faces are plain: one link joins two whole cells. Only the others are stored.
 */
public final class CutMesh {
  private final Mesh mesh;
  private final Pieces pieces;
  private final List<Facet> facets = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final BitSet listed = new BitSet();

  /** For each face that is not plain, where its links start in the list. */
  private final int[] firstLink;

  private final int linkCount;

  /** Takes tests for the sheets and the boundary links on which the pressure is given. */
  public CutMesh(Pieces pieces, Predicate<Sheet> anchored, Predicate<Link> hasPressure) {
    mesh = pieces.mesh();
    this.pieces = pieces;
    Contacts contacts = new Contacts(pieces);
    int[] met = pieces.metCells();
    Parallel.map(met.length, i -> contacts.inside(met[i])).forEach(facets::addAll);
    for (int cell : met) {
      for (int local = 0; local <= mesh.dimension(); local++) {
        listed.set(mesh.face(cell, local));
      }
    }
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (mesh.cell(face, 1) < 0) {
        listed.set(face);
      }
    }
    int[] faces = listed.stream().toArray();
    List<Contacts.Found> found = Parallel.map(faces.length, i -> contacts.across(faces[i]));
    found.forEach(onFace -> facets.addAll(onFace.facets()));
    IdentityHashMap<Link, Enclaves.Outlet> outlets =
        Enclaves.outlets(
            anchored,
            pieces,
            found.stream().flatMap(onFace -> onFace.links().stream()).toList(),
            facets,
            hasPressure);
    firstLink = new int[mesh.faceCount()];
    int next = mesh.faceCount();
    for (int i = 0; i < faces.length; i++) {
      firstLink[faces[i]] = links.size();
      for (Link link : found.get(i).links()) {
        Enclaves.Outlet outlet = outlets.isEmpty() ? null : outlets.get(link);
        if (outlet != null) {
          contacts
              .seam(link, outlet.sheet(), Facet.Role.OUTLET, outlet.number())
              .ifPresent(facets::add);
          continue;
        }
        boolean first = links.size() == firstLink[faces[i]];
        links.add(first ? link : new Link(next++, link.face(), link.a(), link.b(), link.part()));
      }
    }
    linkCount = next;
  }

  public Mesh mesh() {
    return mesh;
  }

  public Pieces pieces() {
    return pieces;
  }

  /** Returns the geometry of a piece's cell. */
  public Simplex simplex(int piece) {
    return mesh.simplex(pieces.cell(piece));
  }

  public List<Facet> facets() {
    return facets;
  }

  /** Returns the links of all the faces that are not plain, by face. */
  public List<Link> links() {
    return links;
  }

  /** Returns a bound on the links' numbers. */
  public int linkCount() {
    return linkCount;
  }

  public boolean isPlain(int face) {
    return !listed.get(face);
  }

  /** Returns the index in {@link #links()} of the first link of a face that is not plain. */
  public int firstLink(int face) {
    return firstLink[face];
  }

  /** Returns the index in {@link #links()} after the last link of a face that is not plain. */
  public int endLink(int face) {
    int end = firstLink[face];
    while (end < links.size() && links.get(end).face() == face) {
      end++;
    }
    return end;
  }

  /** Receives two pieces. */
  public interface PairConsumer {
    void accept(int a, int b);
  }

  /** Visits every pair of linked pieces. */
  public void forEachInnerLink(PairConsumer consumer) {
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (isPlain(face)) {
        consumer.accept(mesh.cell(face, 0), mesh.cell(face, 1));
      }
    }
    for (Link link : links) {
      if (!link.isBoundary()) {
        consumer.accept(link.a(), link.b());
      }
    }
  }
}
