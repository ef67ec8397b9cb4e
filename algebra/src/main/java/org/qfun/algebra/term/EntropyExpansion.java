package org.qfun.algebra.term;

import java.util.Optional;
import java.util.function.Function;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/** The normal forms of RENYI and TSALLIS. */
final class EntropyExpansion {
  private EntropyExpansion() {}

  /** A Rényi entropy of a whole order from 2, in terms of a trace. */
  static Optional<Functional> byMoment(Atom.Entropy entropy) {
    Rational order = entropy.order();
    if (entropy.family() != Atom.Entropy.Family.RENYI
        || !order.isInteger()
        || order.compareTo(Rational.ONE) <= 0) {
      return Optional.empty();
    }
    Limit.DEGREE.check(order.doubleValue(), "this order");
    Functional moment =
        Functional.trace(Word.power(entropy.state(), order.numerator().intValueExact()));
    return Optional.of(
        Applied.of(Applied.Function.LOG, moment)
            .times(Functional.of(Rational.ONE.minus(order)).reciprocal()));
  }

  static Functional of(Compound term, Functional alpha, Function<Term, StarRing<?>> read) {
    Letter state = ((Term.Symbol) term.argument(0)).letter();
    boolean renyi = term.is(Operation.RENYI);
    Optional<ExactComplex> order = alpha.constant();
    if (order.isPresent() && (!order.get().isReal() || order.get().re().signum() < 0)) {
      throw new QfunException("the order of an entropy must be at least 0, not " + order.get());
    }
    boolean polynomial =
        !renyi
            && order.filter(a -> a.isInteger() && a.re().compareTo(Rational.ONE) > 0).isPresent();
    if (order.isPresent() && !polynomial) {
      Atom.Entropy.Family family = renyi ? Atom.Entropy.Family.RENYI : Atom.Entropy.Family.TSALLIS;
      return Functional.of(new Atom.Entropy(family, state, order.get().re()));
    }
    Functional moment =
        (Functional) read.apply(Terms.tr(Terms.power(term.argument(0), term.argument(1))));
    Functional top =
        renyi ? Applied.of(Applied.Function.LOG, moment) : moment.minus(Functional.ONE);
    return top.times(Functional.ONE.minus(alpha).reciprocal());
  }
}
