package cutfem.darcy.internal.forms;

import cutfem.api.internal.Vectors;
import java.util.Arrays;

/** A linear pressure on a fracture's element or a seam, in terms of the unknowns. */
public record LinearPressure(double[] centre, Combination value, Combination[] gradient) {
  /** Returns a factor times the value at the centre, plus the change over an offset. */
  Combination at(double factor, double[] offset) {
    Combination sum = Combination.ZERO.plus(factor, value);
    for (int axis = 0; axis < gradient.length; axis++) {
      sum = offset[axis] == 0 ? sum : sum.plus(offset[axis], gradient[axis]);
    }
    return sum;
  }

  LinearPressure flat() {
    return new LinearPressure(centre, value, new Combination[0]);
  }

  /**
   * Returns the means of this pressure times a facet's basis, given where the facet's centroid is.
   */
  Combination[] moments(FacetMoments facet, double[] centroid) {
    double[] offset = Vectors.minus(centroid, centre);
    if (Vectors.norm(offset) <= 8 * Math.ulp(Vectors.maxNorm(centre))) {
      Arrays.fill(offset, 0);
    }
    Combination[] moments = new Combination[facet.unit().length];
    for (int a = 0; a < moments.length; a++) {
      double[] lever = Vectors.copy(facet.lever()[a]);
      Vectors.add(lever, facet.unit()[a], offset);
      moments[a] = at(facet.unit()[a], lever);
    }
    return moments;
  }
}
