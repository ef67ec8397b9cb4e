package org.qfun.numeric.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;

/**
 * The lowest eigenvalue of a Hermitian Pauli sum, with an eigenvector. The recurrence runs twice,
 * once for the tridiagonal matrix and once for the vector, so that only four vectors are held.
 */
public final class Lanczos {
  private static final int STEPS_PER_RUN = 250;
  private static final int MOST_RUNS = 60;

  /** The residual ‖Hv − λv‖ to reach, with the coefficients of H scaled to an ℓ₁ norm of 1. */
  private static final double TOLERANCE = 1e-13;

  /** The same for a value that is only to be enclosed. */
  private static final double SETTLED = 1e-6;

  private static final double UNLUCKY = 1e-12;

  private final PauliAction action;
  private final double scale;
  private final int dimension;
  private final int parts;
  private final IntPredicate sector;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[][]> found = new ArrayList<>();

  /** An eigenvalue and its unit eigenvector. */
  public record Pair(double value, Matrix vector) {}

  /** An approximate eigenvector, as weights on the Lanczos vectors that grow from a start. */
  private record Ritz(double[][] start, double value, double[] weights, double residual) {}

  /** Prepares the search; {@link #next} does the work. */
  public Lanczos(PauliSum sum) {
    this(sum, index -> true);
  }

  /** Searches among some basis states only, which the sum must take into their own span. */
  public Lanczos(PauliSum sum, IntPredicate sector) {
    this.sector = sector;
    double total = sum.terms().values().stream().mapToDouble(c -> c.approximate().abs()).sum();
    scale = total == 0 ? 1 : total;
    action = new PauliAction(sum.map(c -> c.dividedBy(Complex.of(total == 0 ? 1 : total))));
    dimension = (int) sum.rows();
    parts = action.isReal() ? 1 : 2;
  }

  /** A bound on the norm, and the scale to which the eigenvalues are accurate. */
  public double scale() {
    return scale;
  }

  /** The lowest eigenpair that is orthogonal to those given so far. */
  public Pair next() {
    Ritz ritz = converge();
    double[][] vector = combine(ritz);
    found.add(vector);
    return new Pair(
        ritz.value * scale, Matrix.wrap(dimension, 1, vector[0], parts == 2 ? vector[1] : null));
  }

  /** The eigenvalue that {@link #next} would give, at half of its cost. */
  public double nextValue() {
    return converge().value * scale;
  }

  /**
   * An interval that holds the spectrum, from one run of at most so many multiplications. Empty if
   * those are too few.
   */
  public Optional<Interval> ends(double work) {
    int steps = (int) Math.min(2 * STEPS_PER_RUN, work / action.cost());
    // Whatever the spectrum, an end is then off by more than this share of its width only with
    // probability UNLUCKY over the start (Kuczyński and Woźniakowski's bound).
    double share =
        Math.pow(Math.log(4 * Math.sqrt(2.0 * dimension) / UNLUCKY) / (2 * steps - 1), 2);
    if (share > 0.2) {
      return Optional.empty();
    }
    double[] alpha = new double[steps];
    double[] beta = new double[steps];
    Recurrence recurrence = new Recurrence(start());
    for (int last = 0; ; last++) {
      alpha[last] = recurrence.step();
      beta[last] = recurrence.beta;
      if (last % 10 == 9 || last == steps - 1 || beta[last] < SETTLED) {
        Eigensystem system = Eigensystem.ofTridiagonal(Arrays.copyOf(alpha, last + 1), beta);
        Interval found = new Interval(system.value(0), system.value(last));
        double residual =
            beta[last]
                * Math.max(
                    Math.abs(system.vectors().re(last, 0)),
                    Math.abs(system.vectors().re(last, last)));
        if (residual <= SETTLED || last == steps - 1) {
          double margin = residual <= SETTLED ? residual : found.width() * share / (1 - 2 * share);
          return Optional.of(found.plus(Interval.around(0, margin)).times(scale));
        }
      }
    }
  }

  private double[][] start() {
    double[][] start = new double[parts][];
    Arrays.setAll(start, p -> random.doubles(dimension, -1, 1).toArray());
    confine(start);
    multiply(start, 1 / Math.sqrt(dot(start, start)));
    return start;
  }

