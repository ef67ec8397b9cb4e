package org.qfun.verifier.family;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;

/** Reads the sign of a scalar or an operator off its syntax, by the table of the rule 'squares'. */
public final class Positivity {
  private final Expansion expansion;
  private final Families families;
  private final Functional floor;
  private final Map<Term, Sign> known = new HashMap<>();

  /** For every n from the floor on, where the premises hold. */
  public Positivity(
      Expansion expansion, Families families, Collection<Claim> premises, Functional floor) {
    this.expansion = expansion;
    this.families = families;
    this.floor = floor;
    for (Claim premise : premises) {
      Sign sign = of(premise);
      if (sign != Sign.UNKNOWN && !gap(premise).sort().isElement()) {
        known.merge(gap(premise), sign, (a, b) -> a == Sign.AT_LEAST_ZERO ? b : a);
      }
    }
  }

  /** The sign that a claim gives to its {@link #gap}. */
  public static Sign of(Claim claim) {
    if (claim instanceof Claim.Compare sides) {
      return sides.order() == Claim.Order.DIFFERENT
          ? Sign.UNKNOWN
          : sides.order() == Claim.Order.BELOW ? Sign.POSITIVE : Sign.AT_LEAST_ZERO;
    }
    return claim instanceof Claim.Equal ? Sign.ZERO : Sign.UNKNOWN;
  }

  /** The right side less the left. */
  public static Term gap(Claim claim) {
    Term left = claim.terms().get(0);
    return left.equals(Terms.ZERO)
        ? claim.terms().get(1)
        : Terms.difference(claim.terms().get(1), left);
  }

  public Sign of(Term term) {
    Sign sign = known.get(term);
    if (sign == null) {
      sign = term instanceof Compound compound ? bySyntax(compound) : Sign.UNKNOWN;
      if (sign == Sign.UNKNOWN || sign == Sign.AT_LEAST_ZERO) {
        Sign plain = plain(term);
        sign = plain == Sign.UNKNOWN ? sign : plain;
      }
      known.put(term, sign);
    }
    return sign;
  }

  private Sign plain(Term term) {
    if (term.equals(Terms.ZERO)) {
      return Sign.ZERO;
    } else if (term.sort() != Sort.SCALAR) {
      return isState(term) ? Sign.AT_LEAST_ZERO : Sign.UNKNOWN;
    }
    try {
      Functional f = families.scalar(term);
      return families.signs().isPositive(f, floor)
          ? Sign.POSITIVE
          : families.signs().isAtLeastZero(f, floor) ? Sign.AT_LEAST_ZERO : Sign.UNKNOWN;
    } catch (Refusal | LimitException noForm) {
      return Sign.UNKNOWN;
    }
  }

  private Sign bySyntax(Compound term) {
    Term first = term.argument(0);
    return switch (term.operation()) {
      case SUM -> isGapToABound(term) ? Sign.AT_LEAST_ZERO : sum(term);
      case PRODUCT -> product(term);
      case QUOTIENT ->
          of(first) == Sign.ZERO || isPositive(term.argument(1)) ? of(first) : Sign.UNKNOWN;
      case POWER -> {
        boolean square = term.argument(1).equals(Terms.number(2)) && isSelfAdjoint(first);
        yield of(first) == Sign.POSITIVE ? Sign.POSITIVE : weak(square || isPositive(first));
      }
      case DAG -> of(first) == Sign.ZERO ? Sign.ZERO : Sign.UNKNOWN;
      case TR -> {
        boolean pair =
            first.is(Operation.PRODUCT)
                && first.arguments().size() == 2
                && first.arguments().stream().allMatch(this::isPositive);
        yield of(first) == Sign.ZERO ? Sign.ZERO : weak(pair || isPositive(first));
      }
      default -> Sign.UNKNOWN;
    };
  }

  private static Sign weak(boolean atLeastZero) {
    return atLeastZero ? Sign.AT_LEAST_ZERO : Sign.UNKNOWN;
  }

  private boolean isPositive(Term term) {
    return of(term).implies(Sign.AT_LEAST_ZERO);
  }

  private boolean isSelfAdjoint(Term term) {
    try {
      return families.areEqual(term, Terms.dag(term));
    } catch (Refusal noForm) {
      return false;
    }
  }

  private static boolean isState(Term term) {
    return term instanceof Term.Symbol symbol && symbol.letter().isState();
  }

