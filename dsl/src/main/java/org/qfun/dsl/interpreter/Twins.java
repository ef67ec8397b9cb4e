package org.qfun.dsl.interpreter;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.call.Measured;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.state.Part;

/**
 * Gives a {@link Twin} to what is computed from a part of a state with a matrix. Where a value is
 * used and its twin cannot follow, the part counts as read. A list's entries have their own twins.
 */
final class Twins {
  private final Run run;
  private final WeakTable<Twin> table;

  Twins(Run run) {
    this.run = run;
    this.table = run.workspace().twins();
  }

  /** The matrix of a part, which these calls gave. */
  Value start(Value matrix, Part part, List<String> reads) {
    Twin twin =
        new Twin(List.of(), (other, none) -> other.parts().letter(part), reads, Optional.of(part));
    return attach(matrix, twin);
  }

  Optional<Part> part(Value value) {
    return table.get(value).flatMap(Twin::part);
  }

  /** The result of an operation, which can be repeated on the twins of its operands. */
  Value follow(Value result, List<Value> operands, BiFunction<Run, List<Value>, Value> operation) {
    if (table.isEmpty() || operands.stream().allMatch(x -> reads(x).isEmpty())) {
      return result;
    }
    // Rows of numbers are a matrix, and rows of functionals are none.
    if (operands.stream()
        .anyMatch(x -> x instanceof ListValue && x.isMatrix() && !reads(x).isEmpty())) {
      operands.forEach(this::read);
      return plain(result);
    }
    return attach(result, Twin.of(operands.stream().map(this::of).toList(), operation));
  }

  /** Counts the parts behind a value as read. */
  void read(Value value) {
    run.stateReads().add(reads(value));
  }

  /** An equal value without twins, since a built-in may hand back what it was given. */
  Value plain(Value value) {
    if (reads(value).isEmpty()) {
      return value;
    } else if (value instanceof ListValue list) {
      return ListValue.of(list.items().stream().map(this::plain).toList()).marked(list.mark());
    } else if (value instanceof RecordValue record) {
      return record.map(this::plain);
    }
    return copy(value);
  }

  /** A value as a target. If letters cannot express it, as in tr(abs(transpose(rho))), it stays. */
  Measured measured(Value value) {
    Optional<Twin> twin = table.get(value);
    if (twin.isEmpty()) {
      return new Measured(value, List.of());
    }
    try {
      Value symbolic = twin.get().compute(run);
      TermValue.termOf(symbolic)
          .filter(x -> x.sort() == Sort.SCALAR)
          .ifPresent(run.expansion()::functional);
      return new Measured(symbolic, List.of());
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException inexpressible) {
      return new Measured(value, twin.get().reads());
    }
  }

  List<String> reads(Value value) {
    if (table.isEmpty()) {
      return List.of();
    }
    return PartLetters.leaves(value)
        .flatMap(leaf -> table.get(leaf).stream())
        .flatMap(twin -> twin.reads().stream())
        .distinct()
        .toList();
  }

  private Twin of(Value value) {
    return value instanceof ListValue list && !reads(list).isEmpty()
        ? Twin.of(list.items().stream().map(this::of).toList(), (other, all) -> ListValue.of(all))
        : table.get(value).orElseGet(() -> Twin.constant(value));
  }

  private Value attach(Value result, Twin twin) {
    if (result instanceof ListValue list && !list.isMatrix()) {
      return ListValue.of(
              IntStream.range(0, list.size())
                  .mapToObj(i -> attach(list.items().get(i), entry(twin, i, list.size())))
                  .toList())
          .marked(list.mark());
    }
    Optional<Sort> sort = sort(result);
    if (sort.isEmpty()) {
      run.stateReads().add(twin.reads());
      return plain(result);
    }
    // The result may be a shared constant, or one of the operands.
    Value own = copy(result);
    table.put(
        own,
        new Twin(
            twin.operands(),
            twin.operation().andThen(x -> require(x, sort(x).equals(sort))),
            twin.reads(),
            twin.part()));
    return own;
  }

  private static Twin entry(Twin list, int index, int size) {
    return Twin.of(
        List.of(list),
        (other, whole) -> {
          require(whole.get(0), whole.get(0) instanceof ListValue all && all.size() == size);
          return ((ListValue) whole.get(0)).items().get(index);
        });
  }

  /** A letter times a vector, for one, is not what its matrix times that vector is. */
  private static Value require(Value twin, boolean sameShape) {
    if (!sameShape) {
      throw new QfunException("this means something else for a letter");
    }
    return twin;
  }

  private static Optional<Sort> sort(Value value) {
    return value instanceof MatrixValue m && m.operator().rows() == m.operator().columns()
        ? Optional.of(Sort.OPERATOR)
        : TermValue.termOf(value).map(Term::sort);
  }

  private static Value copy(Value value) {
    if (value instanceof ExactNumber x) {
      return new ExactNumber(x.value());
    } else if (value instanceof FloatNumber x) {
      return new FloatNumber(x.re(), x.im(), x.origin());
    }
    return value instanceof TermValue x
        ? new TermValue(x.term(), x.keepsForm())
        : ((MatrixValue) value).copy();
  }
}
