package org.qfun.dsl.interpreter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.operation.Arithmetic;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.TermValue;
import org.qfun.verifier.claim.Claim;

/** One evaluation of a {@code forall}. Variables with a domain come before those without. */
final class Quantifier {
  private final Evaluator evaluator;
  private final Run run;
  private final Expr.ForAll forAll;
  private final List<ClaimValue> cases = new ArrayList<>();

  Quantifier(Evaluator evaluator, Run run, Expr.ForAll forAll) {
    this.evaluator = evaluator;
    this.run = run;
    this.forAll = forAll;
  }

  ClaimValue claim(Scope scope) {
    enumerate(0, scope, Map.of(), 1, List.of());
    return ClaimValue.all(cases);
  }

  /** Adds the cases under some bindings, and tells whether none was plainly false. */
  private boolean enumerate(
      int level, Scope scope, Map<String, Term> bindings, double width, List<Binding> previous) {
    List<Expr.Binder> rest = forAll.binders().subList(level, forAll.binders().size());
    if (rest.isEmpty() || rest.get(0).domain().isEmpty()) {
      ClaimValue body = rest.isEmpty() ? body(scope) : unbounded(rest, scope);
      cases.add(
          level == 0 ? body : new ClaimValue(new Claim.Case(bindings, body.claim()), body.known()));
      Limit.ENTRIES.check(cases.size(), "this list of cases");
      return !body.isKnownFalse();
    }
    String name = rest.get(0).name().name();
    // In "i, j in 1..i" both run over one list, which is made before either is bound.
    boolean shared =
        level > 0 && forAll.binders().get(level - 1).domain().equals(rest.get(0).domain());
    List<Binding> domain = shared ? previous : evaluator.domain(rest.get(0).domain().get(), scope);
    // Only the first branch is sure to be typical of the rest.
    Limit.ENTRIES.check(cases.isEmpty() ? width * domain.size() : 0, "this list of cases");
    for (Binding value : domain) {
      Cancellation.check();
      Map<String, Term> more = Claim.Case.with(bindings, name, TermValue.termOf(value.value()));
      if (!enumerate(level + 1, scope.with(name, value), more, width * domain.size(), domain)) {
        return false;
      }
    }
    return true;
  }

  /** Only a proof can cover all values, so this is the elaborator's claim. */
  private ClaimValue unbounded(List<Expr.Binder> binders, Scope scope) {
    Expr rest = new Expr.ForAll(forAll.span(), binders, forAll.body());
    return ClaimValue.open(
        run.claims().of(rest, scope, run.assumptions(), () -> firstCase(binders, scope)));
  }

  private void firstCase(List<Expr.Binder> binders, Scope scope) {
    Scope inner = scope;
    for (Expr.Binder binder : binders) {
      Binding outer = scope.find(binder.name().name());
      if (outer == null || !Arithmetic.isOperator(outer.value())) {
        inner = inner.with(binder.name().name(), new Binding(ExactNumber.ONE));
      }
    }
    body(inner);
  }

  private ClaimValue body(Scope scope) {
    return evaluator.read(forAll.body(), scope, "what follows 'forall'", Argument::claim);
  }
}
