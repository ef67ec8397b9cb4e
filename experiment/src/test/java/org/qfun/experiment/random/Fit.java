package org.qfun.experiment.random;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;

/** Tests of a sample against a law. */
public final class Fit {
  /** The chance of a deviation past five sigma. */
  public static final double FIVE_SIGMA = 5.7e-7;

  private Fit() {}

  /** The chance of a fit this bad or worse. Rare cells are pooled; an impossible one gives 0. */
  public static <K> double pValue(Map<K, Double> law, Map<K, Long> seen) {
    if (seen.entrySet().stream()
        .anyMatch(e -> e.getValue() > 0 && law.getOrDefault(e.getKey(), 0.0) <= 0)) {
      return 0;
    }
    double total = seen.values().stream().mapToDouble(x -> x).sum();
    double statistic = 0;
    double rareExpected = 0;
    double rareSeen = 0;
    int cells = 0;
    for (Map.Entry<K, Double> cell : law.entrySet()) {
      double expected = total * cell.getValue();
      double count = seen.getOrDefault(cell.getKey(), 0L);
      if (expected < 10) {
        rareExpected += expected;
        rareSeen += count;
      } else {
        statistic += (count - expected) * (count - expected) / expected;
        cells++;
      }
    }
    statistic += Math.pow(rareSeen - rareExpected, 2) / Math.max(rareExpected, 5);
    return Gamma.regularizedGammaQ(Math.max(cells, 1) / 2.0, statistic / 2);
  }

  /** The largest deviation of a sample mean or covariance from these, in standard errors. */
  public static double sigmas(List<double[]> runs, double[] means, double[][] covariance) {
    double worst = 0;
    for (int i = 0; i < means.length; i++) {
      int a = i;
      worst = Math.max(worst, sigmas(runs.stream().mapToDouble(x -> x[a] - means[a])));
      for (int j = 0; j <= i; j++) {
        int b = j;
        worst =
            Math.max(
                worst,
                sigmas(
                    runs.stream()
                        .mapToDouble(
                            x -> (x[a] - means[a]) * (x[b] - means[b]) - covariance[a][b])));
      }
    }
    return worst;
  }

  private static double sigmas(DoubleStream centred) {
    double[] values = centred.toArray();
    return Math.abs(DoubleStream.of(values).sum())
        / Math.sqrt(DoubleStream.of(values).map(x -> x * x).sum());
  }
}
