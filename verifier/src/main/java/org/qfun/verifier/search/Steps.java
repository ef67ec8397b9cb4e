package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.kernel.Kernel;
import org.qfun.verifier.kernel.Rule;
import org.qfun.verifier.kernel.Theorem;

/** Proposes steps to the kernel, and remembers why the last one was refused. */
final class Steps {
  private final Kernel kernel;
  private final Deadline deadline;
  private final Map<Term, Theorem> cycles = new HashMap<>();
  private String refusal = "no rule fits this claim";

  /**
   * A step's rule, claim and other premises, worked out with the forms that the kernel will use.
   */
  record Proposal(Rule rule, Claim claim, List<Theorem> premises) {}

  Steps(Kernel kernel, Deadline deadline) {
    this.kernel = kernel;
    this.deadline = deadline;
  }

  Expansion expansion() {
    return kernel.expansion();
  }

  String refusal() {
    return refusal;
  }

  Optional<Theorem> apply(Rule rule, Claim claim, List<Theorem> premises) {
    // Where an index meets at, even the kernel's admission asks for the means of cycles.
    boolean asks =
        claim.hasIndex()
            && Terms.sum(claim.terms()).parts().stream().anyMatch(part -> part.is(Operation.AT));
    return asks
        ? applyWithCycles(rule, claim, premises)
        : attempt(() -> kernel.derive(rule, claim, premises));
  }

  /** The same, with the means of the cycles in the claim and the rule as further premises. */
  Optional<Theorem> applyWithCycles(Rule rule, Claim claim, List<Theorem> premises) {
    return applyWithCycles(
        families -> {
          touch(families, claim.terms());
          touch(families, rule.data());
          return new Proposal(rule, claim, premises);
        });
  }

  List<Claim> hypotheses() {
    return kernel.hypotheses();
  }

  void checkTime() {
    deadline.check();
  }

  /** Adds as premises the means of the cycles that the proposal's forms asked for. */
  Optional<Theorem> applyWithCycles(Function<Families, Proposal> propose) {
    return attempt(
        () -> {
          Set<Theorem> premises = new LinkedHashSet<>();
          Proposal proposal = propose.apply(families(premises::add));
          premises.addAll(proposal.premises());
          return kernel.derive(proposal.rule(), proposal.claim(), List.copyOf(premises));
        });
  }

  /** Forms in which the mean of a cycle is proved when it is needed. */
  Families families(Consumer<Theorem> used) {
    return new Families(
        expansion(),
        mean -> {
          Theorem theorem = cycles.computeIfAbsent(mean, this::cycle);
          used.accept(theorem);
          return theorem.claim().terms().get(1);
        },
        List.of());
  }

  /** Works out the forms of some terms, for the sake of the cycles that they ask for. */
  private static void touch(Families families, List<Term> terms) {
    for (Term term : terms) {
      term.parts().stream()
          .filter(
              part ->
                  part.has(Term.Feature.INDEX)
                      && (part.is(Operation.SYM) || part.is(Operation.MEAN)))
          .forEach(part -> families.areEqual(part, part));
    }
  }

  private Theorem cycle(Term mean) {
    Term element = mean.argument(0);
    List<Term> word = new ArrayList<>();
    for (Term factor : element.is(Operation.PRODUCT) ? element.arguments() : List.of(element)) {
      if (factor.is(Operation.PLACE)) {
        word.add(0, factor.argument(0));
      } else if (factor.is(Operation.CYCLE)) {
        word.add(Terms.power(mean.argument(1), factor.argument(0)));
      }
    }
    return kernel.derive(
        Rule.Plain.CYCLE, new Claim.Equal(mean, Terms.tr(Terms.product(word))), List.of());
  }

  /** The result, unless a side condition fails or the work is too large for a rule. */
  <T> Optional<T> attempt(Supplier<T> work) {
    deadline.check();
    try {
      return Optional.of(work.get());
    } catch (Refusal | LimitException e) {
      refusal = String.valueOf(e.getMessage());
      return Optional.empty();
    }
  }
}
