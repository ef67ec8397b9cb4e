package org.qfun.experiment.protocol.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.protocol.chain.PowerChain;
import org.qfun.experiment.random.Fit;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Circuits;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.Settings;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

class SwapTestsTest {
  private static final Setting SETTING = Settings.pair("6 3 1 0");

  private static Map<List<Long>, Double> circuit(Matrix rho, int k) {
    Matrix copies = Collections.nCopies(k, rho).stream().reduce(Matrix::kron).orElseThrow();
    Map<List<Long>, Double> law = new HashMap<>();
    for (int sign : new int[] {1, -1}) {
      Matrix first =
          Circuits.first(
              Circuits.hadamardTest(
                  copies, Circuits.permutation(4, k, i -> (i + 1) % k), Complex.of(sign)),
              4);
      for (int o = 0; o < Settings.PAIR_LEVELS.length; o++) {
        int level = o;
        double[] row =
            Settings.ofPair(k).stream()
                .mapToDouble(m -> sign * Settings.pairReading(level, m))
                .toArray();
        law.put(Circuits.key(row), Settings.pairProjector(o).times(first).trace().re());
      }
    }
    return law;
  }

  /** One power of the chain, taken alone, has the law of that power's SWAP test. */
  @Test
  void eachPowerFollowsItsCircuitsJointLaw() {
    List<Moment> moments = Settings.ofPair(3, 1, 2);
    for (ShotSimulator simulator :
        List.of(new SwapTests(SETTING, moments), new PowerChain(SETTING, moments))) {
      List<ShotCounts> tests = simulator.run(1_000_000_000_000L, new Seed(1), Workers.SERIAL);
      assertThat(tests)
          .extracting(ShotCounts::columns)
          .containsExactly(new int[] {3, 4, 5}, new int[] {6, 7, 8}, new int[] {0, 1, 2});
      for (int power = 1; power <= 3; power++) {
        int k = power;
        Circuits.assertFollows(
            tests.get(k - 1),
            error -> circuit(Circuits.nearby(SETTING.state().matrix(), error), k),
            1e-4);
      }
    }
  }

  @Test
  void thePowersAreIndependentUnlikeThoseOfTheChain() {
    List<Moment> moments = List.of(Settings.plain(2), Settings.plain(3));
    assertThat(sigmasFromIndependence(new SwapTests(SETTING, moments))).isLessThan(5);
    assertThat(sigmasFromIndependence(new PowerChain(SETTING, moments))).isGreaterThan(5);
  }

  private static double sigmasFromIndependence(ShotSimulator simulator) {
    List<double[]> runs =
        Workers.SERIAL.map(
            3_000,
            run ->
                simulator.run(100, new Seed(run), Workers.SERIAL).stream()
                    .mapToDouble(h -> h.mean(0))
                    .toArray());
    double a = Settings.value(SETTING, Settings.plain(2));
    double b = Settings.value(SETTING, Settings.plain(3));
    return Fit.sigmas(
        runs, new double[] {a, b}, new double[][] {{(1 - a * a) / 100, 0}, {0, (1 - b * b) / 100}});
  }
}
