package org.qfun.dsl.elaborator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;

/**
 * What one expression rests on. A term that one of its parts made, and that its own value no longer
 * holds, is kept as a condition, so no operation can lose a term by forgetting to say so.
 */
final class Ledger {
  private final Set<Condition> conditions = new LinkedHashSet<>();
  private final List<Term> made = new ArrayList<>(0);

  /** A term in a value, and whether it lies inside what a part of the expression made. */
  private record Held(Term term, boolean inPart) {}

  Set<Condition> conditions() {
    return conditions;
  }

  void add(Condition.Kind kind, Term term) {
    conditions.add(new Condition(kind, term));
  }

  /** Notes the terms of a part's value. */
  void made(Value value) {
    forEachTerm(value, made::add);
  }

  /** Forgets the terms of the parts, for an operation that has used them up. */
  void absorb() {
    made.clear();
  }

  /** An answer that was read off this term holds only where it exists, and for whole n. */
  void need(Term term) {
    if (!(term instanceof Term.Constant)) {
      add(Condition.Kind.NEEDED, term);
    }
    if (term.dependsOnCopies()) {
      add(Condition.Kind.NEEDED, Terms.from(Terms.ONE, 1));
    }
  }

  /** Adds a condition, with values put into it. */
  void add(Condition condition, Map<Term, Term> values) {
    Term term = condition.term();
    boolean touched =
        values.containsKey(term)
            || values.values().stream().anyMatch(x -> x.parts().contains(term));
    if (condition.kind() == Condition.Kind.VARIABLE && touched) {
      throw new Inadmissible(
          "it substitutes for %1$s, or with it, in what was found for a general %1$s"
              .formatted(((Term.Parameter) term).name()));
    }
    Map<Term, Term> met = new LinkedHashMap<>(values);
    met.keySet()
        .removeIf(x -> !(x.equals(Terms.N) ? term.dependsOnCopies() : term.parts().contains(x)));
    add(condition.kind(), condition.mustExist() ? Terms.at(term, met) : term);
  }

  /** Ends the expression with this value, and gives all that the value rests on. */
  Set<Condition> close(Value value) {
    if (!conditions.isEmpty()) {
      List<Term> met = new ArrayList<>(made);
      if (value instanceof ClaimValue) {
        forEachTerm(value, met::add);
      }
      met.stream().filter(term -> term.has(Term.Feature.FIXED)).forEach(this::fixCopies);
    }
    if (made.isEmpty()) {
      return conditions;
    }
    Set<Term> lost = new LinkedHashSet<>(made);
    lost.removeIf(term -> term.arguments().isEmpty() && !term.equals(Terms.N));
    Deque<Held> held = new ArrayDeque<>();
    if (!lost.isEmpty()) {
      forEachTerm(value, term -> held.add(new Held(term, false)));
    }
    Set<Term> parts = new HashSet<>(made);
    for (Set<Held> seen = new HashSet<>(); !lost.isEmpty() && !held.isEmpty(); ) {
      Held next = held.remove();
      if (seen.add(next)) {
        lost.remove(next.term());
        boolean inPart = next.inPart() || parts.contains(next.term());
        // Under another part's substitution, a term stands for other values.
        next.term().arguments().stream()
            .skip(inPart && !next.term().substitutions().isEmpty() ? 1 : 0)
            .forEach(argument -> held.add(new Held(argument, inPart)));
      }
    }
    lost.forEach(term -> add(Condition.Kind.DROPPED, term));
    return conditions;
  }

  /** An element on a fixed number of copies puts that number into whatever it meets. */
  private void fixCopies(Term element) {
    Optional<Term> n = element.fixedCopies();
    if (n.isEmpty()) {
      element.arguments().stream()
          .filter(x -> x.has(Term.Feature.FIXED))
          .findFirst()
          .ifPresent(this::fixCopies);
      return;
    }
    for (Condition condition : List.copyOf(conditions)) {
      if (condition.kind() == Condition.Kind.NEEDED) {
        add(condition.kind(), Terms.atCopies(condition.term(), n.get()));
      }
    }
  }

  /** The terms in a value. Those under a forall over numbers belong to a context of their own. */
  static void forEachTerm(Value value, Consumer<Term> action) {
    if (value instanceof TermValue symbolic) {
      action.accept(symbolic.term());
    } else if (value instanceof ListValue list) {
      list.items().forEach(item -> forEachTerm(item, action));
    } else if (value instanceof RecordValue record) {
      record.fields().values().forEach(field -> forEachTerm(field, action));
    } else if (value instanceof ClaimValue claim) {
      forEachTerm(claim.claim(), action);
    }
  }

  private static void forEachTerm(Claim claim, Consumer<Term> action) {
    claim.terms().forEach(action);
    if (claim instanceof Claim.All all) {
      all.parts().forEach(part -> forEachTerm(part, action));
    } else if (claim instanceof Claim.Within within) {
      forEachTerm(within.claim(), action);
    } else if (claim instanceof Claim.Case single && single.isOverLetters()) {
      forEachTerm(single.claim(), action);
    }
  }
}
