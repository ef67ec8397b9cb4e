package org.qfun.experiment.device;

import java.util.List;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.formats.counts.Counts;

/** Circuits that differ only in the axes along which they measure, and how their bits are read. */
public interface CircuitLayout {
  /** The states that it is about, in words. */
  String subject();

  /** The copies of one shot. */
  int copies();

  /** One for each circuit: the axis of each qubit on which an observable is read, such as "XZ". */
  List<String> bases();

  /** The size of the classical register, and why. */
  Counts.Width width();

  /** Adds the registers and the steps of one circuit. */
  void build(String basis, CircuitBuilder circuit);

  /** Whether its shots give a single moment. */
  boolean reads(MomentSum moment);

  /** The terms of a moment that it reads, for a calibration. */
  List<SignedProduct> products(MomentSum moment);

  /**
   * The outcomes of moments that it reads.
   *
   * @param counts in the order of the bases
   */
  List<Shots.Table> tables(List<MomentSum> moments, List<Counts> counts);
}
