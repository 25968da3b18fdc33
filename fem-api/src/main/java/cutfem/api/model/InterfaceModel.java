package cutfem.api.model;

/** Extension point: an interface's physics, chosen by {@code interfaces.<name>.model}. */
@FunctionalInterface
public interface InterfaceModel {
  /** Returns the conditions that hold for a fluid of this viscosity. */
  InterfaceLaw law(double viscosity);
}
