package org.qfun.algebra.term;

import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Reduction;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.symmetric.SymmetricElement;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Word;

/**
 * Works terms out to their normal form under fixed assumptions. It remembers what it has worked out
 * while the terms live, so keep one for as long as the assumptions stay. Not for several threads.
 */
public final class Expansion {
  private final Assumptions assumptions;
  private final Reduction reduction;
  private @Nullable Expansion free;
  private final Map<Term, SoftReference<Expanded>> known = new WeakHashMap<>();

  public Expansion(Assumptions assumptions) {
    this.assumptions = assumptions;
    this.reduction = new Reduction(assumptions);
  }

  /** For what must be done before any assumption is used. */
  public Expansion withoutAssumptions() {
    free = free == null ? (assumptions.isEmpty() ? this : new Expansion(Assumptions.NONE)) : free;
    return free;
  }

  public Assumptions assumptions() {
    return assumptions;
  }

  /** The normal form. A term that holds the variable of a forall has none. */
  public Expanded of(Term term) {
    if (term.has(Term.Feature.INDEX)) {
      throw new QfunException("the form of the claim depends on the value of its variable");
    }
    if (!(term instanceof Compound compound)) {
      return new Expanded(reduced(leaf(term)), 0);
    }
    SoftReference<Expanded> reference = known.get(term);
    Expanded result = reference == null ? null : reference.get();
    if (result == null) {
      result = new Step(this, compound).result();
      known.put(term, new SoftReference<>(result));
    }
    return result;
  }

  /** Of a scalar term. */
  public Functional functional(Term term) {
    return (Functional) of(term).value();
  }

  /** Of an operator or a scalar. */
  public OperatorPolynomial operator(Term term) {
    return Rings.operator(of(term).value());
  }

  /** Of an explicit element or a scalar. */
  public ExplicitElement explicit(Term term) {
    return Rings.explicit(of(term).value());
  }

  /** Of a symmetric element or a scalar. */
  public SymmetricElement symmetric(Term term) {
    return Rings.symmetric(of(term).value());
  }

  /** The value of a term that is a plain number. */
  public Optional<ExactComplex> number(Term term) {
    return term.sort() == Sort.SCALAR ? functional(term).constant() : Optional.empty();
  }

  StarRing<?> reduced(StarRing<?> value) {
    return assumptions.isEmpty() ? value : Rings.reduce(value, reduction);
  }

  private static StarRing<?> leaf(Term term) {
    if (term instanceof Term.Constant constant) {
      return Functional.of(constant.value());
    }
    if (term instanceof Term.Approximate x) {
      return Functional.of(
          new ExactComplex(
              Rational.of(BigDecimal.valueOf(x.re())), Rational.of(BigDecimal.valueOf(x.im()))));
    }
    if (term instanceof Term.Parameter parameter) {
      return Functional.of(parameter.variable());
    }
    return term instanceof Term.Symbol symbol
        ? OperatorPolynomial.of(Word.of(symbol.letter()))
        : Functional.N;
  }
}
