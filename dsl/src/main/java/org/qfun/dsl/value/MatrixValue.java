package org.qfun.dsl.value;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Entries;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/** A matrix of numbers. Once it has been checked as a state or an observable, it remembers that. */
public final class MatrixValue implements Value {
  /** Past this dimension a pure state is shown by its amplitudes. */
  private static final int LARGEST_SHOWN = 64;

  private final Operator operator;
  private final Lazy<Entries> entries;
  private final Lazy<State> state;
  private final Lazy<Observable> observable;

  public MatrixValue(Operator operator) {
    this(operator, () -> State.of(operator), () -> Observable.of(operator));
  }

  public MatrixValue(ExactMatrix matrix) {
    this(Operator.of(matrix));
  }

  public MatrixValue(State state) {
    this(state.operator(), () -> state, () -> Observable.of(state.operator()));
  }

  public MatrixValue(Observable observable) {
    this(observable.operator(), () -> State.of(observable.operator()), () -> observable);
  }

  private MatrixValue(Operator operator, Supplier<State> state, Supplier<Observable> observable) {
    if (!operator.isExact() && !Double.isFinite(Operators.scale(operator))) {
      throw new QfunException("this matrix has an entry that is not a finite float");
    }
    this.operator = operator;
    this.entries = new Lazy<>(() -> Entries.of(operator));
    this.state = new Lazy<>(state);
    this.observable = new Lazy<>(observable);
  }

  private MatrixValue(MatrixValue other) {
    this.operator = other.operator;
    this.entries = other.entries;
    this.state = other.state;
    this.observable = other.observable;
  }

  /** The same matrix as another object, which shares what is remembered. */
  public MatrixValue copy() {
    return new MatrixValue(this);
  }

  public Operator operator() {
    return operator;
  }

  /** It is the user's error if this is no state. That behind a state's letter is one. */
  public State state() {
    return state.get();
  }

  public Observable observable() {
    return observable.get();
  }

  public int rows() {
    Matrix.checkShape((double) operator.rows(), 1);
    return (int) operator.rows();
  }

  public int columns() {
    Matrix.checkShape((double) operator.columns(), 1);
    return (int) operator.columns();
  }

  public NumberValue get(int row, int column) {
    return NumberValue.of(entries.get().at(row, column));
  }

  public ListValue asRows() {
    Limit.ENTRIES.check((double) rows() * columns(), "this matrix as a list");
    return ListValue.of(IntStream.range(0, rows()).mapToObj(this::row).toList());
  }

  public ListValue row(int row) {
    return ListValue.of(IntStream.range(0, columns()).mapToObj(j -> get(row, j)).toList());
  }

  /** Source text to print in place of the entries, if they are not held one by one. */
  public Optional<String> formula() {
    if (operator instanceof PauliSum sum) {
      String text = "pauli(\"" + sum + "\")";
      return Optional.of(sum.isExact() ? text : "num(" + text + ")");
    }
    if (operator instanceof Projector pure && pure.rows() > LARGEST_SHOWN) {
      IntFunction<Scalar> amplitude =
          k ->
              pure.amplitudes()
                  .map(exact -> Scalar.of(exact.getOrDefault(k, ExactComplex.ZERO)))
                  .orElseGet(() -> pure.vector().get(k, 0));
      return Optional.of(
          IntStream.range(0, rows())
              .mapToObj(k -> NumberValue.of(amplitude.apply(k)).toString())
              .collect(Collectors.joining(", ", "pure([", "])")));
    }
    return Optional.empty();
  }

  @Override
  public boolean isMatrix() {
    return true;
  }

  @Override
  public String kind() {
    return "a " + operator.shape() + " matrix";
  }
}
