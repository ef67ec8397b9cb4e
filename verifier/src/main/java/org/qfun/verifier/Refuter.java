package org.qfun.verifier;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Sorts;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Hypotheses;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.kernel.Kernel;
import org.qfun.verifier.search.Budget;
import org.qfun.verifier.search.Deadline;
import org.qfun.verifier.search.Prover;
import org.qfun.verifier.witness.Differences;
import org.qfun.verifier.witness.Witness;
import org.qfun.verifier.witness.WitnessSearch;

/** Looks for counterexamples, among small values of a forall's variables too. */
final class Refuter {
  private static final int CASES_ALWAYS_TRIED = 12;
  private static final int THOROUGH_CASES = 3;
  private static final int MOST_CASES = 5_000;
  private static final int MOST_TOO_LARGE = 3;

  /** After this the cases grow faster, so that a late counterexample is still met. */
  private static final double SECONDS_IN_ORDER = 0.5;

  private static final double SECONDS_FOR_CASES = 0.9;

  private final Expansion expansion;
  private final Domains domains;
  private final Deadline deadline;
  private final Prover prover;
  private final Map<List<?>, Boolean> examples = new HashMap<>();
  private int tooLarge;
  private int searched;

  Refuter(Expansion expansion, Domains domains, Deadline deadline) {
    this.domains = domains;
    this.expansion = expansion;
    this.deadline = deadline;
    this.prover = new Prover(new Kernel(expansion), deadline);
  }

  /** For a simple part to which there is no objection. */
  Optional<Verdict.Refuted> thoroughly(ProofContext.Part part) {
    return search(part, true);
  }

  /** A few qubits refute most false comparisons long before the search for squares gives up. */
  Optional<Verdict.Refuted> atOnce(ProofContext.Part part) {
    if (!(part.claim() instanceof Claim.Compare)
        || Terms.sum(part.claim().terms()).letters().isEmpty()
        || domains.of(part.context()).leftOut().isPresent()
        || domains.objection(part).isPresent()) {
      return Optional.empty();
    }
    return Budget.within(Budget.SMALL / 100, () -> search(part, false))
        .flatMap(found -> found)
        // The thorough search tries harder for the least n.
        .map(found -> thoroughly(part).orElse(found));
  }

  private Optional<Verdict.Refuted> search(ProofContext.Part part, boolean thorough) {
    Domain domain = domains.of(part.context());
    Claim claim = part.claim().map(domain::placed);
    int least = domain.isFree() ? domain.leastCopies() : 1;
    boolean onCopies = Sorts.common(claim.terms()) == Sort.EXPLICIT;
    return new WitnessSearch(
            expansion, claim, domain.termsOfAWitness(), least, domain.hypotheses(), deadline::check)
        .find(thorough)
        .map(
            found -> {
              domain.requireDefined();
              BigInteger n =
                  onCopies || domain.isFree() ? found.n() : fixed(domain).orElse(found.n());
              Witness witness = found.in(part.context().bindings(), n);
              VerdictScope scope = new VerdictScope(expansion, prover.families());
              scope.add(domain);
              return new Verdict.Refuted(witness, scope.refuted(witness, onCopies));
            });
  }

  /** Whether some values meet the hypotheses, where the terms exist. An index is taken to be 1. */
  boolean hasExample(Domain domain) {
    Hypotheses given = domain.hypotheses();
    UnaryOperator<Term> first =
        term ->
            term.replace(
                term.parts().stream()
                    .filter(Term.Index.class::isInstance)
                    .collect(Collectors.toMap(k -> k, k -> Terms.ONE)));
    List<Term> inverses =
        Denominators.of(domain.termsOfAWitness(), expansion).stream()
            .map(below -> first.apply(Terms.quotient(Terms.ONE, below)))
            .toList();
    // Its letters and traces bring in the relations that an example must meet too.
    List<Term> context = new ArrayList<>(inverses);
    domain.termsOfAWitness().stream()
        .flatMap(term -> term.parts().stream())
        .filter(x -> x instanceof Term.Symbol || (x.is(Operation.TR) && !x.has(Term.Feature.STATE)))
        .map(x -> x instanceof Term.Symbol ? x : Terms.tr(Terms.ONE))
        .distinct()
        .forEach(context::add);
    Hypotheses plain =
        new Hypotheses(
            given.claims().stream().map(claim -> claim.map(first)).toList(),
            given.positive().stream().map(first).toList(),
            given.whole().stream().map(first).toList());
    int least = domain.isFree() ? Budget.within(Budget.SMALL, domain::leastCopies).orElse(1) : 1;
    return examples.computeIfAbsent(
        List.of(plain, context, least),
        key ->
            new WitnessSearch(expansion, Claim.of(false), context, least, plain, deadline::check)
                .find(true)
                .isPresent());
  }

