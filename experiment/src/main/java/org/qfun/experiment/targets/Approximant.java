package org.qfun.experiment.targets;

/**
 * What is measured for a quantity: in every state, they differ by offset ± bias.
 *
 * @param exponent 0, unless the polynomial is too large for floats. The sum, times ten to this
 *     power, then only bounds its degree and its l1 norm: copies can be counted, but not simulated.
 */
public record Approximant(MomentSum sum, double offset, double bias, int exponent) {
  public Approximant(MomentSum sum, double offset, double bias) {
    this(sum, offset, bias, 0);
  }
}
