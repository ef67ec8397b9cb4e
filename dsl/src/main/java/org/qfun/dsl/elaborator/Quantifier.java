package org.qfun.dsl.elaborator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.operation.Arithmetic;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.claim.ProofContext;

/**
 * One {@code forall}. A variable with a domain takes each of its values. One without is a declared
 * letter, or else runs over all integers from 1.
 */
final class Quantifier {
  /** Above the ids of letters and parameters. */
  private static final AtomicInteger IDS = new AtomicInteger(1 << 30);

  private final Site site;
  private final Expr.ForAll forAll;
  private final List<ClaimValue> cases = new ArrayList<>();

  Quantifier(Site site, Expr.ForAll forAll) {
    this.site = site;
    this.forAll = forAll;
  }

  /**
   * The claim keeps the names as they are now, since the verifier may ask for a case much later.
   */
  ClaimValue claim() {
    enumerate(0, site.names().usedBy(forAll), Map.of(), 1, List.of());
    return ClaimValue.all(cases);
  }

  /** Adds the cases under some bindings, and tells whether none was plainly false. */
  private boolean enumerate(
      int level,
      Names names,
      Map<String, Term> bindings,
      double width,
      List<Definition.Known> previous) {
    List<Expr.Binder> rest = forAll.binders().subList(level, forAll.binders().size());
    // In "i, j in 1..i" both run over one list, which is made before either is bound.
    boolean shared =
        level > 0
            && !rest.isEmpty()
            && forAll.binders().get(level - 1).domain().equals(rest.get(0).domain());
    // Once n is set, what a later domain rests on belongs to that case.
    boolean nested = !rest.isEmpty() && !shared && bindings.containsKey(ProofContext.COPIES);
    if (rest.isEmpty() || nested || rest.get(0).domain().isEmpty()) {
      ClaimValue body =
          nested
              ? claim(new Expr.ForAll(forAll.span(), rest, forAll.body()), names)
              : rest.isEmpty() ? claim(forAll.body(), names) : unbounded(rest, names);
      // A false case settles nothing, and ends nothing, if a hypothesis may exclude its n.
      if (bindings.containsKey(ProofContext.COPIES)
          && body.isKnownFalse()
          && site.elaborator().moment().restrictsCopies()) {
        body = ClaimValue.open(body.claim());
      }
      cases.add(
          level == 0 ? body : new ClaimValue(new Claim.Case(bindings, body.claim()), body.known()));
      Limit.ENTRIES.check(cases.size(), "this list of cases");
      return !body.isKnownFalse();
    }
    Expr.Binder binder = rest.get(0);
    List<Definition.Known> domain =
        shared ? previous : new Structures(site).domain(binder.domain().get(), names);
    // Only the first branch is sure to be typical of the rest.
    Limit.ENTRIES.check(cases.isEmpty() ? width * domain.size() : 0, "this list of cases");
    String name = binder.name().name();
    for (Definition.Known value : domain) {
      Map<String, Term> more = Claim.Case.with(bindings, name, TermValue.termOf(value.value()));
      if (!enumerate(level + 1, names.and(name, value), more, width * domain.size(), domain)) {
        return false;
      }
    }
    return true;
  }

  private ClaimValue claim(Expr body, Names names) {
    return Elaborator.within(site.elaborator().elaborate(body, names));
  }

  private ClaimValue unbounded(List<Expr.Binder> binders, Names names) {
    Set<Condition> letters = new LinkedHashSet<>();
    List<Term.Index> indices = new ArrayList<>();
    for (Expr.Binder binder : binders) {
      letter(binder.name(), names)
          .ifPresentOrElse(
              letter -> letters.add(new Condition(Condition.Kind.BOUND, letter)),
              () -> indices.add(new Term.Index(binder.name().name(), IDS.getAndIncrement())));
    }
    // A slip in the first case is an error of the script, whatever the verifier would make of it.
    Claim first = instance(indices, Collections.nCopies(indices.size(), Terms.ONE), names);
    Claim claim =
        indices.isEmpty()
            ? first
            : new Claim.ForAll(indices, values -> instance(indices, values, names));
    return ClaimValue.open(
        letters.isEmpty() ? claim : new Claim.Case(Map.of(), new Claim.Within(letters, claim)));
  }

  /** The letter that was declared under this name. Any other operator is no variable. */
  private Optional<Term> letter(Expr.Name name, Names names) {
    Value value;
    try {
      // To look at an argument is to use it, so what it rests on must be kept.
      boolean argument = names.definition(name.name()).orElse(null) instanceof Definition.Passed;
      value = argument ? site.value(name, names) : site.elaborator().elaborate(name, names).value();
    } catch (Inadmissible noMeaning) {
      return Optional.empty();
    }
    if (value instanceof TermValue x
        && x.letter().map(Letter::name).equals(Optional.of(name.name()))) {
      return Optional.of(x.term());
    } else if (Arithmetic.isOperator(value) || value.isMatrix()) {
      throw new Inadmissible(
          "forall runs over integers and declared letters, but %s is %s; declare it with observable or state"
              .formatted(name.name(), value.kind()));
    }
    return Optional.empty();
  }

  private Claim instance(List<Term.Index> indices, List<Term> values, Names names) {
    Names inner = names;
    for (int i = 0; i < indices.size(); i++) {
      inner = inner.and(indices.get(i).name(), new Definition.Known(TermValue.of(values.get(i))));
    }
    return claim(forAll.body(), inner).claim();
  }
}
