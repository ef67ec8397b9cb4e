package org.qfun.experiment.targets;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.state.Part;

/** Makes the quantities of some targets, so that equal ones are measured once. */
final class Quantities {
  /** What rounding may have done to an end of a known range. */
  private static final Interval ROUNDING = Interval.around(0, 1e-12);

  private final Map<Letter, OptionalLong> dimensions = new HashMap<>();
  private final Map<List<Object>, Spectral> spectrals = new HashMap<>();
  private final Setup setup;

  /** Finds each state's dimension, from itself or from the observables beside it. */
  Quantities(List<Functional> targets, Setup setup) {
    this.setup = setup;
    List<SortedSet<Letter>> traces =
        targets.stream().flatMap(Quantities::lettersOfTraces).distinct().toList();
    // A state may learn its dimension only from a later trace.
    Stream.concat(traces.stream(), traces.stream()).forEach(this::agree);
  }

  private static Stream<SortedSet<Letter>> lettersOfTraces(Functional functional) {
    return functional.atoms().stream()
        .flatMap(
            atom ->
                atom instanceof Applied applied
                    ? applied.arguments().stream().flatMap(Quantities::lettersOfTraces)
                    : Stream.of(atom)
                        .filter(TraceSum::takes)
                        .map(trace -> new TreeSet<>(Functional.of(trace).letters())));
  }

  private void agree(SortedSet<Letter> letters) {
    Function<Letter, OptionalLong> own =
        x -> x.isState() ? known(x) : OptionalLong.of(setup.observable(x).operator().rows());
    Optional<Letter> first = letters.stream().filter(x -> own.apply(x).isPresent()).findFirst();
    for (Letter letter : first.isPresent() ? letters : Set.<Letter>of()) {
      long d = own.apply(first.get()).getAsLong();
      if (own.apply(letter).orElse(d) != d) {
        throw new QfunException(
            "the dimensions differ: %s has dimension %d and %s has dimension %d"
                .formatted(first.get(), d, letter, own.apply(letter).getAsLong()));
      }
      dimensions.put(letter, OptionalLong.of(d));
    }
  }

  Part part(Letter state) {
    return setup.partOrAll(state);
  }

  List<Integer> transposed(Letter state) {
    return part(state).transposed();
  }

  static QfunException onlyPolynomials() {
    return new QfunException(
        "only whole powers of a transposed state can be measured",
        "use its moments, as in tr(transpose(rho, qubits=[0])^3)");
  }

  /** One part of the trace of a word, divided by the norms of its observables. */
  MomentSum word(List<Source.Copy> word, boolean imaginary) {
    if (word.stream().map(copy -> transposed(copy.state())).distinct().count() > 1) {
      throw new QfunException(
          "no protocol here can measure a trace that mixes states that are transposed differently: "
              + word.stream()
                  .map(copy -> copy.state().name())
                  .distinct()
                  .collect(Collectors.joining(", ")),
          "it is no test of a permutation; transpose the same qubits of every state in the trace");
    }
    OptionalLong d = rows(word.get(0).state());
    Source pair =
        new Source(
            List.copyOf(word.subList(0, Math.min(2, word.size()))), Weight.IDENTITY, d, false);
    boolean alternates =
        pair.isAlternating()
            && word.size() % 2 == 0
            && IntStream.range(2, word.size()).allMatch(i -> word.get(i).equals(word.get(i - 2)));
    return alternates
        ? MomentSum.moment(pair, word.size() / 2)
        : MomentSum.moment(new Source(List.copyOf(word), Weight.IDENTITY, d, imaginary), 1);
  }

  OptionalInt dimension(Letter state) {
    return Part.small(rows(state));
  }

  private OptionalLong rows(Letter state) {
    OptionalLong d = known(state);
    return d.isPresent() ? d : setup.usualDimension().stream().asLongStream().findAny();
  }

  private OptionalLong known(Letter state) {
    return dimensions.computeIfAbsent(
        state,
        x ->
            part(x).keep().isEmpty()
                ? setup.dimension(x).stream().asLongStream().findAny()
                : part(x).keptDimension());
  }

  Source source(Letter state, Weight weight) {
    return new Source(state, part(state), weight, rows(state));
  }

