package org.qfun.verifier;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.term.Relations;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;

/** The paper's letters and estimators, as terms. */
public final class Paper {
  public static final Letter STATE = Letter.state("rho", 3);
  public static final Letter OTHER_STATE = Letter.state("sigma", 4);
  public static final Term O = Terms.letter(Letter.observable("O", 0));
  public static final Term A = Terms.letter(Letter.observable("A", 1));
  public static final Term B = Terms.letter(Letter.observable("B", 2));
  public static final Term RHO = Terms.letter(STATE);
  public static final Term SIGMA = Terms.letter(OTHER_STATE);
  public static final Term.Index J = new Term.Index("j", 5);
  public static final Term.Index K = new Term.Index("k", 6);
  public static final Term REAL = new Term.Parameter("p", 7);
  public static final Term IMAGINARY = Terms.number(ExactComplex.I);

  private Paper() {}

  /** A term, or an integer as one. */
  public static Term term(Object value) {
    return value instanceof Integer integer ? Terms.number(integer) : (Term) value;
  }

  public static Term times(Object... factors) {
    return Terms.product(Stream.of(factors).map(Paper::term).toList());
  }

  public static Term plus(Object... terms) {
    return Terms.sum(Stream.of(terms).map(Paper::term).toList());
  }

  public static Term over(Object top, Object bottom) {
    return Terms.quotient(term(top), term(bottom));
  }

  public static Term pow(Object base, Object exponent) {
    return Terms.power(term(base), term(exponent));
  }

  public static Term tr(Object... factors) {
    return Terms.tr(times(factors));
  }

  public static Term shift(Object k, Term word, Object copy) {
    return times(Terms.cycle(term(k)), Terms.place(word, term(copy)));
  }

  public static Term sym(Term explicit) {
    return Terms.sym(explicit, STATE);
  }

  /** The paper's estimator. */
  public static Term p(Object k) {
    return sym(shift(k, O, 1));
  }

  /** The estimator of tr(word ρ^k). */
  public static Term q(Term word, Object k) {
    return Terms.estimator(tr(word, pow(RHO, k)));
  }

  public static Term mean(Term element) {
    return Terms.mean(element, STATE);
  }

  public static Term variance(Term element) {
    return Terms.variance(element, STATE);
  }

  public static Term cov(Term x, Term y) {
    return Terms.covariance(x, y, STATE);
  }

  /** The paper's block estimator on m copies. */
  public static Term t(Object k, Object m) {
    return Terms.blocks(tr(O, pow(RHO, k)), term(m));
  }

  public static Term minus(Object left, Object right) {
    return Terms.difference(term(left), term(right));
  }

  public static Claim below(Object left, Object right) {
    return new Claim.Compare(term(left), Claim.Order.BELOW, term(right));
  }

  public static Term at(Term term, Object n) {
    return Terms.at(term, Map.of(Terms.N, term(n)));
  }

  /** factor ‖O‖² / n. */
  public static Term bound(Object factor) {
    return over(times(factor, pow(Terms.norm(O), 2)), Terms.N);
  }

  public static Claim equal(Object left, Object right) {
    return new Claim.Equal(term(left), term(right));
  }

  public static Claim atMost(Object left, Object right) {
    return new Claim.Compare(term(left), Claim.Order.AT_MOST, term(right));
  }

  public static Claim hermitian(Object term) {
    return new Claim.Hermitian(term(term));
  }

  public static Claim commute(Term x, Term y) {
    return new Claim.Commute(x, y);
  }

  public static Claim forAll(Function<Term, Claim> body) {
    return new Claim.ForAll(List.of(K), values -> body.apply(values.get(0)));
  }

  public static Claim forAll(BiFunction<Term, Term, Claim> body) {
    return new Claim.ForAll(List.of(J, K), values -> body.apply(values.get(0), values.get(1)));
  }

  /** From the two sides of each equation in turn. */
  public static Assumptions assuming(Object... sides) {
    Assumptions assumptions = Assumptions.NONE;
    for (int i = 0; i < sides.length; i += 2) {
      assumptions = Relations.assume(assumptions, term(sides[i]), term(sides[i + 1]));
    }
    return assumptions;
  }
}
