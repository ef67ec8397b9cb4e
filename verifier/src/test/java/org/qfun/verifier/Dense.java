package org.qfun.verifier;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;

/**
 * The meaning of a term as a dense matrix, straight from the paper's definitions. It shares no
 * normal form with the verifier. A scalar is a 1×1 matrix.
 */
final class Dense {
  private final Map<Letter, ExactMatrix> letters;
  private final Map<Term.Parameter, Rational> parameters;
  private final List<Letter> states;
  private final int d;
  private final int n;
  private final int copies;
  private final Map<Term, ExactMatrix> known = new HashMap<>();

  /** On n copies of each of the states. */
  Dense(
      Map<Letter, ExactMatrix> letters,
      Map<Term.Parameter, Rational> parameters,
      List<Letter> states,
      int n) {
    this.letters = letters;
    this.parameters = parameters;
    this.states = states;
    this.d = letters.values().iterator().next().rows();
    this.n = n;
    this.copies = n * Math.max(1, states.size());
  }

  boolean holds(Claim claim) {
    if (claim instanceof Claim.Compare compare) {
      ExactComplex gap = of(compare.right()).get(0, 0).minus(of(compare.left()).get(0, 0));
      return gap.isReal()
          && of(compare.left()).isHermitian()
          && gap.re().signum() >= (compare.order() == Claim.Order.BELOW ? 1 : 0);
    }
    Claim.Equal equal = claim.asEquation();
    return add(of(equal.left()), of(equal.right()).times(ExactComplex.of(-1))).isZero();
  }

  private ExactMatrix of(Term term) {
    if (!known.containsKey(term)) {
      known.put(term, term instanceof Compound compound ? compound(compound) : leaf(term));
    }
    return known.get(term);
  }

  private ExactMatrix leaf(Term term) {
    if (term instanceof Term.Symbol symbol) {
      return letters.get(symbol.letter());
    }
    if (term instanceof Term.Constant constant) {
      return scalar(constant.value());
    }
    return scalar(
        ExactComplex.of(term instanceof Term.Parameter ? parameters.get(term) : Rational.of(n)));
  }

  private ExactMatrix compound(Compound term) {
    if (term.is(Operation.AT)) {
      return on(term.argument(2)).of(term.argument(0));
    } else if (term.is(Operation.VAR) && term.argument(0).is(Operation.BLOCKS)) {
      return on(term.argument(0).argument(1)).varianceOfBlocks(term.argument(0).argument(0));
    }
    ExactMatrix first = of(term.argument(0));
    return switch (term.operation()) {
      case SUM -> term.arguments().stream().map(this::of).reduce(Dense::add).orElseThrow();
      case PRODUCT -> term.arguments().stream().map(this::of).reduce(Dense::multiply).orElseThrow();
      case QUOTIENT -> first.times(ExactComplex.ONE.dividedBy(of(term.argument(1)).get(0, 0)));
      case POWER ->
          Collections.nCopies(integer(term.argument(1)), first).stream()
              .reduce(scalar(ExactComplex.ONE), Dense::multiply);
      case DAG -> first.adjoint();
      case TR -> scalar(multiply(first, ExactMatrix.identity(d)).trace());
      case NORM ->
          scalar(ExactComplex.of(largestDiagonalEntry(first.times(first)).sqrt().orElseThrow()));
      case CYCLE ->
          unitary(
              IntStream.rangeClosed(1, integer(term.argument(0)))
                  .map(i -> i % integer(term.argument(0)))
                  .boxed()
                  .toList());
      case PERM -> unitary(term.arguments().stream().map(image -> integer(image) - 1).toList());
      case PLACE ->
          tensor(
              copy ->
                  copy + 1 == integer(term.argument(1))
                      ? multiply(first, ExactMatrix.identity(d))
                      : ExactMatrix.identity(d));
      case ON_COPIES -> first;
      case SYM -> average(first);
      case MEAN -> mean(first);
      case VAR -> covariance(first, first);
      case COV -> covariance(first, of(term.argument(1)));
      default -> throw new IllegalArgumentException(term.toString());
    };
  }

