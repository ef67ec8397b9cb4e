package org.qfun.verifier.kernel;

import static org.qfun.verifier.family.Refusal.require;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.family.Signs;
import org.qfun.verifier.family.Variance;

/** Checks that a term is exact, rational in its letters, and defined for all of its indices. */
final class Admission {
  private final Expansion expansion;
  private final Families families;

  Admission(Expansion expansion, Families families) {
    this.expansion = expansion;
    this.families = families;
  }

  /** Where the term will be expanded, the expansion finds what is not defined. */
  void check(Term term, boolean expanded) {
    require(term.isExact(), "it holds a float");
    for (Term part : term.parts()) {
      require(!(part instanceof Term.Parameter p) || p.id() >= 0, "a parameter has a reserved id");
      require(
          !(part instanceof Term.Symbol s) || s.letter().id() >= 0, "a letter has a reserved id");
      if (part instanceof Compound compound) {
        checkOperation(compound, expanded);
        if (!expanded) {
          checkDefined(compound);
        }
      }
    }
  }

  private void checkOperation(Compound term, boolean expanded) {
    Term last = term.argument(term.arguments().size() - 1);
    switch (term.operation()) {
      case UNVERIFIED -> throw new Refusal("it rests on a result of calculus, which is not proved");
      case LOG -> require(isMoment(last), "proofs cover rational expressions, and not log");
      case SQRT, EXP, SIN, COS, ABS, MIN, MAX, RENYI, TSALLIS ->
          throw new Refusal(
              "proofs cover rational expressions, and not " + term.operation().label());
      case QUOTIENT -> require(last.sort() == Sort.SCALAR, "it divides by an operator");
      case PUT ->
          require(
              term.argument(0).parts().stream()
                  .filter(part -> part.is(Operation.NORM))
                  .allMatch(
                      norm ->
                          term.pairs().getOrDefault(norm.argument(0), norm.argument(0))
                              instanceof Term.Symbol),
              "proofs cover the norm of a letter only");
      case NORM -> require(last instanceof Term.Symbol, "proofs cover the norm of a letter only");
      case POWER ->
          require(
              isAtLeast(last, 0) || (term.sort() == Sort.SCALAR && isNegativeNumber(last)),
              "an exponent is not plainly a whole number from 0");
      case AT ->
          require(
              term.fixedCopies().stream().allMatch(n -> families.scalar(n).constant().isPresent())
                  || (!expanded && Variance.in(term).isPresent()),
              "n is not put to a number");
      default -> {}
    }
  }

  private static boolean isMoment(Term term) {
    return term.is(Operation.TR)
        && term.argument(0).is(Operation.POWER)
        && term.argument(0).argument(0) instanceof Term.Symbol state
        && state.letter().isState()
        && term.argument(0).argument(1) instanceof Term.Constant k
        && k.value().re().compareTo(Rational.ONE) > 0;
  }

  /** A steady element exists on a number of copies that is at least its degrees, or at least n. */
  private void checkCopies(Term element, Term copies) {
    Functional mean = families.steady(element);
    Functional m = families.scalar(copies);
    require(
        (element.sort() == Sort.SYMMETRIC
                && !copies.has(Term.Feature.INDEX)
                && Signs.isNatural(m.minus(Functional.N)))
            || (isAtLeast(copies, 1)
                && mean.byStatePart().keySet().stream()
                    .flatMap(traces -> families.degrees(traces).values().stream())
                    .allMatch(k -> Signs.isNatural(m.minus(k)))),
        "there can be too few copies");
  }

  private void checkDefined(Compound term) {
    Term last = term.argument(term.arguments().size() - 1);
    switch (term.operation()) {
      case CYCLE, PLACE ->
          require(isAtLeast(last, 1), "a cycle or a copy is not plainly at least 1");
      case QUOTIENT -> checkDenominator(last);
      case ESTIMATOR ->
          require(
              Denominators.of(List.of(last), expansion).stream()
                  .noneMatch(x -> x.has(Term.Feature.STATE)),
              "only a polynomial in traces has an estimator");
      case POWER -> {
        if (!isAtLeast(last, 0)) {
          checkDenominator(term.argument(0));
        }
      }
      case LIMIT, GRADIENT -> families.areEqual(term, term);
      case SHIFT, PERM, ON_COPIES, EXPAND, BLOCKS, AT, PUT, ESTIMATOR_ON -> {
        Optional<Variance> variance = Variance.in(term);
        if (variance.isPresent()
            && (term.has(Term.Feature.INDEX) || families.scalar(last).constant().isEmpty())) {
          checkCopies(variance.get().element(), last);
        } else if (term.is(Operation.BLOCKS) && term.has(Term.Feature.INDEX)) {
          checkCopies(term.argument(0), last);
        } else {
          require(
              !term.has(Term.Feature.INDEX),
              "no rule covers an index in " + term.operation().label());
          expansion.of(term);
        }
      }
      default -> {}
    }
  }

  private void checkDenominator(Term term) {
    Functional f =
        term.has(Term.Feature.INDEX) ? families.scalar(term) : expansion.functional(term);
    Signs signs = families.signs();
    require(
        term.has(Term.Feature.INDEX)
            ? signs.isPositive(f, Functional.ONE) || signs.isPositive(f.negate(), Functional.ONE)
            : !Fractions.isZero(f),
        "a denominator can be 0");
  }

  boolean isAtLeast(Term number, int least) {
    return Signs.isNatural(families.scalar(number).minus(Functional.of(least)));
  }

  private boolean isNegativeNumber(Term number) {
    return !number.has(Term.Feature.INDEX) && isAtLeast(Terms.negate(number), 1);
  }
}
