package org.qfun.experiment.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.plan.Tails;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.target.Expression;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.RealFunction;
import org.qfun.experiment.target.Target;
import org.qfun.numeric.interval.Interval;

/**
 * Readings of quantities whose intervals all hold at once. Targets follow by interval arithmetic.
 * Counts that are already taken need no plan: give each quantity its {@link Reading} directly.
 */
public record Readings(Map<Quantity, Reading> byQuantity) {
  /** Carries out a plan. */
  public static Readings of(Plan plan, Device device) {
    Map<MomentSum, Reading> forms = new HashMap<>();
    for (Trial trial : plan.trials()) {
      List<Map<MomentSum, Double>> repeats = device.measure(trial);
      List<MomentSum> measured = trial.group().forms();
      double[] shares = trial.shares();
      double units = trial.size().units().doubleValue();
      for (int i = 0; i < shares.length; i++) {
        MomentSum form = measured.get(i);
        double[] outcomes = repeats.stream().mapToDouble(form::valueFrom).toArray();
        forms.put(form, Reading.of(Tails.of(form, trial.method()), outcomes, units, shares[i]));
      }
    }
    Map<Quantity, Reading> quantities = new HashMap<>();
    plan.proxies()
        .forEach((q, proxy) -> quantities.put(q, read(proxy.form(), forms).through(proxy)));
    return new Readings(quantities);
  }

  /** A form was either measured itself, or through its moments. */
  private static Reading read(MomentSum form, Map<MomentSum, Reading> measured) {
    Reading own = measured.get(form);
    if (own != null) {
      return own;
    }
    IntFunction<Reading> moment =
        k -> Objects.requireNonNull(measured.get(MomentSum.moment(form.source(), k)));
    return new Reading(
        form.combine(k -> moment.apply(k).value()), form.enclose(k -> moment.apply(k).interval()));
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
    return new Row(
        target, unfounded ? interval.middle() : estimate, interval, pole.or(() -> misfit(target)));
  }

  private Optional<String> nearPole(Expression part) {
    if (part instanceof Expression.Cooled cooled && reachesZero(cooled.denominator())) {
      return Optional.of("the denominator's interval reaches 0");
    }
    if (part instanceof Expression.Applied applied
        && applied.outer().hasPole()
        && reachesZero(applied.argument())) {
      String role =
          applied.outer() == RealFunction.Named.LOG
              ? "interval under the logarithm"
              : "denominator's interval";
      return Optional.of("the " + role + " reaches 0");
    }
    return Optional.empty();
  }

  private boolean reachesZero(Expression expression) {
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
