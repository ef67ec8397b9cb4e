package org.qfun.experiment.covariance;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/**
 * The covariances of the estimators of tr(A rho^k) on n copies, for any n and any observables.
 * Where two do not commute it is that of their symmetrized product. Making one is cheap.
 */
public final class EstimatorCovariance {
  /** The error bound allows for eigenvalues of the state that are this far off. */
  private static final double EIGENVALUE_ERROR = 4e-15;

  private final State state;
  private final List<MomentEstimator> estimators;
  private final int degree;
  private final Overlaps overlaps;
  private final int kept;

  /** The estimator of tr(A rho^power), or of tr(rho^power) if there is no observable. */
  public record MomentEstimator(Optional<Observable> observable, int power) {}

  /** For at least one estimator, each with a power from 1 to n. */
  public EstimatorCovariance(State state, List<MomentEstimator> estimators, long n) {
    this.state = state;
    this.estimators = List.copyOf(estimators);
    this.degree = estimators.stream().mapToInt(MomentEstimator::power).max().orElseThrow();
    Moment.requireCopies(degree, n);
    Limit.DEGREE.check(degree, "this power");
    this.overlaps = new Overlaps(degree, n, top());
    this.kept = overlaps.needed(degree);
  }

  /** For moments of one setting. */
  public static EstimatorCovariance of(Setting setting, List<Moment> moments, long n) {
    return new EstimatorCovariance(
        setting.state(),
        moments.stream()
            .map(
                m -> new MomentEstimator(setting.observable().filter(o -> m.observed()), m.power()))
            .toList(),
        n);
  }

  /** The steps of {@link #compute}, in the unit of {@link Limit#SIMULATION}. */
  public double cost() {
    int letters = letters().size();
    return (1.2 + letters * (letters + 1) / 2.0)
        * CycleProducts.cost(state.support().weights().length, degree, kept);
  }

  /** The matrix, in the order of the estimators. */
  public Covariance compute(Workers workers) {
    Limit.SIMULATION.check(cost(), "the covariance up to the power " + degree, "use lower powers");
    int size = estimators.size();
    Limit.ENTRIES.check((double) size * size, "this covariance matrix");
    CycleProducts products = new CycleProducts(scaledSpectrum(), degree, kept, workers);
    PowerSeries majorant = products.majorant();
    Covariance result = Covariance.zero(size);
    List<Optional<Observable>> letters = letters();
    for (int a = 0; a < letters.size(); a++) {
      for (int b = a; b < letters.size(); b++) {
        fill(result, letters.get(a), letters.get(b), products, majorant);
      }
    }
    return result;
  }

  private void fill(
      Covariance result,
      Optional<Observable> a,
      Optional<Observable> b,
      CycleProducts products,
      PowerSeries majorant) {
    LetterPair pair = LetterPair.of(state, a, b);
    PowerSeries series = products.series(pair);
    double[] spectrum = state.support().weights();
    double[] firstMeans = CycleProducts.moments(pair.first(), spectrum, degree);
    double[] secondMeans = CycleProducts.moments(pair.second(), spectrum, degree);
    double norms = a.map(Observable::norm).orElse(1.0) * b.map(Observable::norm).orElse(1.0);
    for (int i : indices(a)) {
      for (int j : indices(b)) {
        int k = estimators.get(i).power();
        int l = estimators.get(j).power();
        double value = sum(series, k, l) - overlaps.any(k, l) * firstMeans[k] * secondMeans[l];
        double error =
            norms * (rounding(k, l) * sum(majorant, k, l) + overlaps.tail(k, l, kept))
                + Double.MIN_NORMAL;
        if (!Double.isFinite(value + error)) {
          throw new QfunException(
              "the covariance at the power " + degree + " overflows floats",
              "use lower powers, or a smaller observable");
        }
        result.values()[i][j] = result.values()[j][i] = i == j ? Math.max(0, value) : value;
        result.errors()[i][j] = result.errors()[j][i] = error;
      }
    }
  }

  private double sum(PowerSeries series, int k, int l) {
    double sum = 0;
    for (int r = 1; r <= Math.min(kept, Math.min(k, l)); r++) {
      sum += overlaps.part(k, l, r, series.layer(r)[k - r][l - r]);
    }
    return sum;
  }

  /**
   * The relative error of a sum without cancellation: its longest chain of roundings, and its
   * input's.
   */
  private double rounding(int k, int l) {
    double d = state.dimension();
    double operations = (double) k * l * Math.min(kept, Math.min(k, l)) + 8 * d + 2_000;
    return operations * Math.ulp(1.0) + (k + l) * d * EIGENVALUE_ERROR;
  }

  private int[] indices(Optional<Observable> letter) {
    return IntStream.range(0, estimators.size())
        .filter(i -> estimators.get(i).observable().equals(letter))
        .toArray();
  }

  private List<Optional<Observable>> letters() {
    return estimators.stream().map(MomentEstimator::observable).distinct().toList();
  }

  private double top() {
    return state.support().weights()[0];
  }

  private double[] scaledSpectrum() {
    return DoubleStream.of(state.support().weights()).map(p -> p / top()).toArray();
  }
}
