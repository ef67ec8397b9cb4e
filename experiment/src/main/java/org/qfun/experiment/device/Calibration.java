package org.qfun.experiment.device;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Draws;
import org.qfun.experiment.estimate.Estimator;
import org.qfun.experiment.estimate.Reading;
import org.qfun.experiment.estimate.Readings;
import org.qfun.experiment.estimate.Shots;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.interval.Interval;

/**
 * Corrects a device's moments for noise, in the model that noise shrinks each {@link Signal} by a
 * factor of its own. Reference circuits, in which a signal would be 1, measure those factors.
 */
final class Calibration {
  /** Each layout has a reference circuit on the pure product state along each of these. */
  static final String AXES = "XYZ";

  private static final Interval SIGNS = new Interval(-1, 1);

  private final double delta;
  private final double deltaOfMean;
  private final List<Shots.Table> corrected = new ArrayList<>();

  /** To first order, what each reference shot adds to the corrected moments. */
  private final List<Shots.Table> influence = new ArrayList<>();

  /** How far the errors of the factors may have moved each moment. */
  private final Map<MomentSum, Double> biases = new HashMap<>();

  private final DoubleSummaryStatistics factors = new DoubleSummaryStatistics();

  /** The terms of a layout's moments, with the counts of its circuits and of its references. */
  record Run(
      String subject,
      Map<MomentSum, List<SignedProduct>> products,
      List<Counts> counts,
      List<Counts> references) {
    static Run of(
        CircuitLayout layout,
        List<MomentSum> moments,
        List<Counts> counts,
        List<Counts> references) {
      Map<MomentSum, List<SignedProduct>> products = new LinkedHashMap<>();
      moments.forEach(moment -> products.put(moment, layout.products(moment)));
      return new Run(layout.subject(), products, counts, references);
    }

    private Stream<SignedProduct> all() {
      return products.values().stream().flatMap(List::stream);
    }

    private Stream<Signal> signals() {
      return all().flatMap(SignedProduct::signals).distinct();
    }
  }

  /**
   * Something whose mean is taken over the shots of some circuits together.
   *
   * @param size a bound on it
   */
  private record Averaged(
      List<Integer> circuits, ToDoubleFunction<BigInteger> value, double size) {}

  /** Half of delta goes to the factors, and to the sizes of the products that they divide. */
  Calibration(List<Run> runs, double delta) {
    long means = runs.stream().mapToLong(run -> run.all().count() + run.signals().count()).sum();
    this.delta = delta;
    this.deltaOfMean = delta / 2 / (double) means;
    runs.forEach(this::add);
  }

  private void add(Run run) {
    Map<Signal, Reading> found = new HashMap<>();
    run.signals().forEach(signal -> found.put(signal, factor(signal, run)));
    Function<Signal, Reading> factor = signal -> Objects.requireNonNull(found.get(signal));
    ToDoubleFunction<Signal> divisor = signal -> factor.apply(signal).value();
    Map<MomentSum, List<Averaged>> main = new LinkedHashMap<>();
    Map<MomentSum, List<Averaged>> references = new LinkedHashMap<>();
    run.products.forEach(
        (moment, products) -> {
          biases.put(moment, products.stream().mapToDouble(p -> bias(p, factor, run)).sum());
          main.put(moment, products.stream().map(p -> divided(p, divisor)).toList());
          references.put(moment, products.stream().flatMap(p -> slopes(p, divisor, run)).toList());
        });
    corrected.addAll(tables(main, run.counts));
    influence.addAll(tables(references, run.references));
  }

  private Reading factor(Signal signal, Run run) {
    Reading factor = mean(signal, select(references(signal), run.references));
    if (!(factor.interval().low() > 0 && factor.value() > 0)) {
      throw new QfunException(
          String.format(
              Locale.ROOT,
              "a reference circuit for %s gives %.3f in place of 1, and its shots cannot tell that"
                  + " from 0 or less",
              run.subject,
              factor.value()),
          "check that the counts are those of these targets' references, in order; else take more"
              + " shots of them, or a lower power");
    }
    factors.accept(factor.value());
    return factor;
  }

  private static Averaged divided(SignedProduct product, ToDoubleFunction<Signal> divisor) {
    List<SignedProduct.Sum> readings =
        product.readings().stream().map(sum -> sum.over(divisor)).toList();
    return new Averaged(
        product.circuits(),
        new SignedProduct(product.coefficient(), product.circuits(), readings)::value,
        Math.abs(product.coefficient())
            + product.drift(signal -> Math.abs(1 / divisor.applyAsDouble(signal) - 1)));
  }

  /**
   * Dividing by the estimate g of a factor f leaves a signal off by the share |f/g − 1|. For a
   * product of one signal, that is a share of its true mean, which the shots bound.
   */
  private double bias(SignedProduct product, Function<Signal, Reading> factor, Run run) {
    double drift =
        product.drift(
            signal -> {
              Reading f = factor.apply(signal);
              return f.interval().dividedBy(Interval.of(f.value())).minus(Interval.ONE).magnitude();
            });
    List<Signal> signals = product.signals().toList();
    if (signals.size() != 1) {
      return drift;
    }
    Interval shrunk = mean(signals.get(0), select(product.circuits(), run.counts)).interval();
    return drift
        * Math.min(1, shrunk.dividedBy(factor.apply(signals.get(0)).interval()).magnitude());
  }

