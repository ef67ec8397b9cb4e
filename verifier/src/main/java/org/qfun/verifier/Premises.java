package org.qfun.verifier;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Relation;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.claim.Hypotheses;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Positivity;
import org.qfun.verifier.family.Sign;

/** Gathers what a context takes as given. */
final class Premises {
  private Premises() {}

  /**
   * The statement's hypotheses, the assumed ones that bear on it, and what its values must meet.
   */
  static Hypotheses of(Domain domain, Expansion expansion, Families families) {
    ProofContext context = domain.context();
    Set<Claim> claims = new LinkedHashSet<>();
    domain.stated().forEach(claim -> claims.add(claim.map(domain::inCase)));
    List<Condition> conditions = new ArrayList<>();
    for (ProofContext c = context; c != null; c = c.outer().orElse(null)) {
      c.conditions().stream().filter(Condition::isHypothesis).forEach(conditions::add);
    }
    if (claims.isEmpty() && conditions.isEmpty()) {
      return Hypotheses.NONE;
    }
    Positivity signs = new Positivity(expansion, families, claims, Functional.ONE);
    List<Term> positive = new ArrayList<>();
    List<Term> whole = new ArrayList<>();
    for (Condition condition : conditions) {
      Term term = condition.term();
      term =
          term.sort() == Sort.SCALAR && !term.has(Term.Feature.INDEX)
              ? Reification.EXACT.of(expansion.functional(term))
              : term;
      if (condition.kind() == Condition.Kind.WHOLE) {
        whole.add(domain.placed(term));
      } else if (condition.kind() == Condition.Kind.ZERO) {
        claims.add(
            new Claim.Equal(
                Terms.tr(Terms.ONE),
                Reification.EXACT.of(
                    expansion.functional(Terms.difference(Terms.tr(Terms.ONE), term)))));
      } else if (!signs.of(term).implies(Sign.AT_LEAST_ZERO)) {
        if (term.sort() == Sort.SCALAR) {
          claims.add(atLeastZero(term));
        } else {
          positive.add(domain.placed(term));
        }
      }
    }
    whole.removeIf(m -> m instanceof Term.Constant k && k.value().isInteger());
    return new Hypotheses(
        claims.stream().map(claim -> claim.map(domain::placed)).toList(), positive, whole);
  }

  /** The hypotheses of the statement and those that bear on it, as the script has them. */
  static Set<Claim> stated(ProofContext context, List<Term> terms, Assumptions assumptions) {
    Set<Claim> claims = new LinkedHashSet<>(context.given().hypotheses());
    if (!context.given().assumed().isEmpty()) {
      List<Term> all = new ArrayList<>(terms);
      claims.forEach(claim -> all.addAll(claim.terms()));
      context.copies().ifPresent(n -> all.add(Terms.N));
      claims.addAll(bearing(context, all, assumptions));
    }
    return claims;
  }

  /** As people write it: 1 <= m, and not 0 <= -1 + m. */
  private static Claim atLeastZero(Term term) {
    return term.is(Operation.SUM)
            && term.arguments().size() == 2
            && term.argument(0) instanceof Term.Constant c
            && c.value().re().signum() < 0
        ? new Claim.Compare(Terms.negate(c), Claim.Order.AT_MOST, term.argument(1))
        : new Claim.Compare(Terms.ZERO, Claim.Order.AT_MOST, term);
  }

  /**
   * Those tied to the terms by a symbol, a relation, or a dimension that is written. A forall over
   * a letter means all such matrices.
   */
  private static Set<Claim> bearing(
      ProofContext context, List<Term> terms, Assumptions assumptions) {
    Set<Claim> found = new LinkedHashSet<>();
    Set<Term> symbols = symbols(terms);
    boolean sized = namesDimension(terms);
    for (int before = -1; before < found.size() + symbols.size(); ) {
      before = found.size() + symbols.size();
      for (Relation relation : assumptions.relations()) {
        List<Term> letters = relation.letters().stream().map(Terms::letter).toList();
        symbols.addAll(Collections.disjoint(letters, symbols) ? List.of() : letters);
      }
      for (Claim claim : context.given().assumed()) {
        Set<Term> own = symbols(claim.terms());
        boolean general = own.stream().allMatch(x -> x instanceof Compound);
        if (!general && !sized) {
          own.remove(Terms.tr(Terms.ONE));
        }
        // A witness with matrices names an n, even where no term depends on it.
        boolean named = own.equals(Set.of(Terms.N)) && symbols.contains(Terms.tr(Terms.ONE));
        if ((named || !Collections.disjoint(own, symbols))
            && own.stream().noneMatch(context::binds)
            && found.add(claim)) {
          symbols.addAll(symbols(claim.terms()));
          sized |= namesDimension(claim.terms());
        }
      }
    }
    return found;
  }

  private static boolean namesDimension(List<Term> terms) {
    return terms.stream()
        .flatMap(term -> term.parts().stream())
        .anyMatch(x -> x.is(Operation.MATRIX) || (x.is(Operation.TR) && x.letters().isEmpty()));
  }

  /**
   * Letters, parameters and n; and tr(1), for the dimension, with a letter, a trace or an element.
   */
  private static Set<Term> symbols(List<Term> terms) {
    Set<Term> symbols = new HashSet<>();
    for (Term part : terms.stream().flatMap(term -> term.parts().stream()).toList()) {
      if (part instanceof Term.Symbol
          || part instanceof Term.Parameter
          || part.equals(Terms.N)
          || part.needsCopies()) {
        symbols.add(part.needsCopies() ? Terms.N : part);
      }
      if (part instanceof Term.Symbol || part.is(Operation.TR) || part.sort().isElement()) {
        symbols.add(Terms.tr(Terms.ONE));
      }
    }
    return symbols;
  }
}
