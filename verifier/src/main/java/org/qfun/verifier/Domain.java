package org.qfun.verifier;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.claim.Hypotheses;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.kernel.Kernel;
import org.qfun.verifier.search.Budget;
import org.qfun.verifier.search.IndexedTerms;
import org.qfun.verifier.write.ClaimText;

/** Where the terms of a context exist. The proof, the witness and the scope all read it. */
final class Domain {
  /** What exists at this n exists at almost every n. */
  private static final Term ANOTHER_N = Terms.number(1_000_003);

  private final ProofContext context;
  private final Optional<Domain> outer;
  private final List<Term> elsewhere = new ArrayList<>();
  private final Optional<Term> copies;
  private final Expansion expansion;
  private final Families families;
  private final List<Term> terms;
  private final Set<Term> estimators = new LinkedHashSet<>();
  private final Set<Term> fixed = new LinkedHashSet<>();
  private boolean free;
  private @Nullable Hypotheses hypotheses;
  private @Nullable Set<Claim> stated;

  Domain(
      ProofContext context,
      Optional<Domain> outer,
      Optional<Term> copies,
      Expansion expansion,
      Families families) {
    this.context = context;
    this.outer = outer;
    this.copies = copies;
    this.expansion = expansion;
    this.families = families;
    this.terms = context.terms();
    List<Term> beyond = context.beyond();
    beyond.forEach(term -> term.letters().forEach(letter -> terms.add(Terms.letter(letter))));
    for (Term below : Denominators.of(beyond, expansion)) {
      Term inverse = Terms.quotient(Terms.ONE, below);
      (below.dependsOnCopies() ? elsewhere : terms).add(Terms.atCopies(inverse, ANOTHER_N));
    }
    Set<Term> seen = new HashSet<>();
    terms.forEach(term -> survey(term, seen));
  }

  /** An element on fixed copies fixes them for everything that it is combined with. */
  private void survey(Term term, Set<Term> seen) {
    if (!seen.add(term)) {
      return;
    }
    List<Term> parts = term.arguments();
    if (term.fixedCopies().isPresent()) {
      fixed.add(term.fixedCopies().get());
      parts = List.copyOf(term.substitutions().values());
    } else if (term.is(Operation.LIMIT)) {
      parts = List.of();
    } else if (parts.stream().anyMatch(part -> part.has(Term.Feature.FIXED))) {
      parts = parts.stream().filter(part -> part.has(Term.Feature.FIXED)).toList();
    } else if (term.needsCopies() || (!expansion.assumptions().isEmpty() && term.rereadsCopies())) {
      estimators.add(term);
    }
    free |= term.equals(Terms.N) || !estimators.isEmpty();
    parts.forEach(part -> survey(part, seen));
  }

  ProofContext context() {
    return context;
  }

  /** The number of copies that a forall sets, if the terms depend on it. */
  Optional<Term> copies() {
    return copies.filter(n -> free);
  }

  /** Whether n is a symbol here. */
  boolean isFree() {
    return free && copies().filter(Term.Constant.class::isInstance).isEmpty();
  }

  /** The numbers of copies that the terms or a forall fix. */
  Set<Term> fixed() {
    Set<Term> all = new LinkedHashSet<>(fixed);
    copies().filter(Term.Constant.class::isInstance).ifPresent(all::add);
    caseOfHypotheses().ifPresent(all::add);
    return all;
  }

  /** The term on the copies that a forall sets. No rule does that under an index. */
  Term placed(Term term) {
    return free ? inCase(term) : term;
  }

  /** The same for a term of a hypothesis, which may depend on n though no term of the case does. */
  Term inCase(Term term) {
    return copies
        .filter(n -> !n.has(Term.Feature.INDEX) && !term.has(Term.Feature.INDEX))
        .map(n -> Terms.atCopies(term, n))
        .orElse(term);
  }

  List<Term> terms() {
    return terms.stream().map(this::placed).toList();
  }

  /** What must exist at a witness: its terms, and those around a forall that sets n. */
  List<Term> termsOfAWitness() {
    return Stream.concat(terms().stream(), elsewhere.stream()).toList();
  }

  /** The parts that exist only from some n on. */
  Set<Term> estimators() {
    return estimators;
  }

  /** The least n at which the parts without an index exist. */
  int leastCopies() {
    return estimators.stream()
        .filter(part -> !part.has(Term.Feature.INDEX))
        .mapToInt(part -> expansion.of(part).leastCopies())
        .reduce(1, Math::max);
  }

  /** Fails if a term exists nowhere, as far as that is quick to find. */
  void requireDefined() {
    Budget.within(
        5 * Budget.SMALL,
        () ->
            terms().stream()
                .filter(term -> !term.has(Term.Feature.INDEX))
                .map(expansion::of)
                .toList());
  }

