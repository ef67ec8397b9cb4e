package org.qfun.verifier.checker;

import java.util.List;
import java.util.stream.IntStream;

/** A square matrix of scalars without letters, by rows. */
record Matrix(int dimension, List<Scalar> entries) {
  static Matrix of(Term term, Evaluator evaluator) {
    int dimension = evaluator.count(term.argument(0));
    List<Scalar> entries = term.arguments().stream().skip(1).map(evaluator::scalar).toList();
    Rejection.unless(
        entries.size() == (long) dimension * dimension, "a matrix has the wrong number of entries");
    Rejection.unless(
        entries.stream().flatMap(Scalar::atoms).allMatch(atom -> atom.kind() == Atom.Kind.SYMBOL),
        "an entry of a matrix holds a trace or a norm");
    return new Matrix(dimension, entries);
  }

  Matrix times(Matrix other) {
    Budget.spend(Linear.TERM * dimension * entries.size());
    return new Matrix(
        dimension,
        IntStream.range(0, entries.size())
            .mapToObj(at -> rowTimesColumn(at / dimension, other, at % dimension))
            .toList());
  }

  private Scalar rowTimesColumn(int row, Matrix other, int column) {
    return Scalar.sum(
        IntStream.range(0, dimension)
            .mapToObj(k -> get(row, k).times(other.get(k, column)))
            .toList());
  }

  Scalar trace() {
    return Scalar.sum(IntStream.range(0, dimension).mapToObj(k -> get(k, k)).toList());
  }

  boolean isHermitian(Algebra algebra) {
    return IntStream.range(0, entries.size())
        .allMatch(
            at ->
                algebra
                    .minus(entries.get(at), algebra.adjoint(get(at % dimension, at / dimension)))
                    .isZero());
  }

  private Scalar get(int row, int column) {
    return entries.get(row * dimension + column);
  }
}
