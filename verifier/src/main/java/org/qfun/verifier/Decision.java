package org.qfun.verifier;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Hypotheses;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.kernel.Kernel;
import org.qfun.verifier.kernel.Theorem;
import org.qfun.verifier.search.Budget;
import org.qfun.verifier.search.Deadline;
import org.qfun.verifier.search.Lemmas;
import org.qfun.verifier.search.Prover;
import org.qfun.verifier.write.ClaimText;

/** The work on one claim: each simple part needs a theorem, and one witness refutes the whole. */
final class Decision {
  /** With more parts than this, the rules go first, since they cost the same at every size. */
  private static final int FEW_PARTS = 100;

  private final Expansion expansion;
  private final Deadline deadline = new Deadline();
  private final Map<List<Claim>, Prover> provers = new HashMap<>();
  private final Domains domains;
  private final Refuter refuter;
  private final VerdictScope scope;
  private final List<Theorem> theorems = new ArrayList<>();
  private Optional<String> obstacle = Optional.empty();
  private Optional<String> remaining = Optional.empty();
  private Optional<String> written = Optional.empty();

  /** Unless {@code setsCopies}, a variable called n is like any other. */
  Decision(Expansion expansion, boolean setsCopies) {
    this.expansion = expansion;
    Families families = prover(List.of()).families();
    this.domains = new Domains(expansion, families, setsCopies);
    this.refuter = new Refuter(expansion, domains, deadline);
    this.scope = new VerdictScope(expansion, families);
  }

  private Prover prover(List<Claim> hypotheses) {
    return provers.computeIfAbsent(
        hypotheses, given -> new Prover(new Kernel(expansion, given), deadline));
  }

  /** The statement as it was written is what remains, if nothing simpler can be pasted back. */
  Verdict of(List<ProofContext.Part> parts, Optional<String> written) {
    this.written = written;
    for (ProofContext.Part part : parts) {
      try {
        Optional<Verdict.Refuted> refuted = settle(part, parts.size());
        if (refuted.isPresent()) {
          return refuted.get();
        }
      } catch (LimitException tooLarge) {
        giveUp(part, tooLarge.getMessage() + tooLarge.hint().map(hint -> "; " + hint).orElse(""));
      }
      if (deadline.hasPassed() && obstacle.isPresent()) {
        break;
      }
    }
    if (obstacle.isEmpty() && theorems.isEmpty()) {
      // As in "forall n in 1..3: hermitian(P(n + 1))", where n was not meant to count copies.
      Decision free = new Decision(expansion, false);
      return free.proves(parts)
          ? free.proved()
          : new Verdict.Unknown(scope.whyEmpty(), scope.unsettled(), Optional.empty());
    }

    return obstacle.isEmpty()
        ? proved()
        : new Verdict.Unknown(obstacle.get(), scope.unsettled(), remaining);
  }

  private Verdict proved() {
    Proof proof = new Proof(theorems, scope.assumptions(), scope.proved(), scope.isComputation());
    return proof
        .objection()
        .<Verdict>map(why -> new Verdict.Unknown(why, scope.unsettled(), Optional.empty()))
        .orElseGet(() -> new Verdict.Proved(proof));
  }

  boolean proves(List<ProofContext.Part> parts) {
    return parts.stream().allMatch(part -> prove(part, Set.of(), parts.size()).isEmpty())
        && !theorems.isEmpty();
  }

  /** Adds theorems for the part, or gives a counterexample, or notes an obstacle. */
  private Optional<Verdict.Refuted> settle(ProofContext.Part part, int parts) {
    if (obstacle.isPresent()) {
      // This part remains too, and then the whole claim is the simplest to name.
      remaining = Optional.empty();
      return refuter.cheaply(part);
    }
    Optional<Verdict.Refuted> early = parts > FEW_PARTS ? Optional.empty() : refuter.atOnce(part);
    if (early.isPresent()) {
      return early;
    }
    Optional<String> failure = prove(part, Set.of(), parts);
    if (failure.isEmpty() || domains.objection(part).isPresent()) {
      failure.ifPresent(why -> giveUp(part, why));
      return Optional.empty();
    }
    boolean forAll = part.claim() instanceof Claim.ForAll;
    Optional<Verdict.Refuted> refuted = forAll ? refuter.cheaply(part) : refuter.thoroughly(part);
    if (refuted.isEmpty()) {
      giveUp(part, refuter.whyNeither(part, failure.get()));
      remaining =
          Budget.within(50 * Budget.SMALL, () -> remaining(part, parts))
              .flatMap(text -> text)
              .or(() -> written);
    }
    return refuted;
  }

