package cutfem.mesh.internal.gmsh;

import java.util.List;

/** One of Gmsh's simplices. Its corners come first among its nodes. */
record ElementType(int dimension, int nodes) {
  static ElementType of(int code, MshInput in) {
    return switch (code) {
      case 15 -> new ElementType(0, 1);
      case 1, 8 -> new ElementType(1, code == 1 ? 2 : 3);
      case 26, 27, 28 -> new ElementType(1, code - 22);
      case 2, 9 -> new ElementType(2, code == 2 ? 3 : 6);
      case 20, 21, 22, 23, 24, 25 ->
          new ElementType(2, List.of(9, 10, 12, 15, 15, 21).get(code - 20));
      case 4, 11 -> new ElementType(3, code == 4 ? 4 : 10);
      case 29, 30, 31 -> new ElementType(3, List.of(20, 35, 56).get(code - 29));
      default -> throw in.refuse(name(code), "only triangles or tetrahedra");
    };
  }

  private static String name(int code) {
    return switch (code) {
      case 3, 10, 16, 36, 37, 38, 39, 40, 41 -> "quadrilaterals";
      case 5, 12, 17, 92, 93 -> "hexahedra";
      case 6, 13, 18 -> "prisms";
      case 7, 14, 19 -> "pyramids";
      default -> "elements of type " + code;
    };
  }
}
