package org.qfun.dsl.operation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Context;
import org.qfun.numeric.operator.MatrixFunctions;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.value.Valuation;
import org.qfun.verifier.Verifier;

/**
 * Checks that the value of a term's normal form is that of the term. The normal form cancels
 * tr(O)/tr(O) also where tr(O) is 0, and ρ/ρ also where ρ has no inverse.
 */
public record NormalFormCheck(Context context, Valuation valuation) {

  /** The matrix of a term's normal form, in floats unless it is that of the term exactly. */
  public Operator like(Term term, Operator matrix) {
    return isExact(term, matrix.isExact()) ? matrix : Operators.approximate(matrix);
  }

  /**
   * Fails if the term has no value for the matrices.
   *
   * @param exact whether the value of the normal form is
   */
  public boolean isExact(Term term, boolean exact) {
    boolean sure = exact && term.isExact() && meetsAssumptionsExactly(term);
    Set<Term> nonzero = Denominators.of(List.of(term), context.expansion());

    for (Term below : nonzero) {
      if (below.sort() == Sort.SCALAR && hasValue(below)) {
        Optional<ExactComplex> value = valuation.exactly(context.expansion().functional(below));
        if (value.filter(ExactComplex::isZero).isPresent()) {
          throw new QfunException(
              isLogarithm(below, term) ? "log(0) is undefined" : "division by zero");
        }
        sure &= value.isPresent();
      } else if (sure && hasValue(below)) {
        sure = hasExactInverse(below);
      }
    }
    return sure;
  }

  private static boolean isLogarithm(Term argument, Term term) {
    return term.parts().contains(Terms.apply(Operation.LOG, argument));
  }

  private boolean hasExactInverse(Term operator) {
    if (new Verifier(context.expansion()).objection(operator).isPresent()) {
      return false;
    }
    Operator matrix = valuation.of(context.expansion().operator(operator));
    return matrix.isExact() && MatrixFunctions.inverse(matrix).isExact();
  }

  /** Floats meet an assumption only up to rounding, and O^2 = 1 may have dropped their letter. */
  private boolean meetsAssumptionsExactly(Term term) {
    Set<Letter> letters = term.letters();
    return context.assumptions().relations().stream()
        .flatMap(relation -> relation.letters().stream())
        .filter(letters::contains)
        .flatMap(letter -> context.matrixOf(letter).stream())
        .allMatch(matrix -> matrix.operator().isExact());
  }

  private boolean hasValue(Term term) {
    return term.freeSymbols().isEmpty()
        && term.letters().stream().allMatch(letter -> context.matrixOf(letter).isPresent());
  }
}