  /** 1 − ρ^k, ‖O‖ ± O, or tr(1) − 1. */
  private static boolean isGapToABound(Term sum) {
    Term bound = sum.argument(0);
    Term last = sum.argument(sum.arguments().size() - 1);
    Term x = last.is(Operation.PRODUCT) ? last.argument(1) : last;
    if (bound.is(Operation.NORM)) {
      return x.equals(bound.argument(0))
          && (sum.equals(Terms.sum(bound, x)) || sum.equals(Terms.difference(bound, x)));
    }
    return (isState(x.is(Operation.POWER) ? x.argument(0) : x)
            && sum.equals(Terms.difference(Terms.ONE, x)))
        || sum.equals(Terms.difference(Terms.tr(Terms.ONE), Terms.ONE));
  }

  private Sign sum(Term sum) {
    List<Sign> signs = sum.arguments().stream().map(this::of).toList();
    if (signs.contains(Sign.UNKNOWN)) {
      return Sign.UNKNOWN;
    } else if (signs.stream().allMatch(Sign.ZERO::equals)) {
      return Sign.ZERO;
    }
    return signs.contains(Sign.POSITIVE) && sum.sort() == Sort.SCALAR
        ? Sign.POSITIVE
        : Sign.AT_LEAST_ZERO;
  }

  private Sign product(Term product) {
    List<Term> factors = product.arguments();
    if (factors.stream().anyMatch(factor -> of(factor) == Sign.ZERO)) {
      return Sign.ZERO;
    } else if (factors.stream().allMatch(factor -> of(factor) == Sign.POSITIVE)) {
      return Sign.POSITIVE;
    }
    boolean sandwich =
        factors.get(factors.size() - 1).equals(Terms.dag(factors.get(0)))
            && (factors.size() == 2 || (factors.size() == 3 && isPositive(factors.get(1))));
    List<Term> operators = factors.stream().filter(factor -> factor.sort() != Sort.SCALAR).toList();
    boolean commute =
        operators.size() <= 1
            || operators.stream().flatMap(Positivity::letters).distinct().count() == 1;
    return weak(sandwich || (commute && factors.stream().allMatch(this::isPositive)));
  }

  /** Those that act as operators, and not inside a trace or a norm. */
  private static Stream<Term> letters(Term term) {
    if (term.sort() == Sort.SCALAR) {
      return Stream.of();
    } else if (term instanceof Term.Symbol) {
      return Stream.of(term);
    }
    boolean built =
        Stream.of(
                Operation.SUM,
                Operation.PRODUCT,
                Operation.QUOTIENT,
                Operation.POWER,
                Operation.DAG)
            .anyMatch(term::is);
    // A gradient or a substitution can be any operator, which need not commute with its adjoint.
    return built
        ? term.arguments().stream().flatMap(Positivity::letters)
        : Stream.of(term, Terms.dag(term));
  }

  /** Whether a term exists wherever another does, from the floor on. */
  public boolean existsWherever(Term term, Term other) {
    Set<Term> own = other.freeParts();
    if (Terms.sum(term, other).freeParts().stream()
        .anyMatch(part -> part.has(Term.Feature.FIXED))) {
      return false;
    }
    for (Term part : term.freeParts()) {
      boolean early =
          part.needsCopies()
              && !part.has(Term.Feature.INDEX)
              && Signs.isNatural(floor.minus(Functional.of(expansion.of(part).leastCopies())));
      if (!own.contains(part)
          && !early
          && (part.needsCopies() || part.fixedCopies().filter(Term::dependsOnCopies).isPresent())) {
        return false;
      }
    }
    List<Term> nonzero =
        Denominators.of(List.of(other), expansion).stream().flatMap(Positivity::factors).toList();
    return Denominators.of(List.of(term), expansion).stream()
        .allMatch(below -> isNonzero(below, nonzero));
  }

  private static Stream<Term> factors(Term term) {
    List<Term> parts =
        term.is(Operation.PRODUCT)
            ? term.arguments()
            : term.is(Operation.POWER)
                    && term.argument(1) instanceof Term.Constant k
                    && !k.value().isZero()
                ? List.of(term.argument(0))
                : List.of();
    return Stream.concat(Stream.of(term), parts.stream().flatMap(Positivity::factors));
  }

  private boolean isNonzero(Term term, List<Term> nonzero) {
    return of(term) == Sign.POSITIVE
        || nonzero.contains(term)
        || (term.is(Operation.PRODUCT)
            && term.arguments().stream().allMatch(x -> isNonzero(x, nonzero)))
        || (term.is(Operation.POWER) && isNonzero(term.argument(0), nonzero))
        || of(Terms.negate(term)) == Sign.POSITIVE
        || nonzero.stream().anyMatch(x -> families.areEqual(x, term));
  }
}
