package org.qfun.experiment.estimate;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.interval.Interval;

/**
 * Readings of quantities whose intervals all hold at once. Targets follow by interval arithmetic.
 *
 * @param error the standard error of a linear combination of the quantities
 */
public record Readings(
    Map<Quantity, Reading> byQuantity, ToDoubleFunction<Map<Quantity, Double>> error) {
  /** From the readings of the sums of moments that were measured, and the shots behind each. */
  static Readings of(
      Map<Quantity, Approximant> approximants,
      Map<MomentSum, Reading> readings,
      Map<MomentSum, Shots> shots) {
    // A sum was either measured itself, or through its moments.
    Function<MomentSum, Map<MomentSum, Double>> measured =
        sum -> readings.containsKey(sum) ? Map.of(sum, 1.0) : sum.moments();
    Map<Quantity, Reading> quantities = new HashMap<>();
    approximants.forEach(
        (q, approximant) ->
            quantities.put(
                q, combine(measured.apply(approximant.sum()), readings).through(approximant)));
    return new Readings(
        quantities,
        slopes -> {
          var byShots = new IdentityHashMap<Shots, Map<MomentSum, Double>>();
          slopes.forEach(
              (q, slope) ->
                  measured
                      .apply(Objects.requireNonNull(approximants.get(q)).sum())
                      .forEach(
                          (sum, c) ->
                              sum.moments()
                                  .forEach(
                                      (moment, a) ->
                                          byShots
                                              .computeIfAbsent(
                                                  Objects.requireNonNull(shots.get(sum)),
                                                  key -> new HashMap<>())
                                              .merge(moment, slope * c * a, Double::sum))));
          return byShots.entrySet().stream()
              .mapToDouble(group -> group.getKey().error(group.getValue()))
              .sorted()
              .reduce(0, Math::hypot);
        });
  }

  private static Reading combine(Map<MomentSum, Double> sum, Map<MomentSum, Reading> readings) {
    Reading total = new Reading(0, Interval.ZERO);
    for (Map.Entry<MomentSum, Double> term : sum.entrySet()) {
      Reading part = Objects.requireNonNull(readings.get(term.getKey()));
      total =
          new Reading(
              total.value() + term.getValue() * part.value(),
              total.interval().plus(part.interval().times(term.getValue())));
    }
    return total;
  }

  /** Whether no target's interval is wider than 2 eps. */
  public boolean reach(List<Target> targets, double eps) {
    return targets.stream()
        .allMatch(target -> target.expression().over(this::interval).width() <= 2 * eps);
  }

  /** Whether no denominator's interval reaches 0. */
  public boolean avoidPoles(List<Target> targets) {
    return targets.stream()
        .flatMap(target -> target.expression().walk())
        .allMatch(part -> nearPole(part).isEmpty());
  }

  /** The derivatives of an expression at the estimates, by central differences. */
  private Map<Quantity, Double> slopes(TraceExpression expression) {
    Map<Quantity, Double> slopes = new LinkedHashMap<>();
    expression
        .quantities()
        .forEach(
            q -> {
              double step = 1e-3 * reading(q).interval().width() + 1e-9 * Math.abs(value(q));
              DoubleUnaryOperator moved =
                  by -> expression.at(other -> value(other) + (other.equals(q) ? by : 0));
              slopes.put(q, (moved.applyAsDouble(step) - moved.applyAsDouble(-step)) / (2 * step));
            });
    return slopes;
  }

  public List<Row> rows(List<Target> targets) {
    return targets.stream().map(this::row).toList();
  }

  /** Where a quantity lies, by the outcomes and by what holds for every state. */
  public Interval interval(Quantity quantity) {
    return reading(quantity).within(quantity.range());
  }

  /** The estimate of a quantity: a point of its {@link #interval}. */
  public double value(Quantity quantity) {
    return interval(quantity).clamp(reading(quantity).value());
  }

  private Row row(Target target) {
    Interval interval = target.expression().over(this::interval);
    double estimate = interval.clamp(target.expression().at(this::value));
    Optional<String> pole =
        target.expression().walk().flatMap(part -> nearPole(part).stream()).findFirst();
    // Next to a pole the quotient of two noisy numbers says nothing, however sharp it looks.
    boolean unfounded = !Double.isFinite(estimate) || (pole.isPresent() && interval.isBounded());
    double deviation = error.applyAsDouble(slopes(target.expression()));
    return new Row(
        target.name(),
        unfounded ? interval.middle() : estimate,
        interval,
        unfounded || !Double.isFinite(deviation) ? interval.width() / 2 : deviation,
        pole.or(() -> misfit(target)));
  }

  private Optional<String> nearPole(TraceExpression part) {
    if (part instanceof TraceExpression.Cooled cooled && reachesZero(cooled.denominator())) {
      return Optional.of("the denominator's interval reaches 0");
    }
    if (part instanceof TraceExpression.Applied applied
        && applied.function().hasPole()
        && reachesZero(applied.argument())) {
      String role =
          applied.function() == ElementaryFunction.LOG
              ? "interval under the logarithm"
              : "denominator's interval";
      return Optional.of("the " + role + " reaches 0");
    }
    return Optional.empty();
  }

  private boolean reachesZero(TraceExpression expression) {
    return expression.over(this::interval).contains(0)
        || expression.over(quantity -> reading(quantity).interval()).contains(0);
  }

  private Optional<String> misfit(Target target) {
    return target.expression().quantities().allMatch(q -> reading(q).interval().meets(q.range()))
        ? Optional.empty()
        : Optional.of("the outcomes fit no state");
  }

  private Reading reading(Quantity quantity) {
    return Objects.requireNonNull(byQuantity.get(quantity));
  }
}
