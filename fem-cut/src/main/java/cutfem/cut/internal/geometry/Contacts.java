package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds where pieces touch each other, and tells links from facets. */
final class Contacts {
  /** The links here are not numbered yet. */
  record Found(List<Link> links, List<Facet> facets) {}

  /** Two pieces touch on a part of the first one's cell. The normal defaults to the face's. */
  private record Meeting(int a, int b, Polytope part, double @Nullable [] normal, int face) {}

  private final List<Surface> surfaces;
  private final Mesh mesh;
  private final Pieces pieces;

  Contacts(Pieces pieces) {
    this.surfaces = pieces.surfaces();
    this.mesh = pieces.mesh();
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
            Meeting meeting =
                new Meeting(
                    a, b, part.get(), Vectors.times(-1 / Vectors.norm(gradient), gradient), -1);
            if (!addFacets(meeting, facets)) {
              add(meeting, bounds.get(level).sheet(), meeting.part, facets);
            }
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
        if (part.isPresent()
            && !addFacets(new Meeting(a, b, part.get(), null, face), found.facets)) {
          found.links.add(new Link(face, face, a, b, part.get()));
        }
      }
    }
    if (second >= 0 && found.links.size() + found.facets.size() > 1) {
      makeSeams(face, found);
    }
    return found;
  }

  /**
   * Where a cut ends on a face, or a fracture along it, one piece meets several. If they all shared
   * its normal velocity, a short fracture could exchange nothing with the rock. So they only share
   * a pressure there, and their flux.
   */
  private void makeSeams(int face, Found found) {
    List<Link> links = List.copyOf(found.links);
    UnionFind seams = new UnionFind(links.size());
    BitSet shared = new BitSet();
    for (int i = 0; i < links.size(); i++) {
      for (Facet facet : found.facets) {
        if (links.get(i).a() == facet.a() || links.get(i).b() == facet.b()) {
          shared.set(i);
        }
      }
      for (int j = 0; j < i; j++) {
        if (links.get(i).a() == links.get(j).a() || links.get(i).b() == links.get(j).b()) {
          seams.join(i, j);
          shared.set(i);
          shared.set(j);
        }
      }
    }
    if (shared.isEmpty()) {
      return;
    }
    int cell = mesh.cell(face, 0);
    Sheet sheet =
        pieces.sheetsAt(pieces.sheetsAt(cell).isEmpty() ? mesh.cell(face, 1) : cell).get(0);
    for (int i = shared.previousSetBit(links.size()); i >= 0; i = shared.previousSetBit(i - 1)) {
      seam(found.links.remove(i), sheet, Facet.Role.SEAM, seams.root(i))
          .ifPresent(found.facets::add);
    }
  }

  /** Returns the facet that replaces a link in a seam. */
  Optional<Facet> seam(Link link, Sheet sheet, Facet.Role role, int number) {
    int cell = mesh.cell(link.face(), 0);
    Simplex simplex = mesh.simplex(cell);
    double measure = link.part().measure(simplex);
    double[] normal = simplex.normal(mesh.localFace(cell, link.face()));
    return Optional.of(
            new Facet(
                sheet,
                link.a(),
                link.b(),
                link.part(),
                measure,
                normal,
                link.face(),
                0,
                null,
                role,
                number))
        .filter(facet -> measure > 0);
  }

  /** Returns whether an interface parts the two pieces. */
  private boolean addFacets(Meeting meeting, List<Facet> facets) {
    int cell = pieces.cell(meeting.a);
    Polytope part = meeting.part;
    Sheet between = null;
    List<SegmentSheet> segments = new ArrayList<>(0);
    for (Sheet sheet : pieces.sheetsAt(cell)) {
      if (sheet instanceof SegmentSheet segment) {
        if (liesOn(part, sheet.on(cell)) && segment.coverage(part, cell) > 0) {
          segments.add(segment);
        }
      } else if (sheet instanceof LevelSetSheet levelSet
          && pieces.isPositive(meeting.a, levelSet) != pieces.isPositive(meeting.b, levelSet)) {
        if (!liesOn(part, sheet.on(cell))) {
          return true; // The overlap is round-off, and the pieces do not touch.
        }
        if (between != null) {
          throw coincidence(between, sheet, cell, part);
        }
        between = sheet;
      }
    }
    if (between != null) {
      if (!segments.isEmpty() && part.measure(mesh.simplex(cell)) > segments.get(0).tolerance()) {
        throw coincidence(between, segments.get(0), cell, part);
      }
      add(meeting, between, part, facets);
    } else if (!segments.isEmpty()) {
      share(meeting, segments, facets);
    }
    return between != null || !segments.isEmpty();
  }

  /** Segments on one line share a facet at the middle of each gap between them. */
  private void share(Meeting meeting, List<SegmentSheet> segments, List<Facet> facets) {
    int cell = pieces.cell(meeting.a);
    SegmentSheet line = segments.get(0);
    ToDoubleFunction<SegmentSheet> middle =
        segment -> line.along(segment.position(segment.length() / 2));
    segments.sort(Comparator.comparingDouble(middle));
    Optional<Polytope> rest = Optional.of(meeting.part);
    for (int i = 0; i < segments.size() && rest.isPresent(); i++) {
      SegmentSheet segment = segments.get(i);
      Optional<Polytope> own = rest;
      if (i + 1 < segments.size()) {
        SegmentSheet next = segments.get(i + 1);
        double[] beyond =
            line.alongOn(
                cell,
                (middle.applyAsDouble(segment)
                        + segment.length() / 2
                        + middle.applyAsDouble(next)
                        - next.length() / 2)
                    / 2);
        boolean reached = rest.get().reaches(beyond);
        own = reached ? rest.get().clip(Vectors.times(-1, beyond)) : rest;
        rest = reached ? rest.get().clip(beyond) : Optional.empty();
      }
      own.ifPresent(part -> add(meeting, segment, part, facets));
    }
  }

  private void add(Meeting meeting, Sheet sheet, Polytope part, List<Facet> facets) {
    int cell = pieces.cell(meeting.a);
    Simplex simplex = mesh.simplex(cell);
    double measure = part.measure(simplex);
    double coverage = 1;
    Optional<Polytope> covered = Optional.of(part);
    if (sheet instanceof SegmentSheet segment) {
      coverage = segment.coverage(part, cell);
      covered =
          coverage == 1
              ? covered
              : coverage == 0
                  ? Optional.empty()
                  : part.clip(segment.alongOn(cell, 0))
                      .flatMap(
                          rest ->
                              rest.clip(
                                  Vectors.times(-1, segment.alongOn(cell, segment.length()))));
    }
    if (measure > 0) {
      double[] normal =
          meeting.normal != null
              ? meeting.normal
              : simplex.normal(mesh.localFace(cell, meeting.face));
      facets.add(
          new Facet(
              sheet,
              meeting.a,
              meeting.b,
              part,
              measure,
              normal,
              meeting.face,
              coverage,
              covered.orElse(null),
              coverage > 0 ? Facet.Role.INTERFACE : Facet.Role.BEYOND_TIP,
              0));
    }
  }

  private static boolean liesOn(Polytope part, double[] function) {
    return !part.reaches(function) && !part.reaches(Vectors.times(-1, function));
  }

  private InputException coincidence(Sheet first, Sheet second, int cell, Polytope part) {
    return surfaces
        .get(second.owner())
        .origin()
        .refuse(
            "that it coincides with "
                + Words.quote(surfaces.get(first.owner()).name())
                + " at "
                + Numbers.point(mesh.simplex(cell).position(part.centre())),
            "interfaces that cross or stay apart");
  }
}
