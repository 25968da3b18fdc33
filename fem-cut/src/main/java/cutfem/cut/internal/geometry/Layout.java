package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.Claims;
import cutfem.cut.internal.util.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pieces and sides of a {@link CutMesh}.
 *
 * @param listed the faces that are not plain
 * @param firstSide by such a face, where its sides start
 * @param touched the cells that are no plain simplex
 * @param positive by level set, the pieces on its positive side
 * @param cells if cells were left out, the number that each has in the background mesh; otherwise
 *     empty
 * @param faces the same for the faces
 */
record Layout(
    Mesh mesh,
    Pieces pieces,
    List<CutSide> sides,
    BitSet listed,
    int[] firstSide,
    BitSet touched,
    Map<Sheet, BitSet> positive,
    int[] cells,
    int[] faces) {
  static Layout of(Mesh mesh, List<Sheet> sheets, Complex complex) {
    Pieces pieces = Pieces.of(mesh, complex);
    SideList list = new SideList(mesh, complex, pieces, sheets);
    Map<Sheet, BitSet> positive = new HashMap<>();
    for (int index = 0;
        index < sheets.size() && sheets.get(index) instanceof LevelSetSheet;
        index++) {
      Sheet sheet = sheets.get(index);
      BitSet found = new BitSet(pieces.count());
      for (int piece = 0; piece < pieces.count(); piece++) {
        if (sheet.at(mesh.vertex(pieces.cell(piece), 0)) > 0) {
          found.set(piece);
        }
      }
      for (int cell : sheet.cells()) {
        for (int piece : pieces.in(cell)) {
          found.set(
              piece, complex.tags(mesh.dimension(), pieces.polytopes[piece]).indexOf(index) >= 0);
        }
      }
      positive.put(sheet, found);
    }
    return new Layout(
        mesh,
        pieces,
        list.sides,
        list.listed,
        list.firstSide,
        list.touched,
        positive,
        new int[0],
        new int[0]);
  }

  int backgroundCell(int cell) {
    return cells.length == 0 ? cell : cells[cell];
  }

  int backgroundFace(int face) {
    return faces.length == 0 || face < 0 ? face : faces[face];
  }

  /** Returns the sides of each named boundary: the whole mesh's, and then the walls. */
  List<Mesh.Group> boundaries(Mesh background, Mesh whole, List<Surface> surfaces) {
    int[] outer =
        IntStream.range(0, sides.size()).filter(side -> sides.get(side).isBoundary()).toArray();
    List<Mesh.Group> groups =
        whole.equals(background)
            ? background.boundaries()
            : whole.boundaries().stream()
                .map(
                    group ->
                        background.boundaries().stream()
                            .filter(own -> own.names().equals(group.names()))
                            .findFirst()
                            .orElse(new Mesh.Group(group.names(), new int[0])))
                .toList();
    Claims claims = new Claims(groups.size(), i -> groups.get(i).members(), background.faceCount());
    List<IntList> members =
        Stream.generate(() -> new IntList(0))
            .limit(groups.size() + (long) surfaces.size())
            .toList();
    for (int index : outer) {
      CutSide side = sides.get(index);
      for (int group :
          side.sheets().isEmpty()
              ? claims.of(backgroundFace(side.face()))
              : new int[] {groups.size() + side.sheets().get(0).owner()}) {
        members.get(group).add(index);
      }
    }
    return IntStream.range(0, members.size())
        .filter(i -> i < groups.size() || surfaces.get(i - groups.size()).isWall())
        .mapToObj(
            i ->
                new Mesh.Group(
                    i < groups.size()
                        ? groups.get(i).names()
                        : List.of(surfaces.get(i - groups.size()).name()),
                    members.get(i).toArray()))
        .toList();
  }
}