  /** Each signal on the references, times the slope of the corrected product in its factor. */
  private static Stream<Averaged> slopes(
      SignedProduct product, ToDoubleFunction<Signal> divisor, Run run) {
    List<SignedProduct.Sum> readings =
        product.readings().stream().map(sum -> sum.over(divisor)).toList();
    Map<Signal, Double> slopes = new LinkedHashMap<>();
    forShares(
        select(product.circuits(), run.counts),
        (bits, share) -> {
          double[] values = readings.stream().mapToDouble(sum -> sum.value(bits)).toArray();
          for (int i = 0; i < values.length; i++) {
            double rest = -share * product.coefficient();
            for (int j = 0; j < values.length; j++) {
              rest *= j == i ? 1 : values[j];
            }
            for (SignedProduct.Term term : readings.get(i).terms()) {
              slopes.merge(
                  term.signal(), rest * term.weight() * term.signal().value(bits), Double::sum);
            }
          }
        });
    return slopes.entrySet().stream()
        .map(
            entry -> {
              Signal signal = entry.getKey();
              double slope = entry.getValue() / divisor.applyAsDouble(signal);
              return new Averaged(
                  references(signal), bits -> slope * signal.value(bits), Math.abs(slope));
            });
  }

  /**
   * A table for each circuit, such that the means of a moment's columns add up to its outcomes'.
   */
  private static List<Shots.Table> tables(
      Map<MomentSum, List<Averaged>> moments, List<Counts> counts) {
    List<ShotTable> tables = Stream.generate(ShotTable::new).limit(counts.size()).toList();
    moments.forEach(
        (moment, outcomes) -> {
          for (int i = 0; i < counts.size(); i++) {
            int place = i;
            List<Averaged> own = outcomes.stream().filter(o -> o.circuits.contains(place)).toList();
            double[] shares =
                own.stream()
                    .mapToDouble(
                        o ->
                            (double) counts.get(place).shots()
                                / Counts.shots(select(o.circuits, counts)))
                    .toArray();
            double size = weighted(shares, j -> own.get(j).size);
            if (size > 0) {
              tables
                  .get(i)
                  .with(
                      new Shots.Column(moment, Interval.around(0, size * (1 + 1e-12)), false, size),
                      bits -> weighted(shares, j -> own.get(j).value.applyAsDouble(bits)));
            }
          }
        });
    return IntStream.range(0, counts.size())
        .mapToObj(i -> tables.get(i).of(List.of(counts.get(i))))
        .toList();
  }

  private static double weighted(double[] weights, IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * value.applyAsDouble(i);
    }
    return sum;
  }

  private static List<Integer> references(Signal signal) {
    return signal.references().chars().mapToObj(AXES::indexOf).toList();
  }

  private static List<Counts> select(List<Integer> places, List<Counts> counts) {
    return places.stream().map(counts::get).toList();
  }

  /** Visits each outcome of some circuits, with its share of all their shots. */
  private static void forShares(List<Counts> circuits, BiConsumer<BigInteger, Double> visit) {
    double shots = Counts.shots(circuits);
    for (Counts counts : circuits) {
      Cancellation.check();
      counts.byOutcome().forEach((bits, count) -> visit.accept(bits, (double) count / shots));
    }
  }

  private Reading mean(Signal signal, List<Counts> circuits) {
    Map<Double, Double> shares = new TreeMap<>();
    forShares(circuits, (bits, share) -> shares.merge(signal.value(bits), share, Double::sum));
    Draws draws =
        new Draws(
            Counts.shots(circuits),
            shares.keySet().stream().mapToDouble(x -> x).toArray(),
            shares.values().stream().mapToDouble(x -> x).toArray(),
            SIGNS,
            1,
            false);
    return new Reading(draws.mean(), draws.interval(deltaOfMean));
  }

  /** The corrected quantities, with the sampling errors of both kinds of circuits. */
  Readings read(Map<Quantity, Approximant> approximants) {
    Map<Quantity, Approximant> widened = new LinkedHashMap<>(approximants);
    widened.replaceAll((q, a) -> new Approximant(a.sum(), a.offset(), a.bias() + bias(a.sum())));
    Readings readings = Estimator.read(widened, new Shots(corrected, true), delta / 2);
    Shots references = new Shots(influence, true);
    return new Readings(
        readings.byQuantity(),
        slopes -> {
          Map<MomentSum, Double> sum = new HashMap<>();
          slopes.forEach(
              (q, slope) ->
                  Objects.requireNonNull(approximants.get(q))
                      .sum()
                      .moments()
                      .forEach((moment, c) -> sum.merge(moment, slope * c, Double::sum)));
          return Math.hypot(readings.error().applyAsDouble(slopes), references.error(sum));
        });
  }

  private double bias(MomentSum sum) {
    return sum.moments().entrySet().stream()
        .mapToDouble(m -> Math.abs(m.getValue()) * Objects.requireNonNull(biases.get(m.getKey())))
        .sum();
  }

  String note() {
    return factors.getCount() == 0
        ? "approximate: so few shots tell nothing that a calibration could correct"
        : String.format(
            Locale.ROOT,
            "approximate: divided by calibration factors from %.3f to %.3f; the intervals cover the"
                + " sampling of all circuits, but not noise that does more than shrink the signal",
            factors.getMin(),
            factors.getMax());
  }
}
