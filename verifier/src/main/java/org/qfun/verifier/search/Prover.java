package org.qfun.verifier.search;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Sorts;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Shapes;
import org.qfun.verifier.family.Variance;
import org.qfun.verifier.kernel.Kernel;
import org.qfun.verifier.kernel.Rule;
import org.qfun.verifier.kernel.Theorem;

/** Finds proofs of simple claims by the structural rules, and by expansion where that is cheap. */
public final class Prover {
  private final Kernel kernel;
  private final Deadline deadline;
  private final Steps steps;
  private final Map<Claim, Optional<Theorem>> known = new HashMap<>();

  public Prover(Kernel kernel, Deadline deadline) {
    this.kernel = kernel;
    this.deadline = deadline;
    this.steps = new Steps(kernel, deadline);
  }

  /** Why a claim that was just tried has no proof, in terms of the rule that comes closest. */
  public String refusal(Claim claim) {
    boolean symmetric = claim.terms().stream().allMatch(term -> term.sort() == Sort.SYMMETRIC);
    if (claim.hasIndex() && symmetric && !(claim instanceof Claim.Equal)) {
      reversal(new Claim.Hermitian(Terms.product(claim.terms())));
    }
    return steps.refusal();
  }

  /** The forms that the rules use. */
  public Families families() {
    return steps.families(theorem -> {});
  }

  /** By expansion if that is within the budget, else the rules, else expansion up to the limit. */
  public Optional<Theorem> prove(Claim claim, long budget) {
    if (claim.hasIndex()) {
      return byRules(claim);
    }
    Optional<Optional<Theorem>> small = Budget.within(budget, () -> byExpansion(claim));
    if (small.isPresent() && (small.get().isPresent() || !(claim instanceof Claim.Compare))) {
      return small.get();
    }
    return byRules(claim).or(() -> small.orElseGet(() -> byExpansion(claim)));
  }

  /** The same, and then by a search for squares, which may use the hypotheses and some lemmas. */
  public Optional<Theorem> thoroughly(Claim claim, long budget, List<Theorem> lemmas) {
    SquareSearch squares = new SquareSearch(steps, this::hermitian, lemmas);
    try {
      return prove(claim, budget).or(() -> squares.prove(claim));
    } catch (LimitException tooLarge) {
      return Optional.of(squares.prove(claim).orElseThrow(() -> tooLarge));
    }
  }

  /** Lists of simpler claims, the simplest first, of which each would give this one. */
  public List<List<Claim>> reduced(Claim claim) {
    return new SquareSearch(steps, this::hermitian, List.of()).reduced(claim);
  }

  /** The same, unless it is much work. */
  public Optional<Theorem> cheaply(Claim claim) {
    return Budget.within(5 * Budget.SMALL, () -> prove(claim, Budget.SMALL / 100))
        .flatMap(found -> found);
  }

  /** By expansion alone. A term that is too large, or not defined, is an exception. */
  public Optional<Theorem> byExpansion(Claim claim) {
    List<Term> sides = claim instanceof Claim.Compare ? claim.terms() : claim.asEquation().terms();
    sides.forEach(side -> deadline.expand(kernel.expansion(), side));
    return steps.apply(Rule.Plain.EXPANSION, claim, List.of());
  }

  /** By the rules; small parts may still be expanded. */
  public Optional<Theorem> byRules(Claim claim) {
    if (claim instanceof Claim.Hermitian hermitian) {
      return reversal(hermitian).or(() -> closure(hermitian)).or(() -> collect(claim));
    }
    if (claim instanceof Claim.Commute pair) {
      return commute(pair);
    }
    return claim instanceof Claim.Compare compare
        ? new BoundSearch(steps, this::hermitian).prove(compare)
        : rotation(claim).or(() -> collect(claim));
  }

  private Optional<Theorem> part(Claim claim) {
    // Marked as failed while it is open, so that no proof is sought from itself.
    if (known.putIfAbsent(claim, Optional.empty()) == null) {
      boolean plain =
          claim.terms().stream().noneMatch(t -> t.sort().isElement() || t.has(Term.Feature.STATE));
      known.put(
          claim,
          plain ? small(claim).or(() -> byRules(claim)) : byRules(claim).or(() -> small(claim)));
    }
    return known.getOrDefault(claim, Optional.empty());
  }

