package org.qfun.dsl.elaborator;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.source.Spelling;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Condition;

/** The values that one call of {@code value} gives to parameters and to letters. */
public record Assignment(Map<Term, Value> parameters, Map<Letter, Value> letters) {
  /**
   * Finds the symbols that the named arguments mean, by the rule of {@code at}.
   *
   * @param names what a name stands for where the call is written
   */
  public static Assignment of(Map<String, Value> given, Function<String, Optional<Value>> names) {
    Assignment result = new Assignment(new LinkedHashMap<>(), new LinkedHashMap<>());
    if (!(given.get("name") instanceof ListValue pairs) || pairs.size() == 0) {
      return result;
    }
    Set<Term> held = new LinkedHashSet<>();
    Ledger.forEachTerm(Objects.requireNonNull(given.get("e")), x -> held.addAll(x.parts()));
    held.removeIf(x -> name(x).isEmpty());
    for (Value pair : pairs.items()) {
      ((RecordValue) pair)
          .fields()
          .forEach((name, value) -> result.put(symbol(name, value, held, names), value));
    }
    return result;
  }

  private void put(Term symbol, Value value) {
    Value before =
        symbol instanceof Term.Symbol x
            ? letters.put(x.letter(), value)
            : parameters.put(symbol, value);
    if (before != null) {
      throw new QfunException("the argument '" + name(symbol) + "' is given twice");
    }
  }

  private static String name(Term term) {
    if (term instanceof Term.Symbol x) {
      return x.letter().name();
    }
    return term instanceof Term.Parameter p ? p.name() : "";
  }

  private static Term symbol(
      String name, Value value, Set<Term> held, Function<String, Optional<Value>> names) {
    List<Term> called = held.stream().filter(x -> name(x).equals(name)).toList();
    Optional<Term> visible =
        names.apply(name).flatMap(TermValue::termOf).filter(x -> !name(x).isEmpty());
    // In "let f(rho) = value(e, rho=rho)", f(sigma) replaces e's own rho.
    boolean renamed =
        visible.filter(x -> !name(x).equals(name)).isPresent()
            && !visible.equals(TermValue.termOf(value));
    if (called.size() == 1 && !renamed) {
      return called.get(0);
    } else if (called.size() > 1 && visible.isEmpty()) {
      throw new QfunException("two symbols of this expression go by the name " + name);
    }
    List<String> known =
        Stream.concat(Stream.of("n"), held.stream().map(Assignment::name)).distinct().toList();
    return visible.orElseThrow(
        () ->
            new QfunException(
                "value takes n, parameters, observables and states, and '" + name + "' is none",
                Spelling.suggest(name, known)
                    .orElse("here it can take " + String.join(", ", known))));
  }

  /** The normal forms without what was assumed of the letters that are replaced. */
  public Expansion expansion(Expansion usual) {
    if (letters.isEmpty()) {
      return usual;
    }
    Set<Letter> others = new HashSet<>();
    usual.assumptions().relations().forEach(relation -> others.addAll(relation.letters()));
    others.removeAll(letters.keySet());
    return new Expansion(usual.assumptions().about(others));
  }

  /** Puts a call's values into what its first argument rests on. No matrix can go in there. */
  static void substitute(Arguments call) {
    Site site = call.site();
    Assignment assignment = of(call.given(), site::lookUp);
    call.requireUnread(assignment.letters::containsKey);
    // Any matrix fixes the dimension, and with it every trace.
    if (!assignment.letters.isEmpty()
        && call.subject().stream()
            .filter(Condition::mustExist)
            .flatMap(condition -> condition.term().parts().stream())
            .anyMatch(part -> part instanceof Term.Symbol || part.is(Operation.TR))) {
      throw new Inadmissible("it puts matrices into what was found for general ones");
    }
    Map<Term, Term> values = new LinkedHashMap<>();
    assignment.parameters.forEach((p, x) -> values.put(p, Site.term(site.number(x))));
    Set<Term> parts = new HashSet<>();
    call.subject().forEach(condition -> parts.addAll(condition.term().parts()));
    for (Term p : values.keySet()) {
      if (parts.stream().anyMatch(x -> !x.equals(p) && name(x).equals(name(p)))) {
        throw new Inadmissible("two parameters go by the name " + name(p));
      }
    }
    if (call.has("n")) {
      values.put(Terms.N, call.count("n"));
    }
    call.substitute(values);
  }
}
