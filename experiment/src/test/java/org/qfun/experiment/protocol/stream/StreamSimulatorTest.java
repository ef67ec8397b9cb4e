package org.qfun.experiment.protocol.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Circuits;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.Settings;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;

class StreamSimulatorTest {
  private static final int LENGTH = 4;

  /** Follows every sequence of outcomes, and averages over windows by the definition. */
  private record Circuit(
      Matrix rho, List<Moment> moments, int[] signs, int[] found, Map<List<Long>, Double> law) {
    static Map<List<Long>, Double> law(Matrix rho, List<Moment> moments) {
      Circuit circuit =
          new Circuit(rho, moments, new int[LENGTH - 1], new int[LENGTH], new HashMap<>());
      circuit.follow(rho, 0);
      return circuit.law;
    }

    void follow(Matrix held, int t) {
      Matrix swap = Circuits.permutation(4, 2, i -> 1 - i);
      for (int level = 0; level < Settings.PAIR_LEVELS.length; level++) {
        found[t] = level;
        Matrix projector = Settings.pairProjector(level);
        if (t == LENGTH - 1) {
          double[] row = moments.stream().mapToDouble(this::read).toArray();
          law.merge(Circuits.key(row), projector.times(held).trace().re(), Double::sum);
          continue;
        }
        Matrix leaving = Matrix.identity(4).kron(projector);
        for (int sign : new int[] {1, -1}) {
          signs[t] = sign;
          Matrix both = Circuits.hadamardTest(held.kron(rho), swap, Complex.of(sign));
          follow(Circuits.first(leaving.times(both).times(leaving), 4), t + 1);
        }
      }
    }

    double read(Moment moment) {
      int width = moment.power() - 1;
      double sum = 0;
      for (int start = 0; start + width < LENGTH; start++) {
        int sign =
            IntStream.range(start, start + width).map(t -> signs[t]).reduce(1, (a, b) -> a * b);
        sum +=
            sign
                * IntStream.range(start, start + Math.max(1, width))
                    .mapToDouble(t -> Settings.pairReading(found[t], moment))
                    .average()
                    .orElseThrow();
      }
      return sum / (LENGTH - width);
    }
  }

  @ParameterizedTest
  @CsvSource({"6 3 1 0, true", "4 4 1 1, true", "1 0 0 0, true", "6 3 1 0, false"})
  void shotsFollowTheCircuitsJointLaw(String spectrum, boolean observed) {
    Setting setting = Settings.pair(spectrum);
    List<Moment> moments =
        Settings.ofPair(1, 2, 3, 4).stream().filter(m -> observed || !m.observed()).toList();
    Matrix rho = setting.state().matrix();
    ShotCounts shots =
        new StreamSimulator(setting, moments, LENGTH)
            .run(100_000, new Seed(1), Workers.SERIAL)
            .get(0);
    Circuits.assertFollows(
        shots, error -> Circuit.law(Circuits.nearby(rho, error), moments), observed ? 0.04 : 0.08);
    Map<List<Long>, Double> law = Circuit.law(rho, moments);
    for (int i = 0; i < moments.size(); i++) {
      int column = i;
      double mean =
          law.entrySet().stream().mapToDouble(e -> e.getValue() * e.getKey().get(column)).sum();
      assertThat(mean / Circuits.key(1).get(0))
          .isCloseTo(Settings.value(setting, moments.get(i)), within(1e-12));
    }
  }

  @Test
  void aLongShotDoesNotDrift() {
    Setting setting = Settings.pair("6 3 1 0");
    List<Moment> moments = Settings.ofPair(1, 2, 5);
    ShotCounts shot =
        new StreamSimulator(setting, moments, 1_000_000).run(1, new Seed(1), Workers.SERIAL).get(0);
    for (int i = 0; i < moments.size(); i++) {
      assertThat(shot.mean(i)).isCloseTo(Settings.value(setting, moments.get(i)), within(0.01));
    }
  }

  @Test
  void threadsChangeNothing() {
    StreamSimulator stream = new StreamSimulator(Settings.pair("6 3 1 0"), Settings.ofPair(3), 32);
    assertThat(stream.run(2_000, new Seed(1), new Workers(3, done -> {})).get(0).rows())
        .isDeepEqualTo(stream.run(2_000, new Seed(1), Workers.SERIAL).get(0).rows());
  }

  @Test
  void aShotIsAtLeastAsLongAsThePower() {
    assertThat(Windows.mean(1, new int[0], new double[] {3})).isEqualTo(3);
    assertThatThrownBy(() -> new StreamSimulator(Settings.pair("1 1 1 1"), Settings.ofPair(3), 2))
        .isInstanceOf(QfunException.class);
  }
}
