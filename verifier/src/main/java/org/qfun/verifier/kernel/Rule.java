package org.qfun.verifier.kernel;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;

/** A rule of inference with its arguments. docs/verifier.md states and proves each. */
public sealed interface Rule {
  /** Its name in a certificate. */
  String label();

  /** Its arguments, in the order of a certificate. */
  default List<Term> data() {
    return List.of();
  }

  /** The rules without arguments. */
  enum Plain implements Rule {
    EXPANSION,
    CYCLE,
    COLLECT,
    CLOSURE,
    COMMUTING,
    DISJOINT,
    TRANSFER,
    SINGLE_COPY,
    POLYNOMIAL,
    VARIANCE,
    AVERAGING,
    CAUCHY_SCHWARZ,
    HYPOTHESIS;

    @Override
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A rule with arguments, which is named after its record. */
  sealed interface Applied extends Rule {
    @Override
    default String label() {
      return this instanceof InnerProduct
          ? Plain.CAUCHY_SCHWARZ.label()
          : getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
  }

  /** What is real, in one state, and of weight at most 2 in a Hermitian operator is Hermitian. */
  record Reversal(Term operator, Letter state) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(operator, Terms.letter(state));
    }
  }

  /** Weight 0 in one state commutes with every symmetric element. */
  record Central(Letter state) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(Terms.letter(state));
    }
  }

  /** Two powers of a cycle are equal if they differ by whole turns. */
  record Rotation(Term turns) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(turns);
    }
  }

  /** A variance is at most K ‖X‖₁² / n, if no term needs more than K copies of a state. */
  record Hoeffding(Term degree) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(degree);
    }
  }

  /** A mean over at least so many independent blocks has that part of the variance of one. */
  record Blocks(Term count) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(count);
    }
  }

  /** The Cauchy–Schwarz inequality for tr(A P B† Q). */
  record InnerProduct(Term a, Term b, Term p, Term q) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(a, b, p, q);
    }

    public Claim.Compare conclusion() {
      return new Claim.Compare(
          Terms.product(of(a, b), Terms.dag(of(a, b))),
          Claim.Order.AT_MOST,
          Terms.product(of(a, a), of(b, b)));
    }

    private Term of(Term x, Term y) {
      return Terms.tr(
          Terms.product(
              Stream.of(
                      x, p, y.sort() == Sort.SCALAR || y instanceof Compound ? Terms.dag(y) : y, q)
                  .filter(z -> !z.equals(Terms.ONE) && !z.equals(Terms.dag(Terms.ONE)))
                  .toList()));
    }
  }

  /** One more operator than the dimension cannot be antisymmetrized. */
  record Dimension(List<Term> data) implements Applied {}

  /** A pure state has rank 1, so a trace splits where it stands twice. */
  record Pure(Letter state, Term a, Term b) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(Terms.letter(state), a, b);
    }

    public Claim premise() {
      return Claim.pure(state);
    }

    public Claim conclusion() {
      Term rho = Terms.letter(state);
      return new Claim.Equal(
          Terms.tr(Terms.product(rho, a, rho, b)),
          Terms.product(Terms.tr(Terms.product(rho, a)), Terms.tr(Terms.product(rho, b))));
    }
  }

  /** Positive operators have a positive trace against the antisymmetrizer. */
  record Antisymmetric(List<Term> data) implements Applied {
    public Claim conclusion() {
      return new Claim.Compare(Terms.ZERO, Claim.Order.AT_MOST, Terms.antisymmetrized(data));
    }
  }

  /** The difference of the sides is a term whose sign can be read off. */
  record Squares(Term sum) implements Applied {
    @Override
    public List<Term> data() {
      return List.of(sum);
    }
  }
}
