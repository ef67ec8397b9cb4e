package org.qfun.dsl.interpreter;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.state.Part;
import org.qfun.verifier.claim.Claim;

/**
 * Keeps the letters of parts in their place. The algebra would take one for a state of its own, but
 * it depends on its whole, and a transposed one is not positive. The elaborator never makes one.
 */
final class PartLetters {
  private final Run run;
  private final Workspace workspace;

  PartLetters(Run run) {
    this.run = run;
    this.workspace = run.workspace();
  }

  Value letter(Part part) {
    return new TermValue(Terms.letter(part.isWhole() ? part.whole() : workspace.letterFor(part)));
  }

  /** The first part that has its letter in some values. */
  Optional<Part> in(Collection<Value> values) {
    return workspace.hasParts()
        ? values.stream().flatMap(PartLetters::terms).flatMap(this::in).findFirst()
        : Optional.empty();
  }

  private Stream<Part> in(Term term) {
    return term.letters().stream().flatMap(letter -> workspace.partOf(letter).stream());
  }

  /** What takes the place of any claim about these values, if they hold a part. */
  Optional<ClaimValue> undecidable(Collection<Value> values) {
    return in(values).map(part -> ClaimValue.open(new Claim.Undecidable(onlyTargets(part))));
  }

  /** Fails if some values hold a part. */
  void refuse(Collection<Value> values, String user) {
    Optional<Part> part = in(values);
    if (part.isPresent()) {
      throw new QfunException(
          user + " cannot take this: " + onlyTargets(part.get()),
          "give it one where it is declared: state " + part.get().whole() + " = ..");
    }
  }

  private static String onlyTargets(Part part) {
    return "%s can only be measured, since %s has no matrix behind it"
        .formatted(part.name(), part.whole());
  }

  /** The result of arithmetic, which must not take a transposed part to be positive. */
  Value checked(Value result) {
    if (workspace.hasParts()) {
      terms(result).filter(term -> in(term).findAny().isPresent()).forEach(this::check);
    }
    return result;
  }

  private void check(Term whole) {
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
    return run.number(number)
        .filter(k -> k.isReal() && k.re() % 1 == 0 && k.re() >= least)
        .isPresent();
  }

  /** The normal form has one tr(1) for all dimensions, so that beside a part is worked out here. */
  Value sized(Value trace) {
    if (!workspace.hasParts()
        || !(trace instanceof TermValue value && value.term().is(Operation.TR))) {
      return trace;
    }
    OptionalInt dimension =
        factors(value.term().argument(0))
            .flatMapToInt(part -> part.dimension(OptionalInt.empty()).stream())
            .findFirst();
    if (dimension.isEmpty()) {
      return trace;
    }
    Functional normal = run.expansion().functional(value.term());
    return normal.atoms().contains(Trace.DIMENSION)
        ? new TermValue(
            Reification.like(value.term())
                .of(normal)
                .replace(Map.of(Terms.tr(Terms.ONE), Terms.number(dimension.getAsInt()))))
        : trace;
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

  private static Stream<Term> terms(Value value) {
    return leaves(value).filter(TermValue.class::isInstance).map(x -> ((TermValue) x).term());
  }

  /** All that a value holds at any depth, or itself. */
  static Stream<Value> leaves(Value value) {
    if (value instanceof ListValue list) {
      return list.items().stream().flatMap(PartLetters::leaves);
    }
    return value instanceof RecordValue record
        ? record.fields().values().stream().flatMap(PartLetters::leaves)
        : Stream.of(value);
  }
}
