package cutfem.report.internal.files;

import java.util.List;
import java.util.stream.Collectors;

/** ParaView's collection of files by time. */
public final class Pvd {
  /** One part of the data at one time. */
  public record Entry(double time, int part, String file) {}

  private Pvd() {}

  public static String of(List<Entry> entries) {
    return entries.stream()
        .map(
            entry ->
                "<DataSet timestep=\""
                    + entry.time
                    + "\" part=\""
                    + entry.part
                    + "\" file=\""
                    + Markup.escape(entry.file)
                    + "\"/>\n")
        .collect(
            Collectors.joining(
                "",
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n",
                "</Collection>\n</VTKFile>\n"));
  }
}
