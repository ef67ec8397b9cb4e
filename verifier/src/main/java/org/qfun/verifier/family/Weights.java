package org.qfun.verifier.family;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Word;

/**
 * The weight of a term in one operator H: a bound on how many factors H any of its monomials has.
 * It is finite only if the term is built from H, one state and real numbers.
 */
public final class Weights {
  /** Every weight from here on is too large for a rule. */
  static final int HEAVY = 3;

  private final Expansion expansion;
  private final Term operator;
  private final Term state;
  private final Map<Term, Integer> known = new HashMap<>();

  public Weights(Expansion expansion, Term operator, Term state) {
    Refusal.require(isPlain(operator), "H must be an operator without states or indices");
    Refusal.require(state instanceof Term.Symbol s && s.letter().isState(), "rho must be a state");
    this.expansion = expansion;
    this.operator = operator;
    this.state = state;
  }

  private static boolean isPlain(Term term) {
    return !term.has(Term.Feature.STATE)
        && !term.has(Term.Feature.INDEX)
        && !term.sort().isElement();
  }

  public int of(Term term) {
    term.parts().forEach(part -> known.computeIfAbsent(part, p -> Math.min(HEAVY, weigh(p))));
    return known(term);
  }

  private int known(Term part) {
    return known.getOrDefault(part, HEAVY);
  }

  private int weigh(Term term) {
    if (isPlain(term) && !term.is(Operation.MATRIX)) {
      OperatorPolynomial value = expansion.operator(term);
      if (Set.of(Word.EMPTY).containsAll(value.terms().keySet())) {
        return expansion.of(Terms.difference(term, Terms.dag(term))).isZero() ? 0 : HEAVY;
      }
      if (value.equals(expansion.operator(operator))) {
        return 1;
      }
    }
    if (!(term instanceof Compound compound)) {
      return term instanceof Term.Index || term.equals(state) ? 0 : HEAVY;
    }
    int first = known(term.argument(0));
    return switch (compound.operation()) {
      case SUM -> term.arguments().stream().mapToInt(this::known).max().orElseThrow();
      case PRODUCT -> term.arguments().stream().mapToInt(this::known).sum();
      case QUOTIENT -> known(term.argument(1)) == 0 ? first : HEAVY;
      case POWER -> first == 0 ? 0 : term.argument(1).equals(Terms.number(2)) ? 2 * first : HEAVY;
      case DAG, TR, ESTIMATOR, PLACE -> first;
      case SYM, MEAN ->
          term.argument(1).equals(state) || term.argument(0).sort() != Sort.EXPLICIT
              ? first
              : HEAVY;
      case CYCLE, SHIFT, PERM -> 0;
      default -> HEAVY;
    };
  }
}
