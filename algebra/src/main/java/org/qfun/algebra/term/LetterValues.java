package org.qfun.algebra.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * Operators or matrices in the place of letters. A normal form has used that letters are Hermitian
 * and states have trace 1, so the values must too.
 */
public final class LetterValues {
  private final Map<Letter, OperatorPolynomial> operators = new HashMap<>();
  private final Map<Letter, List<List<Functional>>> matrices = new HashMap<>();
  private int dimension;

  LetterValues(Term put, Expansion expansion, Function<Term, StarRing<?>> read) {
    put.pairs()
        .forEach(
            (symbol, value) -> {
              Letter letter = symbol.letters().first();
              if (value.is(Operation.MATRIX)) {
                add(letter, rows(value, entry -> (Functional) read.apply(entry)));
              } else {
                OperatorPolynomial operator = Rings.operator(read.apply(value));
                require(
                    letter,
                    expansion.of(Terms.difference(value, Terms.dag(value))).isZero(),
                    expansion.functional(Terms.tr(value)));
                operators.put(letter, operator);
              }
            });
    if (!matrices.isEmpty() && (!operators.isEmpty() || put.sort() != Sort.SCALAR)) {
      throw new QfunException(
          "matrices go into a functional, and not together with operators",
          "put the operators in first, as in at(at(e, O=A + B), rho=M)");
    }
  }

  private static List<List<Functional>> rows(Term matrix, Function<Term, Functional> read) {
    int d = ((Term.Constant) matrix.argument(0)).value().re().numerator().intValueExact();
    return square(d, (i, j) -> read.apply(matrix.argument(1 + i * d + j)));
  }

  private static List<List<Functional>> square(
      int d, BiFunction<Integer, Integer, Functional> entry) {
    return IntStream.range(0, d)
        .mapToObj(i -> IntStream.range(0, d).mapToObj(j -> entry.apply(i, j)).toList())
        .toList();
  }

  private void add(Letter letter, List<List<Functional>> m) {
    if (dimension != 0 && dimension != m.size()) {
      throw new QfunException(
          "these matrices differ in dimension: %d and %d".formatted(dimension, m.size()));
    }
    dimension = m.size();
    // Whether a root is real cannot be seen, and no proof takes one.
    boolean hermitian =
        square(dimension, (i, j) -> m.get(i).get(j).minus(m.get(j).get(i).adjoint())).stream()
            .flatMap(List::stream)
            .allMatch(
                gap ->
                    Fractions.isZero(gap)
                        || gap.atoms().stream()
                            .anyMatch(
                                x ->
                                    x instanceof Applied f
                                        && f.function() == Applied.Function.CONJUGATE));
    require(letter, hermitian, trace(m));
    if (letter.isState()
        && nonnegative(m).stream()
            .flatMap(x -> x.constant().stream())
            .anyMatch(x -> x.re().signum() < 0)) {
      throw new QfunException(
          "the matrix for " + letter + " is no state: it has a negative eigenvalue");
    }
    matrices.put(letter, m);
  }

  private static void require(Letter letter, boolean hermitian, Functional trace) {
    if (!hermitian) {
      throw new QfunException("what is put for " + letter + " must be Hermitian");
    } else if (letter.isState() && !Fractions.isZero(trace.minus(Functional.ONE))) {
      throw new QfunException(
          "what is put for the state " + letter + " must have trace 1",
          "divide it by its trace; the maximally mixed state is 1/tr(1)");
    }
  }

  /** Scalars that are all at least 0 just if a Hermitian MATRIX is positive. */
  public static List<Term> nonnegative(Term matrix, Expansion expansion) {
    return nonnegative(rows(matrix, expansion::functional)).stream()
        .map(Reification.EXACT::of)
        .distinct()
        .toList();
  }

  /** The entries of a diagonal one, or else the coefficients of its characteristic polynomial. */
  private static List<Functional> nonnegative(List<List<Functional>> m) {
    if (diagonal(m).isPresent()) {
      return diagonal(m).get();
    }
    List<Functional> moments = new ArrayList<>();
    List<Functional> symmetric = new ArrayList<>(List.of(Functional.ONE));
    for (List<List<Functional>> power = m; moments.size() < m.size(); power = times(power, m)) {
      moments.add(moments.size() % 2 == 0 ? trace(power) : trace(power).negate());
      int k = moments.size();
      symmetric.add(
          Functional.total(
                  IntStream.range(0, k)
                      .mapToObj(i -> moments.get(i).times(symmetric.get(k - 1 - i)))
                      .toList())
              .times(Functional.of(Rational.of(1, k))));
    }
    return symmetric.stream().filter(e -> !Fractions.isZero(e)).toList();
  }

  private static Optional<List<Functional>> diagonal(List<List<Functional>> m) {
    int d = m.size();
    return IntStream.range(0, d * d)
            .allMatch(k -> k / d == k % d || m.get(k / d).get(k % d).isZero())
        ? Optional.of(IntStream.range(0, d).mapToObj(i -> m.get(i).get(i)).toList())
        : Optional.empty();
  }

