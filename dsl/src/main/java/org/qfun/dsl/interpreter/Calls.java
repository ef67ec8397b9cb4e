package org.qfun.dsl.interpreter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.ArgumentException;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.elaborator.Meanings;
import org.qfun.dsl.interpreter.StateReads.Traced;
import org.qfun.dsl.library.Cases;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.operation.Comparisons;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.syntax.ArgumentMatcher;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.syntax.ScriptParser;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.Signature;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** Calls functions, and keeps track of where the innermost call is written. */
final class Calls {
  private final Evaluator evaluator;
  private final Run run;
  private final Map<String, Value> defaults = new HashMap<>();
  private Expr.@Nullable Invocation site;
  private @Nullable Scope scope;
  private List<Traced<Value>> actuals = List.of();
  private final BuiltinCalls builtins;
  private int depth;

  Calls(Evaluator evaluator, Run run) {
    this.evaluator = evaluator;
    this.run = run;
    this.builtins = new BuiltinCalls(run, this);
  }

  /** Where the running built-in was called. */
  Span site() {
    return site != null ? site.span() : run.statement().span();
  }

  /** The first argument as it is written there. */
  Expr firstArgument() {
    return Objects.requireNonNull(site).arguments().get(0).value();
  }

  /** The names that are visible there. */
  Scope scope() {
    return scope != null ? scope : run.workspace();
  }

  /** The reads behind an argument there. One that a built-in made up may rest on any of them. */
  @SuppressWarnings("ReferenceEquality") // Equal values may have come about in different ways.
  List<String> readsBehind(Value argument) {
    if (actuals.stream().allMatch(actual -> actual.reads().isEmpty())) {
      return List.of();
    }
    List<Traced<Value>> same =
        actuals.stream().filter(actual -> actual.value() == argument).toList();
    return (same.isEmpty() ? actuals : same)
        .stream().map(Traced::reads).reduce(List.of(), StateReads::union);
  }

  Value invoke(Expr.Invocation invocation, Scope where) {
    FunctionValue function = function(invocation.function(), where);
    ArgumentMatcher matcher = new ArgumentMatcher(function.signature());
    List<Traced<Value>> values = new ArrayList<>();
    Map<String, Expr> written = new HashMap<>();
    for (Expr.Actual actual : invocation.arguments()) {
      Traced<Value> traced =
          run.stateReads().trace(() -> evaluator.evaluate(actual.value(), where));
      values.add(traced);
      matcher.add(actual, traced.value());
      if (function instanceof Closure) {
        written.put(
            actual
                .label()
                .map(Expr.Name::name)
                .orElseGet(() -> function.signature().parameters().get(written.size()).name()),
            actual.value());
      }
    }
    List<Traced<Value>> outerActuals = actuals;
    actuals = values;
    Expr.Invocation outerSite = site;
    Scope outerScope = scope;
    site = invocation;
    scope = where;
    try {
      return call(
          function,
          matcher.finish(),
          (name, value) ->
              new Binding(
                  value,
                  run.later(Objects.requireNonNull(written.get(name)), where, false),
                  List.of()));
    } catch (ArgumentException e) {
      throw ScriptException.at(culprit(invocation, values, e.culprit()), e);
    } finally {
      site = outerSite;
      scope = outerScope;
      actuals = outerActuals;
    }
  }

  /** A call that a built-in makes. */
  Value apply(FunctionValue function, List<Value> arguments) {
    ArgumentMatcher matcher = new ArgumentMatcher(function.signature());
    arguments.forEach(matcher::add);
    Value result = call(function, matcher.finish(), (name, value) -> Binding.withoutMeaning(value));
    run.parts().refuse(List.of(result), "a function that is given to a built-in");
    run.twins().read(result);
    return run.twins().plain(result);
  }

