package org.qfun.verifier;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.claim.Hypotheses;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.family.Signs;
import org.qfun.verifier.search.Budget;
import org.qfun.verifier.search.IndexedTerms;
import org.qfun.verifier.witness.Witness;
import org.qfun.verifier.write.ClaimText;

/** Puts into words which n, which letters and which assumptions a verdict is about. */
final class VerdictScope {
  private static final int MOST_LISTED = 8;
  private static final String WHERE_IT_EXISTS = "every n at which its terms exist";

  private final Expansion expansion;
  private final Families families;
  private final Set<ProofContext> contexts = new HashSet<>();
  private final Set<Domain> domains = new LinkedHashSet<>();
  private final Set<Condition> conditions = new LinkedHashSet<>();
  private final Set<Term> parts = new LinkedHashSet<>();
  private final Set<Term> leftOut = new LinkedHashSet<>();

  private final Set<Term> excluded = new LinkedHashSet<>();

  VerdictScope(Expansion expansion, Families families) {
    this.expansion = expansion;
    this.families = families;
  }

  /** Notes that the verdict is about this domain too, and tells whether anything lies in it. */
  boolean add(Domain domain) {
    if (domain.leftOut().isPresent()) {
      leftOut.add(domain.leftOut().get());
      return false;
    }
    if (domains.add(domain)) {
      domain.hypotheses().terms().forEach(term -> parts.addAll(term.parts()));
      for (ProofContext context = domain.context();
          context != null && contexts.add(context);
          context = context.outer().orElse(null)) {
        conditions.addAll(context.conditions());
        context.terms().forEach(term -> parts.addAll(term.parts()));
      }
    }
    return true;
  }

  /** Notes a case of a forall over n that the hypotheses rule out. */
  void exclude(Term n) {
    excluded.add(n);
  }

  String whyEmpty() {
    return excluded.isEmpty()
        ? "its terms exist at none of these n"
        : "the hypotheses exclude each of these n at which its terms exist";
  }

