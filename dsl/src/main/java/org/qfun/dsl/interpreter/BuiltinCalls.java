package org.qfun.dsl.interpreter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.interpreter.StateReads.Traced;
import org.qfun.dsl.library.PartCalls;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.state.Part;

/** Runs the script's calls of built-ins, and knows what each may do with a part of a state. */
final class BuiltinCalls {
  private static final Set<String> PARTS = Set.of("reduce", "transpose");
  private static final Set<String> OF_A_STATE = Set.of("purity", "entropy", "renyi", "tsallis");
  private static final Set<String> ARITHMETIC =
      Set.of(
          "tr",
          "dag",
          "commutator",
          "re",
          "im",
          "sum",
          "prod",
          "min",
          "max",
          "abs",
          "sqrt",
          "log",
          "exp");

  /** These only move entries, or measure. So do all that have the parameter {@code targets}. */
  private static final Set<String> NEUTRAL =
      Set.of("length", "reverse", "concat", "lower_bound", "spectroscopy");

  private static final Set<String> VARYING = Set.of("estimator", "blocks", "gradient");
  private static final Set<String> WRITERS = Set.of("latex", "save");
  private static final Set<String> CLAIMS = Set.of("hermitian", "commute", "unbiased");

  private final Run run;
  private final Calls calls;

  BuiltinCalls(Run run, Calls calls) {
    this.run = run;
    this.calls = calls;
  }

  Value call(Builtin builtin, Map<String, Value> given) {
    String name = builtin.name();
    if (NEUTRAL.contains(name) || builtin.signature().indexOf("targets") >= 0) {
      return calls.callBuiltin(builtin, given, run);
    } else if (PARTS.contains(name)) {
      return part(builtin, given);
    } else if (ARITHMETIC.contains(name) || (OF_A_STATE.contains(name) && isOfPart(given))) {
      List<String> names = List.copyOf(given.keySet());
      return run.twins()
          .follow(
              arithmetic(run, builtin, given),
              names.stream().map(key -> Objects.requireNonNull(given.get(key))).toList(),
              (other, twins) -> arithmetic(other, builtin, named(names, twins)));
    }
    return reading(builtin, given);
  }

  private static Map<String, Value> named(List<String> names, List<Value> values) {
    Map<String, Value> named = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      named.put(names.get(i), values.get(i));
    }
    return named;
  }

  private static Value arithmetic(Run run, Builtin builtin, Map<String, Value> given) {
    Value result = run.parts().checked(run.calls().callBuiltin(builtin, given, run));
    return builtin.name().equals("tr") ? run.parts().sized(result) : result;
  }

  /** Whether an entropy is that of a part itself, at an order that rests on none. */
  private boolean isOfPart(Map<String, Value> given) {
    return partIn(Objects.requireNonNull(given.get("rho"))).isPresent()
        && Optional.ofNullable(given.get("a"))
            .filter(a -> !run.twins().reads(a).isEmpty() || run.parts().in(List.of(a)).isPresent())
            .isEmpty();
  }

  private Optional<Part> partIn(Value value) {
    return value instanceof TermValue symbolic
        ? symbolic
            .letter()
            .filter(Letter::isState)
            .map(x -> run.partOf(x).orElseGet(() -> Part.of(x)))
        : run.twins().part(value);
  }

  private Value reading(Builtin builtin, Map<String, Value> given) {
    if (CLAIMS.contains(builtin.name())) {
      Optional<ClaimValue> open = run.parts().undecidable(given.values());
      if (open.isPresent()) {
        return open.get();
      }
    } else if (!WRITERS.contains(builtin.name())) {
      run.parts().refuse(given.values(), builtin.name());
    }
    noteConstants(builtin, given);
    given.values().forEach(run.twins()::read);
    return run.twins().plain(calls.callBuiltin(builtin, given, run));
  }

  /** These vary a state, which does not reach what was computed from its matrix before. */
  private void noteConstants(Builtin builtin, Map<String, Value> given) {
    String name = builtin.name();
    Value subject = given.getOrDefault("e", given.get("F"));
    if (subject != null && (VARYING.contains(name) || replacesAState(given.get("name")))) {
      for (String read : StateReads.union(calls.readsBehind(subject), run.twins().reads(subject))) {
        run.noteOnce(
            "%s was read from the state's matrix, and is a constant to %s; if that is meant, put value(..) around it"
                .formatted(read, name));
      }
    }
  }

  private boolean replacesAState(@Nullable Value pairs) {
    return pairs instanceof ListValue list
        && list.items().stream()
            .flatMap(pair -> ((RecordValue) pair).fields().keySet().stream())
            .anyMatch(name -> run.lookUp(name).flatMap(this::partIn).isPresent());
  }

  /** The letter of a part if its state has no matrix, and else its matrix with a twin. */
  private Value part(Builtin builtin, Map<String, Value> given) {
    Value first = Objects.requireNonNull(given.get("s"));
    Optional<Part> from = partIn(first);
    if (from.isEmpty()) {
      return reading(builtin, given);
    }
    given.entrySet().stream()
        .filter(argument -> !argument.getKey().equals("s"))
        .forEach(argument -> run.twins().read(argument.getValue()));
    Call call = calls.prepare(builtin, given, run);
    if (run.matrixOf(from.get().whole()).isEmpty()) {
      return PartCalls.of(call, from.get())
          .map(run.parts()::letter)
          .orElseThrow(
              () ->
                  new QfunException(
                      "this is no part of " + from.get().whole(),
                      "keep at least one factor, and let dims group or split those of the state"));
    }
    Traced<Value> matrix = run.stateReads().trace(() -> builtin.body().apply(call));
    List<String> reads = StateReads.union(run.twins().reads(first), matrix.reads());
    Optional<Part> part = PartCalls.of(call, from.get());
    if (part.isEmpty()) {
      run.stateReads().add(reads);
      return matrix.value();
    }
    return run.twins().start(matrix.value(), part.get(), reads);
  }
}
