package org.qfun.experiment.protocol.young;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.spectrum.YoungRegion;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.tableau.Tableau;
import org.qfun.experiment.tableau.TwoRows;

/** Simulates the measurement. This is the only class of the protocol that sees a spectrum. */
public final class Diagrams {
  private static final double TWO_ROWS = 3_000;

  private final double[] ascending;

  public Diagrams(double[] spectrum) {
    ascending = DoubleStream.of(spectrum).filter(x -> x > 0).sorted().toArray();
  }

  /** About the most steps for any state of this dimension: equal eigenvalues are the slowest. */
  static double worstCost(int dimension, long n) {
    double[] flat = new double[dimension];
    Arrays.fill(flat, 1.0 / dimension);
    return new Diagrams(flat).cost(n);
  }

  double cost(long n) {
    return ascending.length <= 2 ? TWO_ROWS : Tableau.cost(ascending, n);
  }

  static void requireCopies(long n) {
    if (n < 1 || n > YoungRegion.MOST_COPIES) {
      throw new QfunException(
          "a Young diagram takes from 1 to 1e15 copies of each state, not " + n, "change n");
    }
  }

  /** The diagram of n fresh copies. */
  public Shape draw(long n, Seed seed, Workers workers) {
    requireCopies(n);
    Limit.SIMULATION.check(cost(n), "this Young diagram", "use fewer copies, or a larger eps");
    if (ascending.length > 2) {
      return Tableau.draw(ascending, n, seed.stream(), workers.progress()).shape();
    }
    long pairs = ascending.length == 1 ? 0 : TwoRows.draw(ascending[0], n, seed.stream()).pairs();
    return Shape.of(n - pairs, pairs);
  }
}