  private static SortedSet<Letter> letters(Stream<Term> terms) {
    return terms
        .filter(Term.Symbol.class::isInstance)
        .map(symbol -> ((Term.Symbol) symbol).letter())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private SortedSet<Letter> letters(Predicate<Condition> test) {
    return letters(conditions.stream().filter(test).map(Condition::term));
  }

  /** Those about the letters that were mentioned. */
  Assumptions assumptions() {
    return expansion.assumptions().about(letters(parts.stream()));
  }

  /** Whether the claim came down to numbers by computing with matrices. */
  boolean isComputation() {
    return conditions.contains(Condition.COMPUTED) && values().isEmpty();
  }

  String proved() {
    String indices = names(Term.Index.class);
    String below = list(denominators(), ", ");
    return copies()
        + (leftOut.isEmpty() ? "" : " (its terms do not exist at n = " + list(leftOut, ", ") + ")")
        + (excluded.isEmpty() ? "" : " (the hypotheses exclude n = " + list(excluded, ", ") + ")")
        + (indices.isEmpty()
            ? ""
            : ", all integers "
                + indices
                + " >= 1"
                + (limitsIndices() ? " whose terms exist at this n" : ""))
        + values()
        + (below.isEmpty() ? "" : ", wherever no denominator is 0 (" + below + ")")
        + matrices()
        + assumed(assumptions());
  }

  private boolean limitsIndices() {
    return domains.stream()
        .filter(domain -> !domain.isFree())
        .flatMap(domain -> domain.estimators().stream())
        .anyMatch(part -> part.has(Term.Feature.INDEX));
  }

  String unsettled() {
    return WHERE_IT_EXISTS + values() + assumed(assumptions());
  }

  /** For a counterexample in the one domain that was added. */
  String refuted(Witness witness, boolean onCopies) {
    Domain domain = domains.iterator().next();
    Set<Term> fixed = domain.fixed();
    boolean sized = !witness.matrices().isEmpty() || hasTrace();
    String at = " at n = " + witness.n();
    if (fixed.isEmpty()) {
      at = domain.isFree() || onCopies || sized ? at : "";
    } else if (domain.isFree()) {
      at += " where n is not fixed";
    } else if (!onCopies) {
      at = " at n = " + list(fixed, " and n = ");
    }
    Set<Letter> letters = letters(parts.stream());
    letters.addAll(witness.matrices().keySet());
    return "it fails"
        + at
        + (sized ? " in dimension " + witness.dimension() : "")
        + matrices()
        + assumed(expansion.assumptions().about(letters));
  }

  private boolean hasTrace() {
    return parts.stream().anyMatch(part -> part.is(Operation.TR));
  }

  /** The letters in a term, without those for which something is put. */
  private static Set<Term> unreplaced(Term term, Map<Term, Set<Term>> known) {
    for (Term part : term.parts()) {
      Set<Term> own = new HashSet<>(part instanceof Term.Symbol ? Set.of(part) : Set.of());
      part.arguments().forEach(x -> own.addAll(known.getOrDefault(x, Set.of())));
      if (part.is(Operation.PUT)) {
        own.removeAll(part.pairs().keySet());
        part.pairs().values().forEach(x -> own.addAll(known.getOrDefault(x, Set.of())));
      }
      known.putIfAbsent(part, own);
    }
    return known.getOrDefault(term, Set.of());
  }

  private String values() {
    Map<Term, Set<Term>> known = new HashMap<>();
    Stream<Term> terms =
        Stream.concat(
            contexts.stream().flatMap(context -> context.terms().stream()),
            domains.stream().flatMap(domain -> domain.hypotheses().terms().stream()));
    boolean puts = parts.stream().anyMatch(part -> part.is(Operation.PUT));
    String letters =
        letters(puts ? terms.flatMap(term -> unreplaced(term, known).stream()) : parts.stream())
            .stream()
            .map(Letter::name)
            .collect(Collectors.joining(", "));
    String parameters = names(Term.Parameter.class);
    return (letters.isEmpty()
                && (!hasTrace() || parts.stream().anyMatch(part -> part.is(Operation.MATRIX)))
            ? ""
            : dimension())
        + (letters.isEmpty() ? "" : ", all " + letters)
        + (parameters.isEmpty() ? "" : ", all real " + parameters);
  }

  /** A hypothesis on the dimension is listed with the others. */
  private String dimension() {
    boolean fixed =
        domains.stream()
            .flatMap(domain -> domain.hypotheses().claims().stream())
            .anyMatch(
                h ->
                    h instanceof Claim.Equal sides
                        && sides.left().equals(Terms.tr(Terms.ONE))
                        && sides.right() instanceof Term.Constant);
    return fixed ? "" : ", every dimension";
  }

  private String names(Class<? extends Term> kind) {
    return parts.stream()
        .filter(kind::isInstance)
        .map(Notation.TEXT::of)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private String matrices() {
    String read =
        letters(Condition::readsMatrix).stream()
            .map(Letter::name)
            .collect(Collectors.joining(", "));
    if (!read.isEmpty()) {
      return ", with numbers computed from the matrices of " + read;
    }
    return conditions.contains(Condition.COMPUTED) && !isComputation()
        ? ", with numbers from exact computation"
        : "";
  }

  private String assumed(Assumptions assumptions) {
    List<String> given = domains.stream().flatMap(VerdictScope::words).distinct().toList();
    List<String> relations = assumptions.relations().stream().map(Notation.TEXT::of).toList();
    return (given.isEmpty() ? "" : "; given " + String.join(", ", given))
        + (relations.isEmpty()
            ? (given.isEmpty() ? "; no assumptions" : "")
            : "; assuming " + String.join(", ", relations));
  }

  private static Stream<String> words(Domain domain) {
    Hypotheses given = domain.hypotheses();
    Map<Claim, Claim> stated = new HashMap<>();
    domain.stated().forEach(claim -> stated.put(claim.map(domain::inCase), claim));
    return Stream.of(
            given.claims().stream().map(h -> ClaimText.brief(stated.getOrDefault(h, h))),
            given.positive().stream().map(x -> ClaimText.brief(x) + " positive"),
            given.whole().stream().map(m -> ClaimText.brief(m) + " whole"))
        .flatMap(words -> words);
  }

  static String bindings(Map<String, Term> bindings) {
    return bindings.entrySet().stream()
        .map(b -> b.getKey() + " = " + ClaimText.brief(b.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String list(Collection<Term> terms, String separator) {
    return terms.stream()
            .limit(MOST_LISTED)
            .map(ClaimText::brief)
            .collect(Collectors.joining(separator))
        + (terms.size() > MOST_LISTED ? " and " + (terms.size() - MOST_LISTED) + " more" : "");
  }

  /** Those that can be 0. */
  List<Term> denominators() {
    List<Term> terms = domains.stream().flatMap(domain -> domain.terms().stream()).toList();
    return Denominators.of(terms, expansion).stream().filter(this::canBeZero).toList();
  }

  private boolean canBeZero(Term denominator) {
    try {
      if (denominator.has(Term.Feature.STATE)) {
        return denominator.has(Term.Feature.INDEX)
            || Budget.within(Budget.SMALL, () -> expansion.number(denominator))
                .flatMap(x -> x)
                .isEmpty();
      }
      Functional value = families.scalar(denominator);
      int least = denominator.dependsOnCopies() ? leastCopies() : 1;
      return Stream.of(value, value.negate())
          .noneMatch(f -> families.signs().isPositive(f, Functional.of(least)));
    } catch (Refusal | LimitException noForm) {
      return true;
    }
  }

  /** The least n of any part, as far as that is quick to find. */
  private int leastCopies() {
    return Budget.within(
            Budget.SMALL,
            () ->
                domains.stream()
                    .mapToInt(domain -> domain.isFree() ? domain.leastCopies() : 1)
                    .min()
                    .orElse(1))
        .orElse(1);
  }

  private String copies() {
    Set<Term> fixed = new LinkedHashSet<>();
    domains.forEach(domain -> fixed.addAll(domain.fixed()));
    List<Domain> free = domains.stream().filter(Domain::isFree).toList();
    if (fixed.isEmpty()) {
      return from(free);
    }
    String where = free.isEmpty() ? "" : " where it is fixed, and otherwise " + from(free);
    return "n = " + list(fixed, " and n = ") + where;
  }

  private String from(List<Domain> free) {
    Set<List<Term>> floors = new LinkedHashSet<>();
    try {
      free.stream()
          .filter(domain -> !domain.estimators().isEmpty())
          .forEach(domain -> floors.add(floors(domain.estimators())));
    } catch (Refusal | LimitException noFormula) {
      return WHERE_IT_EXISTS;
    }
    List<Term> all = floors.stream().flatMap(List::stream).toList();
    if (floors.size() <= 1) {
      String least = list(all, ", ");
      return all.isEmpty()
          ? "every n"
          : "every n >= " + (all.size() == 1 ? least : "max(" + least + ")");
    }
    return all.stream().allMatch(Term.Constant.class::isInstance)
        ? "every n >= %s (and each part from its own degree on)"
            .formatted(
                Collections.max(all.stream().map(n -> ((Term.Constant) n).value().re()).toList()))
        : WHERE_IT_EXISTS;
  }

  /** The largest degrees, of which none is plainly below another. */
  private List<Term> floors(Set<Term> estimators) {
    List<Functional> floors = new ArrayList<>(List.of(Functional.ONE));
    for (Functional floor : estimators.stream().flatMap(this::degrees).toList()) {
      if (floors.stream().noneMatch(other -> Signs.isNatural(other.minus(floor)))) {
        floors.removeIf(other -> Signs.isNatural(floor.minus(other)));
        floors.add(floor);
      }
    }
    List<Term> indexed = estimators.stream().filter(part -> part.has(Term.Feature.INDEX)).toList();
    IndexedTerms writer = new IndexedTerms(families, Terms.sum(indexed));
    return floors.stream().map(writer::term).toList();
  }

  private Stream<Functional> degrees(Term estimator) {
    if (!estimator.has(Term.Feature.INDEX)) {
      return Budget.within(Budget.SMALL, () -> families.floors(estimator))
          .orElseThrow(() -> new Refusal("too large"));
    }
    return families.linear(estimator).terms().keySet().stream()
        .flatMap(m -> families.degrees(m).values().stream());
  }
}
