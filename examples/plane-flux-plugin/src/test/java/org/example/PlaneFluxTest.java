package org.example;

import cutfem.app.embed.Case;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PlaneFluxTest {
  private static final Case BOX =
      Case.parse(
          """
            mesh: {type: box, min: [0, 0, 0], max: [1, 1, 1], cells: [4, 3, 3]}
            regions: {rock: {permeability: exp(3*x*y)}}
            boundaries: [{at: xmin, flux: -2}, {at: xmax, pressure: z}]
            """);

  /** What enters at xmin passes every plane that parts the box, along faces or across cells. */
  @Property
  boolean everyPlaneCarriesTheInflow(
      @ForAll @IntRange(min = 2, max = 6) int eighths,
      @ForAll @IntRange(min = -2, max = 2) int tilt) {
    String plane =
        "{type: plane-flux, point: [%d/8, 0.5, 0.5], normal: [8, %d, 0]}".formatted(eighths, tilt);
    return Math.abs(BOX.set("analyses.gate", plane).run().figure("analyses.gate.rock_flux") - 2)
        < 1e-10;
  }
}
