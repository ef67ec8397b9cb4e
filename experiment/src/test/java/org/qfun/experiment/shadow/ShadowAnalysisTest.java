package org.qfun.experiment.shadow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.Protocols;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.experiment.targets.Weight;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/** The shortcuts against the plain way, and the errors against the spread of many experiments. */
class ShadowAnalysisTest {
  private static final Weight Y = new Weight("Y", Observable.of(PauliSum.of("Y")));

  /** The Bloch vector (0, 0.6, 0.6). */
  private static final State QUBIT = qubit(0.6, 0.6);

  private static State qubit(double y, double z) {
    return State.of(
        Operator.of(
            Matrix.identity(2)
                .plus(PauliSum.of("Y").dense(), y)
                .plus(PauliSum.of("Z").dense(), z)
                .times(0.5)));
  }

  /** The letter's number is the set of qubits that it keeps. */
  private static MomentSum moment(int qubits, Weight weight, int k) {
    OptionalInt dimension = OptionalInt.of(1 << Integer.bitCount(qubits));
    return MomentSum.moment(new Source(Letter.state("part", qubits), weight, dimension), k);
  }

  private static MomentSum purity(int qubits) {
    return moment(qubits, Weight.IDENTITY, 2);
  }

  private static ShadowAnalysis.Result run(
      List<? extends TraceExpression> targets,
      ShadowData data,
      ShadowFormula formula,
      Map<ShadowData, ShadowData> zeros) {
    return new ShadowAnalysis(
            targets.stream().map(e -> new Target("F", e)).toList(),
            part ->
                new CopyQubits(
                    data,
                    BitSet.valueOf(new long[] {part.whole().id()}).stream().boxed().toList(),
                    List.of()),
            Optional.of(formula))
        .run(0.05, zeros, Workers.SERIAL);
  }

  private static List<Row> rows(
      List<? extends TraceExpression> targets, ShadowData data, ShadowFormula formula) {
    return run(targets, data, formula, Map.of()).estimate().rows();
  }

  private static ShadowData measure(
      State state, Ensemble ensemble, int settings, int shots, long seed) {
    Axes axes = ensemble.draw(Ensemble.qubits(state.dimension()), settings, new Seed(seed));
    return Protocols.shadows(state, axes, shots, new Seed(seed), Workers.SERIAL);
  }

  private static ShadowData coins(Axes axes, int shots) {
    Random random = new Random(1);
    byte[][] bits = new byte[axes.qubits()][axes.settings() * shots];
    for (byte[] column : bits) {
      IntStream.range(0, column.length).forEach(s -> column[s] = (byte) (random.nextInt(3) / 2));
    }
    return ShadowData.of(axes, bits);
  }

  private static void assertSame(List<Row> these, List<Row> those) {
    for (int i = 0; i < these.size(); i++) {
      assertThat(these.get(i).estimate()).isCloseTo(those.get(i).estimate(), within(1e-9));
      assertThat(these.get(i).error()).isCloseTo(those.get(i).error(), within(1e-9));
    }
  }

