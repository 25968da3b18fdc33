package cutfem.cut.internal.geometry;

import java.util.List;

/**
 * A case's fractures, after whatever touches or snaps has been joined exactly. The cells have no
 * say in that.
 */
sealed interface Network permits SegmentNetwork, PolygonNetwork {
  /**
   * Where a fracture misses another or the boundary. Positions start from the lowest corner of the
   * mesh's box.
   */
  record Gap(Source source, double[] position, double width) {}

  /** Returns the least distance within which its fractures touch. */
  double touching();

  /** Returns a sheet for each part that may lie in the mesh. */
  List<Sheet> sheets();

  /** Returns the joints that a cut mesh does not have. */
  List<Gap> leaks(CutMesh cut);

  /** Returns the gaps around which the cells must be small. */
  List<Gap> narrowGaps();

  /** Returns the gaps, narrower than a radius, that a user might have meant to close. */
  List<Gap> openGaps(double radius);

  /** Returns how many ends or edges had to be moved. */
  int movedCount();

  /** Returns the fractures that lie on an earlier one, in whole or in part. */
  default List<Source> overlapped() {
    return List.of();
  }
}
