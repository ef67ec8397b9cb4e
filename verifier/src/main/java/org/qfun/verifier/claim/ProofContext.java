package org.qfun.verifier.claim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/**
 * What the simple parts of a statement share: a statement has one context, and each case of a
 * forall has one within it. A part is about the values at which all terms of its context exist.
 */
public final class ProofContext {
  /** A forall over this name sets the number of copies. */
  public static final String COPIES = "n";

  private final @Nullable ProofContext outer;
  private final Map<String, Term> bindings = new LinkedHashMap<>();
  private final boolean setsCopies;
  private Claim.Given given;
  private final Set<Condition> conditions = new LinkedHashSet<>();
  private final List<Term> own = new ArrayList<>(1);

  /** A claim that is made of no others, or an unbounded forall. */
  public record Part(ProofContext context, Claim claim) {}

  private ProofContext(@Nullable ProofContext outer, Map<String, Term> values) {
    this.outer = outer;
    this.given =
        outer == null
            ? new Claim.Given(Claim.of(true), List.of(), List.of(), List.of())
            : outer.given;
    this.setsCopies = values.containsKey(COPIES);
    bindings.putAll(outer == null ? Map.of() : outer.bindings);
    bindings.putAll(values);
  }

  static List<Part> partsOf(Claim claim) {
    List<Part> parts = new ArrayList<>();
    new ProofContext(null, Map.of()).collectAll(claim, parts);
    return parts;
  }

  /** The parts of a forall of this context, for some values or symbols of its variables. */
  public List<Part> instance(Claim.ForAll forAll, List<Term> values) {
    Map<String, Term> named = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      named.put(forAll.indices().get(i).name(), values.get(i));
    }
    List<Part> parts = new ArrayList<>();
    new ProofContext(this, named).collectAll(forAll.body().apply(values), parts);
    return parts;
  }

  /** Even a claim without parts has conditions to check. */
  private void collectAll(Claim claim, List<Part> parts) {
    int before = parts.size();
    collect(claim, parts);
    if (parts.size() == before) {
      collect(Claim.of(true), parts);
    }
  }

  private void collect(Claim claim, List<Part> parts) {
    if (claim instanceof Claim.All all) {
      all.parts().forEach(part -> collect(part, parts));
    } else if (claim instanceof Claim.Given whole) {
      given = whole;
      whole.hypotheses().forEach(hypothesis -> own.add(Terms.sum(hypothesis.terms())));
      collect(whole.claim(), parts);
    } else if (claim instanceof Claim.Within within) {
      conditions.addAll(within.conditions());
      within.conditions().stream().filter(Condition::mustExist).forEach(c -> own.add(c.term()));
      collect(within.claim(), parts);
    } else if (claim instanceof Claim.Case single) {
      ProofContext inner = new ProofContext(this, single.bindings());
      inner.collectAll(single.claim(), parts);
      // A forall over letters has one case, whose terms are those of the statement.
      if (single.isOverLetters()) {
        own.addAll(inner.own);
      }
    } else {
      own.add(Terms.sum(claim.terms()));
      parts.add(new Part(this, claim));
    }
  }

  /** The statement's hypotheses and lemmas. */
  public Claim.Given given() {
    return given;
  }

  public Optional<ProofContext> outer() {
    return Optional.ofNullable(outer);
  }

  /** The values of the variables of the foralls around it, in order. */
  public Map<String, Term> bindings() {
    return Collections.unmodifiableMap(bindings);
  }

  /** The number of copies, if a forall sets it. */
  public Optional<Term> copies() {
    return Optional.ofNullable(bindings.get(COPIES)).filter(n -> !n.equals(Terms.N));
  }

  /** Its own conditions, without those of the contexts around it. */
  public Set<Condition> conditions() {
    return Collections.unmodifiableSet(conditions);
  }

  /** Whether a forall around it runs over this letter. */
  public boolean binds(Term letter) {
    return conditions.contains(new Condition(Condition.Kind.BOUND, letter))
        || (outer != null && outer.binds(letter));
  }

  /** The terms around the foralls that set n. Their n is another one. */
  public List<Term> beyond() {
    List<Term> terms = new ArrayList<>(outer == null ? List.of() : outer.beyond());
    terms.addAll(outer != null && setsCopies ? outer.terms() : List.of());
    return terms;
  }

  /** All that must exist at its own n. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>(outer == null || setsCopies ? List.of() : outer.terms());
    terms.addAll(own);
    return terms;
  }
}
