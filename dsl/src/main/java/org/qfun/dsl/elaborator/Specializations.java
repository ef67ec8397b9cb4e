package org.qfun.dsl.elaborator;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.qfun.algebra.term.LetterValues;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.Signature;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.search.Budget;

/**
 * The meanings of the built-ins that set a letter, a parameter or a number of copies, with their
 * conditions.
 */
final class Specializations {
  private Specializations() {}

  /** A gradient varies its state. An estimator measures its own, or was meant to measure some. */
  static void requireLetters(String name, Arguments call) {
    if (name.equals("gradient")) {
      call.requireUnread(Arguments.state(call.get("rho"))::equals);
    } else if (name.equals("estimator") || name.equals("blocks")) {
      List<Letter> own = call.scalar("F").states();
      call.requireUnread(x -> x.isState() && (own.isEmpty() || own.contains(x)));
    }
  }

  static Value at(Arguments call) {
    Site site = call.site();
    // Only a rational value is known to be real, as a parameter must be.
    Function<Value, Term> real =
        x ->
            Site.scalar(x).has(Term.Feature.INDEX) ? Site.scalar(x) : site.admitted(Site.scalar(x));
    At at = new At(call.items("name"), (name, value) -> real.apply(value), site::lookUp);
    Value result = at.apply(call.get("e"));
    if (!at.letters().isEmpty()) {
      put(call, at.letters());
    }
    call.substitute(at.in(call.subject().stream().map(Condition::term).toList()));
    return result;
  }

  /** What is put for a state is taken to be positive, and a matrix fixes the dimension. */
  private static void put(Arguments call, Map<Term, Term> letters) {
    Site site = call.site();
    // A question or a condition was settled for the letter, maybe by what is assumed of it.
    if (call.subject().stream()
        .anyMatch(
            c ->
                c.kind() != Condition.Kind.DROPPED
                    && !c.isHypothesis()
                    && !Collections.disjoint(c.term().parts(), letters.keySet()))) {
      throw new Inadmissible(
          "it puts something for a letter in what was found for that letter; substitute first");
    }
    List<Condition> before = List.copyOf(call.subject());
    call.subject().clear();
    before.forEach(
        c ->
            call.subject()
                .add(
                    c.mustExist()
                            && !c.term().sort().isElement()
                            && !Collections.disjoint(c.term().parts(), letters.keySet())
                        ? new Condition(c.kind(), Terms.put(c.term(), letters))
                        : c));
    Set<Term> left = new HashSet<>();
    Ledger.forEachTerm(
        call.get("e"), term -> term.letters().forEach(x -> left.add(Terms.letter(x))));
    left.removeAll(letters.keySet());
    letters.forEach(
        (letter, value) -> {
          boolean matrix = value.is(Operation.MATRIX);
          if (letter.has(Term.Feature.STATE)) {
            (matrix
                    ? LetterValues.nonnegative(site.admitted(value), site.expansion())
                    : List.of(value))
                .forEach(x -> site.require(Condition.Kind.NONNEGATIVE, x));
          }
          if (matrix && !left.isEmpty()) {
            site.require(
                Condition.Kind.ZERO, Terms.difference(Terms.tr(Terms.ONE), value.argument(0)));
          }
        });
  }

  static Term estimator(Arguments call) {
    Map<Term, Term> counts =
        call.has("copies") ? At.copies(call.get("copies"), call.site()::lookUp) : Map.of();
    Term estimator = Terms.estimator(call.scalar("F"), counts);
    counts.forEach(
        (state, m) -> {
          int degree =
              call.site()
                  .expansion()
                  .symmetric(call.site().admitted(estimator))
                  .degree(state.letters().first());
          call.site()
              .require(Condition.Kind.NONNEGATIVE, Terms.difference(m, Terms.number(degree)));
          call.site().require(Condition.Kind.WHOLE, m);
        });
    return estimator;
  }

  /** Only the limit for large n of what is rational in n is exact. */
  static Term limit(Arguments call) {
    if (!call.term("p").equals(Terms.N) || !call.get("to").equals(new Infinity())) {
      throw new Inadmissible(
          "it rests on limit, which is exact only as n goes to inf, and else is computer algebra");
    }
    Term limit = Terms.limit(call.scalar("e"));
    if (!limit.has(Term.Feature.INDEX)) {
      Budget.within(Budget.SMALL, () -> call.site().expansion().of(call.site().admitted(limit)));
    }
    return limit;
  }

  /** It can be the point of a limit, and nothing else. */
  record Infinity() implements FunctionValue {
    @Override
    public Signature signature() {
      return new Signature("inf", List.of());
    }

    @Override
    public String kind() {
      return "inf, which is a float";
    }
  }
}
