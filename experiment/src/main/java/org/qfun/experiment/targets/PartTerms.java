package org.qfun.experiment.targets;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.state.Part;

/**
 * The rules for terms that hold parts of states. The algebra takes the letter of a part for a state
 * of its own, but it has another dimension, and a transposed one is not positive.
 *
 * @param parts what a letter stands for, if it is a part
 * @param numbers the number that a term is, if it is one
 */
public record PartTerms(
    Function<Letter, Optional<Part>> parts, Function<Term, Optional<Complex>> numbers) {
  /** The parts that have their letters in a term. */
  public Stream<Part> in(Term term) {
    return term.letters().stream().flatMap(letter -> parts.apply(letter).stream());
  }

  /** Refuses a term that takes a transposed part to be positive. */
  public void check(Term whole) {
    for (Term term : whole.parts()) {
      if (isSpectral(term)) {
        Term argument = term.argument(term.is(Operation.QUOTIENT) ? 1 : 0);
        if (factors(argument).anyMatch(part -> !part.transposed().isEmpty())) {
          throw new QfunException(
              "only polynomials of a transposed state can be measured",
              "it may have negative eigenvalues; take its moments, as in tr(transpose(..)^3)");
        }
      }
    }
  }

  /** Whether it is a function of an operator's eigenvalues that is no polynomial. */
  private boolean isSpectral(Term term) {
    if (term.is(Operation.RENYI) || term.is(Operation.TSALLIS)) {
      return !isWholeFrom(2, term.argument(1));
    } else if (term.sort() != Sort.OPERATOR || term.arguments().isEmpty()) {
      return false;
    } else if (term.is(Operation.POWER)) {
      return !isWholeFrom(0, term.argument(1));
    } else if (term.is(Operation.QUOTIENT)) {
      return term.argument(1).sort() == Sort.OPERATOR;
    }
    return Stream.of(Operation.SUM, Operation.PRODUCT, Operation.DAG).noneMatch(term::is);
  }

  private boolean isWholeFrom(int least, Term number) {
    return numbers
        .apply(number)
        .filter(k -> k.im() == 0 && k.re() % 1 == 0 && k.re() >= least)
        .isPresent();
  }

  /** The normal form has one tr(1) for all dimensions, so that beside a part is worked out here. */
  public Optional<Term> sized(Term trace, Expansion expansion) {
    if (!trace.is(Operation.TR)) {
      return Optional.empty();
    }
    OptionalLong dimension =
        factors(trace.argument(0)).flatMapToLong(part -> part.keptDimension().stream()).findFirst();
    if (dimension.isEmpty()) {
      return Optional.empty();
    }
    Functional normal = expansion.functional(trace);
    return normal.atoms().contains(Trace.DIMENSION)
        ? Optional.of(
            Reification.like(trace)
                .of(normal)
                .replace(Map.of(Terms.tr(Terms.ONE), Terms.number(dimension.getAsLong()))))
        : Optional.empty();
  }

  /** The parts in an operator, without those in its coefficients. */
  private Stream<Part> factors(Term term) {
    Set<Term> operators = new LinkedHashSet<>(List.of(term));
    List<Term> parts = term.parts();
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i).sort() == Sort.OPERATOR && operators.contains(parts.get(i))) {
        operators.addAll(parts.get(i).arguments());
      }
    }
    return operators.stream().filter(Term.Symbol.class::isInstance).flatMap(this::in);
  }
}
