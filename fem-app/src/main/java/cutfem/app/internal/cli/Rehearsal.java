package cutfem.app.internal.cli;

import cutfem.app.internal.run.Simulation;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs small examples, so that the launcher learns which classes to keep in its archive. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of the examples, and one for the results. */
  public static void main(String[] args) {
    Simulation.warmUp();
    run(args, "circle.yaml", "solver=auto");
    run(args, "sphere.yaml", "solver=amg", "mesh.cells=[6, 6, 6]", "output.report=false");
    run(
        args,
        "fractures/pavement.yaml",
        "solver=amg",
        "mesh.cells=[12, 9]",
        "adapt.tolerance=0.05");
  }

  private static void run(String[] folders, String example, String... changes) {
    List<String> words =
        new ArrayList<>(List.of("run", folders[0] + "/" + example, "--out", folders[1]));
    Arrays.stream(changes).forEach(change -> words.add("--set=" + change));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.execute(nowhere, nowhere, words.toArray(String[]::new));
  }
}
