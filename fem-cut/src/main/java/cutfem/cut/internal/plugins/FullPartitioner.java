package cutfem.cut.internal.plugins;

import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.stabilization.Partitioner;
import java.util.BitSet;

/** Stabilises every face of a cut cell. */
public final class FullPartitioner extends Plugin<Partitioner> {
  public FullPartitioner() {
    super(Partitioner.class, "full", "Every face between two active cells of which one is cut");
  }

  @Override
  public Partitioner create(Options options) {
    return mesh -> {
      BitSet faces = new BitSet();
      for (int face = 0; face < mesh.faceCount(); face++) {
        faces.set(face, mesh.isCut(mesh.cell(face, 0)) || mesh.isCut(mesh.cell(face, 1)));
      }
      return faces;
    };
  }
}
