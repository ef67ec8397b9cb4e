package org.qfun.verifier.checker;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a term stands for, and the rules that decide it. A scalar also serves as a multiple of 1.
 */
enum Sort {
  SCALAR,
  OPERATOR,
  EXPLICIT,
  SYMMETRIC;

  boolean isElement() {
    return this == EXPLICIT || this == SYMMETRIC;
  }

  /** The sort in which terms are added, multiplied or compared. */
  static Sort common(List<Term> terms) {
    Sort sort = terms.stream().map(Term::sort).reduce(SCALAR, (a, b) -> a == SCALAR ? b : a);
    for (Term term : terms) {
      expect(noMatrix(term), SCALAR, sort);
      if (sort.isElement()) {
        stateless(term);
      }
    }
    return sort;
  }

  static Sort of(Op op, List<Term> terms) {
    Rejection.unless(op.takes(terms.size()), "wrong number of arguments for " + op.label());
    if (op != Op.PUT) {
      terms.forEach(Sort::noMatrix);
    }
    return switch (op) {
      case NUMBER, N, PARAM, INDEX -> SCALAR;
      case OBSERVABLE, STATE -> OPERATOR;
      case SUM, PRODUCT, DAG -> common(terms);
      case QUOTIENT, POWER -> common(List.of(terms.get(0), expect(terms.get(1), SCALAR)));
      case TR -> SCALAR.from(terms.get(0), SCALAR, OPERATOR);
      case LOG, LIMIT -> SCALAR.from(terms.get(0), SCALAR);
      case NORM -> SCALAR.from(stateless(terms.get(0)), SCALAR, OPERATOR);
      case CYCLE, SHIFT, PERM -> EXPLICIT.counting(terms);
      case PLACE -> counted(stateless(terms.get(0)), terms, SCALAR, OPERATOR);
      case ON_COPIES -> counted(terms.get(0), terms, EXPLICIT);
      case EXPAND -> counted(terms.get(0), terms, SYMMETRIC);
      case BLOCKS -> counted(terms.get(0), terms, SCALAR);
      case ESTIMATOR -> SYMMETRIC.from(terms.get(0), SCALAR);
      case SYM -> SYMMETRIC.ofElements(terms);
      case MEAN, VAR, COV -> SCALAR.ofElements(terms);
      case AT -> substitution(terms);
      case PUT -> replacement(terms);
      case MATRIX -> OPERATOR.counting(terms);
      case GRADIENT -> {
        state(terms.get(1));
        yield OPERATOR.from(terms.get(0), SCALAR);
      }
      case ESTIMATOR_ON -> {
        keys(terms).forEach(Sort::state);
        yield SYMMETRIC.from(terms.get(0), SCALAR);
      }
    };
  }

  private Sort from(Term argument, Sort... allowed) {
    expect(argument, allowed);
    return this;
  }

  private Sort counting(List<Term> numbers) {
    numbers.forEach(number -> stateless(expect(number, SCALAR)));
    return this;
  }

  /** An argument, a number, and then any states. */
  private static Sort counted(Term first, List<Term> terms, Sort... allowed) {
    terms.subList(2, terms.size()).forEach(Sort::state);
    return EXPLICIT.from(first, allowed).counting(terms.subList(1, 2));
  }

  private Sort ofElements(List<Term> terms) {
    List<Term> elements = terms.subList(0, terms.size() - 1);
    elements.forEach(element -> stateless(expect(element, SCALAR, EXPLICIT, SYMMETRIC)));
    common(elements);
    state(terms.get(elements.size()));
    return this;
  }

  private static Sort substitution(List<Term> terms) {
    Rejection.unless(terms.size() % 2 == 1, "at needs a value for each symbol");
    Set<Term> symbols = new HashSet<>();
    for (int i = 1; i < terms.size(); i += 2) {
      Term symbol = terms.get(i);
      Rejection.unless(symbol.is(Op.N) || symbol.is(Op.PARAM), "at sets only n and parameters");
      Rejection.unless(symbols.add(symbol), "at sets a symbol twice");
    }
    return terms.get(0).sort().counting(terms.subList(1, terms.size()));
  }

  private static Sort replacement(List<Term> terms) {
    terms.forEach(term -> expect(term, SCALAR, OPERATOR));
    for (Term key : keys(terms)) {
      Rejection.unless(key.is(Op.STATE) || key.is(Op.OBSERVABLE), "put replaces only letters");
    }
    return noMatrix(terms.get(0)).sort();
  }

  /** The first term of each pair after the first argument. */
  private static Set<Term> keys(List<Term> terms) {
    Rejection.unless(terms.size() % 2 == 1, "a letter has no value");
    Set<Term> keys = new HashSet<>();
    for (int i = 1; i < terms.size(); i += 2) {
      Rejection.unless(keys.add(terms.get(i)), "a letter has two values");
    }
    return keys;
  }

  static Term noMatrix(Term term) {
    Rejection.unless(!term.is(Op.MATRIX), "a matrix stands only as a value in put");
    return term;
  }

  private static void state(Term term) {
    Rejection.unless(term.is(Op.STATE), "expected the name of a state");
  }

  private static Term stateless(Term term) {
    Rejection.unless(!term.hasState(), "a term depends on a state where none may");
    return term;
  }

  private static Term expect(Term term, Sort... allowed) {
    if (!List.of(allowed).contains(term.sort())) {
      throw new Rejection(
          "a term of the sort %s cannot stand here"
              .formatted(term.sort().name().toLowerCase(Locale.ROOT)));
    }
    return term;
  }
}
