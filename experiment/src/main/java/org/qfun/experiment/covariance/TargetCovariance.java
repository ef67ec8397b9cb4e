package org.qfun.experiment.covariance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.state.State;

/**
 * The covariances of the estimators of targets tr(O f(rho)), for polynomials f, and of their sums.
 */
public final class TargetCovariance {
  private TargetCovariance() {}

  /** The matrix on n copies of each state. Any other kind of target is refused by name. */
  public static Covariance of(
      List<Target> targets, Function<Letter, State> states, long n, Workers workers) {
    Limit.ENTRIES.check((double) targets.size() * targets.size(), "this covariance matrix");
    List<Map<MomentSum, Double>> sums =
        targets.stream().map(TargetCovariance::coefficients).toList();
    Map<Letter, List<MomentSum>> byState =
        sums.stream()
            .flatMap(sum -> sum.keySet().stream())
            .distinct()
            .collect(
                Collectors.groupingBy(
                    moment -> moment.source().state(), TreeMap::new, Collectors.toList()));
    // Copies of different states are independent, so each state adds its own part.
    Covariance total = Covariance.zero(targets.size());
    for (Map.Entry<Letter, List<MomentSum>> part : byState.entrySet()) {
      List<MomentSum> moments = part.getValue();
      double[][] weights =
          sums.stream()
              .map(sum -> moments.stream().mapToDouble(m -> sum.getOrDefault(m, 0.0)).toArray())
              .toArray(double[][]::new);
      EstimatorCovariance covariance =
          new EstimatorCovariance(
              states.apply(part.getKey()),
              moments.stream().map(TargetCovariance::estimator).toList(),
              n);
      total = total.plus(covariance.compute(workers).combine(weights));
    }
    return total;
  }

  private static EstimatorCovariance.MomentEstimator estimator(MomentSum moment) {
    Weight weight = moment.source().weight();
    return new EstimatorCovariance.MomentEstimator(
        weight.isIdentity() ? Optional.empty() : Optional.of(weight.observable()), moment.degree());
  }

  private static Map<MomentSum, Double> coefficients(Target target) {
    Map<MomentSum, Double> coefficients = new LinkedHashMap<>();
    collect(target, target.expression(), 1, coefficients);
    return coefficients;
  }

  private static void collect(
      Target target, TraceExpression part, double factor, Map<MomentSum, Double> into) {
    if (part instanceof MomentSum sum && sum.source().isPowers()) {
      sum.coefficients()
          .forEach(
              (k, c) -> into.merge(MomentSum.moment(sum.source(), k), factor * c, Double::sum));
    } else if (part instanceof TraceExpression.Sum sum) {
      sum.parts().forEach(term -> collect(target, term, factor, into));
    } else if (part instanceof TraceExpression.Product product
        && product.left() instanceof TraceExpression.Constant constant) {
      collect(target, product.right(), factor * constant.value(), into);
    } else if (!(part instanceof TraceExpression.Constant)) {
      throw new QfunException(
          "covariance takes sums of traces tr(O*rho^k), and " + target.name() + " is not one",
          "for a product of traces F, use value(at(var(estimator(F)), n=..)), or cov");
    }
  }
}
