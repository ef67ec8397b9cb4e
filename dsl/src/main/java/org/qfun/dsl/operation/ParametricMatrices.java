package org.qfun.dsl.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.number.Powers;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;

/**
 * The operators and built-ins on matrices with parameters, for the interpreter and the elaborator
 * alike. Such a matrix is a list of rows. Where no parameter takes part, nothing is done here.
 *
 * @param matrix reads an argument without parameters as a matrix
 * @param state the same, and checks that it is a state
 */
public record ParametricMatrices(
    Calculator calculator, UnaryOperator<Value> matrix, UnaryOperator<Value> state) {
  private static final Term HALF = Terms.number(Rational.of(1, 2));

  /** Whether it is a scalar without letters that varies with a symbol, or a list that holds one. */
  private static boolean varies(Value value, Calculator calculator) {
    if (value instanceof ListValue list) {
      return list.items().stream().anyMatch(item -> varies(item, calculator));
    }
    return value instanceof TermValue x
        && x.term().sort() == Sort.SCALAR
        && x.term().letters().isEmpty()
        && (x.term().has(Term.Feature.INDEX)
            || (!x.term().freeSymbols().isEmpty()
                && calculator.expansion().number(x.term()).isEmpty()));
  }

  /** One of {@code + - * / ^} with a matrix on one side. A scalar in a sum is a multiple of 1. */
  static Optional<Value> operate(Infix operator, Value left, Value right, Calculator calculator) {
    boolean hasLetters =
        Stream.of(left, right)
            .anyMatch(x -> x instanceof TermValue t && !t.term().letters().isEmpty());
    if (hasLetters || !(varies(left, calculator) || varies(right, calculator))) {
      return Optional.empty();
    }
    calculator.use(left);
    calculator.use(right);
    if (operator == Infix.TIMES && !Arithmetic.isScalar(left) && !Arithmetic.isScalar(right)) {
      TermMatrix product = TermMatrix.of(left).times(TermMatrix.of(right));
      return Optional.of(right.isMatrix() ? product.value() : TermMatrix.list(product.entries()));
    }
    return Optional.of(combine(operator, left, right).value());
  }

  private static TermMatrix combine(Infix operator, Value left, Value right) {
    TermMatrix m = TermMatrix.of(left.isMatrix() ? left : right);
    Value other = left.isMatrix() ? right : left;
    boolean scalar = Arithmetic.isScalar(other);
    if ((operator == Infix.PLUS || operator == Infix.MINUS) && (scalar || other.isMatrix())) {
      TermMatrix x =
          scalar
              ? TermMatrix.identity(m.dimension(), TermMatrix.scalar(other))
              : TermMatrix.of(other);
      Term sign = Terms.number(operator == Infix.PLUS ? 1 : -1);
      return left.isMatrix() ? m.plus(x.scaled(sign)) : x.plus(m.scaled(sign));
    } else if (operator == Infix.TIMES) {
      return m.scaled(TermMatrix.scalar(other));
    } else if (operator == Infix.DIVIDE && Arithmetic.isScalar(right)) {
      if (right instanceof NumberValue x && x.isZero()) {
        throw new QfunException("division by zero");
      }
      return m.over(TermMatrix.scalar(right));
    } else if (operator == Infix.POWER && left.isMatrix()) {
      int k = natural(right, "beside parameters, the exponent of a matrix");
      Limit.DEGREE.check(k, "this power");
      return Powers.of(m, k, TermMatrix.identity(m.dimension(), Terms.ONE), TermMatrix::times);
    }
    throw Arithmetic.undefined(operator, left, right);
  }

  /** The result of a built-in, if it takes parameters and these arguments hold some. */
  public Optional<Value> call(String name, Map<String, Value> given) {
    Optional<Value> result =
        switch (name) {
          case "diag" -> rows(given, "entries").map(ParametricMatrices::diagonal);
          case "kron" -> rows(given, "factors").map(this::kron);
          case "pure" -> rows(given, "amplitudes").map(v -> pure(TermMatrix.of(v)).value());
          case "tr" -> rows(given, "X").map(m -> TermValue.of(trace(TermMatrix.of(m))));
          case "dag" -> rows(given, "X").map(m -> TermMatrix.of(m).adjoint().value());
          case "reduce" -> rows(given, "s").map(m -> reduce(TermMatrix.of(m), given).value());
          case "transpose" -> rows(given, "s").map(m -> transpose(TermMatrix.of(m), given).value());
          case "depolarize", "dephase", "damp" ->
              rows(given, "s").isPresent() || varies(get(given, "p"), calculator)
                  ? Optional.of(channel(name, given).value())
                  : Optional.empty();
          default -> Optional.empty();
        };
    result.ifPresent(found -> given.values().forEach(calculator::use));
    return result;
  }

  private Optional<ListValue> rows(Map<String, Value> given, String name) {
    return get(given, name) instanceof ListValue list && varies(list, calculator)
        ? Optional.of(list)
        : Optional.empty();
  }

  private static Value get(Map<String, Value> given, String name) {
    return Objects.requireNonNull(given.get(name));
  }

  private static Value diagonal(ListValue entries) {
    TermMatrix m = TermMatrix.of(entries);
    return entries.isMatrix()
        ? TermMatrix.list(m.diagonal())
        : TermMatrix.of(m.rows(), m.rows(), (i, j) -> i == j ? m.at(i, 0) : Terms.ZERO).value();
  }

  private Value kron(ListValue given) {
    List<Value> factors =
        given.size() == 1 && given.items().get(0) instanceof ListValue list && !list.isMatrix()
            ? list.items()
            : given.items();
    return factors.stream()
        .map(x -> TermMatrix.of(Arithmetic.isOperator(x) ? matrix.apply(x) : x))
        .reduce(TermMatrix::kron)
        .orElseThrow()
        .value();
  }

  private static Term trace(TermMatrix m) {
    return TermMatrix.sum(IntStream.range(0, m.dimension()).mapToObj(k -> m.at(k, k)));
  }

  private static TermMatrix pure(TermMatrix amplitudes) {
    if (amplitudes.rows() > 1 && amplitudes.columns() > 1) {
      throw new QfunException("pure needs a vector of amplitudes, and this is a matrix");
    }
    TermMatrix v = new TermMatrix(amplitudes.entries().size(), 1, amplitudes.entries());
    TermMatrix outer = v.times(v.adjoint());
    return outer.over(trace(outer));
  }

  private TermMatrix channel(String name, Map<String, Value> given) {
    Value input = get(given, "s");
    if (input instanceof MatrixValue m) {
      TermMatrix.requireSmall(m.operator().rows(), m.operator().columns());
    }
    TermMatrix s = TermMatrix.of(varies(input, calculator) ? input : state.apply(input));
    int d = s.dimension();
    Term p = strength(get(given, "p"));
    Term rest = TermMatrix.sum(Stream.of(Terms.ONE, Terms.negate(p)));
    if (!given.containsKey("qubits") && !name.equals("damp")) {
      return name.equals("depolarize")
          ? s.scaled(rest).plus(TermMatrix.identity(d, p).over(Terms.number(d)))
          : TermMatrix.of(
              d, d, (i, j) -> i == j ? s.at(i, j) : TermMatrix.product(rest, s.at(i, j)));
    }
    int count = qubits(d).size();
    List<Integer> qubits =
        given.containsKey("qubits")
            ? chosen(get(given, "qubits"), count, "qubit")
            : IntStream.range(0, count).boxed().toList();
    Term half = TermMatrix.product(HALF, p);
    TermMatrix result = s;
    for (int qubit : qubits) {
      int bit = 1 << (count - 1 - qubit);
      result =
          switch (name) {
            case "depolarize" -> leak(result, bit, List.of(half, half), rest);
            case "dephase" -> leak(result, bit, List.of(Terms.ZERO, Terms.ZERO), rest);
            default -> leak(result, bit, List.of(Terms.ZERO, p), Terms.apply(Operation.SQRT, rest));
          };
    }
    return result;
  }

  private Term strength(Value value) {
    Term p = TermMatrix.scalar(value);
    if (!varies(value, calculator)
        && calculator
            .expansion()
            .number(p)
            .filter(x -> x.isReal() && x.re().signum() >= 0 && x.re().compareTo(Rational.ONE) <= 0)
            .isEmpty()) {
      throw new QfunException("the strength of a channel must be a parameter, or from 0 to 1");
    }
    return p;
  }

  /** One qubit leaves each of its two levels with some chance, and its coherence fades. */
  private static TermMatrix leak(TermMatrix s, int bit, List<Term> leaving, Term coherence) {
    return TermMatrix.of(
        s.rows(),
        s.rows(),
        (i, j) -> {
          if (((i ^ j) & bit) != 0) {
            return TermMatrix.product(coherence, s.at(i, j));
          }
          int level = (i & bit) == 0 ? 0 : 1;
          Term staying = TermMatrix.sum(Stream.of(Terms.ONE, Terms.negate(leaving.get(level))));
          return TermMatrix.sum(
              Stream.of(
                  TermMatrix.product(staying, s.at(i, j)),
                  TermMatrix.product(leaving.get(1 - level), s.at(i ^ bit, j ^ bit))));
        });
  }

  private static List<Integer> dims(int d, Map<String, Value> given) {
    List<Integer> dims =
        new ArrayList<>(given.containsKey("dims") ? naturals(get(given, "dims")) : qubits(d));
    if (dims.stream().mapToDouble(k -> k).reduce(1, (a, b) -> a * b) != d) {
      throw new QfunException("the dimensions in dims must multiply to " + d);
    }
    return dims;
  }

  private static TermMatrix transpose(TermMatrix s, Map<String, Value> given) {
    if (!given.containsKey("qubits") && !given.containsKey("dims")) {
      return TermMatrix.of(s.columns(), s.rows(), (i, j) -> s.at(j, i));
    }
    List<Integer> dims = dims(s.dimension(), given);
    List<Integer> all = IntStream.range(0, dims.size()).boxed().toList();
    List<Integer> chosen =
        given.containsKey("qubits") ? chosen(get(given, "qubits"), dims.size(), "factor") : all;
    // What the chosen factors add to each index.
    int[] own = new int[s.rows()];
    for (int other : offsets(dims, all.stream().filter(k -> !chosen.contains(k)).toList())) {
      Arrays.stream(offsets(dims, chosen)).forEach(offset -> own[offset + other] = offset);
    }
    return TermMatrix.of(
        s.rows(), s.rows(), (i, j) -> s.at(i - own[i] + own[j], j - own[j] + own[i]));
  }

  private static TermMatrix reduce(TermMatrix s, Map<String, Value> given) {
    List<Integer> dims = dims(s.dimension(), given);
    List<Integer> keep = new ArrayList<>(chosen(get(given, "keep"), dims.size(), "factor"));
    String order =
        given.getOrDefault("order", new TextValue("left")) instanceof TextValue t ? t.text() : "";
    if (order.equalsIgnoreCase("qiskit")) {
      Collections.reverse(dims);
      Collections.reverse(keep);
      keep.replaceAll(k -> dims.size() - 1 - k);
    } else if (!order.equalsIgnoreCase("left")) {
      throw new QfunException("'order' of reduce must be one of \"left\", \"qiskit\"");
    }
    int[] kept = offsets(dims, keep);
    int[] dropped =
        offsets(
            dims, IntStream.range(0, dims.size()).filter(k -> !keep.contains(k)).boxed().toList());
    return TermMatrix.of(
        kept.length,
        kept.length,
        (i, j) ->
            TermMatrix.sum(Arrays.stream(dropped).mapToObj(r -> s.at(kept[i] + r, kept[j] + r))));
  }

  /** What each basis state of the chosen factors, taken in that order, adds to a full index. */
  private static int[] offsets(List<Integer> dims, List<Integer> chosen) {
    int[] offsets = {0};
    for (int factor : chosen) {
      int stride = dims.stream().skip(factor + 1L).reduce(1, (a, b) -> a * b);
      offsets =
          Arrays.stream(offsets)
              .flatMap(start -> IntStream.range(0, dims.get(factor)).map(k -> start + k * stride))
              .toArray();
    }
    return offsets;
  }

  private static List<Integer> qubits(int d) {
    if (Integer.bitCount(d) != 1) {
      throw new QfunException("this state has dimension " + d + ", so it is not made of qubits");
    }
    return Collections.nCopies(Integer.numberOfTrailingZeros(d), 2);
  }

  private static List<Integer> chosen(Value value, int count, String noun) {
    List<Integer> chosen = naturals(value);
    for (int k : chosen) {
      if (k >= count) {
        throw new QfunException(
            "there is no %s %d: this state has %d, counted from 0".formatted(noun, k, count));
      } else if (Collections.frequency(chosen, k) > 1) {
        throw new QfunException(noun + " " + k + " is named twice");
      }
    }
    return chosen;
  }

  private static List<Integer> naturals(Value value) {
    return (value instanceof ListValue list ? list.items() : List.of(value))
        .stream().map(x -> natural(x, "an index or a dimension")).toList();
  }

  private static int natural(Value value, String role) {
    if (value instanceof ExactNumber k
        && k.value().isInteger()
        && k.value().re().signum() >= 0
        && k.value().re().numerator().bitLength() < Integer.SIZE) {
      return k.value().re().numerator().intValue();
    }
    throw new QfunException(role + " must be a whole number from 0");
  }
}
