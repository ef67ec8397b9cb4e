package org.qfun.dsl.interpreter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.elaborator.Circumstances;
import org.qfun.dsl.elaborator.Elaborator;
import org.qfun.dsl.elaborator.Host;
import org.qfun.dsl.elaborator.Site;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.operation.MatrixCalculator;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;

/** Hands expressions to the elaborator, and is its host. */
final class Claims implements Host {
  private final Run run;
  private final Calls calls;
  private final Elaborator elaborator;
  private final Map<Assumptions, Expansion> earlier = new HashMap<>();
  private final Map<Letter, MatrixValue> matrices = new HashMap<>();

  Claims(Run run, Calls calls) {
    this.run = run;
    this.calls = calls;
    this.elaborator = new Elaborator(this, run.moment());
  }

  /**
   * The claim that an expression makes, or the reason that it makes no exact one.
   *
   * @param interpret runs the expression in that case, since a slip is an error with its place
   */
  Claim of(Expr expression, Scope scope, Assumptions assumptions, Runnable interpret) {
    return of(expression, scope, assumptions, List.of(), interpret);
  }

  /** The same for a claim that is decided under some hypotheses. */
  Claim of(
      Expr expression,
      Scope scope,
      Assumptions assumptions,
      List<Claim> hypotheses,
      Runnable interpret) {
    boolean restrictsCopies =
        hypotheses.stream().anyMatch(h -> Terms.sum(h.terms()).dependsOnCopies());
    Circumstances now = run.moment();
    try {
      return elaborator
          .at(new Circumstances(assumptions, now.fallbackState(), now.files(), restrictsCopies))
          .claim(expression, scope);
    } catch (QfunException refusal) {
      interpret.run();
      return new Claim.Undecidable(refusal.getMessage());
    }
  }

  @Override
  public Optional<FunctionValue> builtin(String name) {
    return Library.find(name).map(FunctionValue.class::cast);
  }

  @Override
  public boolean isConstant(FunctionValue builtin) {
    return ((Builtin) builtin).isConstant();
  }

  @Override
  public boolean isExact(FunctionValue builtin) {
    return ((Builtin) builtin).isExact();
  }

  @Override
  public Expansion expansion(Assumptions assumptions) {
    return assumptions.equals(run.assumptions())
        ? run.expansion()
        : earlier.computeIfAbsent(assumptions, Expansion::new);
  }

  @Override
  public Value compute(FunctionValue builtin, Map<String, Value> arguments, Site site) {
    return new ExactComputation(site, run.workspace(), matrices)
        .call((Builtin) builtin, arguments, calls);
  }

  @Override
  public Value compute(Infix operator, Value left, Value right, Site site) {
    return new MatrixCalculator(new ExactComputation(site, run.workspace(), matrices))
        .compute(operator, left, right);
  }
}
