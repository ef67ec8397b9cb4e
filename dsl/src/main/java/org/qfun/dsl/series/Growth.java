package org.qfun.dsl.series;

import java.util.ArrayList;
import java.util.List;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/**
 * A positive function of a large t, such as t²/log t or exp(−3t). It is t, an iterated logarithm of
 * t, or the exponential of a sum of growing ones.
 *
 * @param logs how often the logarithm of t is taken, or -1 for an exponential
 * @param exponent the terms of that sum with their real coefficients, the largest first
 */
record Growth(int logs, List<Part> exponent) {
  /** The large variable. Its id is below those of all declared parameters. */
  static final Term T = new Term.Parameter("t", Integer.MIN_VALUE);

  static final Growth ONE = exp(List.of());

  /** A multiple of a growth. */
  record Part(Functional coefficient, Growth growth) {
    Term term() {
      return Terms.product(Reification.EXACT.of(coefficient), growth.term());
    }
  }

  static Growth exp(List<Part> exponent) {
    return new Growth(-1, exponent);
  }

  /** t to a power. */
  static Growth power(int k) {
    return k == 0 ? ONE : new Growth(0, List.of()).pow(Functional.of(k));
  }

  List<Part> log() {
    return logs < 0 ? exponent : List.of(new Part(Functional.ONE, new Growth(logs + 1, List.of())));
  }

  Growth pow(Functional a) {
    return exp(log().stream().map(x -> new Part(x.coefficient().times(a), x.growth())).toList());
  }

  Growth times(Growth other, CoefficientSigns signs) {
    List<Part> all = new ArrayList<>(log());
    for (Part part : other.log()) {
      int at = 0;
      while (at < all.size() && all.get(at).growth().compare(part.growth(), signs) > 0) {
        at++;
      }
      boolean alike = at < all.size() && all.get(at).growth().compare(part.growth(), signs) == 0;
      Functional sum =
          alike ? all.remove(at).coefficient().plus(part.coefficient()) : part.coefficient();
      if (!signs.isZero(sum)) {
        all.add(at, new Part(sum, part.growth()));
      }
    }
    return exp(all);
  }

  /** Positive if this one outgrows the other. */
  int compare(Growth other, CoefficientSigns signs) {
    if (logs >= 0 && other.logs >= 0) {
      return other.logs - logs;
    }
    List<Part> mine = log();
    List<Part> theirs = other.log();
    for (int i = 0; i < Math.max(mine.size(), theirs.size()); i++) {
      int order =
          i == mine.size()
              ? -1
              : i == theirs.size()
                  ? 1
                  : mine.get(i).growth().compare(theirs.get(i).growth(), signs);
      Functional a = order < 0 ? Functional.ZERO : mine.get(i).coefficient();
      Functional b = order > 0 ? Functional.ZERO : theirs.get(i).coefficient();
      int sign = a.equals(b) ? 0 : signs.sign(a.minus(b));
      if (sign != 0) {
        return sign;
      }
    }
    return 0;
  }

  Term term() {
    if (logs >= 0) {
      return logs == 0 ? T : Terms.apply(Operation.LOG, new Growth(logs - 1, List.of()).term());
    }
    // A power is far cheaper to evaluate than the exponential of a logarithm.
    return Terms.product(
        exponent.stream()
            .map(
                x ->
                    x.growth().logs > 0
                        ? Terms.power(
                            new Growth(x.growth().logs - 1, List.of()).term(),
                            Reification.EXACT.of(x.coefficient()))
                        : Terms.apply(Operation.EXP, x.term()))
            .toList());
  }
}
