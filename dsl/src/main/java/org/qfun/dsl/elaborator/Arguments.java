package org.qfun.dsl.elaborator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.operation.Arithmetic;
import org.qfun.dsl.operation.ParametricMatrices;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Condition;

/**
 * The arguments of one call of a built-in, by parameter. Each accessor refuses all other kinds.
 *
 * @param subject what the first argument rests on, until that is passed to the ledger
 */
record Arguments(Site site, Map<String, Value> given, Set<Condition> subject) {

  /** Puts values into what the first argument rests on, as the call puts them into its terms. */
  void substitute(Map<Term, Term> values) {
    subject.forEach(condition -> site.ledger().add(condition, values));
    subject.clear();
  }

  /**
   * Refuses a call that varies a letter whose matrix has already gone into its first argument, as
   * that of rho has into {@code reduce(rho, keep=[0])}. The call would meet a constant there.
   */
  void requireUnread(Predicate<Letter> varied) {
    for (Condition condition : subject) {
      if (condition.kind() == Condition.Kind.READ
          && varied.test(condition.term().letters().first())) {
        throw new Inadmissible(
            "%1$s is varied in what was already computed from the one matrix behind %1$s"
                .formatted(condition.term().letters().first().name()));
      }
    }
  }

  boolean has(String name) {
    return given.containsKey(name);
  }

  Value get(String name) {
    return Optional.ofNullable(given.get(name))
        .orElseThrow(() -> new Inadmissible("the argument " + name + " is missing"));
  }

  Term term(String name) {
    return Site.term(get(name));
  }

  Term scalar(String name) {
    return Site.scalar(get(name));
  }

  Term count(String name) {
    return site.count(get(name));
  }

  ExactNumber number(String name) {
    return site.number(get(name));
  }

  List<Value> items(String name) {
    return Site.items(get(name));
  }

  List<Term> counts(String name) {
    Limit.DEGREE.check(items(name).size(), "this permutation");
    return items(name).stream().map(site::count).toList();
  }

  /** The number of copies that is put into the call's term, and so into its conditions. */
  Term copies() {
    Term n = count("n");
    substitute(Map.of(Terms.N, n));
    return n;
  }

  /** The state of unassigned copies. */
  Letter state() {
    return has("state") ? state(get("state")) : site.defaultState();
  }

  static Letter state(Value value) {
    Optional<Letter> letter = value instanceof TermValue x ? x.letter() : Optional.empty();
    return letter.filter(Letter::isState).orElseThrow(() -> Site.needs("a state", value));
  }

  /** An element, on copies of the state that the call names if it names one. */
  Term element(String name) {
    return has("state") ? Terms.inState(term(name), state()) : term(name);
  }

  /** Exact computation reads the closed operands: a kron of one factor, and noise of strength 0. */
  ParametricMatrices matrices() {
    return new ParametricMatrices(
        site,
        x -> computed("kron", Map.of("factors", ListValue.of(List.of(x)))),
        x -> computed("depolarize", Map.of("s", x, "p", ExactNumber.ZERO)));
  }

  private Value computed(String name, Map<String, Value> arguments) {
    Host host = site.elaborator().host();
    site.ledger().conditions().add(Condition.COMPUTED);
    return Inadmissible.unlessExact(
        host.compute(host.builtin(name).orElseThrow(), arguments, site));
  }

  Arithmetic arithmetic() {
    return new Arithmetic(site);
  }
}
