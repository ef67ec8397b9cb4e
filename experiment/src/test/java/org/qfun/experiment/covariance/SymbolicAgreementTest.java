package org.qfun.experiment.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.matrix.ExactValuation;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.symmetric.SymmetricElement;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;
import org.qfun.experiment.protocol.collective.Collective;
import org.qfun.experiment.random.Fit;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Settings;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/** The samplers and the numeric covariances against the exact algebra, which shares no code. */
class SymbolicAgreementTest {
  private static final Letter A = Letter.observable("A", 0);
  private static final Letter B = Letter.observable("B", 1);
  private static final Letter RHO = Letter.state("rho", 2);

  private static Functional moment(Word weight, int k) {
    return Functional.trace(weight.times(Word.power(RHO, k)));
  }

  private static Functional moment(Moment moment) {
    return moment(moment.observed() ? Word.of(A) : Word.EMPTY, moment.power());
  }

  /** The matrix (entries + i (upper - lower)) / denominator, which is Hermitian. */
  private static ExactMatrix hermitian(int denominator, int... entries) {
    int d = (int) Math.sqrt(entries.length);
    return ExactMatrix.of(
        d,
        d,
        (i, j) ->
            new ExactComplex(
                Rational.of(entries[Math.min(i, j) * d + Math.max(i, j)], denominator),
                Rational.of(
                    (long) Integer.signum(i - j) * entries[Math.max(i, j) * d + Math.min(i, j)],
                    denominator)));
  }

  private static double covariance(ExactValuation values, Functional f, Functional g, long n) {
    Functional product = SymmetricElement.estimator(f).times(SymmetricElement.estimator(g)).mean();
    return values
        .of(product.plus(f.times(g).negate()).at(Rational.of(n)))
        .orElseThrow()
        .re()
        .doubleValue();
  }

  @ParameterizedTest
  @ValueSource(longs = {7, 9, 14, 100, 1_000_000, 1_000_000_000_000L})
  void numbersLieWithinTheirBoundOfTheExactValues(long n) {
    ExactMatrix rho = hermitian(20, 10, 2, 1, -1, 6, 0, 2, 1, 4);
    Map<Letter, ExactMatrix> matrices =
        Map.of(
            RHO,
            rho,
            A,
            hermitian(3, 1, 2, 0, 1, -2, 1, 1, 0, 3),
            B,
            hermitian(2, 0, 1, 1, -2, 1, 0, 0, 1, -1));
    List<Functional> targets = new ArrayList<>();
    List<EstimatorCovariance.MomentEstimator> estimators = new ArrayList<>();
    for (Word weight : List.of(Word.of(A), Word.of(B), Word.EMPTY)) {
      Optional<Observable> observable =
          weight.letters().stream()
              .findAny()
              .map(letter -> Observable.of(Operator.of(matrices.get(letter))));
      for (int k : weight.isEmpty() ? new int[] {2, 6} : new int[] {1, 4, 7}) {
        targets.add(moment(weight, k));
        estimators.add(new EstimatorCovariance.MomentEstimator(observable, k));
      }
    }
    Covariance numbers =
        new EstimatorCovariance(State.of(Operator.of(rho)), estimators, n).compute(Workers.SERIAL);
    ExactValuation values = new ExactValuation(matrices, 3);
    for (int i = 0; i < targets.size(); i++) {
      for (int j = 0; j <= i; j++) {
        assertThat(numbers.values()[i][j])
            .isCloseTo(
                covariance(values, targets.get(i), targets.get(j), n),
                within(numbers.errors()[i][j]));
        assertThat(numbers.errors()[i][j])
            .isLessThan(1e-9 * Math.sqrt(numbers.values()[i][i] * numbers.values()[j][j]));
      }
    }
  }

  static Stream<List<ExactMatrix>> settings() {
    return Stream.of(
        List.of(hermitian(10, 7, 1, 2, 3), hermitian(2, 1, 2, 0, -1)),
        List.of(hermitian(20, 13, 2, 1, -1, 5, 0, 2, 1, 2), ExactMatrix.identity(3)));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void runsOnManyCopiesHaveTheExactMomentsAndSlightlyWrongOnesDoNot(List<ExactMatrix> pair) {
    long n = 100_000;
    List<Moment> moments =
        List.of(
            Settings.observed(2), Settings.observed(3), Settings.observed(5), Settings.plain(4));
    List<Functional> targets = moments.stream().map(SymbolicAgreementTest::moment).toList();
    int d = pair.get(0).rows();
    ExactValuation values = new ExactValuation(Map.of(RHO, pair.get(0), A, pair.get(1)), d);
    double[] means =
        targets.stream().mapToDouble(f -> values.of(f).orElseThrow().re().doubleValue()).toArray();
    double[][] exact =
        targets.stream()
            .map(f -> targets.stream().mapToDouble(g -> covariance(values, f, g, n)).toArray())
            .toArray(double[][]::new);
    Matrix rho = Matrix.of(pair.get(0));
    BiFunction<Matrix, Long, Double> sigmas =
        (state, copies) ->
            Fit.sigmas(
                new Collective(Settings.of(state, Matrix.of(pair.get(1))), moments, copies)
                    .sample(12_000, new Seed(3), Workers.SERIAL),
                means,
                exact);
    assertThat(sigmas.apply(rho, n)).isLessThan(5);
    assertThat(sigmas.apply(rho, n * 9 / 10)).isGreaterThan(5);
    assertThat(sigmas.apply(rho.times(0.999).plus(Matrix.identity(d), 0.001 / d), n))
        .isGreaterThan(5);
  }
}