  private Dense on(Term copies) {
    return new Dense(letters, parameters, states, integer(copies));
  }

  private ExactMatrix covariance(ExactMatrix x, ExactMatrix y) {
    return mean(multiply(x, y).plus(multiply(y, x)))
        .times(ExactComplex.of(Rational.of(1, 2)))
        .minus(mean(x).times(mean(y)));
  }

  /** The paper's T_k, for the target tr(O ρ^k). */
  private ExactMatrix varianceOfBlocks(Term target) {
    Term word = target.argument(0);
    int k = integer(word.argument(1).argument(1));
    ExactMatrix sum = scalar(ExactComplex.ZERO);
    for (int block = 0; block < n / k; block++) {
      int start = block * k;
      List<Integer> images =
          IntStream.range(0, start + k).mapToObj(i -> i < start ? i : start + (i + 1) % k).toList();
      ExactMatrix shift =
          unitary(images).times(of(Terms.place(word.argument(0), Terms.number(start + 1L))));
      sum = add(sum, shift.plus(shift.adjoint()));
    }
    ExactMatrix average = sum.times(ExactComplex.of(Rational.of(1, 2L * (n / k))));
    return covariance(average, average);
  }

  private Rational largestDiagonalEntry(ExactMatrix m) {
    return IntStream.range(0, d)
        .mapToObj(i -> m.get(i, i).re())
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  private int integer(Term term) {
    return of(term).get(0, 0).re().numerator().intValueExact();
  }

  private ExactMatrix mean(ExactMatrix element) {
    return scalar(multiply(element, tensor(copy -> letters.get(states.get(copy / n)))).trace());
  }

  /** Averaging over cosets of S_(m−1) in S_m, for m = 2, 3, …, averages over the whole group. */
  private ExactMatrix average(ExactMatrix element) {
    ExactMatrix result = element;
    for (int last = 0; last < copies; last++) {
      ExactMatrix sum = result;
      for (int other = last - last % n; other < last; other++) {
        List<Integer> images = new ArrayList<>(IntStream.range(0, copies).boxed().toList());
        Collections.swap(images, other, last);
        sum = sum.plus(unitary(images).times(result).times(unitary(images)));
      }
      result = sum.times(ExactComplex.of(Rational.of(1, last % n + 1)));
    }
    return result;
  }

  private ExactMatrix unitary(List<Integer> images) {
    int size = (int) Math.pow(d, copies);
    return ExactMatrix.of(
        size,
        size,
        (row, column) ->
            IntStream.range(0, copies)
                    .allMatch(
                        i -> digit(row, i < images.size() ? images.get(i) : i) == digit(column, i))
                ? ExactComplex.ONE
                : ExactComplex.ZERO);
  }

  private int digit(int index, int copy) {
    for (int i = copies - 1; i > copy; i--) {
      index /= d;
    }
    return index % d;
  }

  private ExactMatrix tensor(IntFunction<ExactMatrix> factor) {
    return IntStream.range(0, copies).mapToObj(factor).reduce(ExactMatrix::kron).orElseThrow();
  }

  private static ExactMatrix scalar(ExactComplex x) {
    return ExactMatrix.of(1, 1, (i, j) -> x);
  }

  private static ExactMatrix add(ExactMatrix a, ExactMatrix b) {
    ExactMatrix identity = ExactMatrix.identity(Math.max(a.rows(), b.rows()));
    return multiply(a, identity).plus(multiply(b, identity));
  }

  private static ExactMatrix multiply(ExactMatrix a, ExactMatrix b) {
    return a.rows() == 1 ? b.times(a.get(0, 0)) : b.rows() == 1 ? a.times(b.get(0, 0)) : a.times(b);
  }
}
