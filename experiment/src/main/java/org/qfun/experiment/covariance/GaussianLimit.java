package org.qfun.experiment.covariance;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;

/**
 * The normal law with the collective measurement's true means and covariances on n copies. It is
 * the limit of that measurement for large n, and so an approximation.
 */
public final class GaussianLimit {
  private final Setting setting;
  private final List<Moment> moments;
  private final EstimatorCovariance covariance;

  /** For moments whose powers are at most n. */
  public GaussianLimit(Setting setting, List<Moment> moments, long n) {
    this.setting = setting.forMoments(moments);
    this.moments = List.copyOf(moments);
    this.covariance = EstimatorCovariance.of(setting, moments, n);
  }

  /** The steps of so many runs, in the unit of {@link Limit#SIMULATION}. */
  public double cost(long runs) {
    return covariance.cost() + (double) runs * (200 + moments.size() * (10.0 + moments.size()));
  }

  /**
   * Independent runs, each with one number for each moment. Run i depends on the seed and i alone.
   */
  public List<double[]> sample(long runs, Seed seed, Workers workers) {
    Limit.ENTRIES.check((double) runs * moments.size(), "this sample");
    double[] means = moments.stream().mapToDouble(setting::value).toArray();
    Matrix root = root(covariance.compute(workers));
    return workers.map(
        Math.toIntExact(runs),
        run -> {
          ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(seed.child(run).stream());
          double[] values = means.clone();
          for (int j = 0; j < values.length; j++) {
            double deviate = normal.sample();
            for (int i = 0; i < values.length; i++) {
              values[i] += root.re(i, j) * deviate;
            }
          }
          return values;
        });
  }

  /**
   * A matrix R with R R' equal to the covariance, which is often singular. Variances fall by many
   * orders as the power grows, so each variable is first divided by the size of its error.
   */
  private static Matrix root(Covariance covariance) {
    int size = covariance.values().length;
    double[] scales =
        IntStream.range(0, size).mapToDouble(i -> Math.sqrt(covariance.errors()[i][i])).toArray();
    Eigensystem system =
        Eigensystem.of(
            Matrix.of(
                size,
                size,
                (i, j) -> Complex.of(covariance.values()[i][j] / scales[i] / scales[j])));
    return Matrix.diagonal(scales).times(system.map(x -> Math.sqrt(Math.max(0, x))).matrix());
  }
}
