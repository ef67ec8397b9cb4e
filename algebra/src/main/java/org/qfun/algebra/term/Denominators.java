package org.qfun.algebra.term;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.functional.LargeN;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;

/** What a term divides by or takes the logarithm of, which its normal form may have cancelled. */
public final class Denominators {
  private final Expansion expansion;
  private final Set<Term> seen = new HashSet<>();
  private final Set<Power> found = new LinkedHashSet<>();

  /** It divides by its base, unless the exponent turns out to be at least 0. */
  private record Power(Term base, Term exponent) {}

  private Denominators(Expansion expansion) {
    this.expansion = expansion;
  }

  /** Scalars that must not be 0 and operators that must have an inverse, with values put in. */
  public static Set<Term> of(Collection<Term> terms, Expansion expansion) {
    Denominators all = new Denominators(expansion);
    terms.forEach(all::add);
    return all.found.stream().map(Power::base).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private void add(Term term) {
    if (!(term instanceof Compound) || !seen.add(term)) {
      return;
    }
    List<Term> arguments = term.arguments();
    Map<Term, Term> values = term.substitutions();
    if (term.is(Operation.PUT) || term.is(Operation.LIMIT)) {
      of(
              List.of(term.argument(0)),
              term.is(Operation.PUT) ? expansion.withoutAssumptions() : expansion)
          .forEach(below -> found.add(new Power(seenThrough(term, below), Terms.number(-1))));
      unwritten(term).forEach(below -> found.add(new Power(below, Terms.number(-1))));
      found.removeIf(power -> power.base() instanceof Term.Constant);
      arguments = arguments.subList(1, arguments.size());
    } else if (!values.isEmpty()) {
      Denominators inside = new Denominators(expansion);
      inside.add(term.argument(0));
      for (Power power : inside.found) {
        Power put = new Power(Terms.at(power.base(), values), Terms.at(power.exponent(), values));
        if ((power.exponent() instanceof Term.Constant || mayInvert(put.exponent()))
            && survives(put.base())) {
          found.add(
              power.exponent() instanceof Term.Constant
                  ? new Power(put.base(), power.exponent())
                  : put);
        }
      }
      if (!inside.found.stream().allMatch(power -> survives(Terms.at(power.base(), values)))) {
        addWhatIsLeft(term);
      }
      arguments = arguments.subList(1, arguments.size());
    } else if (term.is(Operation.QUOTIENT) || term.is(Operation.LOG)) {
      Term below = arguments.get(arguments.size() - 1);
      if (!(below instanceof Term.Constant)) {
        found.add(new Power(below, Terms.number(-1)));
      }
    } else if (term.is(Operation.POWER)
        && !(term.argument(0) instanceof Term.Constant)
        && mayInvert(term.argument(1))) {
      found.add(new Power(term.argument(0), term.argument(1)));
    }
    arguments.forEach(this::add);
  }

  /** What a denominator inside a PUT or a LIMIT comes to: for large n, its leading coefficient. */
  private Term seenThrough(Term outer, Term below) {
    if (outer.is(Operation.PUT)) {
      return Terms.put(below, outer.pairs());
    }
    return below.has(Term.Feature.INDEX) || !below.dependsOnCopies() || below.sort() != Sort.SCALAR
        ? below
        : Reification.EXACT.of(LargeN.of(expansion.functional(below)).coefficient());
  }

  /** A formula that is put for a number of copies brings denominators into a limit. */
  private Stream<Term> unwritten(Term term) {
    return term.is(Operation.LIMIT)
            && !term.has(Term.Feature.INDEX)
            && term.parts().stream().anyMatch(part -> part.is(Operation.AT))
        ? LargeN.leadsBelow(expansion.functional(term.argument(0))).map(Reification.EXACT::of)
        : Stream.of();
  }

  /** One factor of a denominator may have cancelled, and the others not. */
  private void addWhatIsLeft(Term at) {
    try {
      add(Reification.EXACT.of(expansion.of(at).value()));
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException undefined) {
      // Whoever expands the term itself reports this.
    }
  }

  /** The kernel sees to it that an exponent with an index is never negative. */
  private boolean mayInvert(Term exponent) {
    return !exponent.has(Term.Feature.INDEX)
        && expansion.number(exponent).filter(e -> e.re().signum() >= 0).isEmpty();
  }

  /** {@code at} substitutes after cancelling, so what it turns into 0 was no denominator. */
  private boolean survives(Term below) {
    try {
      return below.sort() != Sort.SCALAR
          || below.has(Term.Feature.INDEX)
          || !expansion.of(below).isZero();
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException pole) {
      return false;
    }
  }
}
