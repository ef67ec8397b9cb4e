package org.qfun.dsl.interpreter;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.elaborator.Definition;
import org.qfun.dsl.elaborator.Elaborator;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.operation.Arithmetic;
import org.qfun.dsl.operation.Fold;
import org.qfun.dsl.operation.MatrixCalculator;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;

/** Evaluates expressions. An error gets the place of the innermost expression that it leaves. */
final class Evaluator {
  private final Run run;
  private final Arithmetic arithmetic;
  private final Calls calls;
  private final Logic logic;
  private final Structures structures;

  Evaluator(Run run) {
    this.run = run;
    this.arithmetic = new MatrixCalculator(run).arithmetic();
    this.calls = new Calls(this, run);
    this.logic = new Logic(this, run);
    this.structures = new Structures(this);
  }

  Calls calls() {
    return calls;
  }

  /** A variable's values, from the expression after 'in'. */
  List<Binding> domain(Expr list, Scope scope) {
    StateReads.Traced<List<Value>> values =
        run.stateReads().share(() -> read(list, scope, "what follows 'in'", Structures::items));
    Supplier<Definition> whole = run.later(list, scope, false);
    return new AbstractList<>() {
      @Override
      public Binding get(int index) {
        return new Binding(
            values.value().get(index),
            () -> Definition.entry(whole.get(), index, list.span(), run.moment()),
            values.reads());
      }

      @Override
      public int size() {
        return values.value().size();
      }
    };
  }

  Logic logic() {
    return logic;
  }

  Value evaluate(Expr expression, Scope scope) {
    try {
      return dispatch(expression, scope);
    } catch (QfunException e) {
      throw ScriptException.at(expression.span(), e);
    }
  }

  /** Evaluates an expression that plays a role, and reads it as the type that the role needs. */
  <T> T read(Expr expression, Scope scope, String role, Function<Argument, T> accessor) {
    try {
      return accessor.apply(new Argument(dispatch(expression, scope), role, run));
    } catch (QfunException e) {
      throw ScriptException.at(expression.span(), e);
    }
  }

  /** Evaluates the body of a {@code functional} statement. */
  Value functional(Expr expression, Scope scope, String name) {
    return read(expression, scope, name, value -> TermValue.of(value.scalar()));
  }

  private Value dispatch(Expr expression, Scope scope) {
    if (expression instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expression instanceof Expr.Name name) {
      return lookUp(name, scope);
    } else if (expression instanceof Expr.Chain chain) {
      return chain(chain, scope);
    } else if (expression instanceof Expr.Invocation invocation) {
      return calls.invoke(invocation, scope);
    } else if (expression instanceof Expr.Negative negative) {
      return arithmetic.negate(evaluate(negative.operand(), scope));
    } else if (expression instanceof Expr.Not not) {
      return logic.not(not, scope);
    } else if (expression instanceof Expr.Conditional choice) {
      boolean holds = logic.holds(choice.condition(), scope, "the condition");
      return evaluate(holds ? choice.ifTrue() : choice.ifFalse(), scope);
    } else if (expression instanceof Expr.ForAll forAll) {
      return new Quantifier(this, run, forAll).claim(scope);
    } else if (expression instanceof Expr.Given) {
      return ClaimValue.open(new Claim.Undecidable(Elaborator.MISPLACED_CLAUSE));
    } else if (expression instanceof Expr.Lambda lambda) {
      return new Closure(lambda, scope, false);
    }
    return structures.evaluate(expression, scope);
  }

  private Value lookUp(Expr.Name name, Scope scope) {
    Binding binding = scope.find(name.name());
    if (binding != null) {

      run.stateReads().add(binding.reads());
      return binding.value();
    }
    Builtin builtin =
        Library.find(name.name())
            .orElseThrow(() -> UnknownNames.explain(name, scope, run.workspace()));
    return builtin.isConstant()
        ? builtin.body().apply(new Call(builtin.signature(), Map.of(), Set.of(), run))
        : builtin;
  }

  private Value chain(Expr.Chain chain, Scope scope) {
    return switch (chain.operators().get(0)) {
      case PLUS, MINUS, TIMES, DIVIDE, POWER, AT -> fold(chain, scope);
      case AND -> logic.and(chain, scope);
      case OR -> logic.or(chain, scope);
      default -> logic.compare(chain, scope);
    };
  }

  private Value fold(Expr.Chain chain, Scope scope) {
    List<Expr> operands = chain.operands();
    Fold fold = arithmetic.fold(evaluate(operands.get(0), scope));
    for (int i = 1; i < operands.size(); i++) {
      Value operand = evaluate(operands.get(i), scope);
      try {
        fold.add(chain.operators().get(i - 1), operand);
      } catch (QfunException e) {
        Span pair = operands.get(i - 1).span().to(operands.get(i).span());
        throw ScriptException.at(operands.size() == 2 ? chain.span() : pair, e);
      }
    }
    return fold.result();
  }
}
