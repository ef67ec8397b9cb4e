package org.qfun.experiment.covariance;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/**
 * Two observables A and B in the eigenbasis of a state.
 *
 * @param first the diagonal of A on the state's support
 * @param second that of B
 * @param links Re(A_ij B_ji) for j in the support; one more row may sum it over i in the kernel
 */
record LetterPair(double[] first, double[] second, double[][] links) {
  /** The identity twice. */
  static LetterPair identities(int rank) {
    double[] ones = DoubleStream.generate(() -> 1).limit(rank).toArray();
    double[][] links = new double[rank][rank];
    IntStream.range(0, rank).forEach(i -> links[i][i] = 1);
    return new LetterPair(ones, ones, links);
  }

  /** An absent observable is the identity. */
  static LetterPair of(State state, Optional<Observable> a, Optional<Observable> b) {
    Matrix vectors = state.support().vectors();
    if (a.isEmpty() && b.isEmpty()) {
      return identities(vectors.columns());
    }
    Image first = Image.of(a, vectors);
    Image second = a.equals(b) ? first : Image.of(b, vectors);
    int rank = vectors.columns();
    double[][] links = new double[rank + 1][rank];
    for (int j = 0; j < rank; j++) {
      links[rank][j] = first.applied.column(j).inner(second.applied.column(j)).re();
      for (int i = 0; i < rank; i++) {
        links[i][j] = first.inBasis.get(i, j).times(second.inBasis.get(i, j).conjugate()).re();
        links[rank][j] -= links[i][j];
      }
    }
    return new LetterPair(first.diagonal(), second.diagonal(), links);
  }

  private record Image(Matrix applied, Matrix inBasis) {
    static Image of(Optional<Observable> observable, Matrix vectors) {
      if (observable.isEmpty()) {
        return new Image(vectors, Matrix.identity(vectors.columns()));
      }
      Matrix applied = observable.get().operator().times(vectors);
      return new Image(applied, vectors.adjoint().times(applied));
    }

    double[] diagonal() {
      return IntStream.range(0, inBasis.rows()).mapToDouble(i -> inBasis.re(i, i)).toArray();
    }
  }
}
