package org.qfun.experiment.targets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliSum;

/**
 * Rewrites a sum of traces so that what stands between its states is Hermitian, and linearly
 * independent of the rest and of the identity. So P² for a Pauli string and U†U for a unitary drop
 * out, and a product AB is split into its two Hermitian parts.
 */
final class CanonicalWords {
  /** Relative to what it came from, this is rounding. */
  private static final double ROUNDING = 1e-11;

  private final Observables observables;
  private final List<Element> basis = new ArrayList<>();
  private final Map<Word, Map<Word, Complex>> expansions = new HashMap<>();

  /** A Hermitian operator, as its mean eigenvalue and the rest. */
  private record Element(SortedMap<Word, Scalar> sum, double mean, Operator traceless) {}

  CanonicalWords(Observables observables) {
    this.observables = observables;
  }

  /** The observables of the result are letters of the basis, one at most before each state. */
  SortedMap<Word, Complex> of(Map<Trace, Complex> traces) {
    traces.keySet().stream()
        .flatMap(trace -> trace.copies().stream())
        .map(Trace.Copy::weight)
        .distinct()
        .sorted()
        .forEach(word -> expansions.put(word, expand(word)));
    SortedMap<Word, Complex> sum = new TreeMap<>();
    Map<Word, Double> sizes = new HashMap<>();
    traces.forEach(
        (trace, c) ->
            words(trace, c)
                .forEach(
                    (word, part) -> {
                      Word necklace = new Trace(word).word();
                      sum.merge(necklace, part, Complex::plus);
                      sizes.merge(necklace, part.abs(), Double::sum);
                    }));
    sum.entrySet()
        .removeIf(
            term -> term.getValue().abs() <= ROUNDING * sizes.getOrDefault(term.getKey(), 0.0));
    return sum;
  }

  /** What stands before a state in the result, in the letters of the script. */
  SortedMap<Word, Scalar> meaning(Word weight) {
    return weight.isEmpty()
        ? new TreeMap<>(Map.of(weight, Scalar.ONE))
        : basis.get(weight.get(0).id()).sum;
  }

  private Map<Word, Complex> words(Trace trace, Complex coefficient) {
    Map<Word, Complex> words = Map.of(Word.EMPTY, coefficient);
    for (Trace.Copy copy : trace.copies()) {
      Map<Word, Complex> choices = expansions.getOrDefault(copy.weight(), Map.of());
      Limit.DEGREE.check(
          (double) words.size() * choices.size(), "the Hermitian parts of this word");
      Map<Word, Complex> longer = new LinkedHashMap<>();
      words.forEach(
          (start, c) ->
              choices.forEach(
                  (weight, share) ->
                      longer.put(
                          start.times(weight).times(Word.of(copy.state())), c.times(share))));
      words = longer;
    }
    return words;
  }

  private Map<Word, Complex> expand(Word word) {
    if (word.isEmpty()) {
      return Map.of(word, Complex.of(1));
    }
    SortedMap<Word, Scalar> single = new TreeMap<>(Map.of(word, Scalar.ONE));
    Operator whole = observables.operator(single);
    double size = length(whole);
    Map<Word, Complex> expansion = new TreeMap<>();
    for (Complex unit : Observables.UNITS) {
      SortedMap<Word, Scalar> part = Observables.hermitianPart(single, unit);
      if (!part.isEmpty()) {
        expandHermitian(part, size)
            .forEach((letter, c) -> expansion.merge(letter, unit.times(c), Complex::plus));
      }
    }
    return expansion;
  }

  private Map<Word, Double> expandHermitian(SortedMap<Word, Scalar> sum, double size) {
    Operator operator = observables.operator(sum);
    double mean = operator.trace().approximate().re() / (double) operator.rows();
    Element element =
        new Element(sum, mean, Operators.plus(Operators.approximate(operator), Complex.of(-mean)));
    int[] peers =
        IntStream.range(0, basis.size())
            .filter(i -> basis.get(i).traceless.rows() == operator.rows())
            .toArray();
    double[] shares =
        projection(
            element.traceless, IntStream.of(peers).mapToObj(i -> basis.get(i).traceless).toList());
    Map<Word, Double> expansion = new TreeMap<>();
    Operator rest = element.traceless;
    for (int i = 0; i < peers.length; i++) {
      Element peer = basis.get(peers[i]);
      if (Math.abs(shares[i]) * length(peer.traceless) > ROUNDING * size) {
        expansion.put(letter(peers[i]), shares[i]);
        rest = Operators.minus(rest, Operators.times(Complex.of(shares[i]), peer.traceless));
        mean -= shares[i] * peer.mean;
      }
    }
    if (length(rest) > ROUNDING * size) {
      basis.add(element);
      return Map.of(letter(basis.size() - 1), 1.0);
    }
    if (Math.abs(mean) > ROUNDING * size) {
      expansion.put(Word.EMPTY, mean);
    }
    return expansion;
  }

  private static double[] projection(Operator operator, List<Operator> onto) {
    if (onto.isEmpty()) {
      return new double[0];
    }
    Function<Operator, double[]> overlaps =
        a -> onto.stream().mapToDouble(b -> overlap(a, b)).toArray();
    return new SingularValueDecomposition(
            MatrixUtils.createRealMatrix(onto.stream().map(overlaps).toArray(double[][]::new)))
        .getSolver()
        .solve(MatrixUtils.createRealVector(overlaps.apply(operator)))
        .toArray();
  }

  /** The root mean square of the singular values. */
  private static double length(Operator a) {
    return Math.sqrt(overlap(a, a) / (double) a.rows());
  }

  /** Re tr(A†B). */
  private static double overlap(Operator a, Operator b) {
    return (a instanceof PauliSum && b instanceof PauliSum
            ? Operators.traceOfProduct(Operators.adjoint(a), b).approximate()
            : a.dense().inner(b.dense()))
        .re();
  }

  private static Word letter(int index) {
    return Word.of(Letter.observable("basis", index));
  }
}
