package org.qfun.dsl.elaborator;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** One call of {@code at}: it finds the symbols that its names mean, and puts in their values. */
public final class At {
  private static final int LARGEST = 64;

  private final Map<String, Term> values = new LinkedHashMap<>();
  private final Map<Term, Term> letters = new LinkedHashMap<>();
  private final Function<String, Optional<Value>> names;
  private final Map<String, Set<Term>> met = new HashMap<>();

  /**
   * Reads the named arguments, which come as records of one field.
   *
   * @param scalar reads the value that was given for a name
   * @param names what a name stands for where the call is written
   */
  public At(
      List<Value> pairs,
      BiFunction<String, Value, Term> scalar,
      Function<String, Optional<Value>> names) {
    this.names = names;
    for (Value pair : pairs) {
      ((RecordValue) pair)
          .fields()
          .forEach(
              (name, value) -> {
                Optional<Term> letter =
                    names
                        .apply(name)
                        .flatMap(TermValue::termOf)
                        .filter(x -> x instanceof Term.Symbol && !name.equals("n"));
                if ((letter.isPresent()
                        ? letters.put(letter.get(), operator(name, value))
                        : values.put(name, scalar.apply(name, value)))
                    != null) {
                  throw new QfunException("the argument '" + name + "' is given twice");
                }
              });
    }
  }

  private static Term operator(String name, Value value) {
    if (!value.isMatrix()) {
      return TermValue.termOf(value)
          .orElseThrow(
              () ->
                  new QfunException(
                      "what is put for "
                          + name
                          + " must be an operator or a matrix, but it is "
                          + value.kind()));
    }
    List<Value> rows =
        (value instanceof MatrixValue matrix ? matrix.asRows() : (ListValue) value).items();
    List<List<Term>> entries =
        rows.stream()
            .map(
                row ->
                    row instanceof ListValue list
                        ? list.items().stream()
                            .flatMap(x -> TermValue.termOf(x).stream())
                            .filter(x -> x.letters().isEmpty())
                            .toList()
                        : List.<Term>of())
            .toList();
    if (IntStream.range(0, rows.size())
        .anyMatch(
            i -> entries.get(i).size() != rows.size() || rows.get(i).entries() != rows.size())) {
      throw new QfunException(
          "the matrix for " + name + " must be square, with numbers and parameters as its entries");
    } else if (rows.size() > LARGEST) {
      throw new QfunException(
          "at takes matrices up to dimension " + LARGEST, "value(e, " + name + "=M) takes any");
    }
    return Terms.matrix(entries);
  }

  /** Reads a record such as {@code {sigma: m}}, in the order of the states' declaration. */
  public static Map<Term, Term> copies(Value record, Function<String, Optional<Value>> names) {
    if (!(record instanceof RecordValue fields)) {
      throw new QfunException("'copies' must be a record, such as {sigma: m}");
    }
    Map<Term, Term> counts = new TreeMap<>(Comparator.comparing(state -> state.letters().first()));
    fields
        .fields()
        .forEach(
            (name, m) ->
                counts.put(
                    names
                        .apply(name)
                        .flatMap(TermValue::termOf)
                        .filter(x -> x instanceof Term.Symbol && x.has(Term.Feature.STATE))
                        .orElseThrow(
                            () ->
                                new QfunException(
                                    "'" + name + "' in 'copies' is no declared state")),
                    TermValue.termOf(m)
                        .filter(
                            x ->
                                x instanceof Term.Constant
                                    || x instanceof Term.Parameter
                                    || x.equals(Terms.N))
                        .orElseThrow(
                            () ->
                                new QfunException(
                                    "a number of copies must be a whole number or a parameter"))));
    counts.values().removeIf(Terms.N::equals);
    return counts;
  }

  /** The operators and matrices for letters. */
  Map<Term, Term> letters() {
    return letters;
  }

  public Value apply(Value subject) {
    if (values.values().stream()
        .anyMatch(value -> !Collections.disjoint(value.parts(), letters.keySet()))) {
      throw new QfunException(
          "a parameter's value holds a letter that is replaced too", "substitute in two steps");
    }
    Value result = substitute(subject);
    for (String name : values.keySet()) {
      if (!name.equals("n") && !met.containsKey(name) && parameter(name).isEmpty()) {
        throw new QfunException(
            "at substitutes for n, for parameters and for letters, and '"
                + name
                + "' is none of these",
            names.apply(name).isPresent()
                ? "it has a definition, which was filled in where it was used; write a function of"
                    + " it instead"
                : "declare it with: param " + name);
      }
    }
    return result;
  }

  /** The same values, for the terms that the subject rests on. It is refused if that is unclear. */
  Map<Term, Term> in(List<Term> others) {
    Set<Term> parts = new HashSet<>();
    others.forEach(term -> parts.addAll(term.parts()));
    Map<Term, Term> replacements = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          Set<Term> meant = new HashSet<>(met.getOrDefault(name, Set.of()));
          if (name.equals("n")) {
            meant.add(Terms.N);
          } else {
            meant.addAll(called(name, parts));
            parameter(name).filter(parts::contains).ifPresent(meant::add);
          }
          if (meant.size() > 1 && !Collections.disjoint(meant, parts)) {
            throw new Inadmissible("two parameters go by the name " + name);
          }
          meant.forEach(symbol -> replacements.put(symbol, value));
        });
    return replacements;
  }

  private Value substitute(Value value) {
    if (value instanceof ListValue list) {
      return ListValue.of(list.items().stream().map(this::substitute).toList());
    } else if (value instanceof RecordValue record) {
      return record.map(this::substitute);
    } else if (value instanceof ClaimValue || value instanceof FunctionValue) {
      throw new QfunException("at cannot substitute in " + value.kind());
    }
    if (!(value instanceof TermValue symbolic)) {
      return value;
    }
    Map<Term, Term> replacements = new LinkedHashMap<>();
    values.forEach(
        (name, term) ->
            symbol(name, term, symbolic.term())
                .ifPresent(
                    symbol -> {
                      met.computeIfAbsent(name, key -> new HashSet<>()).add(symbol);
                      replacements.put(symbol, term);
                    }));
    return new TermValue(Terms.put(Terms.at(symbolic.term(), replacements), letters));
  }

  /** The parameter that the name stands for, or else the one of that name in the term. */
  private Optional<Term> symbol(String name, Term value, Term term) {
    if (name.equals("n")) {
      return Optional.of(Terms.N);
    }
    List<Term> held = called(name, term.parts());
    Optional<Term> visible = parameter(name);
    boolean renamed = visible.filter(p -> !((Term.Parameter) p).name().equals(name)).isPresent();
    // In "let f(p) = at(e, p=p)", f(q) puts q for e's own p, as f(3) puts 3.
    boolean passedOn = visible.equals(Optional.of(value));
    if (renamed && !passedOn && !held.isEmpty() && value.parts().contains(visible.orElseThrow())) {
      throw new QfunException(
          "'" + name + "' is a parameter of this expression, but here it stands for another",
          "give the function's argument or the loop's variable another name");
    } else if (held.size() > 1 && visible.isEmpty()) {
      throw new QfunException("two parameters of this expression go by the name " + name);
    }
    return (held.size() == 1 && (!renamed || passedOn)) ? Optional.of(held.get(0)) : visible;
  }

  private static List<Term> called(String name, Collection<Term> parts) {
    return parts.stream()
        .filter(x -> x instanceof Term.Parameter p && p.name().equals(name))
        .toList();
  }

  private Optional<Term> parameter(String name) {
    return names.apply(name).flatMap(TermValue::termOf).filter(Term.Parameter.class::isInstance);
  }
}
