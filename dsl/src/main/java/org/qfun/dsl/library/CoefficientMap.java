package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.series.Confirmation;
import org.qfun.dsl.series.Precise;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.write.ClaimText;

/**
 * Applies calculus to a scalar, to each coefficient of an element, or to each entry of a list, and
 * marks the result as unverified. A float gives way to the exact constant that it came from.
 *
 * @param keepsForm whether a scalar result is to be shown as it comes
 * @param others the other terms that the work reads, such as the point of a limit
 */
record CoefficientMap(Context context, Calculation work, boolean keepsForm, List<Term> others) {

  /** One of the calculus functions. */
  interface Calculation {
    /** Gives a term or an infinite float, and adds what it took not to be 0 to the conditions. */
    Value apply(Functional f, List<Term> others, Set<Functional> conditions);
  }

  Value apply(Argument subject) {
    if (subject.isList()) {
      return ListValue.of(subject.list().stream().map(this::apply).toList());
    }
    Term whole = subject.term();
    Set<Functional> nonzero = new LinkedHashSet<>();
    Value answer = answer(whole, 0, nonzero);
    boolean rounded = !whole.isExact() || !others.stream().allMatch(Term::isExact);
    if (rounded && !others.isEmpty() && !isNear(answer, answer(whole, 1, new HashSet<>()))) {
      throw new QfunException(
          "the answer depends on the rounding of a float",
          "write the constants exactly, as in 1/3, sqrt(2) or pi");
    }
    if (!(answer instanceof TermValue exact)) {
      return answer;
    }
    Set<Term> conditions = new LinkedHashSet<>(whole.conditions());
    nonzero.forEach(c -> conditions.add(Terms.quotient(Terms.ONE, Reification.EXACT.of(c))));
    Set<Letter> letters = whole.letters();
    others.forEach(other -> letters.addAll(other.letters()));
    for (Relation relation : context.assumptions().about(letters).relations()) {
      relation.letters().forEach(letter -> conditions.add(Terms.letter(letter)));
    }
    note(nonzero, exact.term());
    Term sum = inFloats(exact.term(), rounded);
    Term result =
        Terms.unverified(
            rounded ? Terms.product(new Term.Approximate(1, 0), sum) : sum, conditions);
    return new TermValue(result, keepsForm && result.isExact() && context.number(result).isEmpty());
  }

  /** The answer for exact constants. Floats without one are moved by so many parts in 10^14. */
  private Value answer(Term whole, int nudge, Set<Functional> nonzero) {
    List<Term> read = others.stream().map(term -> exactly(term, nudge)).toList();
    List<Term> parts = new ArrayList<>();
    for (Map.Entry<Term, Functional> part :
        Reification.coefficients(context.expansion().of(exactly(whole, nudge)).value())
            .entrySet()) {
      Value result = work.apply(part.getValue(), read, nonzero);
      if (result instanceof FloatNumber) {
        if (whole.sort() != Sort.SCALAR) {
          throw new QfunException("there is no limit: a coefficient grows without bound");
        }
        return result;
      }
      Term c = TermValue.termOf(result).orElseThrow();
      parts.add(
          whole.sort() == Sort.SCALAR
              ? c
              : c.equals(Terms.ONE) ? part.getKey() : Terms.product(c, part.getKey()));
    }
    return new TermValue(Terms.sum(parts));
  }

  private static Term exactly(Term term, int nudge) {
    Map<Term, Term> images = new HashMap<>();
    for (Term part : term.isExact() ? List.<Term>of() : term.parts()) {
      if (part instanceof Term.Approximate x) {
        // A whole float is most likely a count, such as an exponent.
        double factor =
            1 + (x.re() % 1 == 0 ? 0 : nudge * 1e-14 * (1 + Math.floorMod(x.hashCode(), 7)));
        images.put(
            x, x.exact().orElseGet(() -> new Term.Approximate(x.re() * factor, x.im() * factor)));
      }
    }
    return term.replace(images);
  }

  private boolean isNear(Value answer, Value nudged) {
    if (!(answer instanceof TermValue x && nudged instanceof TermValue y)
        || x.term().sort() != Sort.SCALAR) {
      return answer.getClass() == nudged.getClass();
    }
    return x.equals(y)
        || Confirmation.equal(Terms.sum(x.term(), Terms.PI), Terms.sum(y.term(), Terms.PI));
  }

  /** Says where the answer holds, unless its own denominators and logarithms do. */
  private void note(Set<Functional> nonzero, Term answer) {
    Set<Functional> shown = new HashSet<>();
    for (Term part : answer.parts()) {
      if (part.is(Operation.LOG) || part.is(Operation.QUOTIENT)) {
        Term below = part.argument(part.arguments().size() - 1);
        (below.is(Operation.PRODUCT) ? below.arguments() : List.of(below))
            .stream()
                .filter(x -> x.sort() == Sort.SCALAR)
                .forEach(x -> shown.add(context.expansion().functional(x)));
      }
    }
    nonzero.stream()
        .filter(c -> !shown.contains(c))
        .map(c -> ClaimText.brief(Reification.EXACT.of(c)) + " != 0")
        .reduce((left, right) -> left + " and " + right)
        .ifPresent(where -> context.note("this holds where " + where));
  }

  /**
   * Irrational constants go back to floats if they came as floats, if they hold π, or if working
   * them out in floats would lose digits.
   */
  private Term inFloats(Term term, boolean rounded) {
    if (term.arguments().isEmpty() || term.sort() != Sort.SCALAR || Precise.hasSymbols(term)) {
      return term.sort() == Sort.SCALAR && Precise.isOpaque(term)
          ? term
          : term.mapArguments(part -> inFloats(part, rounded));
    } else if (context.expansion().number(term).isPresent()) {
      return term;
    }
    Optional<FloatNumber> precise = Precise.rounded(term);
    boolean keep =
        !rounded
            && !term.parts().contains(Terms.PI.argument(1))
            && precise.stream().allMatch(z -> isAccurate(term, z));
    return keep ? term : precise.flatMap(TermValue::termOf).orElse(term);
  }

  private boolean isAccurate(Term term, FloatNumber precise) {
    try {
      NumberValue z = context.number(term).orElseThrow();
      return Math.hypot(z.re() - precise.re(), z.im() - precise.im())
          <= 1e-13 * Math.hypot(precise.re(), precise.im());
    } catch (QfunException cancelled) {
      return false;
    }
  }
}
