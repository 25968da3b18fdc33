package cutfem.networks.internal;

/** Sizes between two bounds, with a density in proportion to size^(-exponent). */
record PowerLaw(double min, double max, double exponent) {
  /** Returns the size that a share of them lie below. */
  double quantile(double share) {
    double span = StrictMath.log(max / min);
    double power = 1 - exponent;
    return Math.min(
        max,
        min
            * StrictMath.exp(
                power == 0
                    ? share * span
                    : StrictMath.log1p(share * StrictMath.expm1(power * span)) / power));
  }

  /** Returns the law of these sizes when each is weighted by size^k. */
  PowerLaw weighted(int k) {
    return new PowerLaw(min, max, exponent - k);
  }

  /** Returns the mean of size^k. */
  double moment(int k) {
    return StrictMath.pow(min, k) * (min == max ? 1 : weighted(k).integral() / integral());
  }

  private double integral() {
    double span = StrictMath.log(max / min);
    return exponent == 1 ? span : StrictMath.expm1((1 - exponent) * span) / (1 - exponent);
  }
}
