package org.qfun.verifier;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.write.ClaimText;

/** The domains of the contexts of one claim, and what keeps a part from having a verdict. */
final class Domains {
  private final Expansion expansion;
  private final Families families;
  private final boolean setsCopies;
  private final Map<ProofContext, Domain> domains = new HashMap<>();
  private final Map<ProofContext, Optional<String>> faults = new HashMap<>();

  Domains(Expansion expansion, Families families, boolean setsCopies) {
    this.setsCopies = setsCopies;
    this.expansion = expansion;
    this.families = families;
  }

  Domain of(ProofContext context) {
    Domain domain = domains.get(context);
    if (domain == null) {
      domain =
          new Domain(
              context,
              context.outer().map(this::of),
              context.copies().filter(n -> setsCopies),
              expansion,
              families);
      domains.put(context, domain);
    }
    return domain;
  }

  /** Why a part can be neither proved nor refuted, whatever it says. */
  Optional<String> objection(ProofContext.Part part) {
    if (part.claim() instanceof Claim.Undecidable undecidable) {
      return Optional.of(undecidable.reason());
    }
    if (part.claim() instanceof Claim.ForAll forAll) {
      Optional<String> hidden =
          hidden(part.context(), forAll.indices().stream().map(Term.Index::name).toList());
      if (hidden.isPresent()) {
        return hidden;
      }
    }
    Term all = Terms.sum(part.claim().terms());
    if (!all.isExact()) {
      return Optional.of("it rests on a float; assert checks floats");
    } else if (all.has(Term.Feature.UNVERIFIED)) {
      return Optional.of("it rests on a result of calculus, which is not proved");
    }
    return fault(part.context());
  }

  private Optional<String> fault(ProofContext context) {
    Optional<String> fault = faults.get(context);
    if (fault == null) {
      Domain domain = of(context);
      fault =
          domain.terms().stream().anyMatch(term -> term.has(Term.Feature.AMBIGUOUS))
              ? Optional.of(
                  "copies named by number meet elements of different states, so the brackets would"
                      + " decide whose they are; say it with on_copies")
              : context
                  .outer()
                  .flatMap(this::fault)
                  .or(() -> boundAndRead(context))
                  .or(() -> hidden(context, context.bindings().keySet()))
                  .or(domain::fault);
      faults.put(context, fault);
    }
    return fault;
  }

  /** Such a hypothesis looks as if it were about the variable, and is not. */
  private static Optional<String> hidden(ProofContext context, Collection<String> variables) {
    return context.given().hypotheses().stream()
        .flatMap(hypothesis -> Terms.sum(hypothesis.terms()).freeSymbols().stream())
        .filter(x -> x instanceof Term.Parameter p && variables.contains(p.name()))
        .findFirst()
        .map(
            p ->
                "the hypothesis is about the parameter %1$s, which the forall hides with a variable of its own; leave the forall out, or rename its variable"
                    .formatted(ClaimText.brief(p)));
  }

  private static Optional<String> boundAndRead(ProofContext context) {
    return context.conditions().stream()
        .filter(read -> read.readsMatrix() && context.binds(read.term()))
        .findFirst()
        .map(
            read ->
                "forall runs over all %1$s, but a number here comes from the one matrix behind %1$s"
                    .formatted(ClaimText.brief(read.term())));
  }
}