  private static List<List<Functional>> times(List<List<Functional>> a, List<List<Functional>> b) {
    Cancellation.check();
    return square(
        a.size(),
        (i, j) ->
            Functional.total(
                IntStream.range(0, a.size())
                    .mapToObj(k -> a.get(i).get(k).times(b.get(k).get(j)))
                    .toList()));
  }

  private static Functional trace(List<List<Functional>> m) {
    return Functional.total(IntStream.range(0, m.size()).mapToObj(i -> m.get(i).get(i)).toList());
  }

  /** The matrices for states must stay positive, whatever is put for their parameters. */
  List<Guard> guards() {
    return matrices.entrySet().stream()
        .filter(entry -> entry.getKey().isState())
        .flatMap(entry -> nonnegative(entry.getValue()).stream())
        .map(x -> new Guard(Guard.Kind.NONNEGATIVE, x))
        .toList();
  }

  Functional in(Functional f) {
    return f.replace(this::in);
  }

  OperatorPolynomial in(OperatorPolynomial operator) {
    return operator.terms().entrySet().stream()
        .map(term -> in(term.getKey()).mapCoefficients(in(term.getValue())::times))
        .reduce(OperatorPolynomial.of(Functional.ZERO), OperatorPolynomial::plus);
  }

  private OperatorPolynomial in(Word word) {
    return word.letters().stream()
        .map(letter -> operators.getOrDefault(letter, OperatorPolynomial.of(Word.of(letter))))
        .reduce(OperatorPolynomial.of(Word.EMPTY), OperatorPolynomial::times);
  }

  private Functional in(Atom atom) {
    if (atom instanceof Applied f) {
      return Applied.of(f.function(), f.arguments().stream().map(this::in).toList());
    } else if (atom.equals(Trace.DIMENSION) && dimension > 0) {
      return Functional.of(dimension);
    }
    Set<Letter> letters = Functional.of(atom).letters();
    if (letters.stream().noneMatch(x -> operators.containsKey(x) || matrices.containsKey(x))) {
      return Functional.of(atom);
    } else if (matrices.isEmpty() && atom instanceof Trace trace) {
      return in(trace.word()).trace();
    } else if (atom instanceof Atom.Entropy entropy
        && EntropyExpansion.byMoment(entropy).isPresent()) {
      return in(EntropyExpansion.byMoment(entropy).get());
    } else if (matrices.isEmpty() && atom instanceof Atom.Norm norm) {
      Functional result = Atom.Norm.of(in(norm.operator()));
      if (result.letters().stream().anyMatch(Letter::isState)) {
        throw new QfunException("a state cannot be put under norm, which is for observables");
      }
      return result;
    } else if (!matrices.isEmpty() && !matrices.keySet().containsAll(letters)) {
      letters.removeAll(matrices.keySet());
      throw new QfunException(
          "a matrix meets the letter " + letters.iterator().next() + " in one trace",
          "give that letter a matrix too");
    } else if (atom instanceof Trace trace) {
      return trace(
          trace.word().letters().stream()
              .map(x -> matrices.getOrDefault(x, List.of()))
              .reduce(LetterValues::times)
              .orElseThrow());
    }
    return Optional.of(letters)
        .filter(all -> all.size() == 1)
        .map(all -> matrices.get(all.iterator().next()))
        .flatMap(LetterValues::diagonal)
        .map(spectrum -> ofSpectrum(atom, spectrum))
        .orElseThrow(
            () ->
                new QfunException(
                    "an entropy, a norm or another function of a letter takes only a diagonal"
                        + " matrix here",
                    "value(e, rho=M) takes any matrix of numbers"));
  }

  private static Functional ofSpectrum(Atom atom, List<Functional> spectrum) {
    if (atom instanceof Atom.Norm norm) {
      return Applied.of(
          Applied.Function.MAX,
          spectrum.stream()
              .map(x -> Applied.of(Applied.Function.ABS, at(norm.operator(), x)))
              .toList());
    }
    if (atom instanceof Atom.Spectral g) {
      return Functional.total(
          spectrum.stream()
              .map(
                  x ->
                      new Substitution(Optional.empty(), Map.of(Atom.Spectral.X, x))
                          .apply(g.function()))
              .toList());
    }
    Atom.Entropy entropy = (Atom.Entropy) atom;
    Stream<Functional> support = spectrum.stream().filter(x -> !x.isZero());
    if (entropy.order().equals(Rational.ONE)) {
      return Functional.total(
              support.map(x -> x.times(Applied.of(Applied.Function.LOG, x))).toList())
          .negate();
    }
    Functional moment =
        Functional.total(
            support
                .map(x -> Applied.of(Applied.Function.POWER, x, Functional.of(entropy.order())))
                .toList());
    return (entropy.family() == Atom.Entropy.Family.RENYI
            ? Applied.of(Applied.Function.LOG, moment)
            : moment.minus(Functional.ONE))
        .times(Functional.of(Rational.ONE.minus(entropy.order())).reciprocal());
  }

  private static Functional at(OperatorPolynomial operator, Functional x) {
    return Functional.total(
        operator.terms().entrySet().stream()
            .map(term -> term.getValue().times(x.pow(term.getKey().length())))
            .toList());
  }
}
