package cutfem.app.internal.problem;

import cutfem.api.geometry.Shape;
import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.yaml.Place;

/** An interface: where it lies and what it does to the flow. */
public record Interface(String name, Place place, Shape shape, InterfaceLaw law) {}
