package org.qfun.dsl.elaborator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.operation.Comparisons;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.Verifier;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.claim.ProofContext;

/**
 * Comparisons, {@code and}, {@code or}, {@code not} and conditions. A condition is true if it is
 * proved, and false if its opposite is. That it fails for some values settles nothing.
 */
record Logic(Site site) {

  /** In {@code a < b < c}, each neighbouring pair is compared. */
  ClaimValue compare(Expr.Chain chain) {
    List<ClaimValue> parts = new ArrayList<>(1);
    Set<List<Letter>> layouts = new HashSet<>();
    Value left = null;
    for (int i = 0; i < chain.operands().size(); i++) {
      Value right = site.value(chain.operands().get(i));
      if (chain.operands().size() > 2) {
        Ledger.forEachTerm(
            right, x -> layouts.addAll(x.sort() == Sort.EXPLICIT ? Set.of(x.states()) : Set.of()));
      }
      if (left != null) {
        parts.add(new Comparisons(site).compare(chain.operators().get(i - 1), left, right));
        if (parts.get(i - 1).isKnownFalse()) {
          return parts.get(i - 1);
        }
      }
      left = right;
    }
    if (layouts.size() > 2 && layouts.contains(List.of())) {
      throw new Inadmissible("it equates copies without a state to copies of two different states");
    }
    return ClaimValue.all(parts);
  }

  /** Refuses a claim in which a letter stands both for its matrix and for every matrix. */
  void requireUnmixed(ClaimValue claim) {
    Set<Condition> conditions = site.ledger().conditions();
    if (conditions.stream().anyMatch(condition -> condition.kind() == Condition.Kind.READ)) {
      List<Term> terms = new ArrayList<>();
      for (ProofContext.Part part : claim.claim().simpleParts()) {
        if (part.claim() instanceof Claim.ForAll) {
          throw new Inadmissible(
              "it takes a letter for its matrix around an unbounded forall; use value(..)");
        }
        terms.addAll(part.context().terms());
      }
      conditions.stream()
          .filter(c -> c.kind() == Condition.Kind.NEEDED)
          .forEach(c -> terms.add(c.term()));
      for (Letter letter : terms.stream().flatMap(term -> term.letters().stream()).toList()) {
        if (conditions.contains(new Condition(Condition.Kind.READ, Terms.letter(letter)))) {
          throw new Inadmissible(
              ("it has a matrix among its letters: %s stands both for one matrix and for all. Use"
                      + " value(..) for numbers, or a letter alone, such as O after 'observable O ="
                      + " Z'")
                  .formatted(letter.name()));
        }
      }
    }
  }

  ClaimValue and(List<Expr> operands) {
    return ClaimValue.all(operands, operand -> Site.claim(site.value(operand)));
  }

  /** The first part that is proved stands for the whole, or else the only one that can hold. */
  ClaimValue or(List<Expr> operands) {
    List<ClaimValue> open = new ArrayList<>();
    for (Expr operand : operands) {
      ClaimValue part = Site.claim(site.value(operand));
      Optional<ClaimValue> settled = settle(part);
      if (settled.isEmpty()) {
        open.add(part);
      } else if (!settled.get().isKnownFalse()) {
        return settled.get();
      }
    }
    if (open.size() > 1) {
      throw new Inadmissible("no side of 'or' is proved by itself");
    }
    return open.isEmpty() ? ClaimValue.of(false) : open.get(0);
  }

  ClaimValue not(ClaimValue claim) {
    ClaimValue settled = settle(claim).orElseThrow(() -> unsettled(claim));
    boolean fails = settled.isKnownFalse();
    return fails && claim.known().isEmpty()
        ? ClaimValue.settled(settled.claim(), true)
        : ClaimValue.of(fails);
  }

  boolean holds(ClaimValue claim) {
    return !settle(claim).orElseThrow(() -> unsettled(claim)).isKnownFalse();
  }

  private static Inadmissible unsettled(ClaimValue claim) {
    return hasIndex(claim.claim().simpleParts())
        ? Inadmissible.dependsOnIndex()
        : new Inadmissible(
            "it rests on a condition that is not proved for all values, and nor is its opposite (to"
                + " show that a claim fails, use refute)");
  }

  private static boolean hasIndex(List<ProofContext.Part> parts) {
    return withFirstCases(parts).anyMatch(part -> part.claim().hasIndex());
  }

  /** The truth of a claim. If that took a proof, it comes with the claim that was proved. */
  private Optional<ClaimValue> settle(ClaimValue claim) {
    List<ProofContext.Part> parts = claim.claim().simpleParts();
    if (claim.known().isPresent()) {
      restOn(parts);
      return Optional.of(claim);
    }
    Verifier verifier = new Verifier(site.expansion());
    if (hasIndex(parts)) {
      return Optional.empty();
    } else if (verifier.proves(parts)) {
      restOn(parts);
      return Optional.of(ClaimValue.settled(claim.claim(), true));
    }
    for (ProofContext.Part part : parts) {
      Optional<Claim> opposite =
          part.claim().opposite().filter(c -> part.context().copies().isEmpty());
      if (opposite.isPresent()
          && verifier.proves(List.of(new ProofContext.Part(part.context(), opposite.get())))) {
        restOn(parts);
        return Optional.of(ClaimValue.settled(opposite.get(), false));
      }
    }
    return Optional.empty();
  }

  /** The parts, with the first case of each unbounded forall to stand for the rest. */
  private static Stream<ProofContext.Part> withFirstCases(List<ProofContext.Part> parts) {
    return parts.stream()
        .flatMap(
            part ->
                part.claim() instanceof Claim.ForAll forAll
                    ? withFirstCases(
                        part.context()
                            .instance(
                                forAll, Collections.nCopies(forAll.indices().size(), Terms.ONE)))
                    : Stream.of(part));
  }

  /** What follows from a claim holds only where its terms exist, and rests on all that it does. */
  private void restOn(List<ProofContext.Part> parts) {
    Ledger ledger = site.ledger();
    boolean unbounded = parts.stream().anyMatch(part -> part.claim() instanceof Claim.ForAll);
    Set<ProofContext> seen = new HashSet<>();
    for (ProofContext.Part part : withFirstCases(parts).toList()) {
      for (ProofContext context = part.context();
          context != null && seen.add(context);
          context = context.outer().orElse(null)) {
        Optional<Term> n = context.copies();
        for (Term term : context.terms()) {
          List<Term> symbols =
              term.parts().stream()
                  .filter(x -> x.arguments().isEmpty() && !(x instanceof Term.Constant))
                  .toList();
          if (!symbols.isEmpty() || term.dependsOnCopies()) {
            ledger.need(n.map(copies -> Terms.atCopies(term, copies)).orElse(term));
          }
          // Other cases may have other denominators.
          symbols.stream()
              .filter(x -> unbounded && x instanceof Term.Parameter)
              .forEach(p -> ledger.add(Condition.Kind.VARIABLE, p));
        }
        context.conditions().stream()
            .filter(
                condition ->
                    (condition.isHypothesis() || !condition.mustExist())
                        && condition.kind() != Condition.Kind.BOUND)
            .forEach(ledger.conditions()::add);
      }
    }
  }
}
