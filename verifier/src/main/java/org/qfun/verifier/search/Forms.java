package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;

/**
 * Scalars as polynomials, for the search for squares. n is its floor plus a variable, so that no
 * coefficient holds it.
 */
final class Forms {
  private static final Term.Parameter SPARE = new Term.Parameter("spare", Integer.MAX_VALUE);

  private final Function<Term, Functional> read;
  private final boolean expanded;
  private final IndexedTerms writer;
  private final Term spare;
  private final Substitution shift;
  private final Term source;

  /** A polynomial, and what it was multiplied by to make it one. */
  record Cleared(Functional polynomial, List<Term> factors) {}

  /** With variances multiplied out, or else collected as the families do. */
  Forms(Expansion expansion, Families families, Term source, Functional floor, boolean expanded) {
    this.read = expanded ? expansion::functional : families::scalar;
    this.expanded = expanded;
    this.source = source;
    this.writer = new IndexedTerms(families, source);
    this.spare = Terms.difference(Terms.N, writer.term(floor));
    this.shift =
        new Substitution(Optional.of(floor.plus(Functional.of(SPARE.variable()))), Map.of());
  }

  boolean isExpanded() {
    return expanded;
  }

  /** n less its floor. */
  Term spare() {
    return spare;
  }

  /** The coefficients of the powers of n less its floor. */
  List<Functional> byCopies(Functional f) {
    return Polynomials.coefficients(f, SPARE.variable());
  }

  Functional of(Term term) {
    return shift.apply(read.apply(term));
  }

  /** A term with this form. */
  Term write(Functional f) {
    Term term =
        writer.term(
            new Substitution(Optional.empty(), Map.of(SPARE.variable(), read.apply(spare)))
                .apply(f));
    if (IndexedTerms.isWritten(term)) {
      return term;
    }
    return source.freeParts().stream()
        .filter(part -> part.sort() == Sort.SCALAR && of(part).equals(f))
        .findFirst()
        .orElseThrow(() -> new Refusal("a form has no term"));
  }

  /** A term that shows the degrees and the traces of a polynomial, which came from this term. */
  Term outline(Functional f, Term origin) {
    return expanded ? Reification.EXACT.of(f).replace(Map.of(SPARE, Terms.N)) : origin;
  }

  /**
   * Multiplies the denominators away.
   *
   * @param positive gives a term that is at least 0: the denominator, or else its square
   */
  Cleared clear(Functional form, UnaryOperator<Term> positive) {
    Functional f = form;
    List<Term> factors = new ArrayList<>();
    for (Optional<Atom> next = Fractions.outermostInverse(f);
        next.isPresent();
        next = Fractions.outermostInverse(f)) {
      Functional below = Fractions.denominator(next.get()).orElseThrow();
      Term written = write(below);
      Term factor = positive.apply(written);
      List<Functional> parts = Polynomials.coefficients(f, next.get());
      int times = factor.equals(written) ? parts.size() - 1 : parts.size() / 2;
      int power = factor.equals(written) ? times : 2 * times;
      f =
          Functional.total(
              IntStream.range(0, parts.size())
                  .mapToObj(e -> parts.get(e).times(below.pow(power - e)))
                  .toList());
      factors.add(Terms.power(factor, times));
    }
    return new Cleared(f, factors);
  }
}
