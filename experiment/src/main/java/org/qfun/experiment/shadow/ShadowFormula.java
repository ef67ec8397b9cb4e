package org.qfun.experiment.shadow;

import java.util.Locale;

/** How a trace is taken from randomized measurements. */
public enum ShadowFormula {
  /** The trace of snapshots, averaged over distinct settings. */
  SHADOW,
  /** For a purity or an overlap, pairs of shots within each setting. */
  HAMMING;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
