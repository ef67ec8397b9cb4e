package org.qfun.experiment.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Weights on points, dealt out from the top to the eigenvalues, a weight of 1 to each.
 *
 * @param rounded each eigenvalue at the mean of its share
 * @param index the eigenvalue whose share is spread the most
 * @param cut a point inside that share: neither side of it admits these weights. NaN if no share is
 *     spread
 */
record Spread(Spectrum rounded, int index, double cut) {
  /** From the weight of each point, in descending order of the points. */
  static Spread of(NavigableMap<Double, Double> weights, int dimension) {
    Dealer dealer = new Dealer(dimension);
    weights.forEach(dealer::deal);
    dealer.deal(weights.isEmpty() ? 0 : weights.lastKey(), dimension);
    return new Spread(Spectrum.normalized(dealer.levels), dealer.index, dealer.cut);
  }

  private static final class Dealer {
    private final int dimension;
    private final List<Spectrum.Level> levels = new ArrayList<>();

    /** The weights that the next eigenvalue has been given so far, by point. */
    private final Map<Double, Double> share = new TreeMap<>();

    private int served;
    private double widest;
    private int index;
    private double cut = Double.NaN;

    Dealer(int dimension) {
      this.dimension = dimension;
    }

    void deal(double x, double weight) {
      double rest = weight;
      if (!share.isEmpty()) {
        double lacking = Math.max(0, 1 - moment(0, 0));
        share.merge(x, Math.min(rest, lacking), Double::sum);
        if (rest < lacking) {
          return;
        }
        rest -= lacking;
        serve();
      }
      int whole = (int) Math.min(rest, dimension - served);
      if (whole > 0) {
        levels.add(new Spectrum.Level(x, whole));
        served += whole;
      }
      if (served < dimension) {
        share.put(x, rest - whole);
      }
    }

    /** Large eigenvalues count for more: they decide the high moments. */
    private void serve() {
      double mean = moment(0, 1);
      double variance = moment(mean, 2);
      double spread = variance * (mean * mean + variance);
      if (spread > widest) {
        widest = spread;
        index = served;
        // A cut at the mean itself would shave almost nothing off a lopsided share.
        cut = mean + Math.copySign(Math.sqrt(variance) / 2, moment(mean, 3));
      }
      double previous = levels.isEmpty() ? 1 : levels.get(levels.size() - 1).value();
      levels.add(new Spectrum.Level(Math.min(previous, mean), 1));
      served++;
      share.clear();
    }

    private double moment(double about, int power) {
      double sum = 0;
      for (Map.Entry<Double, Double> part : share.entrySet()) {
        sum += part.getValue() * StrictMath.pow(part.getKey() - about, power);
      }
      return sum;
    }
  }
}