  /** A polynomial. A single power stays a plain moment, which other targets can share. */
  Optional<TraceExpression> polynomial(Source source, SortedMap<Integer, Double> coefficients) {
    coefficients.values().forEach(Quantities::checkSize);
    if (coefficients.size() == 1) {
      int k = coefficients.firstKey();
      return Optional.of(
          TraceExpression.scaled(
              Objects.requireNonNull(coefficients.get(k)), MomentSum.moment(source, k)));
    }
    return coefficients.isEmpty()
        ? Optional.empty()
        : Optional.of(new MomentSum(source, coefficients));
  }

  static void checkSize(double c) {
    if (c != 0 && !(Math.abs(c) > 1e-100 && Math.abs(c) < 1e100)) {
      throw new QfunException(
          "a coefficient of a target is too far from 1 for floats", "rescale the target");
    }
  }

  Spectral spectral(Source source, Functional g) {
    return spectral(source, g, Interval.ALL, seriesOf(g));
  }

  /** Recognizes x^a and x log x, as a user writes them. */
  private static Optional<ChebyshevSeries> seriesOf(Functional g) {
    Functional x = Functional.of(Atom.Spectral.X);
    Functional xLogX = x.times(Applied.of(Applied.Function.LOG, x));
    if (g.equals(xLogX) || g.equals(xLogX.negate())) {
      return Optional.of(new ChebyshevSeries(1));
    }
    if (g.equals(Applied.of(Applied.Function.SQRT, x))) {
      return Optional.of(new ChebyshevSeries(0.5));
    }
    return g.atoms().stream()
        .filter(atom -> g.equals(Functional.of(atom)))
        .flatMap(
            atom ->
                atom instanceof Applied a
                        && a.function() == Applied.Function.POWER
                        && a.argument().equals(x)
                    ? a.arguments().get(1).constant().stream()
                    : Stream.empty())
        .map(exponent -> new ChebyshevSeries(exponent.re().doubleValue()))
        .findFirst();
  }

  private Spectral spectral(
      Source source, Functional g, Interval known, Optional<ChebyshevSeries> series) {
    return spectrals.computeIfAbsent(
        List.of(source, g),
        key ->
            new Spectral(
                source, Curve.of(g, Atom.Spectral.X, Rational.ZERO, Rational.ONE), known, series));
  }

  TraceExpression entropy(Atom.Entropy entropy) {
    if (!transposed(entropy.state()).isEmpty()) {
      throw onlyPolynomials();
    }
    Source source = source(entropy.state(), Weight.IDENTITY);
    Rational order = entropy.order();
    Functional x = Functional.of(Atom.Spectral.X);
    if (order.equals(Rational.ONE)) {
      Interval known = new Interval(0, Math.log(source.knownDimension())).plus(ROUNDING);
      return spectral(
          source,
          x.times(Applied.of(Applied.Function.LOG, x)).negate(),
          known,
          Optional.of(new ChebyshevSeries(1)));
    }
    if (order.signum() <= 0) {
      throw new QfunException(
          "an entropy of order "
              + order
              + " cannot be estimated: it jumps when an eigenvalue leaves 0",
          "use an order above 0");
    }
    TraceExpression trace = powerSum(source, order);
    double factor = Rational.ONE.minus(order).pow(-1).doubleValue();
    return TraceExpression.scaled(
        factor,
        entropy.family() == Atom.Entropy.Family.RENYI
            ? new TraceExpression.Applied(ElementaryFunction.LOG, trace)
            : new TraceExpression.Sum(List.of(trace, new TraceExpression.Constant(-1))));
  }

  /** tr(rho^a). Near a = 1, almost all of it is tr(rho), which costs nothing. */
  private TraceExpression powerSum(Source source, Rational order) {
    if (order.isInteger()) {
      Limit.DEGREE.check(order.doubleValue(), "this order");
      return MomentSum.moment(source, order.numerator().intValueExact());
    }
    Functional x = Functional.of(Atom.Spectral.X);
    Functional power = Applied.of(Applied.Function.POWER, x, Functional.of(order));
    double flat = Math.pow(source.knownDimension(), 1 - order.doubleValue());
    Interval known = Interval.ONE.hull(Interval.of(flat)).times(Interval.ONE.plus(ROUNDING));
    if (order.doubleValue() > 2) {
      return spectral(source, power, known, seriesOf(power));
    }
    Spectral excess =
        spectral(source, power.plus(x.negate()), known.minus(Interval.ONE), seriesOf(power));
    return new TraceExpression.Sum(List.of(excess, new TraceExpression.Constant(1)));
  }
}
