package cutfem.transport.internal;

import cutfem.api.field.ScalarField;
import cutfem.api.flow.Analysis;
import cutfem.api.flow.Bore;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The concentrations of the water that enters: by boundary and place, or by well. Other water is
 * clean.
 */
final class Inflows {
  static final Option<List<String>> AT =
      Option.words("at", "a boundary's name, a list of them, or all").optional();
  static final Option<ScalarField> WHERE =
      Option.field("where", "a condition that narrows that").optional();
  static final Option<String> WELL = Option.word("well", "a well's name").optional();
  static final Option<ScalarField> CONCENTRATION =
      Option.field("concentration", "of the water that enters there");
  static final Option<List<Options>> INFLOW =
      Option.list(
              "inflow",
              "where tracer enters; other inflow is clean",
              Option.section("entry", "an inflow", AT, WHERE, WELL, CONCENTRATION))
          .optional();

  private final Volumes volumes;
  private final List<Options> entries;

  /** By entry, its links. */
  private final List<int[]> links = new ArrayList<>();

  private final BitSet used = new BitSet();

  Inflows(List<Options> entries, Volumes volumes, int[] openings, Flow flow) {
    this.volumes = volumes;
    this.entries = entries;
    BitSet taken = new BitSet();
    for (Options entry : entries) {
      int[] own =
          entry
              .find(WELL)
              .map(
                  name ->
                      new int[] {
                        volumes.firstWellhead
                            + flow.wells().stream().map(Bore::name).toList().indexOf(name)
                      })
              .orElseGet(() -> onBoundary(entry, openings, flow));
      for (int link : own) {
        if (taken.get(link)) {
          throw INFLOW.refuse(
              "that entry "
                  + (links.size() + 1)
                  + " overlaps an earlier one at "
                  + Numbers.point(volumes.gate(link)),
              "one concentration for each inflow");
        }
        taken.set(link);
      }
      links.add(own);
    }
  }

  static void check(List<Options> entries, Analysis.Setting setting) {
    for (Options entry : entries) {
      if (entry.find(AT).isPresent() == entry.find(WELL).isPresent()
          || (entry.find(WELL).isPresent() && entry.find(WHERE).isPresent())) {
        throw INFLOW.refuse(
            "an entry that names no single place", "either at, perhaps with where, or well");
      }
      entry
          .find(WELL)
          .filter(name -> !setting.wells().contains(name))
          .ifPresent(
              name -> {
                throw INFLOW.refuse(
                    "the unknown well " + Words.quote(name), Words.oneOf(setting.wells(), name));
              });
      for (String name : entry.find(AT).orElse(List.of())) {
        if (!name.equals("all") && !setting.boundaries().contains(name)) {
          throw INFLOW.refuse(
              "the unknown boundary " + Words.quote(name), Words.oneOf(setting.boundaries(), name));
        }
      }
    }
  }

  /** A boundary's first name wins over another's number. */
  private static BitSet sides(List<String> names, Flow flow) {
    BitSet sides = new BitSet();
    for (String name : names) {
      boolean first =
          flow.boundaries().stream().anyMatch(group -> group.names().get(0).equals(name));
      flow.boundaries().stream()
          .filter(group -> first ? group.names().get(0).equals(name) : group.names().contains(name))
          .forEach(group -> Arrays.stream(group.members()).forEach(sides::set));
      sides.set(0, name.equals("all") ? flow.sides().size() : 0);
    }
    return sides;
  }

  private int[] onBoundary(Options entry, int[] openings, Flow flow) {
    BitSet sides = sides(entry.get(AT), flow);
    ScalarField where = entry.find(WHERE).orElse(ScalarField.of(1));
    return Arrays.stream(openings)
        .filter(
            link ->
                volumes.exits[link] >= 0
                    && sides.get(volumes.exits[link])
                    && where.at(volumes.gate(link)) != 0)
        .toArray();
  }

  /**
   * Adds to each volume the mass that enters it in a unit of time, and to a range the
   * concentrations. Returns the sum of the magnitudes.
   */
  double add(
      double time,
      Currents currents,
      double noise,
      double[] supplies,
      DoubleSummaryStatistics range) {
    double entered = 0;
    for (int entry = 0; entry < entries.size(); entry++) {
      int[] own =
          Arrays.stream(links.get(entry)).filter(link -> currents.fluxes[link] < 0).toArray();
      double[][] x =
          IntStream.range(0, volumes.d)
              .mapToObj(
                  axis ->
                      Arrays.stream(own)
                          .mapToDouble(link -> volumes.gates[volumes.d * link + axis])
                          .toArray())
              .toArray(double[][]::new);
      double[] values = entries.get(entry).get(CONCENTRATION).atTime(time).at(x);
      for (int i = 0; i < own.length; i++) {
        supplies[volumes.from[own[i]]] -= currents.fluxes[own[i]] * values[i];
        entered -= currents.fluxes[own[i]] * Math.abs(values[i]);
        range.accept(values[i]);
        used.set(entry, used.get(entry) || -currents.fluxes[own[i]] > noise);
      }
    }
    return entered;
  }

  /** Returns the numbers, from 1, of the entries through which no water has come. */
  List<String> idle() {
    return IntStream.range(0, entries.size())
        .filter(entry -> !used.get(entry))
        .mapToObj(entry -> Integer.toString(entry + 1))
        .toList();
  }
}
