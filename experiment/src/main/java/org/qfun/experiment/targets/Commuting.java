package org.qfun.experiment.targets;

import java.util.List;
import org.qfun.experiment.simulation.JointBasis;
import org.qfun.numeric.state.Observable;

/** Which observables one measurement of a copy reads together. */
public final class Commuting {
  private Commuting() {}

  /**
   * Whether {@code next} can join a group that shares a basis: all are Pauli sums that agree qubit
   * by qubit, or it commutes with each member and the dimension is at most 256.
   */
  public static boolean shareBasis(List<Observable> group, Observable next) {
    return JointBasis.admits(group, next);
  }
}
