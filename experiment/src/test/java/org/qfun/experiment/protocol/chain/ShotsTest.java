package org.qfun.experiment.protocol.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.protocol.swap.SwapTests;
import org.qfun.experiment.random.Fit;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Circuits;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.Settings;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

class ShotsTest {
  private static final int K = 4;

  /** The observable's level, then the product of the last j signs for j = 1, 2, 3. */
  private static Map<List<Integer>, Double> circuit(Setting setting) {
    Map<List<Integer>, Double> law = new HashMap<>();
    Eigensystem observable = setting.observable().orElseThrow().eigensystem();
    for (int outcomes = 0; outcomes < 1 << (K - 1); outcomes++) {
      Matrix held = setting.state().matrix();
      for (int test = K - 2; test >= 0; test--) {
        held = swapTest(held, setting.state().matrix(), (outcomes >> test & 1) == 0 ? 1 : -1);
      }
      for (int i = 0; i < observable.size(); i++) {
        List<Integer> shot = new ArrayList<>(List.of(level(setting, observable.value(i))));
        for (int j = 1; j < K; j++) {
          shot.add(Integer.bitCount(outcomes % (1 << j)) % 2);
        }
        law.merge(shot, observable.inBasis(held).re(i, i), Double::sum);
      }
    }
    return law;
  }

  private static int level(Setting setting, double eigenvalue) {
    return (int) DoubleStream.of(setting.levels()).filter(o -> o < eigenvalue - 1e-9).count();
  }

  /** Projects both registers on one sign of the swap, and discards the second. */
  private static Matrix swapTest(Matrix held, Matrix fresh, int sign) {
    int d = held.rows();
    Matrix swap = Circuits.permutation(d, 2, i -> 1 - i);
    return Circuits.first(Circuits.hadamardTest(held.kron(fresh), swap, Complex.of(sign)), d);
  }

  private static List<Moment> observed(int k) {
    return IntStream.rangeClosed(1, k).mapToObj(Settings::observed).toList();
  }

  @ParameterizedTest
  @CsvSource({"7 3, 0.4 -1", "5 3 2, 1 0.3 -0.8", "4 4 1 0, 1 1 -1 -1", "1 1 1, 1 0 -1"})
  void singleShotsFollowTheCircuitsJointLaw(String spectrum, String levels) {
    Setting setting = Settings.parse(spectrum, levels);
    PowerChain chain = new PowerChain(setting, Settings.both(1, 2, 3, K));
    Map<List<Integer>, Long> seen = new HashMap<>();
    for (int run = 0; run < 40_000; run++) {
      List<ShotCounts> counts = chain.run(1, new Seed(run), Workers.SERIAL);
      List<Integer> shot = new ArrayList<>(List.of(level(setting, counts.get(0).mean(0))));
      counts.subList(1, K).forEach(c -> shot.add(c.mean(1) < 0 ? 1 : 0));
      seen.merge(shot, 1L, Long::sum);
    }
    assertThat(Fit.pValue(circuit(setting), seen)).isGreaterThan(Fit.FIVE_SIGMA);
    Matrix nearby = Circuits.nearby(setting.state().matrix(), 0.1);
    assertThat(
            Fit.pValue(
                circuit(Settings.of(nearby, setting.observable().orElseThrow().matrix())), seen))
        .isLessThan(Fit.FIVE_SIGMA);
  }

  @Test
  void crowdsHaveTheCovariancesOfIndependentShots() {
    Setting setting = Settings.parse("5 3 2", "1 0.3 -0.8");
    PowerChain chain = new PowerChain(setting, observed(K));
    long shots = 1_000_000_000_000L;
    List<double[]> runs =
        Workers.SERIAL.map(
            20_000,
            run ->
                chain.run(shots, new Seed(run), Workers.SERIAL).stream()
                    .mapToDouble(h -> h.mean(0))
                    .toArray());
    double[] means = observed(K).stream().mapToDouble(m -> Settings.value(setting, m)).toArray();
    double[][] covariance = new double[K][K];
    Map<List<Integer>, Double> law = circuit(setting);
    for (int i = 0; i < K * K; i++) {
      int a = i / K;
      int b = i % K;
      double product =
          law.entrySet().stream()
              .mapToDouble(
                  e ->
                      e.getValue()
                          * reading(setting, e.getKey(), a)
                          * reading(setting, e.getKey(), b))
              .sum();
      covariance[a][b] = (product - means[a] * means[b]) / shots;
    }
    assertThat(Fit.sigmas(runs, means, covariance)).isLessThan(5);
    covariance[1][0] += 0.1 / shots;
    assertThat(Fit.sigmas(runs, means, covariance)).isGreaterThan(5);
  }

  private static double reading(Setting setting, List<Integer> shot, int signs) {
    return setting.levels()[shot.get(0)] * (signs == 0 ? 1 : 1 - 2 * shot.get(signs));
  }

  @Property(seed = "6", tries = 30)
  void bothProtocolsAreUnbiasedToSixDigits(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 12) int d) {
    Setting setting = Settings.random(d, seed);
    List<Moment> moments = Settings.both(1, 2, 5, 16);
    long shots = 100_000_000_000_000L;
    for (ShotSimulator simulator :
        List.of(new PowerChain(setting, moments), new SwapTests(setting, moments))) {
      for (ShotCounts power : simulator.run(shots, new Seed(seed), new Workers(2, done -> {}))) {
        assertThat(power.shots()).isEqualTo(shots);
        for (int c = 0; c < 2; c++) {
          assertThat(power.mean(c))
              .isCloseTo(
                  Settings.value(setting, moments.get(power.columns()[c])),
                  within(5 / Math.sqrt((double) shots)));
        }
      }
    }
  }

  @Test
  void aPauliStringNeedsNoEigenvectors() {
    State state = Settings.random(8, 1).state();
    PauliSum sum = PauliSum.of("XYZ").map(c -> Complex.of(-2)).plus(PauliSum.of("III"));
    Setting sparse = Setting.of(state, Observable.of(sum));
    Setting dense = Setting.of(state, Observable.of(Operator.of(sum.dense())));
    assertThat(sparse.levels()).containsExactly(-1, 3);
    assertThat(sparse.levelMoments(3)).containsExactly(dense.levelMoments(3), within(1e-14));
  }
}