  /**
   * The number of copies that a forall sets, here or further out, if the terms do not exist at it.
   */
  Optional<Term> leftOut() {
    return copies()
        .filter(
            set ->
                set instanceof Term.Constant n
                    && !(n.value().isInteger()
                        && n.value().re().compareTo(Rational.of(leastCopies())) >= 0))
        .or(() -> caseOfHypotheses().filter(n -> !hypothesesExist()))
        .or(() -> outer.flatMap(Domain::leftOut));
  }

  /** The number of copies that a forall sets, if a hypothesis speaks of it. */
  Optional<Term> caseOfHypotheses() {
    return copies
        .filter(Term.Constant.class::isInstance)
        .filter(n -> stated().stream().anyMatch(h -> Terms.sum(h.terms()).dependsOnCopies()));
  }

  private boolean hypothesesExist() {
    try {
      stated().stream()
          .flatMap(claim -> claim.terms().stream())
          .filter(Term::dependsOnCopies)
          .forEach(term -> expansion.of(inCase(term)));
      return true;
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException tooFewCopies) {
      return false;
    }
  }

  /** The hypotheses that the script states, before a forall's n is put in. */
  Set<Claim> stated() {
    stated = stated == null ? Premises.stated(context, terms, expansion.assumptions()) : stated;
    return stated;
  }

  Hypotheses hypotheses() {
    hypotheses = hypotheses == null ? Premises.of(this, expansion, families) : hypotheses;
    return hypotheses;
  }

  /** What the other terms of the context tell a comparison about n. */
  List<Claim> floorsFor(Claim claim) {
    if (!(claim instanceof Claim.Compare) || terms.size() == 1) {
      return List.of();
    }
    Set<Term> own = Terms.sum(claim.terms()).freeParts();
    return estimators.stream()
        .filter(part -> !own.contains(part) && (isFree() || !part.has(Term.Feature.INDEX)))
        .flatMap(this::floors)
        .filter(floor -> !floor.equals(Terms.ONE))
        .distinct()
        .<Claim>map(floor -> new Claim.Compare(floor, Claim.Order.AT_MOST, Terms.N))
        .toList();
  }

  private Stream<Term> floors(Term part) {
    try {
      IndexedTerms writer = new IndexedTerms(families, part);
      return Budget.within(Budget.SMALL, () -> families.floors(part).toList()).stream()
          .flatMap(List::stream)
          .filter(floor -> families.scalar(writer.term(floor)).equals(floor))
          .map(writer::term);
    } catch (Refusal noFormula) {
      return Stream.of();
    }
  }

  /** Why nothing can be said here: a term of its own conditions may not exist. */
  Optional<String> fault() {
    Optional<Term> n = copies().filter(set -> !set.has(Term.Feature.INDEX));
    if (n.isPresent() && expansion.number(n.get()).isEmpty()) {
      return Optional.of("n is not put to a number");
    }
    // The n is put in after cancelling, which would hide a division by zero.
    for (Term below : n.isEmpty() ? Set.<Term>of() : Denominators.of(terms, expansion)) {
      if (!below.has(Term.Feature.INDEX) && below.dependsOnCopies() && vanishes(placed(below))) {
        return Optional.of("its denominator " + ClaimText.brief(below) + " is 0 there");
      }
    }
    for (Condition condition : context.conditions()) {
      try {
        if (condition.mustExist()) {
          check(placed(condition.term()));
        }
      } catch (Refusal | QfunException e) {
        return Optional.of(
            condition.kind() == Condition.Kind.DROPPED
                ? "a part that it drops is not known to exist: " + e.getMessage()
                : "it uses what was found for general values at one where that may fail: "
                    + e.getMessage());
      }
    }
    return Optional.empty();
  }

  private boolean vanishes(Term term) {
    try {
      return expansion.of(term).isZero();
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException pole) {
      return true;
    }
  }

  private void check(Term term) {
    boolean expanded =
        !term.has(Term.Feature.INDEX)
            && Budget.within(Budget.SMALL, () -> expansion.of(term)).isPresent();
    new Kernel(expansion).admit(term, expanded);
  }

  /** A proof under an assumption about O is none for all O. */
  Optional<String> assumedAndBound() {
    if (expansion.assumptions().isEmpty()) {
      return Optional.empty();
    }
    Set<Letter> letters = new HashSet<>();
    terms.forEach(term -> letters.addAll(term.letters()));
    return expansion.assumptions().about(letters).relations().stream()
        .filter(relation -> relation.letters().stream().map(Terms::letter).anyMatch(context::binds))
        .findFirst()
        .map(
            relation ->
                "forall means all such matrices, but %s is assumed; leave the letter out of the forall to use that, or declare it again"
                    .formatted(Notation.TEXT.of(relation)));
  }
}
