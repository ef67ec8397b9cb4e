package org.qfun.dsl.print;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/** Orders a sum as a paper would: what matters most for large n comes first. */
final class PowersOfN {
  private PowersOfN() {}

  /** For a normal form. Terms of one order stay as they stand. */
  static Term falling(Term term) {
    if (!(term instanceof Compound compound) || !term.dependsOnCopies()) {
      return term;
    }
    Stream<Term> parts = term.arguments().stream().map(PowersOfN::falling);
    if (term.is(Operation.SUM)) {
      // Not -degree, since -0.0 would sort apart from 0.0.
      parts = parts.sorted(Comparator.comparingDouble(x -> 0 - degree(x)));
    }
    return Compound.of(compound.operation(), parts.toList());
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