  /** Adds theorems that cover the part, or says why not. */
  private Optional<String> prove(ProofContext.Part part, Set<Term> bound, int parts) {
    Domain domain = domains.of(part.context());
    if (isExcluded(part, domain)) {
      domain.caseOfHypotheses().ifPresent(scope::exclude);
      return Optional.empty();
    }
    boolean inhabited = scope.add(domain);
    Optional<String> objection =
        inhabited ? domains.objection(part).or(domain::assumedAndBound) : Optional.empty();
    if (!inhabited || objection.isPresent()) {
      return objection;
    }
    if (part.claim() instanceof Claim.ForAll forAll) {
      List<Term> indices = List.copyOf(forAll.indices());
      return withCopies(part)
              .filter(symbols -> proveForAll(part, symbols, bound).isEmpty())
              .isPresent()
          ? Optional.empty()
          : proveForAll(part, indices, bound);
    }
    Claim claim = part.claim();
    Claim placed = claim.hasIndex() ? claim : claim.map(domain::placed);
    List<Claim> hypotheses = domain.hypotheses().claims();
    if (!domain.hypotheses().isEmpty() && !refuter.hasExample(domain)) {
      requireConsistent(hypotheses);
      return Optional.of("no example was found that meets the hypotheses");
    }
    List<Claim> given =
        Stream.concat(domain.floorsFor(claim).stream(), hypotheses.stream()).distinct().toList();
    Prover prover = prover(given);
    // What holds for every n holds for the one that a forall sets, and has more rules.
    if (!placed.equals(claim) && accept(given, claim, prover.cheaply(claim))) {
      return Optional.empty();
    }
    given = placed.equals(claim) ? given : hypotheses;
    prover = prover(given);
    List<Theorem> lemmas = Lemmas.proved(part.context().given().lemmas(), placed, prover);
    return accept(given, placed, prover.thoroughly(placed, budget(parts), lemmas))
        ? Optional.empty()
        : Optional.of(prover.refusal(placed));
  }

  /** Whether a theorem shows that nothing meets them. */
  private boolean contradict(List<Claim> hypotheses) {
    return Stream.concat(
            Stream.of(new Claim.Compare(Terms.ONE, Claim.Order.AT_MOST, Terms.ZERO)),
            hypotheses.stream().flatMap(h -> h.opposite().stream()))
        .anyMatch(
            claim ->
                prover(hypotheses)
                    .thoroughly(claim, Budget.SMALL, List.of())
                    .filter(found -> shows(found, hypotheses, claim))
                    .isPresent());
  }

  private void requireConsistent(List<Claim> hypotheses) {
    if (contradict(hypotheses)) {
      throw new QfunException(
          "nothing meets the hypotheses: "
              + hypotheses.stream().map(ClaimText::brief).collect(Collectors.joining(", ")),
          "what is put for a state must be positive, and that is a hypothesis too");
    }
  }

  /** Whether this is a case of a forall over n that the hypotheses rule out. */
  private boolean isExcluded(ProofContext.Part part, Domain domain) {
    return domain.caseOfHypotheses().isPresent()
        && domain.leftOut().isEmpty()
        && domains.objection(part).isEmpty()
        && !refuter.hasExample(domain)
        && contradict(domain.hypotheses().claims());
  }

