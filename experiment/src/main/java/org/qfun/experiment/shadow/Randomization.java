package org.qfun.experiment.shadow;

/**
 * How single copies are measured.
 *
 * @param shots in each setting
 */
public record Randomization(Ensemble ensemble, int shots) {
  public static final Randomization USUAL = new Randomization(Ensemble.PAULI, 1);
}
