package org.qfun.verifier.witness;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/**
 * The two sides of a simple claim, worked out with no help from the assumptions, so that a witness
 * does not rest on the rewriting that it may be about.
 */
final class Sides {
  private final Expansion free;
  private final Term left;
  private final Term right;
  private final Set<Term> denominators;
  private final Set<Count> counts = new LinkedHashSet<>();

  /** The sides and their denominators, with numbers in the place of n and of the parameters. */
  record Fixed(StarRing<?> left, StarRing<?> right, List<Functional> denominators) {}

  Sides(Expansion free, Term left, Term right, List<Term> context, Set<Term> denominators) {
    this.free = free;
    // Adding nothing times the other side gives both one sort, and the same copies.
    boolean alike = left.sort() == Sort.SCALAR && right.sort() == Sort.SCALAR;
    this.left = alike ? left : Terms.sum(left, Terms.product(Terms.ZERO, right));
    this.right = alike ? right : Terms.sum(right, Terms.product(Terms.ZERO, left));
    this.denominators = denominators;
    context.forEach(term -> counts.addAll(Count.in(term, free)));
  }

  /** Empty where a term is not defined. */
  Optional<Fixed> at(Map<Term, Rational> numbers) {
    Map<Term, Term> values = new LinkedHashMap<>();
    numbers.forEach((symbol, value) -> values.put(symbol, Terms.number(value)));
    Function<Term, StarRing<?>> fix = term -> free.of(Terms.at(term, values)).value();
    try {
      if (!counts.stream().allMatch(count -> count.allows((Functional) fix.apply(count.n())))) {
        return Optional.empty();
      }
      List<Functional> below = denominators.stream().map(fix).map(Functional.class::cast).toList();
      return Optional.of(new Fixed(fix.apply(left), fix.apply(right), below));
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException notDefined) {
      return Optional.empty();
    }
  }
}
