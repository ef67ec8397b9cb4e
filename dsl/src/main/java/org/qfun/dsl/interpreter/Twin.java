package org.qfun.dsl.interpreter;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.state.Part;

/**
 * How to compute a value again, with letters for the parts of states whose matrices went into it.
 * That is done only for a target, so no other result can depend on it.
 *
 * @param reads the calls that gave those matrices, as they are written
 * @param part the part, if the value is just that
 */
record Twin(
    List<Twin> operands,
    BiFunction<Run, List<Value>, Value> operation,
    List<String> reads,
    Optional<Part> part) {
  static Twin of(List<Twin> operands, BiFunction<Run, List<Value>, Value> operation) {
    List<String> reads = operands.stream().flatMap(x -> x.reads.stream()).distinct().toList();
    return new Twin(operands, operation, reads, Optional.empty());
  }

  static Twin constant(Value value) {
    return of(List.of(), (run, none) -> value);
  }

  Value compute(Run run) {
    return compute(run, new IdentityHashMap<>());
  }

  private Value compute(Run run, IdentityHashMap<Twin, Value> done) {
    Value value = done.get(this);
    if (value == null) {
      List<Value> values = new ArrayList<>();
      for (Twin operand : operands) {
        values.add(operand.compute(run, done));
      }
      value = operation.apply(run, values);
      done.put(this, value);
    }
    return value;
  }
}
