package org.qfun.algebra.term;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;

/**
 * An immutable expression tree. Build one with {@link Terms}; work it out with {@link Expansion}.
 */
public sealed interface Term
    permits Term.Constant,
        Term.Approximate,
        Term.Copies,
        Term.Parameter,
        Term.Index,
        Term.Symbol,
        Compound {

  /** What a term may hold somewhere inside. */
  enum Feature {
    FLOAT,
    UNVERIFIED,
    INDEX,
    /** Copies without a state meet elements of different states, so brackets decide theirs. */
    AMBIGUOUS,
    /** A symmetric element is on a fixed number of copies, and so is all that it meets. */
    FIXED,
    /** The value depends on a state. An element never does; its mean does. */
    STATE
  }

  default Sort sort() {
    return Sort.SCALAR;
  }

  /** Takes constant time. */
  default boolean has(Feature feature) {
    return false;
  }

  default List<Term> arguments() {
    return List.of();
  }

  default Term argument(int index) {
    return arguments().get(index);
  }

  default boolean is(Operation operation) {
    return false;
  }

  /** Whether no float went into it. */
  default boolean isExact() {
    return !has(Feature.FLOAT);
  }

  /** The same operation on changed arguments. A leaf stays as it is. */
  default Term mapArguments(UnaryOperator<Term> change) {
    return this;
  }

  /** With some parts replaced, wherever they stand. */
  default Term replace(Map<Term, Term> images) {
    Map<Term, Term> done = new HashMap<>(images);
    for (Term part : parts()) {
      if (!done.containsKey(part)) {
        done.put(part, part.mapArguments(argument -> done.getOrDefault(argument, argument)));
      }
    }
    return done.getOrDefault(this, this);
  }

  /** Every distinct part, this term included, each after its own parts. */
  default List<Term> parts() {
    Set<Term> parts = new LinkedHashSet<>();
    collect(this, parts, false);
    return List.copyOf(parts);
  }

  /** The parts in which n is the same symbol as in the whole: none from inside a fixed n. */
  default Set<Term> freeParts() {
    Set<Term> parts = new LinkedHashSet<>();
    collect(this, parts, true);
    return parts;
  }

  /** The n that this operation puts in, as expand, blocks and at do. */
  default Optional<Term> fixedCopies() {
    return Optional.ofNullable(substitutions().get(Terms.N));
  }

  /** The values that this operation puts in its first argument, for n and for parameters. */
  default Map<Term, Term> substitutions() {
    if (!is(Operation.AT)) {
      boolean fixes = is(Operation.EXPAND) || is(Operation.BLOCKS);
      return fixes ? Map.of(Terms.N, argument(1)) : Map.of();
    }
    return pairs();
  }

  /** The arguments after the first, as pairs. */
  default Map<Term, Term> pairs() {
    Map<Term, Term> values = new LinkedHashMap<>();
    for (int i = 1; i < arguments().size(); i += 2) {
      values.put(argument(i), argument(i + 1));
    }
    return values;
  }

  private static void collect(Term term, Set<Term> parts, boolean onlyFree) {
    if (!parts.contains(term)) {
      boolean fixed = onlyFree && term.fixedCopies().isPresent();
      (fixed || (onlyFree && term.is(Operation.LIMIT))
              ? term.substitutions().values()
              : term.arguments())
          .forEach(part -> collect(part, parts, onlyFree));
      parts.add(term);
    }
  }

  /** Whether it holds n, or needs copies, outside all that fixes their number. */
  default boolean dependsOnCopies() {
    return freeParts().stream().anyMatch(part -> part instanceof Copies || part.needsCopies());
  }

  /** The parameters, and n, for which no value is put in. */
  default Set<Term> freeSymbols() {
    Map<Term, Set<Term>> free = new HashMap<>();
    for (Term part : parts()) {
      Set<Term> own = new HashSet<>();
      for (int i = 0; i < part.arguments().size(); i++) {
        if (!part.is(Operation.AT) || i % 2 == 0) {
          own.addAll(free.getOrDefault(part.argument(i), Set.of()));
        }
        if (i == 0) {
          own.removeAll(part.is(Operation.LIMIT) ? Set.of(Terms.N) : part.substitutions().keySet());
        }
      }
      if (part instanceof Parameter || part instanceof Copies) {
        own.add(part);
      }
      free.put(part, own);
    }
    return free.getOrDefault(this, Set.of());
  }

  /**
   * The conditions of the results of calculus in it, with the values that were put in since. A
   * letter among them says that the result has used what is assumed of it.
   */
  default Set<Term> conditions() {
    Map<Term, Set<Term>> found = new HashMap<>();
    for (Term part : has(Feature.UNVERIFIED) ? parts() : List.<Term>of()) {
      Set<Term> own = new LinkedHashSet<>();
      if (part.is(Operation.UNVERIFIED)) {
        own.addAll(part.arguments().subList(1, part.arguments().size()));
      }
      for (int i = 0; i < part.arguments().size(); i++) {
        for (Term c : found.getOrDefault(part.argument(i), Set.of())) {
          own.add(
              i > 0 || c instanceof Symbol
                  ? c
                  : part.is(Operation.PUT)
                      ? Terms.put(c, part.pairs())
                      : Terms.at(c, part.substitutions()));
        }
      }
      found.put(part, own);
    }
    return found.getOrDefault(this, Set.of());
  }

  /** Whether this operation itself exists only from some n on. */
  default boolean needsCopies() {
    return is(Operation.SYM)
        || is(Operation.ESTIMATOR)
        || is(Operation.ESTIMATOR_ON)
        || is(Operation.FROM);
  }

  /** Whether it reads estimators without the assumptions, where they can need more copies. */
  default boolean rereadsCopies() {
    return (is(Operation.PUT) || is(Operation.GRADIENT))
        && !has(Feature.INDEX)
        && argument(0).freeParts().stream().anyMatch(Term::needsCopies);
  }

  /** The states whose copies it is about, by its syntax and in the order of declaration. */
  default List<Letter> states() {
    return CopyType.of(this).states();
  }

  /** The observables and states that it names. */
  default SortedSet<Letter> letters() {
    SortedSet<Letter> letters = new TreeSet<>();
    for (Term part : parts()) {
      if (part instanceof Symbol symbol) {
        letters.add(symbol.letter());
      }
    }
    return letters;
  }

  /** An exact number. */
  record Constant(ExactComplex value) implements Term {}

  /**
   * A float. It expands as the decimal that it prints as, and marks the whole term inexact.
   *
   * @param exact what it was rounded from, such as log(2), if that is known
   */
  record Approximate(double re, double im, Optional<Term> exact) implements Term {
    public Approximate(double re, double im) {
      this(re, im, Optional.empty());
    }

    public Approximate {
      if (!Double.isFinite(re) || !Double.isFinite(im)) {
        throw new QfunException("a coefficient must be a finite number");
      }
    }

    @Override
    public boolean has(Feature feature) {
      return feature == Feature.FLOAT;
    }
  }

  /** The symbol n. */
  record Copies() implements Term {}

  /** A real symbol. The id, from 0, tells apart two declarations of one name. */
  record Parameter(String name, int id) implements Term {
    public static Parameter of(Atom.Variable variable) {
      return new Parameter(variable.name(), variable.id());
    }

    public Atom.Variable variable() {
      return new Atom.Variable(name, id);
    }
  }

  /** The variable of an unbounded forall: any integer from 1. No parameter shares its id. */
  record Index(String name, int id) implements Term {
    @Override
    public boolean has(Feature feature) {
      return feature == Feature.INDEX;
    }
  }

  /** An observable or a state. */
  record Symbol(Letter letter) implements Term {
    @Override
    public Sort sort() {
      return Sort.OPERATOR;
    }

    @Override
    public boolean has(Feature feature) {
      return feature == Feature.STATE && letter.isState();
    }
  }
}
