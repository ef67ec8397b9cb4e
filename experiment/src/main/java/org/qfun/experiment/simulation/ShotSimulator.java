package org.qfun.experiment.simulation;

import java.util.List;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;

/** Draws the outcomes of a protocol's shots from their exact law. */
public interface ShotSimulator {
  /** The steps that so many shots take, in the unit of {@link Limit#SIMULATION}. */
  double cost(long shots);

  /**
   * Every moment is a column of just one histogram. The outcomes depend on the seed, and not on the
   * workers.
   */
  List<ShotCounts> run(long shots, Seed seed, Workers workers);
}