  private Optional<Theorem> small(Claim claim) {
    return claim.hasIndex()
        ? Optional.empty()
        : Budget.within(Budget.SMALL, () -> byExpansion(claim)).flatMap(found -> found);
  }

  private Optional<Theorem> hermitian(Term term) {
    return part(new Claim.Hermitian(term));
  }

  /** Theorems for all of these, unless one fails. */
  private Optional<List<Theorem>> parts(Stream<? extends Claim> claims) {
    Set<Theorem> theorems = new LinkedHashSet<>();
    boolean all = claims.allMatch(claim -> part(claim).map(theorems::add).isPresent());
    return all ? Optional.of(List.copyOf(theorems)) : Optional.empty();
  }

  private Optional<Theorem> reversal(Claim.Hermitian claim) {
    Term term = claim.term();
    if (term.sort() == Sort.OPERATOR || term.sort() == Sort.EXPLICIT) {
      return Optional.empty();
    }
    // Any operator in the term may be the H; a few tries find it in all but contrived cases.
    Stream<Term> operators =
        term.parts().stream()
            .filter(
                part ->
                    part.sort() == Sort.OPERATOR
                        && !part.is(Operation.MATRIX)
                        && !part.has(Term.Feature.STATE)
                        && !part.has(Term.Feature.INDEX))
            .limit(8);
    for (Term h : Stream.concat(operators, Stream.of(Terms.ONE)).toList()) {
      Optional<Theorem> found =
          withEachState(
              term,
              rho ->
                  hermitian(h)
                      .flatMap(p -> steps.apply(new Rule.Reversal(h, rho), claim, List.of(p))));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<Theorem> withEachState(
      Term term, Function<Letter, Optional<Theorem>> step) {
    for (Letter letter : term.letters()) {
      Optional<Theorem> found = letter.isState() ? step.apply(letter) : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Theorem> closure(Claim.Hermitian claim) {
    Term term = claim.term();
    if (!(term instanceof Compound)
        || (term.sort() == Sort.EXPLICIT && !term.is(Operation.BLOCKS))) {
      return Optional.empty();
    }
    boolean all =
        term.is(Operation.SUM) || term.is(Operation.PRODUCT) || term.is(Operation.QUOTIENT);
    List<Term> operands =
        all ? term.arguments() : term.arguments().subList(0, term.is(Operation.COV) ? 2 : 1);
    Term first = term.argument(0);
    if (term.is(Operation.AT)) {
      operands = Variance.in(term).map(Variance::element).stream().toList();
    } else if (term.is(Operation.TR)
        && first.is(Operation.POWER)
        && first.argument(0).is(Operation.PRODUCT)
        && hermitian(first).isEmpty()) {
      operands = first.argument(0).arguments();
    }
    Stream<Claim> pairs = term.is(Operation.PRODUCT) ? pairs(operands) : Stream.of();
    return parts(Stream.concat(operands.stream().map(Claim.Hermitian::new), pairs))
        .flatMap(premises -> steps.apply(Rule.Plain.CLOSURE, claim, premises));
  }

  private static Stream<Claim> pairs(List<Term> terms) {
    List<Term> distinct =
        terms.stream().filter(term -> term.sort() != Sort.SCALAR).distinct().toList();
    return Claim.commute(distinct).simpleParts().stream()
        .map(ProofContext.Part::claim)
        .filter(Claim.Commute.class::isInstance);
  }

  private Optional<Theorem> commute(Claim.Commute pair) {
    Claim.Commute swapped = new Claim.Commute(/* x= */ pair.y(), /* y= */ pair.x());
    Function<Theorem, Optional<Theorem>> turn =
        found -> steps.apply(Rule.Plain.POLYNOMIAL, pair, List.of(found));
    return steps
        .apply(Rule.Plain.POLYNOMIAL, pair, List.of())
        .or(() -> steps.apply(Rule.Plain.DISJOINT, pair, List.of()))
        .or(() -> central(pair))
        .or(() -> central(swapped).flatMap(turn))
        .or(() -> commuting(pair))
        .or(() -> steps.apply(Rule.Plain.TRANSFER, pair, List.of()))
        .or(() -> singleCopy(pair))
        .or(() -> singleCopy(swapped).flatMap(turn))
        .or(() -> isBuilt(pair.x()) ? polynomial(pair) : polynomial(swapped).flatMap(turn))
        .or(() -> collect(pair));
  }

  private Optional<Theorem> central(Claim.Commute pair) {
    return withEachState(pair.x(), rho -> steps.apply(new Rule.Central(rho), pair, List.of()));
  }

  private Optional<Theorem> singleCopy(Claim.Commute pair) {
    return Budget.within(Budget.SMALL, () -> steps.apply(Rule.Plain.SINGLE_COPY, pair, List.of()))
        .flatMap(found -> found);
  }

  /** The product must be Hermitian by reversal: closure would ask for this very claim. */
  private Optional<Theorem> commuting(Claim.Commute pair) {
    return reversal(new Claim.Hermitian(Terms.product(pair.x(), pair.y())))
        .flatMap(
            product ->
                parts(pair.terms().stream().map(Claim.Hermitian::new))
                    .map(factors -> Stream.concat(factors.stream(), Stream.of(product)).toList()))
        .flatMap(premises -> steps.apply(Rule.Plain.COMMUTING, pair, premises));
  }

  private static boolean isBuilt(Term term) {
    return Stream.of(Operation.SUM, Operation.PRODUCT, Operation.QUOTIENT, Operation.POWER)
        .anyMatch(term::is);
  }

  private Optional<Theorem> polynomial(Claim.Commute pair) {
    if (!isBuilt(pair.x()) || pair.x().sort() == Sort.EXPLICIT) {
      return Optional.empty();
    }
    return parts(pair.x().arguments().stream().flatMap(part -> pairs(List.of(part, pair.y()))))
        .flatMap(premises -> steps.apply(Rule.Plain.POLYNOMIAL, pair, premises));
  }

  private Optional<Theorem> collect(Claim claim) {
    Optional<Theorem> found = collect(claim, List.of());
    if (found.isPresent() || claim instanceof Claim.Commute) {
      return found;
    }
    List<Term> estimators =
        Terms.sum(claim.terms()).parts().stream()
            .filter(part -> part.is(Operation.SYM) || part.is(Operation.ESTIMATOR))
            .limit(20)
            .toList();
    // An estimator inside itself, as in hermitian(sym(X)), needs no commuting.
    List<Theorem> commuting =
        claim.terms().stream().flatMap(t -> t.parts().stream()).anyMatch(Prover::multipliesElements)
            ? pairs(estimators).flatMap(pair -> part(pair).stream()).toList()
            : List.of();
    return commuting.isEmpty() ? found : collect(claim, commuting);
  }

  private static boolean multipliesElements(Term term) {
    return term.sort() == Sort.SYMMETRIC
        && (term.is(Operation.POWER)
            || (term.is(Operation.PRODUCT)
                && term.arguments().stream().filter(t -> t.sort() != Sort.SCALAR).count() > 1));
  }

  private Optional<Theorem> collect(Claim claim, List<Theorem> commuting) {
    return steps.applyWithCycles(Rule.Plain.COLLECT, claim, commuting);
  }

  /** Powers of one cycle. */
  private Optional<Theorem> rotation(Claim claim) {
    Optional<Term> cycle =
        Terms.sum(claim.terms()).parts().stream()
            .filter(part -> part.is(Operation.CYCLE))
            .findFirst();
    if (!(claim instanceof Claim.Equal sides)
        || cycle.isEmpty()
        || Sorts.common(sides.terms()) != Sort.EXPLICIT) {
      return Optional.empty();
    }
    return steps.applyWithCycles(
        families -> {
          Term gap =
              Terms.difference(
                  Shapes.steps(sides.left(), cycle.get()),
                  Shapes.steps(sides.right(), cycle.get()));
          Functional turns =
              Polynomials.quotient(families.scalar(gap), families.scalar(cycle.get().argument(0)));
          return new Steps.Proposal(
              new Rule.Rotation(
                  new IndexedTerms(families, Terms.sum(gap, cycle.get().argument(0))).term(turns)),
              claim,
              List.of());
        });
  }
}
