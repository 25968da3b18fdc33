package cutfem.transport.internal;

import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.flow.ProbePoint;
import java.util.ArrayList;
import java.util.List;

/** The columns of the tracer's table. */
final class Gauges {
  private final Volumes volumes;
  private final Outlets outlets;
  private final Slopes slopes;
  private final List<ProbePoint> probes;
  private final List<String> headings = new ArrayList<>(List.of("time"));
  private final List<double[]> rows = new ArrayList<>();

  /** By piece and element, the column of its mass. */
  private final int[] columns;

  Gauges(Volumes volumes, Outlets outlets, Slopes slopes, Flow flow) {
    this.volumes = volumes;
    this.outlets = outlets;
    this.slopes = slopes;
    probes = flow.probes();
    flow.regions().forEach(name -> headings.add("regions." + name + ".mass"));
    flow.interfaces().forEach(name -> headings.add("interfaces." + name + ".mass"));
    outlets.all.forEach(
        outlet -> headings.add(String.join(".", Outlets.path(outlet, "concentration"))));
    probes.forEach(probe -> headings.add(String.join(".", path(probe))));
    columns = new int[volumes.firstBore];
    int firstInterface = 1 + flow.regions().size();
    Loops.each(
        columns.length,
        i ->
            columns[i] =
                volumes.isRock(i)
                    ? 1 + flow.pieces().get(i).region()
                    : firstInterface
                        + flow.fractureElements().get(i - volumes.firstElement).interfaceIndex());
  }

  private static List<String> path(ProbePoint probe) {
    return List.of("probes", probe.probe(), Integer.toString(probe.index()), "concentration");
  }

  void read(double time, double[] c, Currents currents, double noise) {
    double[] row = new double[headings.size()];
    row[0] = time;
    for (int i = 0; i < columns.length; i++) {
      row[columns[i]] += volumes.pores[i] * c[i];
    }
    int at = row.length - probes.size() - outlets.all.size();
    for (Outlets.Outlet outlet : outlets.all) {
      row[at++] = Outlets.mean(outlet, currents, c, noise);
    }
    for (ProbePoint probe : probes) {
      row[at++] = probe.piece() < 0 ? Double.NaN : sample(probe, c);
    }
    rows.add(row);
  }

  private double sample(ProbePoint probe, double[] c) {
    int volume =
        probe.fractureElement() < 0
            ? probe.piece()
            : volumes.firstElement + probe.fractureElement();
    slopes.update(volume, c);
    return c[volume]
        + slopes.limited(
            volume,
            slopes.rise(volume, probe.position(), 0)
                - slopes.rise(volume, volumes.centres, volumes.d * volume));
  }

  /** Adds the table, and its last row as figures. */
  void report(Findings findings) {
    findings.table("transport", headings, rows);
    double[] last = rows.get(rows.size() - 1);
    for (int column = 1; column < last.length - probes.size(); column++) {
      String heading = headings.get(column);
      if (!Double.isNaN(last[column])) {
        findings.figure(
            List.of(
                heading.substring(0, heading.indexOf('.')),
                heading.substring(heading.indexOf('.') + 1, heading.lastIndexOf('.')),
                heading.substring(heading.lastIndexOf('.') + 1)),
            last[column]);
      }
    }
    for (int i = 0; i < probes.size(); i++) {
      findings.figure(path(probes.get(i)), last[last.length - probes.size() + i]);
    }
  }
}