  private FunctionValue function(Expr expression, Scope where) {
    Value value = evaluator.evaluate(expression, where);
    if (value instanceof FunctionValue function) {
      return function;
    }
    String name = expression instanceof Expr.Name named ? named.name() : "";
    boolean hides = Library.find(name).filter(builtin -> !builtin.isConstant()).isPresent();
    throw new ScriptException(
        expression.span(),
        (name.isEmpty() ? "this" : "'" + name + "'") + " is " + value.kind() + ", not a function",
        hides
            ? "a definition hides the built-in '" + name + "'"
            : value instanceof ListValue ? "take an entry with [ ]" : "write * to multiply");
  }

  private static Span culprit(
      Expr.Invocation invocation, List<Traced<Value>> values, Value culprit) {
    int[] same =
        IntStream.range(0, values.size()).filter(i -> values.get(i).value() == culprit).toArray();
    return same.length == 1
        ? invocation.arguments().get(same[0]).value().span()
        : invocation.span();
  }

  private Value call(
      FunctionValue function, Map<String, Value> given, BiFunction<String, Value, Binding> bind) {
    Cancellation.check();
    if (function instanceof Closure closure) {
      return callClosure(closure, given, bind);
    }
    Builtin builtin = (Builtin) function;
    if (Meanings.VALUES.contains(builtin.name())) {
      // These are the user's own words for reading a state's matrix.
      return run.stateReads().trace(() -> builtins.call(builtin, given)).value();
    }
    actuals.forEach(actual -> run.stateReads().add(actual.reads()));
    return builtins.call(builtin, given);
  }

  private Value callClosure(
      Closure closure, Map<String, Value> given, BiFunction<String, Value, Binding> bind) {
    Signature signature = closure.signature();
    if (depth >= Limit.RECURSION.value()) {
      throw Limit.RECURSION.exceeded(depth + 1, "the depth of this recursion");
    }
    List<Binding> arguments = new ArrayList<>();
    for (Signature.Parameter parameter : signature.parameters()) {
      Value value = Objects.requireNonNull(given.get(parameter.name()));
      arguments.add(bind.apply(parameter.name(), value).after(readsBehind(value)));
    }
    depth++;
    try {
      Scope inner = closure.enter(arguments, run);
      return closure.givesFunctional()
          ? evaluator.functional(closure.body(), inner, signature.name())
          : evaluator.evaluate(closure.body(), inner);
    } catch (ScriptException e) {
      if (e.getCause() instanceof Comparisons.OperatorsHaveNoOrder
          && arguments.size() == 1
          && arguments.get(0).value() instanceof TermValue value
          && value.term() instanceof Term.Symbol symbol
          && symbol.letter().isState()) {
        return Cases.ofState(closure, symbol, run);
      }
      throw e.within("in " + signature.name() + ", called", site());
    } finally {
      depth--;
    }
  }

  Value callBuiltin(Builtin builtin, Map<String, Value> given, Context context) {
    return builtin.body().apply(prepare(builtin, given, context));
  }

  Call prepare(Builtin builtin, Map<String, Value> given, Context context) {
    Map<String, Argument> arguments = new HashMap<>();
    for (Signature.Parameter parameter : builtin.signature().parameters()) {
      Value value = given.get(parameter.name());
      if (value == null && parameter.fallback().isPresent()) {
        value = fallback(parameter.fallback().get());
      }
      if (value != null) {
        String role = "'" + parameter.name() + "' of " + builtin.name();
        arguments.put(parameter.name(), new Argument(value, role, context));
      }
    }
    return new Call(builtin.signature(), arguments, given.keySet(), context);
  }

  private Value fallback(String text) {
    Value value = defaults.get(text);
    if (value == null) {
      Statement statement =
          ScriptParser.parse(ScriptSource.of("a default", Path.of(""), text)).get(0);
      value =
          evaluator.evaluate(
              ((Statement.Command) statement.form()).expression(),
              new Scope.Captured(Map.of(), Optional.empty()));
      defaults.put(text, value);
    }
    return value;
  }
}