  private Ritz converge() {
    double[][] start = start();
    for (int run = 0; run < MOST_RUNS; run++) {
      Ritz ritz = tridiagonalize(start);
      if (ritz.residual <= TOLERANCE) {
        return ritz;
      }
      start = combine(ritz);
    }
    throw new QfunException(
        "the Lanczos iteration did not converge: the lowest levels lie too close together",
        "add a small field that splits them, or use fewer sites");
  }

  private Ritz tridiagonalize(double[][] start) {
    double[] alpha = new double[STEPS_PER_RUN];
    double[] beta = new double[STEPS_PER_RUN];
    Recurrence recurrence = new Recurrence(start);
    for (int size = 1; ; size++) {
      alpha[size - 1] = recurrence.step();
      beta[size - 1] = recurrence.beta;
      if (size % 10 == 0 || size < 10 || recurrence.beta < 1e-6) {
        Ritz ritz = lowest(start, alpha, beta, size);
        if (ritz.residual <= TOLERANCE || size == STEPS_PER_RUN) {
          return ritz;
        }
      }
    }
  }

  private static Ritz lowest(double[][] start, double[] alpha, double[] beta, int size) {
    Eigensystem system = Eigensystem.ofTridiagonal(Arrays.copyOf(alpha, size), beta);
    double[] weights = new double[size];
    Arrays.setAll(weights, k -> system.vectors().re(k, 0));
    return new Ritz(start, system.value(0), weights, Math.abs(beta[size - 1] * weights[size - 1]));
  }

  private double[][] combine(Ritz ritz) {
    double[][] sum = new double[parts][dimension];
    Recurrence recurrence = new Recurrence(ritz.start);
    for (int k = 0; k < ritz.weights.length; k++) {
      if (k > 0) {
        recurrence.step();
      }
      add(sum, ritz.weights[k], recurrence.current);
    }
    multiply(sum, 1 / Math.sqrt(dot(sum, sum)));
    return sum;
  }

  private void confine(double[][] vector) {
    for (double[] part : vector) {
      for (int k = 0; k < dimension; k++) {
        part[k] = sector.test(k) ? part[k] : 0;
      }
    }
  }

  private final class Recurrence {
    private double[][] previous = new double[parts][dimension];
    private double[][] current = new double[parts][dimension];
    private double[][] next = new double[parts][dimension];
    private double beta;

    Recurrence(double[][] start) {
      add(current, 1, start);
    }

    /** Moves to the next Lanczos vector, and gives the diagonal entry of the one before. */
    double step() {
      action.apply(current, next);
      confine(next);
      found.forEach(this::lift);
      add(next, -beta, previous);
      double alpha = dot(current, next);
      add(next, -alpha, current);
      beta = Math.sqrt(dot(next, next));
      multiply(next, beta == 0 ? 0 : 1 / beta);
      double[][] spare = previous;
      previous = current;
      current = next;
      next = spare;
      return alpha;
    }

    /** Adds 3|v⟩⟨v| to H, which lifts a level that is already known above all others. */
    private void lift(double[][] v) {
      add(next, 3 * dot(v, current), v);
      if (parts == 2) {
        double overlap = 3 * (dot(v[0], current[1]) - dot(v[1], current[0]));
        add(next[0], -overlap, v[1]);
        add(next[1], overlap, v[0]);
      }
    }
  }

  private static double dot(double[][] x, double[][] y) {
    return dot(x[0], y[0]) + (x.length == 2 ? dot(x[1], y[1]) : 0);
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }

  private static void add(double[][] y, double factor, double[][] x) {
    for (int part = 0; part < y.length; part++) {
      add(y[part], factor, x[part]);
    }
  }

  private static void add(double[] y, double factor, double[] x) {
    for (int k = 0; k < y.length; k++) {
      y[k] += factor * x[k];
    }
  }

  private static void multiply(double[][] x, double factor) {
    for (double[] part : x) {
      for (int k = 0; k < part.length; k++) {
        part[k] *= factor;
      }
    }
  }
}
