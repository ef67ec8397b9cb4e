package org.qfun.experiment.protocol.collective;

import java.util.List;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Outcome;

/**
 * One way to simulate the collective measurement. Costs are in the unit of {@link
 * Limit#SIMULATION}, and asking for one refuses what is past any other limit.
 */
sealed interface CollectiveSimulator permits CopyByCopy, ShapeOnly, Qubit, Qudit {
  /** The way round a law that is too large. */
  String FEWER_COPIES = "use fewer copies, or draw from it with sample(..)";

  double cost(long runs);

  List<double[]> sample(int runs, Seed seed, Workers workers);

  double lawCost();

  /** Outcomes in any order, which may repeat. */
  List<Outcome> law(Workers workers);

  /** The steps that it takes to keep and merge so many outcomes, if there is room for them. */
  static double listing(double outcomes, int width) {
    Limit.ENTRIES.check(outcomes * Math.max(2, width / 4.0), "this distribution", FEWER_COPIES);
    return outcomes * (1_000 + 20 * width);
  }
}
