package org.qfun.verifier.checker;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A well-sorted expression. A {@link Table} makes each term once, so equal terms are one object and
 * a comparison takes constant time however much the abbreviations hide.
 */
final class Term {
  static final int MAX_DEPTH = 100_000;

  private final int id;
  private final Op op;
  private final String text;
  private final List<Term> arguments;
  private final Sort sort;
  private final boolean hasState;
  private final boolean hasIndex;
  private final String states;
  private final int depth;

  /** The terms of one certificate. */
  static final class Table {
    private final Map<String, Term> known = new HashMap<>();

    Term leaf(Op op, String text) {
      return make(op, text, List.of());
    }

    Term of(Op op, List<Term> arguments) {
      return make(op, "", List.copyOf(arguments));
    }

    Term of(Op op, Term... arguments) {
      return of(op, List.of(arguments));
    }

    Term number(int value) {
      return leaf(Op.NUMBER, Integer.toString(value));
    }

    /** {@code x + (-1)*y}. */
    Term minus(Term x, Term y) {
      return of(Op.SUM, x, of(Op.PRODUCT, number(-1), y));
    }

    private Term make(Op op, String text, List<Term> arguments) {
      Budget.spend(10.0 * (1 + arguments.size()));
      String key = op + text + arguments.stream().map(Term::id).toList();
      int id = known.size();
      return known.computeIfAbsent(key, unused -> new Term(id, op, text, arguments));
    }
  }

  private Term(int id, Op op, String text, List<Term> arguments) {
    this.id = id;
    this.op = op;
    this.text = text;
    this.arguments = arguments;
    this.sort = Sort.of(op, arguments);
    this.hasState =
        op == Op.STATE || (!sort.isElement() && arguments.stream().anyMatch(Term::hasState));
    this.hasIndex = op == Op.INDEX || arguments.stream().anyMatch(Term::hasIndex);
    this.states = op == Op.STATE ? String.valueOf(Words.letter(this)) : statesOf(op, arguments);
    this.depth = 1 + arguments.stream().mapToInt(term -> term.depth).max().orElse(0);
    Rejection.unless(depth <= MAX_DEPTH, "too large: terms are nested too deeply");
  }

  private static String statesOf(Op op, List<Term> arguments) {
    int last = arguments.size() - 1;
    return switch (op) {
      case ON_COPIES -> union(arguments.subList(2, last + 1));
      case SYM, MEAN, VAR, COV -> {
        List<Term> elements = arguments.subList(0, last);
        String own = union(elements);
        yield own.isEmpty() && Sort.common(elements) == Sort.EXPLICIT
            ? arguments.get(last).states
            : own;
      }
      default -> union(arguments);
    };
  }

  private static String union(List<Term> terms) {
    Budget.spend(terms.stream().mapToDouble(term -> term.states.length()).sum());
    return Words.distinct(terms.stream().map(term -> term.states).collect(Collectors.joining()));
  }

  /** The states that it is written in, whether or not they cancel, in the order of declaration. */
  String states() {
    return states;
  }

  /** Some terms and their parts, each after its own, as far as a test lets the search go in. */
  static Set<Term> parts(List<Term> terms, Predicate<Term> enter) {
    Set<Term> parts = new LinkedHashSet<>();
    terms.forEach(term -> term.collect(parts, enter));
    return parts;
  }

  private void collect(Set<Term> parts, Predicate<Term> enter) {
    Budget.spend(4);
    if (!parts.contains(this) && enter.test(this)) {
      arguments.forEach(argument -> argument.collect(parts, enter));
    }
    parts.add(this);
  }

  /** Whether this operation puts something in the place of n. */
  boolean fixesN() {
    return op == Op.EXPAND
        || op == Op.BLOCKS
        || (op == Op.AT
            && IntStream.range(0, arguments.size() / 2)
                .anyMatch(i -> argument(2 * i + 1).is(Op.N)));
  }

  /** What it puts for n. It must fix n. */
  Term copies() {
    return IntStream.range(0, arguments.size() / 2)
        .filter(i -> op == Op.AT && argument(2 * i + 1).is(Op.N))
        .mapToObj(i -> argument(2 * i + 2))
        .findFirst()
        .orElse(last());
  }

  /** Whether it is {@code at(var(X), n, m)}. */
  boolean isVarianceAt() {
    return op == Op.AT && arguments.size() == 3 && fixesN() && argument(0).is(Op.VAR);
  }

  /** The pairs after the first argument of put or estimator_on, by their letters. */
  Map<Character, Term> pairs() {
    Map<Character, Term> pairs = new LinkedHashMap<>();
    for (int i = 1; i < arguments.size(); i += 2) {
      pairs.put(Words.letter(argument(i)), argument(i + 1));
    }
    return pairs;
  }

  /** Whether it is this operation on that many arguments. */
  boolean is(Op kind, int count) {
    return op == kind && arguments.size() == count;
  }

  /** Whether an operation or a kind of name is written anywhere in it. */
  boolean holds(Op kind) {
    return parts(List.of(this), part -> true).stream().anyMatch(part -> part.is(kind));
  }

  boolean isNumber(String number) {
    return op == Op.NUMBER && text.equals(number);
  }

  boolean hasIndex() {
    return hasIndex;
  }

  /** Its place in the table. Declared names come first, in their order. */
  int id() {
    return id;
  }

  Op op() {
    return op;
  }

  boolean is(Op kind) {
    return op == kind;
  }

  /** The name or the number, for a leaf. */
  String text() {
    return text;
  }

  List<Term> arguments() {
    return arguments;
  }

  Term argument(int index) {
    return arguments.get(index);
  }

  Term last() {
    return arguments.get(arguments.size() - 1);
  }

  Sort sort() {
    return sort;
  }

  /** Whether its value may depend on a state. That of an element never does. */
  boolean hasState() {
    return hasState;
  }
}
