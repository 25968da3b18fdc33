package cutfem.mesh.internal.gmsh;

import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import java.nio.file.Path;

/** A mesh from a Gmsh file. */
public final class GmshMesh extends Plugin<MeshSource> {
  static final Option<Path> FILE = Option.file("file", "an MSH 2.2 or 4.1 file, text or binary");

  public GmshMesh() {
    super(
        MeshSource.class,
        "gmsh",
        "Triangles or tetrahedra from Gmsh; physical groups go by name or number",
        FILE);
  }

  @Override
  public MeshSource create(Options options) {
    Path file = options.get(FILE);
    return () -> {
      MshContent content = MshParser.read(file);
      try {
        return new MeshAssembly(content, warning -> options.warn(file + " " + warning)).mesh();
      } catch (InputException e) {
        throw new InputException(file + ": " + e.getMessage(), e);
      }
    };
  }
}
