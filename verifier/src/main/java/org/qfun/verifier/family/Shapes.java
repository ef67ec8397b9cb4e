package org.qfun.verifier.family;

import static org.qfun.verifier.family.Refusal.require;

import java.util.List;
import java.util.stream.Stream;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Relation;
import org.qfun.verifier.claim.Claim;

/** Takes terms apart for the rules, and refuses those of another shape. */
public final class Shapes {
  private Shapes() {}

  /** The exponent of a term that is a power of this cycle. */
  public static Term steps(Term term, Term cycle) {
    if (term.equals(cycle) || term.equals(Terms.ONE)) {
      return term.equals(cycle) ? Terms.ONE : Terms.ZERO;
    } else if (term.is(Operation.PRODUCT)) {
      return Terms.sum(term.arguments().stream().map(factor -> steps(factor, cycle)).toList());
    }
    require(term.is(Operation.DAG) || term.is(Operation.POWER), "it is no power of one cycle");
    return Terms.product(
        term.is(Operation.DAG) ? Terms.number(-1) : term.argument(1),
        steps(term.argument(0), cycle));
  }

  /** The W of estimator(tr(W^k)). */
  public static Term word(Term element) {
    require(
        element.is(Operation.ESTIMATOR) && element.argument(0).is(Operation.TR),
        "it is not the estimator of a trace");
    Term power = element.argument(0).argument(0);
    Term word = power.is(Operation.POWER) ? power.argument(0) : power;
    List<Term> letters = word.is(Operation.PRODUCT) ? word.arguments() : List.of(word);
    require(letters.stream().allMatch(Term.Symbol.class::isInstance), "it is no word");
    require(
        letters.stream().filter(x -> x.has(Term.Feature.STATE)).count() == word.states().size(),
        "a state stands twice");
    return word;
  }

  /**
   * The F of blocks(F, n). Where letters can be exchanged, a real F can give blocks that are not
   * Hermitian.
   */
  public static Term target(Term blocks, Expansion expansion) {
    require(
        expansion.assumptions().about(blocks.letters()).relations().stream()
            .noneMatch(Relation.Exchange.class::isInstance),
        "two of its observables are assumed to commute or anticommute");
    return blocks.argument(0);
  }

  static Stream<Term> explicitFactors(Term term) {
    return term.is(Operation.PRODUCT) && term.sort() == Sort.EXPLICIT
        ? term.arguments().stream().flatMap(Shapes::explicitFactors)
        : Stream.of(term);
  }

  /** Whether it is m <= n, with only numbers and indices in m. */
  static boolean isFloor(Claim.Compare sides) {
    return sides.order() == Claim.Order.AT_MOST
        && sides.right().equals(Terms.N)
        && sides.left().parts().stream()
            .allMatch(
                x ->
                    x instanceof Compound || x instanceof Term.Constant || x instanceof Term.Index);
  }
}
