package cutfem.api.flow;

/** The flow at a position. Outside the mesh its values are NaN. Immutable. */
public final class Sample {
  private final double[] position;
  private final double pressure;
  private final double[] velocity;

  /** Copies the values. */
  public Sample(double[] position, double pressure, double[] velocity) {
    this.position = position.clone();
    this.pressure = pressure;
    this.velocity = velocity.clone();
  }

  /** Returns the position that was asked for. */
  public double[] position() {
    return position.clone();
  }

  /** Returns the pressure. */
  public double pressure() {
    return pressure;
  }

  /** Returns the Darcy velocity. */
  public double[] velocity() {
    return velocity.clone();
  }
}
