package org.qfun.experiment.device;

import org.qfun.experiment.target.Approximant;
import java.util.DoubleSummaryStatistics;
import java.util.ArrayList;
import java.math.BigInteger;
import org.qfun.algebra.support.Cancellation;
import org.qfun.formats.counts.Counts;
import org.qfun.experiment.confidence.Draws;
import org.qfun.experiment.estimate.Estimator;
import java.util.HashMap;
import java.util.stream.IntStream;
import org.qfun.numeric.interval.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.qfun.experiment.target.MomentSum;
import java.util.Objects;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.estimate.Reading;
import org.qfun.experiment.estimate.Readings;
import org.qfun.experiment.estimate.Shots;
import java.util.stream.Stream;
import java.util.function.ToDoubleFunction;
import java.util.TreeMap;
/**
 * Corrects a device's moments for noise, in the model that noise shrinks each signed product by a
 * factor that does not depend on the state. Reference circuits, in which every product would be 1,
 * measure those factors.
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

  /** A layout's moments, with the counts of its circuits and of its references. */
  record Run(
      CircuitLayout layout, List<MomentSum> moments, List<Counts> counts, List<Counts> references) {}

  /**
   * A product, divided by the factor that was measured for it.
   *
   * @param influence its value on a reference shot, times the slope of the term in that factor
   */
  private record Term(SignedProduct corrected, SignedProduct influence, Interval bias) {}

  /** Half of delta goes to the factors, and to the sizes of the products that they multiply. */
  Calibration(List<Run> runs, double delta) {
    this.delta = delta;
    this.deltaOfMean =
        delta
            / 4
            / runs.stream()
                .flatMap(run -> run.moments.stream().map(run.layout::products))
                .mapToInt(List::size)
                .sum();
    runs.forEach(this::add);
  }

  private void add(Run run) {
    List<ShotTable> circuits = Stream.generate(ShotTable::new).limit(run.counts.size()).toList();
    ShotTable references = new ShotTable();
    for (MomentSum moment : run.moments) {
      List<Term> terms = run.layout.products(moment).stream().map(p -> term(p, run)).toList();
      biases.put(
          moment, terms.stream().map(Term::bias).reduce(Interval.ZERO, Interval::plus).magnitude());
      addColumn(references, moment, terms.stream().map(Term::influence).toList());
      for (int i = 0; i < circuits.size(); i++) {
        int place = i;
        double shots = (double) run.counts.get(i).shots();
        addColumn(
            circuits.get(i),
            moment,
            terms.stream()
                .map(Term::corrected)
                .filter(product -> product.circuits().contains(place))
                .map(product -> product.times(shots / Counts.shots(reading(product, run))))
                .toList());
      }
    }
    IntStream.range(0, circuits.size())
        .forEach(i -> corrected.add(circuits.get(i).of(List.of(run.counts.get(i)))));
    influence.add(references.of(run.references));
  }

  private static void addColumn(ShotTable table, MomentSum moment, List<SignedProduct> terms) {
    double size = terms.stream().mapToDouble(term -> Math.abs(term.coefficient())).sum();
    if (size > 0) {
      table.with(
          new Shots.Column(moment, Interval.around(0, size * (1 + 1e-12)), false, size),
          SignedProduct.sum(terms));
    }
  }

  private static List<Counts> reading(SignedProduct product, Run run) {
    return product.circuits().stream().map(run.counts::get).toList();
  }

  /**
   * If the product's true mean is m and its factor f, then dividing by the estimate g of f leaves
   * the error m (1 − f/g).
   */
  private Term term(SignedProduct product, Run run) {
    // Without noise a reference gives what the bits 0 give, which is −1 for an imaginary part.
    double ideal = product.value().applyAsDouble(BigInteger.ZERO);
    Reading factor = mean(bits -> ideal * product.value().applyAsDouble(bits), run.references);
    if (!(factor.interval().low() > 0 && factor.value() > 0)) {
      throw new QfunException(
          String.format(
              Locale.ROOT,
              "a reference circuit for %s gives %.3f where it should give 1, which its shots cannot tell from 0 or less",
              run.layout.subject(),
              factor.value()),
          "check the files and their order=; else take more shots of the references, or a lower power");
    }
    factors.accept(factor.value());
    Reading shrunk = mean(product.value(), reading(product, run));
    Interval size = shrunk.interval().dividedBy(factor.interval()).clampTo(SIGNS);
    SignedProduct divided = product.times(1 / factor.value());
    return new Term(
        divided,
        divided.times(-ideal * shrunk.value() / factor.value()),
        size.times(Interval.ONE.minus(factor.interval().dividedBy(Interval.of(factor.value()))))
            .times(product.coefficient()));
  }

  private Reading mean(ToDoubleFunction<BigInteger> value, List<Counts> circuits) {
    Cancellation.check();
    double shots = Counts.shots(circuits);
    Map<Double, Double> shares = new TreeMap<>();
    circuits.forEach(
        counts ->
            counts
                .byOutcome()
                .forEach(
                    (bits, count) ->
                        shares.merge(value.applyAsDouble(bits), (double) count / shots, Double::sum)));
    Draws draws =
        new Draws(
            shots,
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
    widened.replaceAll((q, a) -> new Approximant(a.form(), a.offset(), a.bias() + bias(a.form())));
    Readings readings = Estimator.read(widened, new Shots(corrected, true), delta / 2);
    Shots references = new Shots(influence, true);
    return new Readings(
        readings.byQuantity(),
        slopes -> {
          Map<MomentSum, Double> sum = new HashMap<>();
          slopes.forEach(
              (q, slope) ->
                  Objects.requireNonNull(approximants.get(q))
                      .form()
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
    return factors.getCount() == 0 ? "approximate: so few shots tell nothing that a calibration could correct" : String.format(
        Locale.ROOT,
        "approximate: divided by calibration factors from %.3f to %.3f; the intervals cover the sampling"
            + " of all circuits, but not noise that does more than shrink the signal",
        factors.getMin(),
        factors.getMax());
  }
}
