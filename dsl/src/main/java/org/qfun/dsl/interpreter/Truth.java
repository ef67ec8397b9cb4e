package org.qfun.dsl.interpreter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.operation.Numbers;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.Verifier;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.ProofContext;

/**
 * Turns a claim into true or false, for {@code if}, {@code assert} and {@code show}. It asks the
 * verifier, and adds only what no proof may use: floats, and that {@code a != b} means that they
 * are not the same for all values. No verdict rests on it.
 */
final class Truth {
  private static final String MATRIX_AMONG_LETTERS =
      "it has a matrix among its letters, and claims are about letters alone, such as O after"
          + " 'observable O = Z'";

  private final Run run;
  private Function<Claim, Optional<Boolean>> oracle = claim -> Optional.empty();

  Truth(Run run) {
    this.run = run;
  }

  /** Does some work while an oracle may answer each simple claim. */
  Value withOracle(Function<Claim, Optional<Boolean>> inner, Supplier<Value> work) {
    Function<Claim, Optional<Boolean>> outer = oracle;
    oracle = claim -> inner.apply(claim).or(() -> outer.apply(claim));
    try {
      return work.get();
    } finally {
      oracle = outer;
    }
  }

  boolean of(Claim claim) {
    return of(
        new Claim.Given(claim, List.of(), run.workspace().hypotheses(), List.of()).simpleParts());
  }

  private boolean of(List<ProofContext.Part> parts) {
    List<ProofContext.Part> rest = new ArrayList<>();
    for (ProofContext.Part part : parts) {
      Cancellation.check();
      Optional<Boolean> plain = oracle.apply(part.claim()).or(() -> withoutProof(part));
      if (plain.isEmpty()) {
        rest.add(part);
      } else if (!plain.get()) {
        return false;
      }
    }
    return rest.isEmpty() || verified(rest);
  }

  private Optional<Boolean> withoutProof(ProofContext.Part part) {
    Claim claim = part.claim();
    if (claim instanceof Claim.Compare sides && sides.order() == Claim.Order.DIFFERENT) {
      return Optional.of(
          !of(
              List.of(
                  new ProofContext.Part(
                      part.context(), new Claim.Equal(sides.left(), sides.right())))));
    }
    boolean onCopies =
        part.context().copies().isPresent()
            && claim.terms().stream().anyMatch(Term::dependsOnCopies);
    if (claim.terms().isEmpty() || onCopies) {
      return Optional.empty();
    }
    List<NumberValue> numbers =
        claim.terms().stream().flatMap(term -> run.number(term).stream()).toList();
    if (claim instanceof Claim.Compare sides) {
      int most = sides.order() == Claim.Order.BELOW ? -1 : 0;
      return numbers.size() < 2
          ? Optional.empty()
          : Optional.of(Numbers.compare(numbers.get(0), numbers.get(1)) <= most);
    } else if (claim instanceof Claim.Equal && numbers.size() == 2) {
      return Optional.of(Numbers.areEqual(numbers.get(0), numbers.get(1)));
    }
    // The rules can spare a large product of symmetric elements, but they take no floats.
    Term all = Terms.sum(claim.terms());
    boolean forRules =
        all.sort() == Sort.SYMMETRIC
            && !(claim instanceof Claim.Equal)
            && all.isExact()
            && !all.has(Term.Feature.UNVERIFIED);
    return forRules ? Optional.empty() : byNormalForm(part, claim.asEquation());
  }

  private Optional<Boolean> byNormalForm(ProofContext.Part part, Claim.Equal sides) {
    Term difference = Terms.difference(sides.left(), sides.right());
    if (run.expansion().of(difference).isZero()) {
      return Optional.of(true);
    }
    return run.number(difference)
        .map(NumberValue::isZero)
        .or(
            () ->
                run.workspace().hypotheses().isEmpty()
                        && new Verifier(run.expansion()).differ(sides)
                    ? Optional.of(failed(List.of(part)))
                    : Optional.empty());
  }

  private boolean verified(List<ProofContext.Part> parts) {
    requireNamedLetters(parts);
    Verdict verdict = new Verifier(run.expansion()).decide(parts);
    if (verdict instanceof Verdict.Unknown unknown) {
      throw cannotTell(unknown.reason());
    }
    return verdict instanceof Verdict.Proved || failed(parts);
  }

  /** A condition that fails for some values of its letters may still hold for their matrices. */
  private boolean failed(List<ProofContext.Part> parts) {
    requireNamedLetters(parts);
    List<Term> terms = parts.stream().flatMap(part -> part.claim().terms().stream()).toList();
    List<Letter> letters = terms.stream().flatMap(term -> term.letters().stream()).toList();
    if (!letters.isEmpty()
        && terms.stream().noneMatch(term -> term.sort().isElement())
        && letters.stream().allMatch(letter -> run.matrixOf(letter).isPresent())) {
      run.noteOnce(
          "this compares letters, whatever matrices are behind them; to compare the numbers, use"
              + " value(..)");
    }
    return false;
  }

  private void requireNamedLetters(List<ProofContext.Part> parts) {
    if (parts.stream().anyMatch(part -> run.workspace().hasUnnamedLetter(part.claim()))) {
      throw cannotTell(MATRIX_AMONG_LETTERS);
    }
  }

  private static QfunException cannotTell(String reason) {
    return new QfunException(
        "cannot tell whether this holds: " + reason,
        "to compare numbers, use value(e) for the matrices behind letters and at(e, n=5) for"
            + " symbols");
  }
}
