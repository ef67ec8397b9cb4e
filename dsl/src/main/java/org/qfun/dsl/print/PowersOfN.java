package org.qfun.dsl.print;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/** Orders a sum as a paper would: what matters most for large n comes first. */
final class PowersOfN {
  private PowersOfN() {}

  /** For a normal form. Terms of one order stay as they stand. */
  static Term falling(Term term) {
    if (term.is(Operation.SUM) || term.is(Operation.PRODUCT)) {
      List<Term> parts = term.arguments().stream().map(PowersOfN::falling).toList();
      return term.is(Operation.PRODUCT)
          ? Terms.product(parts)
          : Terms.sum(
              parts.stream().sorted(Comparator.comparingDouble(x -> 0 - degree(x))).toList());
    }
    return term;
  }

  private static double degree(Term term) {
    if (!(term instanceof Compound compound)) {
      return term.equals(Terms.N) ? 1 : 0;
    }
    DoubleStream parts = term.arguments().stream().mapToDouble(PowersOfN::degree);
    return switch (compound.operation()) {
      case SUM -> parts.max().orElse(0);
      case PRODUCT -> parts.sum();
      case QUOTIENT -> degree(term.argument(0)) - degree(term.argument(1));
      case SQRT -> degree(term.argument(0)) / 2;
      case POWER ->
          term.argument(1) instanceof Term.Constant power
              ? degree(term.argument(0)) * power.value().re().doubleValue()
              : 0;
      default -> 0;
    };
  }
}
