package org.qfun.experiment.lower;

import java.util.List;
import java.util.function.Function;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

/** The traces of words, from matrices for their observables and states in one basis. */
record WordTraces(int size, Function<Weight, Matrix> weights, Function<Letter, Matrix> states) {
  double value(MomentSum moments) {
    Matrix word = product(moments.source().word());
    return moments.combine(k -> power(word, k).trace().times(phase(moments)).re());
  }

  /** The G for which a small change X of this state changes the value by tr(G X). */
  Matrix gradient(MomentSum moments, Letter state) {
    List<Source.Copy> copies = moments.source().word();
    Matrix word = product(copies);
    Matrix outer = word.times(0);
    for (var term : moments.coefficients().entrySet()) {
      outer = outer.plus(power(word, term.getKey() - 1), term.getKey() * term.getValue());
    }
    Matrix sum = word.times(0);
    for (int i = 0; i < copies.size(); i++) {
      if (copies.get(i).state().equals(state)) {
        Matrix before = product(copies.subList(0, i)).times(weight(copies.get(i)));
        sum = sum.plus(product(copies.subList(i + 1, copies.size())).times(outer).times(before));
      }
    }
    return sum.times(phase(moments)).hermitianPart();
  }

  private Matrix product(List<Source.Copy> copies) {
    return copies.stream()
        .map(copy -> weight(copy).times(states.apply(copy.state())))
        .reduce(Matrix::times)
        .orElseGet(() -> Matrix.identity(size));
  }

  private Matrix weight(Source.Copy copy) {
    Weight weight = copy.weight();
    return weight.isIdentity()
        ? Matrix.identity(size)
        : weights.apply(weight).times(weight.norm() > 0 ? 1 / weight.norm() : 0);
  }

  private Matrix power(Matrix m, int k) {
    if (k < 2) {
      return k == 0 ? Matrix.identity(size) : m;
    }
    Matrix even = power(m.times(m), k / 2);
    return k % 2 == 0 ? even : even.times(m);
  }

  private static Complex phase(MomentSum moments) {
    return moments.source().imaginary() ? new Complex(0, -1) : Complex.of(1);
  }
}
