package org.qfun.verifier.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;

/**
 * How often a term holds each letter and symbol, at most. It keeps the search for squares small.
 */
record Degree(Map<Term, Integer> counts) {
  static final Degree ZERO = new Degree(Map.of());

  /** What an index counts as in an exponent. */
  private static final int TYPICAL_INDEX = 3;

  static Degree of(Term term) {
    Map<Term, Degree> known = new HashMap<>();
    term.parts()
        .forEach(
            part ->
                known.put(
                    part,
                    step(
                        part,
                        part.arguments().stream().map(x -> known.getOrDefault(x, ZERO)).toList())));
    return known.getOrDefault(term, ZERO);
  }

  private static Degree step(Term term, List<Degree> parts) {
    if (!(term instanceof Compound compound) || term.equals(Terms.tr(Terms.ONE))) {
      return term instanceof Term.Constant ? ZERO : new Degree(Map.of(term, 1));
    }
    return switch (compound.operation()) {
      case SUM -> parts.stream().reduce(Degree::max).orElseThrow();
      case PRODUCT -> parts.stream().reduce(ZERO, Degree::plus);
      case QUOTIENT -> parts.get(0).plus(parts.get(1).times(-1));
      case POWER -> parts.get(0).times(typical(term.argument(1)));
      case VAR -> parts.get(0).times(2);
      case COV -> parts.get(0).plus(parts.get(1));
      case CYCLE, SHIFT, PERM -> ZERO;
      default -> parts.get(0);
    };
  }

  private static int typical(Term exponent) {
    Map<Term, Term> values = new HashMap<>();
    exponent.parts().stream()
        .filter(Term.Index.class::isInstance)
        .forEach(k -> values.put(k, Terms.number(TYPICAL_INDEX)));
    return new Expansion(Assumptions.NONE)
        .number(exponent.replace(values))
        .map(k -> (int) k.re().doubleValue())
        .orElse(1);
  }

  Degree plus(Degree other) {
    return merged(other, Integer::sum);
  }

  Degree max(Degree other) {
    return merged(other, Math::max);
  }

  Degree times(int factor) {
    return merged(ZERO, (a, b) -> a * factor);
  }

  private Degree merged(Degree other, IntBinaryOperator merge) {
    Map<Term, Integer> all = new HashMap<>();
    Stream.concat(counts.keySet().stream(), other.counts.keySet().stream())
        .forEach(
            x ->
                all.put(
                    x,
                    merge.applyAsInt(counts.getOrDefault(x, 0), other.counts.getOrDefault(x, 0))));
    return new Degree(all);
  }

  boolean fits(Degree limit) {
    return counts.entrySet().stream()
        .allMatch(x -> x.getValue() <= Math.max(0, limit.counts.getOrDefault(x.getKey(), 0)));
  }

  int total() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }
}
