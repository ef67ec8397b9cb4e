package org.qfun.experiment.protocol.stream;

import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.numeric.linear.Matrix;

/**
 * The held register as a pure state ψ, in the basis that is measured. Each fresh copy is a random
 * eigenvector e of the state. Finding the sign s, and the leaving copy in the basis vector v,
 * leaves (⟨v|e⟩ψ + s⟨v|ψ⟩e)/2, whose squared norm is the chance of that.
 */
final class HeldVector {
  private final Eigenvectors copies;
  private final UniformRandomProvider random;
  private final double[] re;
  private final double[] im;

  /** The state's eigenvalues, and the parts of its eigenvectors as rows. */
  record Eigenvectors(double[] weights, double[][] re, double[][] im) {
    static Eigenvectors of(double[] weights, Matrix columns) {
      double[][] re = new double[weights.length][columns.rows()];
      double[][] im = new double[weights.length][columns.rows()];
      for (int c = 0; c < weights.length; c++) {
        for (int v = 0; v < columns.rows(); v++) {
          re[c][v] = columns.re(v, c);
          im[c][v] = columns.im(v, c);
        }
      }
      return new Eigenvectors(weights, re, im);
    }
  }

  HeldVector(Eigenvectors copies, UniformRandomProvider random) {
    this.copies = copies;
    this.random = random;
    this.re = new double[copies.re[0].length];
    this.im = new double[re.length];
  }

  /** Fills in each test's sign, and the basis vector in which each copy was found. */
  void shoot(int[] signs, int[] found) {
    int first = eigenvector();
    System.arraycopy(copies.re[first], 0, re, 0, re.length);
    System.arraycopy(copies.im[first], 0, im, 0, im.length);
    for (int t = 0; t < signs.length; t++) {
      int fresh = eigenvector();
      // Summed over the sign, the leaving copy is either of the two with equal chance.
      found[t] =
          random.nextBoolean() ? measure(re, im) : measure(copies.re[fresh], copies.im[fresh]);
      signs[t] = swapTest(copies.re[fresh], copies.im[fresh], found[t]);
    }
    found[signs.length] = measure(re, im);
  }

  /** Draws the sign, given that the leaving copy is found in v, and updates the held vector. */
  private int swapTest(double[] freshRe, double[] freshIm, int v) {
    double overlapRe = 0;
    double overlapIm = 0;
    for (int i = 0; i < re.length; i++) {
      overlapRe += re[i] * freshRe[i] + im[i] * freshIm[i];
      overlapIm += re[i] * freshIm[i] - im[i] * freshRe[i];
    }
    double direct =
        re[v] * re[v] + im[v] * im[v] + freshRe[v] * freshRe[v] + freshIm[v] * freshIm[v];
    double exchange =
        2
            * (overlapRe * (freshRe[v] * re[v] + freshIm[v] * im[v])
                - overlapIm * (freshRe[v] * im[v] - freshIm[v] * re[v]));
    int sign = 2 * direct * random.nextDouble() < direct + exchange ? 1 : -1;
    double scale = 1 / Math.sqrt(direct + sign * exchange);
    double keepRe = scale * freshRe[v];
    double keepIm = scale * freshIm[v];
    double takeRe = sign * scale * re[v];
    double takeIm = sign * scale * im[v];
    for (int i = 0; i < re.length; i++) {
      double x = re[i];
      double y = im[i];
      re[i] = keepRe * x - keepIm * y + (takeRe * freshRe[i] - takeIm * freshIm[i]);
      im[i] = keepRe * y + keepIm * x + (takeRe * freshIm[i] + takeIm * freshRe[i]);
    }
    return sign;
  }

  private int eigenvector() {
    double[] weights = copies.weights;
    double left = random.nextDouble();
    int c = 0;
    while (c < weights.length - 1 && (left -= weights[c]) >= 0) {
      c++;
    }
    return c;
  }

  /** It wraps around if rounding left the norm below 1, so that it never finds an empty entry. */
  private int measure(double[] real, double[] imaginary) {
    double left = random.nextDouble();
    int v = 0;
    while ((left -= real[v] * real[v] + imaginary[v] * imaginary[v]) >= 0) {
      v = v + 1 == real.length ? 0 : v + 1;
    }
    return v;
  }
}