  /**
   * The simplest claim that would finish the proof of a part, to be pasted back. Empty if the text
   * would lose some of the context, or be no simpler than the statement.
   */
  private Optional<String> remaining(ProofContext.Part part, int parts) {
    Domain domain = domains.of(part.context());
    Hypotheses hypotheses = domain.hypotheses();
    VerdictScope own = new VerdictScope(expansion, prover(List.of()).families());
    own.add(domain);
    if (part.claim().terms().isEmpty()
        || !hypotheses.positive().isEmpty()
        || !hypotheses.whole().isEmpty()
        || !own.denominators().isEmpty()
        || domain.terms().stream().flatMap(t -> t.parts().stream()).anyMatch(part.context()::binds)
        || (!hypotheses.isEmpty() && !refuter.hasExample(domain))) {
      return Optional.empty();
    }
    List<Claim> given = new ArrayList<>(hypotheses.claims());
    Claim claim = part.claim().map(domain::placed);
    Optional<List<Claim>> left =
        prover(hypotheses.claims()).reduced(claim).stream()
            .filter(pieces -> pieces.stream().allMatch(piece -> mayHold(part.context(), piece)))
            .findFirst()
            .or(() -> parts > 1 ? Optional.of(List.of(claim)) : Optional.empty());
    if (domain.isFree()
        && domain.leastCopies() > 1
        && Stream.concat(left.stream().flatMap(List::stream), given.stream())
            .anyMatch(x -> Terms.sum(x.terms()).dependsOnCopies())) {
      given.add(
          new Claim.Compare(Terms.number(domain.leastCopies()), Claim.Order.AT_MOST, Terms.N));
    }
    return left.flatMap(
        pieces ->
            ClaimText.toPaste(
                pieces.stream().map(piece -> new ProofContext.Part(part.context(), piece)).toList(),
                given));
  }

  private boolean mayHold(ProofContext context, Claim piece) {
    return !piece.terms().stream().allMatch(Term.Constant.class::isInstance)
        && refuter.cheaply(new ProofContext.Part(context, piece)).isEmpty();
  }

  /**
   * The variables with the symbol n for the one of that name, unless something that fixes n could
   * capture it, or it decides where an estimator exists.
   */
  private static Optional<List<Term>> withCopies(ProofContext.Part part) {
    List<Term.Index> indices = ((Claim.ForAll) part.claim()).indices();
    try {
      return indices.stream()
          .filter(index -> index.name().equals(ProofContext.COPIES))
          .findFirst()
          .filter(n -> isUncaptured(part, n))
          .map(n -> indices.stream().map(index -> index.equals(n) ? Terms.N : index).toList());
    } catch (QfunException notForAllAtOnce) {
      return Optional.empty();
    }
  }

  private static boolean isUncaptured(ProofContext.Part part, Term n) {
    Claim.ForAll forAll = (Claim.ForAll) part.claim();
    for (ProofContext.Part inner : part.context().instance(forAll, List.copyOf(forAll.indices()))) {
      boolean fixes =
          inner.context().terms().stream()
              .flatMap(term -> term.parts().stream())
              .anyMatch(
                  x ->
                      x.fixedCopies().isPresent()
                          || x.is(Operation.LIMIT)
                          || (x.needsCopies() && x.parts().contains(n)));
      if (fixes
          || !inner.context().copies().equals(Optional.of(n))
          || (inner.claim() instanceof Claim.ForAll && !isUncaptured(inner, n))) {
        return false;
      }
    }
    return true;
  }

  private static long budget(int parts) {
    return parts > FEW_PARTS ? Budget.SMALL / FEW_PARTS : Budget.SMALL;
  }

  /**
   * The one place where a theorem is taken for a claim, so the search's word counts for nothing.
   */
  private boolean accept(List<Claim> given, Claim claim, Optional<Theorem> theorem) {
    return theorem.filter(found -> shows(found, given, claim)).map(theorems::add).isPresent();
  }

  private static boolean shows(Theorem theorem, List<Claim> given, Claim claim) {
    return theorem.claim().equals(claim) && theorem.hypotheses().equals(given);
  }

  /** Proves the body with symbols for its variables. */
  private Optional<String> proveForAll(
      ProofContext.Part part, List<Term> symbols, Set<Term> outer) {
    Set<Term> bound = new HashSet<>(outer);
    // One symbol for two variables would prove only the cases in which they are equal.
    if (!symbols.stream().allMatch(bound::add)) {
      return Optional.of("two variables share one symbol");
    }
    int before = theorems.size();
    Optional<String> failure;
    try {
      failure =
          part.context().instance((Claim.ForAll) part.claim(), symbols).stream()
              .flatMap(inner -> prove(inner, bound, 1).stream())
              .findFirst();
    } catch (QfunException notForAllAtOnce) {
      failure = Optional.of(notForAllAtOnce.getMessage());
    }
    failure.ifPresent(why -> theorems.subList(before, theorems.size()).clear());
    return failure;
  }

  private void giveUp(ProofContext.Part part, String reason) {
    Map<String, Term> bindings = part.context().bindings();
    String place = bindings.isEmpty() ? "" : "at " + VerdictScope.bindings(bindings) + ": ";
    obstacle = obstacle.or(() -> Optional.of(place + reason));
  }
}