  /** Few shots go pair by pair, and many through a transform. */
  @ParameterizedTest
  @CsvSource({"3", "9"})
  void hammingIsTheMeanOverPairsOfShots(int shots) {
    ShadowData data = coins(Ensemble.HAAR.draw(5, 6, new Seed(1)), shots);
    SummaryStatistics settings = new SummaryStatistics();
    for (int r = 0; r < 6; r++) {
      double sum = 0;
      for (int k = 0; k < shots * shots; k++) {
        int s = r * shots + k / shots;
        int t = r * shots + k % shots;
        long distance =
            IntStream.of(0, 1, 3, 4).filter(q -> data.bits(q)[s] != data.bits(q)[t]).count();
        sum += s == t ? 0 : 16 * Math.pow(-0.5, (double) distance);
      }
      settings.addValue(sum / shots / (shots - 1));
    }
    Row row = rows(List.of(purity(0b11011)), data, ShadowFormula.HAMMING).get(0);
    assertThat(row.estimate()).isCloseTo(settings.getMean(), within(1e-12));
    assertThat(row.error()).isCloseTo(Math.sqrt(settings.getVariance() / 6), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void allPartsAtOnceAreAsEachAlone(ShadowFormula formula) {
    ShadowData data = coins(Ensemble.HAAR.draw(4, 9, new Seed(1)), 20);
    List<MomentSum> parts = IntStream.range(1, 16).mapToObj(ShadowAnalysisTest::purity).toList();
    assertSame(
        rows(parts, data, formula),
        parts.stream().map(part -> rows(List.of(part), data, formula).get(0)).toList());
  }

  @Test
  void mergedShotsAreAsSingleOnes() {
    Axes pauli = Ensemble.PAULI.draw(3, 500, new Seed(1));
    double[][] vectors = new double[3][];
    Arrays.setAll(vectors, q -> UStatistic.byPlace(1500, k -> pauli.at(q, k / 3, k % 3)));
    List<TraceExpression> targets =
        List.of(
            purity(5),
            moment(7, Weight.IDENTITY, 3),
            moment(2, Y, 3),
            TraceExpression.product(purity(3), moment(2, Y, 1)),
            TraceExpression.power(moment(1, Y, 1), 3));
    assertSame(
        rows(targets, coins(pauli, 1), ShadowFormula.SHADOW),
        rows(targets, coins(Axes.of(vectors), 1), ShadowFormula.SHADOW));
  }

  /** With 24 settings, the same moments of the mean snapshot would be many errors off. */
  @ParameterizedTest
  @CsvSource({"PAULI, 1, SHADOW", "HAAR, 3, SHADOW", "HAAR, 3, HAMMING"})
  void polynomialsAreUnbiased(Ensemble ensemble, int shots, ShadowFormula formula) {
    double radius = Math.sqrt(0.72);
    IntToDoubleFunction moment = k -> Math.pow((1 + radius) / 2, k) + Math.pow((1 - radius) / 2, k);
    Map<TraceExpression, Double> truths = new LinkedHashMap<>();
    truths.put(purity(1), 0.86);
    truths.put(TraceExpression.power(purity(1), 2), 0.86 * 0.86);
    truths.put(TraceExpression.power(moment(1, Y, 1), 4), Math.pow(0.6, 4));
    if (formula == ShadowFormula.SHADOW) {
      IntStream.of(3, 4, 5)
          .forEach(k -> truths.put(moment(1, Weight.IDENTITY, k), moment.applyAsDouble(k)));
    }
    List<TraceExpression> targets = List.copyOf(truths.keySet());
    List<List<Row>> runs =
        IntStream.range(0, 400)
            .mapToObj(seed -> rows(targets, measure(QUBIT, ensemble, 24, shots, seed), formula))
            .toList();
    int t = 0;
    for (double truth : truths.values()) {
      SummaryStatistics estimates = column(runs, t++, Row::estimate);
      assertThat(estimates.getMean())
          .isCloseTo(truth, within(3.5 * estimates.getStandardDeviation() / 20));
    }
  }

  @Test
  void errorsAndBiasMatchManyExperiments() {
    TraceExpression entropy = new TraceExpression.Applied(ElementaryFunction.LOG, purity(1));
    List<TraceExpression> targets =
        List.of(
            entropy,
            moment(1, Y, 2),
            moment(1, Weight.IDENTITY, 4),
            TraceExpression.power(purity(1), 2));
    List<ShadowAnalysis.Result> results =
        IntStream.range(0, 300)
            .mapToObj(
                seed ->
                    run(
                        targets,
                        measure(QUBIT, Ensemble.HAAR, 80, 2, seed),
                        ShadowFormula.SHADOW,
                        Map.of()))
            .toList();
    List<List<Row>> runs = results.stream().map(result -> result.estimate().rows()).toList();
    IntStream.range(0, targets.size()).forEach(t -> assertErrorsMatch(runs, t));
    // To second order, the mean of a logarithm is too small by half of its variance.
    assertThat(
            results.stream().mapToDouble(result -> result.biases().get(0)).average().orElseThrow())
        .isCloseTo(-column(runs, 0, Row::estimate).getVariance() / 2, within(0.002));
  }

  /** A bit 1 decays to 0 a fifth of the time, which a contrast alone could not undo. */
  @ParameterizedTest
  @EnumSource
  void calibrationUndoesALopsidedReadout(ShadowFormula formula) {
    Random random = new Random(1);
    UnaryOperator<ShadowData> decayed =
        data -> {
          byte[] bits = data.bits(0).clone();
          IntStream.range(0, bits.length)
              .forEach(s -> bits[s] = random.nextInt(5) == 0 ? 0 : bits[s]);
          return ShadowData.of(data.axes(), new byte[][] {bits});
        };
    List<List<Row>> runs = new ArrayList<>();
    for (int seed = 0; seed < 120; seed++) {
      ShadowData data = decayed.apply(measure(QUBIT, Ensemble.PAULI, 100, 20, seed));
      ShadowData zeros = decayed.apply(measure(qubit(0, 1), Ensemble.PAULI, 64, 5, -1 - seed));
      runs.add(
          run(List.of(moment(1, Y, 1), purity(1)), data, formula, Map.of(data, zeros))
              .estimate()
              .rows());
    }
    assertThat(column(runs, 0, Row::estimate).getMean()).isCloseTo(0.6, within(0.03));
    assertThat(column(runs, 1, Row::estimate).getMean()).isCloseTo(0.86, within(0.03));
    assertThat(column(runs, 1, row -> row.raw().orElseThrow()).getMean())
        .isNotCloseTo(0.86, within(0.03));
    assertErrorsMatch(runs, 0);
    assertErrorsMatch(runs, 1);
  }

  private static void assertErrorsMatch(List<List<Row>> runs, int target) {
    assertThat(
            column(runs, target, Row::error).getQuadraticMean()
                / column(runs, target, Row::estimate).getStandardDeviation())
        .isBetween(0.85, 1.18);
  }

  private static SummaryStatistics column(
      List<List<Row>> runs, int target, ToDoubleFunction<Row> field) {
    SummaryStatistics column = new SummaryStatistics();
    runs.forEach(rows -> column.addValue(field.applyAsDouble(rows.get(target))));
    return column;
  }
}
