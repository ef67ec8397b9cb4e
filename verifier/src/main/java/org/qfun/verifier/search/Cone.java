package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.verifier.family.Refusal;

/**
 * Finds a polynomial in the cone of some squares. Floats choose a few rays of the cone by least
 * squares, and their weights are then found exactly. Each ray has small rational entries: first
 * single terms and pairs, then those near the directions in which the residual can still fall.
 */
final class Cone {
  private static final int MOST_ROUNDS = 40;
  private static final double SOLVED = 1e-7;

  /** How closely a direction is rounded to fractions. */
  private static final double[] ROUNDINGS = {0.2, 0.03, 3e-3, 1e-4};

  private final List<Square> squares;
  private final Map<Map.Entry<Monomial, Boolean>, Integer> rows = new HashMap<>();
  private final List<Sparse[][]> entries = new ArrayList<>();
  private final Set<Ray> seen = new HashSet<>();
  private final List<Ray> rays = new ArrayList<>();
  private final List<Sparse> columns = new ArrayList<>();

  /** One square, of one combination of its basis. */
  record Ray(int square, List<Rational> direction) {}

  Cone(List<Square> squares) {
    this.squares = squares;
    for (Square square : squares) {
      Cancellation.check();
      int size = square.basis().size();
      Sparse[][] block = new Sparse[size][size];
      entries.add(block);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          block[i][j] = Sparse.of(vector(square.entry().apply(i, j)));
          block[j][i] = block[i][j];
        }
      }
    }
    for (int s = 0; s < squares.size(); s++) {
      for (int i = 0; i < entries.get(s).length; i++) {
        add(s, Map.of(i, 1.0), 0.1);
      }
    }
  }

  private Map<Integer, Rational> vector(Functional f) {
    Map<Integer, Rational> vector = new HashMap<>();
    f.terms()
        .forEach(
            (monomial, coefficient) -> {
              ExactComplex c =
                  coefficient.constant().orElseThrow(() -> new Refusal("a coefficient holds n"));
              vector.put(
                  rows.computeIfAbsent(Map.entry(monomial, true), key -> rows.size()), c.re());
              if (!c.isReal()) {
                vector.put(
                    rows.computeIfAbsent(Map.entry(monomial, false), key -> rows.size()), c.im());
              }
            });
    return vector;
  }

  /** Positive weights of rays whose sum is exactly the target, if such are found. */
  Optional<Map<Ray, Rational>> find(Functional target, Runnable timeCheck) {
    Map<Integer, Rational> exact = vector(target);
    LeastSquares fit = new LeastSquares(Sparse.of(exact).unit(), rows.size());
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0, stalled = 0; round < MOST_ROUNDS && stalled < 3; round++) {
      timeCheck.run();
      double distance = fit.improve(columns);
      if (distance < SOLVED) {
        Optional<Map<Ray, Rational>> weights = exactly(List.copyOf(fit.weights().keySet()), exact);
        if (weights.isPresent()) {
          return weights;
        }
      }
      int known = rays.size();
      for (int s = 0; s < squares.size(); s++) {
        widen(s, fit, round > 1);
      }
      stalled = distance > 0.97 * before && round > 2 ? stalled + 1 : 0;
      before = distance;
      if (rays.size() == known && round > 1) {
        break;
      }
    }
    return Optional.empty();
  }

  private void widen(int s, LeastSquares fit, boolean freely) {
    Sparse[][] block = entries.get(s);
    int size = block.length;
    double[][] slope = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        slope[i][j] = block[i][j].dot(fit.residual());
        slope[j][i] = slope[i][j];
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (slope[i][i] + slope[j][j] + 2 * Math.abs(slope[i][j]) > 1e-12) {
          add(s, Map.of(i, 1.0, j, Math.signum(slope[i][j])), 0.1);
        }
      }
    }
    if (freely && size > 1) {
      steepest(slope).ifPresent(v -> addRounded(s, v));
      pivots(gram(s, fit)).forEach(v -> addRounded(s, v));
    }
  }

  private static Optional<double[]> steepest(double[][] slope) {
    RealMatrix matrix = new Array2DRowRealMatrix(slope, false);
    if (matrix.getNorm() < 1e-14) {
      return Optional.empty();
    }
    try {
      EigenDecomposition eigen =
          new EigenDecomposition(matrix.scalarMultiply(1 / matrix.getNorm()));
      return Optional.of(eigen.getEigenvector(0).toArray())
          .filter(v -> eigen.getRealEigenvalue(0) > 1e-9);
    } catch (MathIllegalStateException noConvergence) {
      return Optional.empty();
    }
  }

  /** The sum of the rays of one square that are in use, as a matrix. */
  private double[][] gram(int s, LeastSquares fit) {
    int size = entries.get(s).length;
    double[][] gram = new double[size][size];
    fit.weights()
        .forEach(
            (column, weight) -> {
              List<Rational> v = rays.get(column).direction();
              for (int k = 0; rays.get(column).square() == s && k < size * size; k++) {
                gram[k / size][k % size] +=
                    weight
                        / columns.get(column).scale()
                        * v.get(k / size).doubleValue()
                        * v.get(k % size).doubleValue();
              }
            });
    return gram;
  }

  /**
   * The columns of a Cholesky factor. Where the answer is one exact square, the first is near it.
   */
  private static List<double[]> pivots(double[][] gram) {
    List<double[]> columns = new ArrayList<>();
    for (double first = 0; columns.size() < gram.length; ) {
      int p =
          IntStream.range(0, gram.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> gram[i][i]))
              .orElseThrow();
      first = Math.max(first, gram[p][p]);
      if (gram[p][p] <= 1e-4 * first) {
        break;
      }
      double[] column = gram[p].clone();
      columns.add(column);
      for (int k = 0; k < gram.length * gram.length; k++) {
        gram[k / gram.length][k % gram.length] -=
            column[k / gram.length] * column[k % gram.length] / column[p];
      }
    }
    return columns;
  }

  private void addRounded(int s, double[] v) {
    Map<Integer, Double> direction = new HashMap<>();
    IntStream.range(0, v.length).forEach(i -> direction.put(i, v[i]));
    for (double rounding : ROUNDINGS) {
      add(s, direction, rounding);
    }
  }

  private void add(int s, Map<Integer, Double> direction, double rounding) {
    Sparse[][] block = entries.get(s);
    double largest =
        direction.values().stream().max(Comparator.comparingDouble(Math::abs)).orElseThrow();
    List<Rational> v =
        IntStream.range(0, block.length)
            .mapToObj(i -> simplest(direction.getOrDefault(i, 0.0) / largest, rounding))
            .toList();
    Ray ray = new Ray(s, v);
    if (!seen.add(ray)) {
      return;
    }
    int[] used = IntStream.range(0, v.size()).filter(i -> !v.get(i).isZero()).toArray();
    Map<Integer, Double> sum = new HashMap<>();
    for (int i : used) {
      for (int j : used) {
        block[i][j].addTo(sum, v.get(i).doubleValue() * v.get(j).doubleValue());
      }
    }
    Sparse column = Sparse.ofFloats(sum).unit();
    if (column.scale() > 1e-9) {
      rays.add(ray);
      columns.add(column);
    }
  }

  /** The first convergent of the continued fraction that is close enough. */
  private static Rational simplest(double x, double tolerance) {
    long[] top = {1, Math.round(x)};
    long[] bottom = {0, 1};
    for (double rest = x - top[1]; Math.abs(x - (double) top[1] / bottom[1]) > tolerance; ) {
      long next = Math.round(1 / rest);
      rest = 1 / rest - next;
      top = new long[] {top[1], next * top[1] + top[0]};
      bottom = new long[] {bottom[1], next * bottom[1] + bottom[0]};
    }
    return Rational.of(top[1], bottom[1]);
  }

  /** By Gaussian elimination, with a row of the system for each monomial. */
  private Optional<Map<Ray, Rational>> exactly(
      List<Integer> support, Map<Integer, Rational> target) {
    int width = support.size();
    Map<Integer, Rational[]> system = new HashMap<>();
    for (int j = 0; j <= width; j++) {
      int column = j;
      Ray ray = j < width ? rays.get(support.get(j)) : null;
      (ray == null ? target : vector(squares.get(ray.square()).form(ray.direction())))
          .forEach(
              (row, c) ->
                  system
                          .computeIfAbsent(
                              row,
                              key ->
                                  Collections.nCopies(width + 1, Rational.ZERO)
                                      .toArray(Rational[]::new))[column] =
                      c);
    }
    List<Rational[]> open = new ArrayList<>(system.values());
    Map<Integer, Rational[]> solved = new TreeMap<>();
    for (int j = 0; j < width; j++) {
      int column = j;
      open.stream()
          .filter(row -> !row[column].isZero())
          .findFirst()
          .ifPresent(
              pivot -> {
                open.remove(pivot);
                Stream.concat(open.stream(), solved.values().stream())
                    .forEach(row -> eliminate(row, pivot, column));
                solved.put(column, pivot);
              });
    }
    Map<Ray, Rational> weights = new LinkedHashMap<>();
    solved.forEach((j, row) -> weights.put(rays.get(support.get(j)), row[width].dividedBy(row[j])));
    weights.values().removeIf(Rational::isZero);
    return Optional.of(weights)
        .filter(
            all ->
                open.stream().allMatch(row -> row[width].isZero())
                    && all.values().stream().allMatch(x -> x.signum() > 0));
  }

  private static void eliminate(Rational[] row, Rational[] pivot, int column) {
    Rational factor = row[column].dividedBy(pivot[column]);
    for (int j = 0; j < row.length && !factor.isZero(); j++) {
      row[j] = row[j].minus(factor.times(pivot[j]));
    }
  }
}
