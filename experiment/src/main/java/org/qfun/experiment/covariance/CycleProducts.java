package org.qfun.experiment.covariance;

import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Workers;

/**
 * The mean of the product of two cycles, one holding A and one B, as a generating function over all
 * their lengths and overlaps.
 *
 * <p>On r shared copies the two are r-cycles. A permutation with cycle lengths m is the product of
 * (r-1)! ∫ ∏ (u^m - (u-1)^m) du pairs of them, over u in [0, 1]. Private copies lengthen the edges,
 * which turns an eigenvalue p into g = p / ((1 - p x)(1 - p y)). By the exponential formula the
 * cycles without a letter sum to ∏ (1 + z g / (1 - z u g)), and A and B lie on one more cycle each,
 * or on the same. The integrand is a polynomial in u, so Gauss's rule is exact.
 */
final class CycleProducts {
  private final double[] spectrum;
  private final int degree;
  private final int overlap;
  private final GaussIntegrator rule;
  private final List<PowerSeries> unlettered;
  private final Workers workers;

  /** For cycles of at most {@code degree} copies, of which at most {@code overlap} are shared. */
  CycleProducts(double[] spectrum, int degree, int overlap, Workers workers) {
    this.spectrum = spectrum;
    this.degree = degree;
    this.overlap = overlap;
    this.workers = workers;
    this.rule = new GaussIntegratorFactory().legendre((overlap + 1) / 2, 0, 1);
    this.unlettered =
        workers.map(rule.getNumberOfPoints(), node -> unlettered(rule.getPoint(node)));
  }

  /**
   * The steps of the constructor or of one {@link #series}, in the unit of {@link
   * Limit#SIMULATION}.
   */
  static double cost(int rank, int degree, int overlap) {
    double steps = 0;
    for (int r = 0; r <= overlap; r++) {
      double layer = Math.pow(degree - r + 1.0, 2);
      steps += layer * (10.0 * rank * (overlap + 2) + r * layer / 4);
    }
    return steps + 2.0 * rank * rank * (rank + degree);
  }

  /**
   * Times (r-1)! n↓(k+l-r) / (n↓k n↓l), the term z^r x^(k-r) y^(l-r) is overlap r's part of the
   * mean.
   */
  PowerSeries series(LetterPair letters) {
    return series(letters, -1);
  }

  /** The same sums with no cancellation, for observables of norm 1: the scale of their rounding. */
  PowerSeries majorant() {
    return series(LetterPair.identities(spectrum.length), 1);
  }

  /** The sign is that of 1 - u in the second term of u^m - (u-1)^m, less one power. */
  private PowerSeries series(LetterPair letters, int sign) {
    PowerSeries sum = new PowerSeries(degree, overlap);
    PowerSeries shared = sharedCycle(letters.links());
    workers.forEach(overlap, r -> addShared(sum.layer(r + 1), r + 1, shared, sign));
    List<PowerSeries> separate =
        workers.map(
            unlettered.size(),
            node -> {
              double u = rule.getPoint(node);
              PowerSeries withFirst =
                  timesLettered(unlettered.get(node), letters.first(), true, u, sign);
              return timesLettered(withFirst, letters.second(), false, u, sign);
            });
    for (int node = 0; node < separate.size(); node++) {
      sum.add(rule.getWeight(node), 0, separate.get(node));
    }
    return sum;
  }

  private PowerSeries unlettered(double u) {
    PowerSeries product = new PowerSeries(degree, overlap);
    product.layer(0)[0][0] = 1;
    PowerSeries scratch = product.blank();
    for (double p : spectrum) {
      Cancellation.check();
      product.add(p, 1, scratch.setQuotient(product, p, u * p));
    }
    return product;
  }

  /**
   * Multiplies by the cycles with one letter, which cuts an edge of the first cycle or the second.
   */
  private PowerSeries timesLettered(
      PowerSeries series, double[] diagonal, boolean first, double u, int sign) {
    PowerSeries sum = series.blank();
    PowerSeries ahead = series.blank();
    PowerSeries behind = series.blank();
    for (int i = 0; i < spectrum.length; i++) {
      Cancellation.check();
      double p = spectrum[i];
      ahead.setQuotient(series, p, u * p);
      ahead.add((1 - u) / u, 0, behind.setQuotient(series, p, sign * (1 - u) * p));
      sum.add(u * p * diagonal[i], 1, ahead.divide(p, first));
    }
    return sum;
  }

  /** The cycles with both letters: one arc at eigenvalue i from A to B, and one at j back to A. */
  private PowerSeries sharedCycle(double[][] links) {
    double[][] spreads = spreads();
    PowerSeries sum = new PowerSeries(degree, overlap);
    PowerSeries arcs = sum.blank();
    for (int i = 0; i < links.length; i++) {
      Cancellation.check();
      double[] moments = moments(links[i], spectrum, 2 * degree);
      for (int m = 1; m <= overlap; m++) {
        double[][] layer = arcs.layer(m);
        for (int a = 0; a < layer.length; a++) {
          for (int b = 0; b < layer.length; b++) {
            layer[a][b] = spreads[m][a] * spreads[m][b] * moments[m + a + b];
          }
        }
      }
      double p = i < spectrum.length ? spectrum[i] : 0;
      sum.add(1, 0, arcs.setQuotient(arcs, p, p));
    }
    return sum;
  }

  /** Adds the overlap r with both letters on a cycle of each length m. */
  private void addShared(double[][] sum, int r, PowerSeries shared, int sign) {
    for (int m = 1; m <= r; m++) {
      double[][] rest = new double[sum.length][sum.length];
      for (int node = 0; node < unlettered.size(); node++) {
        double u = rule.getPoint(node);
        double count = Math.pow(u, m) + (1 - u) * Math.pow(sign * (1 - u), m - 1);
        PowerSeries.add(rest, rule.getWeight(node) * count, unlettered.get(node).layer(r - m));
      }
      PowerSeries.addProduct(sum, rest, shared.layer(m));
    }
  }

  /** The ways to spread a private copies over m edges. */
  private double[][] spreads() {
    double[][] ways = new double[overlap + 1][degree + 1];
    ways[0][0] = 1;
    for (int m = 1; m <= overlap; m++) {
      ways[m] = ways[m - 1].clone();
      for (int a = 1; a <= degree; a++) {
        ways[m][a] += ways[m][a - 1];
      }
    }
    return ways;
  }

  /** Σ weight p^e for each e up to the highest. */
  static double[] moments(double[] weights, double[] spectrum, int highest) {
    double[] moments = new double[highest + 1];
    for (int j = 0; j < spectrum.length; j++) {
      double term = weights[j];
      for (int e = 0; e <= highest && term != 0; e++) {
        moments[e] += term;
        term *= spectrum[j];
      }
    }
    return moments;
  }
}
