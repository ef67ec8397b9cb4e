package org.qfun.dsl.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** A matrix of scalar terms. It works out numbers and skips zeros, so that its terms stay small. */
record TermMatrix(int rows, int columns, List<Term> entries) {
  /** Every entry is a term of its own, and a product of two such matrices makes 64³ of them. */
  static final int LARGEST = 64;

  interface Entries {
    Term at(int row, int column);
  }

  static void requireSmall(long rows, long columns) {
    if (Math.max(rows, columns) > LARGEST) {
      throw new QfunException(
          "a matrix with parameters has dimension at most %d, and this one would have %d"
              .formatted(LARGEST, Math.max(rows, columns)),
          "put numbers for the parameters first, as in a function: let noisy(p) = ..");
    }
  }

  static TermMatrix of(int rows, int columns, Entries entry) {
    requireSmall(rows, columns);
    List<Term> entries = new ArrayList<>();
    for (int k = 0; k < rows * columns; k++) {
      Cancellation.check();
      entries.add(entry.at(k / columns, k % columns));
    }
    return new TermMatrix(rows, columns, entries);
  }

  /** Of a matrix, a list of rows, or a list of scalars as a column. */
  static TermMatrix of(Value value) {
    if (value instanceof MatrixValue m) {
      requireSmall(m.operator().rows(), m.operator().columns());
      return of(m.asRows());
    }
    if (!(value instanceof ListValue list) || list.size() == 0) {
      throw new QfunException("a matrix is needed here, and this is " + value.kind());
    }
    List<List<Value>> rows =
        list.items().stream()
            .map(row -> value.isMatrix() && row instanceof ListValue r ? r.items() : List.of(row))
            .toList();
    if (rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
      throw new QfunException("this is no matrix: its rows differ in length");
    }
    TermMatrix grid = of(rows.size(), rows.get(0).size(), (i, j) -> scalar(rows.get(i).get(j)));
    if (!Terms.sum(grid.entries).letters().isEmpty()) {
      throw new QfunException(
          "a matrix holds numbers and parameters, and no observables or states",
          "value(e) is the number that a functional takes");
    }
    return grid;
  }

  static Term scalar(Value value) {
    return TermValue.termOf(value)
        .filter(term -> term.sort() == Sort.SCALAR)
        .orElseThrow(
            () -> new QfunException("a number or a parameter is needed here, not " + value.kind()));
  }

  static TermMatrix identity(int d, Term factor) {
    return of(d, d, (i, j) -> i == j ? factor : Terms.ZERO);
  }

  Term at(int row, int column) {
    return entries.get(row * columns + column);
  }

  ListValue value() {
    return ListValue.of(
        IntStream.range(0, rows)
            .mapToObj(i -> list(entries.subList(i * columns, (i + 1) * columns)))
            .toList());
  }

  static ListValue list(List<Term> terms) {
    return ListValue.of(terms.stream().map(TermValue::of).toList());
  }

  int dimension() {
    if (rows != columns) {
      throw new QfunException("a square matrix is needed here, and this one is " + shape());
    }
    return rows;
  }

  private String shape() {
    return rows + "×" + columns;
  }

  List<Term> diagonal() {
    return IntStream.range(0, Math.min(rows, columns)).mapToObj(k -> at(k, k)).toList();
  }

  TermMatrix map(UnaryOperator<Term> change) {
    return of(rows, columns, (i, j) -> change.apply(at(i, j)));
  }

  TermMatrix scaled(Term factor) {
    return map(x -> product(factor, x));
  }

  TermMatrix over(Term divisor) {
    return divisor instanceof Term.Constant c
        ? scaled(Terms.number(ExactComplex.ONE.dividedBy(c.value())))
        : map(x -> x.equals(Terms.ZERO) ? x : Terms.quotient(x, divisor));
  }

  TermMatrix plus(TermMatrix other) {
    if (rows != other.rows || columns != other.columns) {
      throw new QfunException("cannot add a " + shape() + " and a " + other.shape() + " matrix");
    }
    return of(rows, columns, (i, j) -> sum(Stream.of(at(i, j), other.at(i, j))));
  }

  TermMatrix times(TermMatrix other) {
    if (columns != other.rows) {
      throw new QfunException(
          "cannot multiply a " + shape() + " by a " + other.shape() + " matrix");
    }
    return of(
        rows,
        other.columns,
        (i, j) ->
            sum(IntStream.range(0, columns).mapToObj(k -> product(at(i, k), other.at(k, j)))));
  }

  TermMatrix kron(TermMatrix b) {
    return of(
        rows * b.rows,
        columns * b.columns,
        (i, j) -> product(at(i / b.rows, j / b.columns), b.at(i % b.rows, j % b.columns)));
  }

  TermMatrix adjoint() {
    return of(
        /* rows= */ columns,
        /* columns= */ rows,
        (i, j) ->
            at(j, i) instanceof Term.Constant c
                ? Terms.number(c.value().conjugate())
                : Terms.dag(at(j, i)));
  }

  static Term product(Term x, Term y) {
    if (x instanceof Term.Constant a && y instanceof Term.Constant b) {
      return Terms.number(a.value().times(b.value()));
    } else if (x.equals(Terms.ZERO) || y.equals(Terms.ONE)) {
      return x;
    }
    return y.equals(Terms.ZERO) || x.equals(Terms.ONE) ? y : Terms.product(x, y);
  }

  static Term sum(Stream<Term> terms) {
    List<Term> rest = new ArrayList<>();
    ExactComplex number = ExactComplex.ZERO;
    for (Term term : terms.toList()) {
      if (term instanceof Term.Constant c) {
        number = number.plus(c.value());
      } else {
        rest.add(term);
      }
    }
    if (!number.isZero()) {
      rest.add(Terms.number(number));
    }
    return Terms.sum(rest);
  }
}
