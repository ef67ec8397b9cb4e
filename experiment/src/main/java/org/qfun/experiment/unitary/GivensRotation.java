package org.qfun.experiment.unitary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

/**
 * A unitary on two neighbouring letters: a real rotation, then a phase on the first.
 *
 * @param letter the first of the two
 * @param angle takes the first letter towards the second
 */
public record GivensRotation(int letter, double angle, double phase) {
  /** Factors whose product is the unitary up to a phase on each column, the first to act first. */
  public static List<GivensRotation> factor(Matrix unitary) {
    int d = unitary.rows();
    Complex[][] rows = new Complex[d][d];
    for (int i = 0; i < d * d; i++) {
      rows[i / d][i % d] = unitary.get(i / d, i % d);
    }
    List<GivensRotation> factors = new ArrayList<>();
    for (int column = d - 1; column > 0; column--) {
      for (int i = 0; i < column; i++) {
        Complex upper = rows[i][column];
        Complex lower = rows[i + 1][column];
        if (!upper.isZero()) {
          GivensRotation factor =
              new GivensRotation(
                  i, -Math.atan2(upper.abs(), lower.abs()), argument(upper) - argument(lower));
          factor.undo(rows[i], rows[i + 1]);
          factors.add(factor);
        }
      }
    }
    Collections.reverse(factors);
    return factors;
  }

  private static double argument(Complex z) {
    return Math.atan2(z.im(), z.re());
  }

  private void undo(Complex[] first, Complex[] second) {
    Complex turn = new Complex(Math.cos(phase), -Math.sin(phase));
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int j = 0; j < first.length; j++) {
      Complex turned = first[j].times(turn);
      first[j] = turned.times(cos).plus(second[j].times(sin));
      second[j] = second[j].times(cos).plus(turned.times(-sin));
    }
  }
}
