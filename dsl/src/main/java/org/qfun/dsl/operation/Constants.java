package org.qfun.dsl.operation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.NumberValue;

/** Finds the number that a term is, when its normal form holds no symbol. */
public final class Constants {
  private Constants() {}

  /** It is a float if a float or an irrational function went into it. */
  public static Optional<NumberValue> of(Term term, Expansion expansion) {
    if (term.sort() != Sort.SCALAR) {
      return Optional.empty();
    }
    return of(expansion.functional(term)).map(x -> term.isExact() ? x : Numbers.toFloat(x));
  }

  private static Optional<NumberValue> of(Functional f) {
    NumberValue sum = ExactNumber.ZERO;
    for (Map.Entry<Monomial, Coefficient> term : f.terms().entrySet()) {
      Optional<NumberValue> product = term.getValue().constant().map(ExactNumber::new);
      for (Monomial.Power power : term.getKey().powers()) {
        product = product.flatMap(left -> of(power).map(right -> Numbers.times(left, right)));
      }
      if (product.isEmpty()) {
        return product;
      }
      sum = Numbers.plus(sum, product.get());
    }
    return Optional.of(sum);
  }

  private static Optional<NumberValue> of(Monomial.Power power) {
    if (!(power.atom() instanceof Applied applied)) {
      return Optional.empty();
    }
    List<NumberValue> arguments =
        applied.arguments().stream().flatMap(argument -> of(argument).stream()).toList();
    return arguments.size() < applied.arguments().size()
        ? Optional.empty()
        : Optional.of(
            Elementary.power(
                Elementary.apply(applied.function(), arguments), ExactNumber.of(power.exponent())));
  }
}
