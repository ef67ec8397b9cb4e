package org.qfun.dsl.interpreter;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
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
import org.qfun.dsl.syntax.UsedNames;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ListValue;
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
    this.structures = new Structures(this, run.twins());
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
      Value value = dispatch(expression, scope);
      if (!(value instanceof ListValue)) {
        run.twins().read(value);
      }
      return accessor.apply(new Argument(value, role, run));
    } catch (QfunException e) {
      throw ScriptException.at(expression.span(), e);
    }
  }

  /** Evaluates the body of a {@code functional} statement. */
  Value functional(Expr expression, Scope scope, String name) {
    Value value = evaluate(expression, scope);
    try {
      Value result = TermValue.of(new Argument(value, name, run).scalar());
      return run.twins().follow(result, List.of(value), (other, twins) -> twins.get(0));
    } catch (QfunException e) {
      throw ScriptException.at(expression.span(), e);
    }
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
      return negate(evaluate(negative.operand(), scope));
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

  private Value negate(Value operand) {
    return run.twins()
        .follow(
            arithmetic.negate(operand),
            List.of(operand),
            (other, twins) -> new MatrixCalculator(other).arithmetic().negate(twins.get(0)));
  }

  private Value fold(Expr.Chain chain, Scope scope) {
    List<Value> values = new ArrayList<>(chain.operands().size());
    IntFunction<Value> operands =
        i -> {
          Value value = evaluate(chain.operands().get(i), scope);
          if (value.isMatrix()) {
            spell(value, chain.operands().get(i), scope);
          }
          values.add(value);
          return value;
        };
    return run.twins()
        .follow(
            fold(run, chain, operands), values, (other, twins) -> fold(other, chain, twins::get));
  }

  private static Value fold(Run run, Expr.Chain chain, IntFunction<Value> values) {
    List<Expr> operands = chain.operands();
    Fold fold = new MatrixCalculator(run).arithmetic().fold(values.apply(0));
    for (int i = 1; i < operands.size(); i++) {
      Value operand = values.apply(i);
      try {
        fold.add(chain.operators().get(i - 1), operand);
      } catch (QfunException e) {
        Span pair = operands.get(i - 1).span().to(operands.get(i).span());
        throw ScriptException.at(operands.size() == 2 ? chain.span() : pair, e);
      }
    }
    return run.parts().checked(fold.result());
  }

  /** Keeps the text of a matrix, if it is short and means the same at the top level. */
  @SuppressWarnings("ReferenceEquality") // A local name may hide one with an equal value.
  private void spell(Value matrix, Expr written, Scope scope) {
    Span span = written.span();
    if (span.end() - span.start() > UnnamedLetters.LONGEST_BRIEF) {
      return;
    }
    for (String name : UsedNames.of(written)) {
      Binding here = scope.find(name);
      Binding top = run.workspace().find(name);
      if (here != null && (top == null || top.value() != here.value())) {
        return;
      }
    }
    String text = span.text().replaceAll("\\s+", " ");
    boolean loose =
        written instanceof Expr.Chain
            || written instanceof Expr.Negative
            || written instanceof Expr.Conditional;
    run.workspace().spellings().put(matrix, loose ? "(" + text + ")" : text);
  }
}
