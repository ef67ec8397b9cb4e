package org.qfun.experiment.protocol.chain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.State;

/**
 * Every tr((ρσ)^j) up to j = k from one shot of 2k copies. It holds ρ, tests k − 1 times the
 * 3-cycle in which the held register receives a fresh ρ and passes its own to a fresh σ, and ends
 * with a swap test against σ. The last j signs multiply to an estimate of power j.
 *
 * <p>A cycle with sign s takes the held H to (H + ρ + s ρσH + s Hσρ)/4. So H is always √ρ h(A) √ρ
 * for A = √ρ σ √ρ, and one number for each eigenvalue of A describes it. Shots with the same signs
 * so far hold the same state, and are split by one binomial draw.
 */
public final class AlternatingChain implements ShotSimulator {
  private final State rho;
  private final int[] powers;
  private final int degree;
  private final Lazy<Modes> modes;

  /** The eigenvalues of A, and for each eigenvector a, ⟨a|ρ|a⟩ and ⟨a|ρ|a⟩ times its eigenvalue. */
  private record Modes(double[] values, double[] weights, double[] weighted) {}

  /** Shots that agree in their signs so far, with their h and each column's product of signs. */
  private record Crowd(long shots, int testsLeft, double[] held, double[] row) {}

  /** Column i estimates the power {@code powers.get(i)}, which is at least 1. */
  public AlternatingChain(State rho, State sigma, List<Integer> powers) {
    if (rho.dimension() != sigma.dimension()) {
      throw new QfunException(
          "one state is "
              + rho.operator().shape()
              + " but the other is "
              + sigma.operator().shape());
    }
    if (powers.stream().anyMatch(power -> power < 1)) {
      throw new IllegalArgumentException("a power is at least 1");
    }
    this.rho = rho;
    this.powers = powers.stream().mapToInt(power -> power).toArray();
    this.degree = IntStream.of(this.powers).max().orElse(1);
    this.modes = new Lazy<>(() -> modes(rho.support(), sigma));
  }

  private static Modes modes(State.Support rho, State sigma) {
    double[] roots = DoubleStream.of(rho.weights()).map(Math::sqrt).toArray();
    Matrix root = rho.vectors().scaleColumns(roots);
    Eigensystem system =
        Eigensystem.of(root.adjoint().times(sigma.operator().times(root)).hermitianPart());
    Matrix scaled = Matrix.diagonal(roots).times(system.vectors());
    double[] weights =
        Arrays.stream(scaled.innerByColumn(scaled)).mapToDouble(z -> z.re()).toArray();
    double[] weighted = new double[weights.length];
    Arrays.setAll(weighted, a -> weights[a] * system.value(a));
    return new Modes(system.values(), weights, weighted);
  }

  /** One eigensystem, which later runs reuse, and a step for each pattern of signs with shots. */
  @Override
  public double cost(long shots) {
    double rank = rho.support().weights().length;
    double crowds =
        IntStream.rangeClosed(1, degree).mapToDouble(tests -> patterns(tests, shots)).sum();
    return rank * rank * (4.0 * rho.dimension() + 10 * rank)
        + crowds * (100 + 5 * rank + 5.0 * powers.length);
  }

  private static double patterns(int tests, long shots) {
    return Math.min(Math.scalb(1.0, tests), (double) shots);
  }

  /** One histogram, with a row for each pattern of signs that came up. */
  @Override
  public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
    Limit.ENTRIES.check(patterns(degree, shots), "the outcomes of this chain");
    Modes known = modes.get();
    UniformRandomProvider random = seed.stream();
    List<double[]> rows = new ArrayList<>();
    List<Long> counts = new ArrayList<>();
    Deque<Crowd> open = new ArrayDeque<>();
    open.push(new Crowd(shots, degree, ones(known.values.length), ones(powers.length)));
    while (!open.isEmpty()) {
      Cancellation.check();
      Crowd crowd = open.pop();
      if (crowd.testsLeft == 0) {
        rows.add(crowd.row);
        counts.add(crowd.shots);
        continue;
      }
      double meanSign = dot(crowd.held, crowd.testsLeft == 1 ? known.values : known.weighted);
      long negative = Binomial.draw(random, crowd.shots, (1 - meanSign) / 2);
      if (negative > 0) {
        open.push(after(crowd, -1, negative, known));
      }
      if (negative < crowd.shots) {
        open.push(after(crowd, 1, crowd.shots - negative, known));
      }
    }
    return List.of(
        new ShotCounts(
            IntStream.range(0, powers.length).toArray(),
            rows.toArray(double[][]::new),
            counts.stream().mapToLong(count -> count).toArray()));
  }

  private Crowd after(Crowd crowd, int sign, long shots, Modes known) {
    double[] row = crowd.row.clone();
    for (int i = 0; i < row.length; i++) {
      row[i] *= powers[i] >= crowd.testsLeft ? sign : 1;
    }
    // Nothing is held after the last test.
    double[] held = new double[crowd.testsLeft == 1 ? 0 : crowd.held.length];
    for (int a = 0; a < held.length; a++) {
      held[a] = 1 + crowd.held[a] * (1 + 2 * sign * known.values[a]);
    }
    double scale = 1 / dot(held, known.weights);
    for (int a = 0; a < held.length; a++) {
      held[a] *= scale;
    }
    return new Crowd(shots, crowd.testsLeft - 1, held, row);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double[] ones(int length) {
    return DoubleStream.generate(() -> 1).limit(length).toArray();
  }
}
