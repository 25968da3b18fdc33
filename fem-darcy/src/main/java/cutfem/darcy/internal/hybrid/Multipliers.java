package cutfem.darcy.internal.hybrid;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.util.DoubleList;
import cutfem.cut.internal.util.IntList;
import cutfem.darcy.internal.algebra.Combination;
import cutfem.darcy.internal.algebra.Conductor;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.domain.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Numbers the global unknowns, and holds the terms among them alone. A number below zero, ~i,
 * stands for the combination i: a known pressure, or a sum of unknowns.
 */
public final class Multipliers {
  private final Mesh mesh;
  private final int[] ofFace;
  private final DoubleList units;

  /** By unknown: its face, or ~cell. */
  private final IntList places;

  private final List<Combination> combinations = new ArrayList<>();
  private final List<Conductor> conductors = new ArrayList<>();
  private final IntList loaded = new IntList();
  private final DoubleList loads = new DoubleList(16);

  /** Pairs of an unknown and its slot of the storage, and the conductance of each. */
  private final IntList stores = new IntList();

  private final DoubleList storeConductances = new DoubleList(16);

  /** Pairs of a piece and the multiplier of one of its sides on the boundary. */
  private final IntList walls = new IntList();

  private final BitSet stubborn = new BitSet();
  private boolean definite = true;

  public Multipliers(Domain domain) {
    mesh = domain.mesh();
    ofFace = new int[mesh.faceCount()];
    int expected =
        (mesh.faceCount() + domain.cut().sides().size()) * domain.element().faceMomentCount();
    units = new DoubleList(expected);
    places = new IntList(expected);
  }

  public int size() {
    return places.size();
  }

  /**
   * Adds unknowns, and returns the first.
   *
   * @param unit their values when all pressures are 1
   * @param face where they lie, or -1 if inside the cell
   */
  public int add(double[] unit, int face, int cell) {
    for (double value : unit) {
      units.add(value);
      places.add(face >= 0 ? face : ~cell);
    }
    return size() - unit.length;
  }

  /** Adds combinations, and returns the first one's number. The others' count down from it. */
  public int add(Combination... moments) {
    Collections.addAll(combinations, moments);
    return ~(combinations.size() - moments.length);
  }

  public int known(double[] moments) {
    return add(Arrays.stream(moments).mapToObj(Combination::known).toArray(Combination[]::new));
  }

  /** Returns the number of a later moment. */
  public static int moment(int first, int moment) {
    return first >= 0 ? first + moment : first - moment;
  }

  public void setFace(int face, int first) {
    ofFace[face] = first;
  }

  /** Returns the first moment on a face of a whole cell. */
  public int ofFace(int face) {
    return ofFace[face];
  }

  public Combination combination(int number) {
    return number >= 0 ? Combination.unknown(number) : combinations.get(~number);
  }

  public double value(int number, double[] unknowns, boolean withData) {
    return number >= 0 ? unknowns[number] : combinations.get(~number).at(unknowns, withData);
  }

  /** Adds a flow to the rows that a number stands for. */
  public void spread(int number, double flow, double[] residual) {
    if (number >= 0) {
      residual[number] += flow;
    } else {
      combinations.get(~number).spread(flow, residual);
    }
  }

  /** Returns the conductor's index in {@link State#flows}. */
  public int connect(double conductance, Combination drop) {
    conductors.add(new Conductor(conductance, drop));
    return conductors.size() - 1;
  }

  public List<Conductor> conductors() {
    return conductors;
  }

  /** Adds a multiple of some given moments to what flows into some multipliers. */
  public void load(int first, double factor, double[] moments) {
    for (int a = 0; a < moments.length; a++) {
      if (moments[a] != 0) {
        loaded.add(moment(first, a));
        loads.add(factor * moments[a]);
      }
    }
  }

  /** Lets an unknown draw on a slot of the storage. */
  public void store(int unknown, int slot, double conductance) {
    stores.add(unknown);
    stores.add(slot);
    storeConductances.add(conductance);
  }

  /** Adds the conductors' and the storage's parts of the matrix. */
  public void addEntries(MatrixSink matrix) {
    conductors.forEach(conductor -> conductor.addTo(matrix));
    for (int i = 0; i < storeConductances.size(); i++) {
      matrix.add(stores.get(2 * i), stores.get(2 * i), storeConductances.get(i));
    }
  }

  /** Adds to each row what the conductors, the storage and perhaps the data bring to it. */
  public void addInflows(State state, boolean withData, double[] residual) {
    double[] flows = state.flows();
    for (int i = 0; i < stores.size(); i += 2) {
      residual[stores.get(i)] += state.releases()[stores.get(i + 1)];
    }
    for (int i = 0; i < flows.length; i++) {
      conductors.get(i).drop().spread(-flows[i], residual);
    }
    for (int i = 0; i < loads.size() && withData; i++) {
      spread(loaded.get(i), loads.get(i), residual);
    }
  }

  public void addFlows(double[] unknowns, boolean withData, State state) {
    double[] flows = state.flows();
    Vectors.add(state.multipliers(), 1, unknowns);
    for (int i = 0; i < storeConductances.size(); i++) {
      int slot = stores.get(2 * i + 1);
      state.releases()[slot] +=
          storeConductances.get(i)
              * ((withData ? state.earlier()[slot] : 0) - unknowns[stores.get(2 * i)]);
    }
    for (int i = 0; i < flows.length; i++) {
      flows[i] += conductors.get(i).conductance() * conductors.get(i).drop().at(unknowns, withData);
    }
  }

  /** Notes a multiplier with a given flux, by which the level of a sealed part may be fixed. */
  public void addWall(int piece, int first) {
    walls.add(piece);
    walls.add(first);
  }

  IntList walls() {
    return walls;
  }

  /** Notes an unknown on which pointwise smoothers do badly. */
  public void setStubborn(int unknown) {
    stubborn.set(unknown);
  }

  int[] stubborn() {
    return stubborn.stream().toArray();
  }

  public void setIndefinite() {
    definite = false;
  }

  boolean isDefinite() {
    return definite;
  }

  public double unit(int unknown) {
    return units.get(unknown);
  }

  double[] units() {
    return units.toArray();
  }

  /** Returns its face, or ~cell. */
  int place(int unknown) {
    return places.get(unknown);
  }

  /** Returns a cell at an unknown. */
  public int cell(int unknown) {
    return places.get(unknown) < 0 ? ~places.get(unknown) : mesh.cell(places.get(unknown), 0);
  }

  /** Returns [axis][unknown]: the centre of its face, or of its cell. */
  double[][] positions() {
    int d = mesh.dimension();
    double[][] positions = Vectors.table(d, size());
    Parallel.ranges(size(), 8192, (from, to) -> locate(from, to, positions));
    return positions;
  }

  private void locate(int from, int to, double[][] positions) {
    int d = positions.length;
    for (int unknown = from; unknown < to; unknown++) {
      int cell = cell(unknown);
      int local = places.get(unknown) < 0 ? -1 : mesh.localFace(cell, places.get(unknown));
      for (int axis = 0; axis < d; axis++) {
        double sum = 0;
        for (int i = 0; i <= d; i++) {
          sum += i == local ? 0 : mesh.coordinate(mesh.vertex(cell, i), axis);
        }
        positions[axis][unknown] = sum / (local < 0 ? d + 1 : d);
      }
    }
  }
}
