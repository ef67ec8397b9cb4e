package org.qfun.algebra.term;

import java.util.List;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Term.Feature;

/** The typing rules of terms. */
public final class Sorts {
  private Sorts() {}

  /** The sort in which these terms can be added, multiplied or compared. Fails if there is none. */
  public static Sort common(List<Term> terms) {
    Sort sort = Sort.SCALAR;
    for (Term term : terms) {
      if (sort != Sort.SCALAR && term.sort() != Sort.SCALAR && term.sort() != sort) {
        throw new QfunException(
            "cannot combine " + sort.description() + " with " + term.sort().description(),
            sort.isElement() && term.sort().isElement()
                ? "write the symmetric one out with expand(X, n=..), or average the other with sym"
                : "put the operator on a copy, as in O@1");
      }
      sort = term.sort() == Sort.SCALAR ? sort : term.sort();
    }
    if (sort.isElement()) {
      terms.forEach(term -> withoutState(term, "a coefficient of an element"));
    }
    return sort;
  }

  static Sort of(Operation operation, List<Term> arguments) {
    Term first = arguments.get(0);
    String name = operation.label();
    return switch (operation) {
      case SUM, PRODUCT -> common(arguments);
      case QUOTIENT -> {
        expect("a division", arguments.get(1), Sort.SCALAR, Sort.OPERATOR);
        yield common(arguments);
      }
      case POWER -> {
        expect("an exponent", arguments.get(1), Sort.SCALAR);
        yield first.sort() == Sort.SCALAR ? Sort.SCALAR : common(arguments);
      }
      case DAG, FROM, UNVERIFIED -> first.sort();
      case TR -> result(Sort.SCALAR, name, first, Sort.OPERATOR, Sort.SCALAR);
      case NORM -> {
        withoutState(first, "the argument of norm");
        yield result(Sort.SCALAR, name, first, Sort.OPERATOR, Sort.SCALAR);
      }
      case CYCLE, SHIFT, PERM -> counts(Sort.EXPLICIT, arguments);
      case PLACE -> {
        withoutState(first, "an operator that is put on a copy");
        expect("@", first, Sort.OPERATOR, Sort.SCALAR);
        yield counts(Sort.EXPLICIT, arguments.subList(1, 2));
      }
      case ON_COPIES -> result(counted(arguments), name, first, Sort.EXPLICIT);
      case EXPAND -> result(counted(arguments), name, first, Sort.SYMMETRIC);
      case BLOCKS -> result(counted(arguments), name, first, Sort.SCALAR);
      case PUT -> {
        if (arguments.stream().anyMatch(argument -> argument.sort().isElement())) {
          throw new QfunException(
              "nothing can be put for a letter in an element: its copies would stay other copies",
              "substitute in its mean or variance, as in at(var(X), sigma=rho)");
        }
        yield first.sort();
      }
      case MATRIX -> counts(Sort.OPERATOR, arguments);
      case GRADIENT -> result(Sort.OPERATOR, name, first, Sort.SCALAR);
      case LIMIT -> result(Sort.SCALAR, name, first, Sort.SCALAR);
      case ESTIMATOR, ESTIMATOR_ON -> result(Sort.SYMMETRIC, name, first, Sort.SCALAR);
      case SYM -> elements(Sort.SYMMETRIC, name, arguments);
      case MEAN, VAR, COV -> elements(Sort.SCALAR, name, arguments);
      case AT -> {
        counts(Sort.SCALAR, arguments.subList(1, arguments.size()));
        yield first.sort();
      }
      case RENYI, TSALLIS -> counts(Sort.SCALAR, arguments.subList(1, 2));
      case SQRT, EXP, LOG, SIN, COS, ABS, MIN, MAX -> {
        arguments.forEach(argument -> expect(name, argument, Sort.SCALAR, Sort.OPERATOR));
        yield common(arguments);
      }
    };
  }

  private static Sort result(Sort result, String name, Term argument, Sort... allowed) {
    expect(name, argument, allowed);
    return result;
  }

  private static Sort counted(List<Term> arguments) {
    return counts(Sort.EXPLICIT, arguments.subList(1, 2));
  }

  private static Sort counts(Sort result, List<Term> numbers) {
    for (Term number : numbers) {
      if (number.sort() != Sort.SCALAR || number.has(Feature.STATE)) {
        throw new QfunException("expected a number, not " + number.sort().description());
      }
    }
    return result;
  }

  /** All arguments but the last, which is a state, are elements or plain scalars. */
  private static Sort elements(Sort result, String name, List<Term> arguments) {
    List<Term> elements = arguments.subList(0, arguments.size() - 1);
    for (Term element : elements) {
      if (element.sort() == Sort.OPERATOR || element.has(Feature.STATE)) {
        throw new QfunException(
            name + " needs an element, not " + element.sort().description(),
            element.sort() == Sort.OPERATOR
                ? "put the operator on a copy, as in O@1"
                : "estimator(F) is the element whose mean is F");
      }
    }
    common(elements);
    return result;
  }

  private static void expect(String what, Term term, Sort... allowed) {
    if (!List.of(allowed).contains(term.sort())) {
      throw new QfunException(
          what + " needs " + allowed[0].description() + ", not " + term.sort().description());
    }
  }

  private static void withoutState(Term term, String role) {
    if (term.has(Feature.STATE)) {
      throw new QfunException(
          role + " cannot depend on a state",
          "estimator(F) is the element whose mean is F, and mean(X) the functional of an element");
    }
  }
}