  private Optional<BigInteger> fixed(Domain domain) {
    return Stream.concat(domain.context().copies().stream(), domain.fixed().stream())
        .flatMap(n -> expansion.number(n).stream())
        .filter(ExactComplex::isInteger)
        .map(n -> n.re().numerator())
        .findFirst();
  }

  /** For one of many cases, where a large one is passed over; or for an unbounded forall. */
  Optional<Verdict.Refuted> cheaply(ProofContext.Part part) {
    searched = 0;
    tooLarge = 0;
    return cheaply(part, MOST_CASES, deadline.elapsedSeconds() + SECONDS_FOR_CASES);
  }

  private Optional<Verdict.Refuted> cheaply(ProofContext.Part part, int most, double until) {
    Domain domain = domains.of(part.context());
    if (domain.leftOut().isPresent() || domains.objection(part).isPresent()) {
      return Optional.empty();
    }
    if (part.claim() instanceof Claim.ForAll) {
      return forAll(part, most, until);
    }
    Optional<Optional<Verdict.Refuted>> result =
        Budget.within(
            5 * Budget.SMALL,
            () -> holds(part.claim()) ? Optional.empty() : search(part, searched < THOROUGH_CASES));
    tooLarge += result.isEmpty() ? 1 : 0;
    return result.flatMap(refuted -> refuted);
  }

  private boolean holds(Claim claim) {
    return prover.prove(claim, Budget.SMALL / 100).isPresent();
  }

  /** The counterexample with the least sum of values, and of those the first in order. */
  private Optional<Verdict.Refuted> forAll(ProofContext.Part whole, int most, double until) {
    Claim.ForAll forAll = (Claim.ForAll) whole.claim();
    int[] values = new int[forAll.indices().size()];
    Arrays.fill(values, 1);
    int position = 0;
    for (int tried = 0; tried < most && tooLarge < MOST_TOO_LARGE; tried++) {
      boolean late =
          searched >= CASES_ALWAYS_TRIED
              && deadline.elapsedSeconds() > until - SECONDS_FOR_CASES + SECONDS_IN_ORDER;
      for (int skip = tried == 0 ? 0 : late ? 1 + position / 3 : 1; skip > 0; skip--, position++) {
        next(values);
      }
      if (position > MOST_CASES) {
        break;
      }
      if (deadline.elapsedSeconds() > until && searched >= CASES_ALWAYS_TRIED) {
        break;
      }
      List<Term> numbers = Arrays.stream(values).mapToObj(Terms::number).toList();
      for (ProofContext.Part part : instance(whole.context(), forAll, numbers)) {
        Optional<Verdict.Refuted> refuted = cheaply(part, CASES_ALWAYS_TRIED, until);
        if (refuted.isPresent()) {
          return refuted;
        }
      }
      searched++;
    }
    return Optional.empty();
  }

  /** A body that fails later on, as a recursion that grows too deep does, only ends the search. */
  private List<ProofContext.Part> instance(
      ProofContext context, Claim.ForAll forAll, List<Term> numbers) {
    try {
      return context.instance(forAll, numbers);
    } catch (QfunException e) {
      tooLarge = MOST_TOO_LARGE;
      return List.of();
    }
  }

  /** Steps to the next tuple: by sum, then in dictionary order. */
  private static void next(int[] values) {
    int last = values.length - 1;
    int from = last;
    while (from > 0 && values[from] == 1) {
      from--;
    }
    int moved = values[from];
    values[from] = 1;
    if (from > 0) {
      values[from - 1]++;
    }
    values[last] = from > 0 ? moved - 1 : moved + 1;
  }

  /** The reason for an unknown verdict on the part that was just searched. */
  String whyNeither(ProofContext.Part part, String refusal) {
    if (part.claim() instanceof Claim.ForAll) {
      return "no rule proves it for all values (%s); no counterexample was found in the %d cases that were tried"
          .formatted(refusal, searched);
    }
    Claim claim = part.claim().map(domains.of(part.context())::placed);
    if (claim instanceof Claim.Compare) {
      return "no rule proves it (" + refusal + "), and it held on all the matrices that were tried";
    }
    Claim.Equal sides = claim.asEquation();
    return Differences.first(expansion.of(Terms.difference(sides.left(), sides.right())).value())
        .map(
            d ->
                refusal
                    + "; no small exact matrices tell the sides apart, though they differ formally"
                    + " in "
                    + Notation.TEXT.of(Terms.product(d.coefficient(), d.term())))
        .orElse(refusal);
  }
}
