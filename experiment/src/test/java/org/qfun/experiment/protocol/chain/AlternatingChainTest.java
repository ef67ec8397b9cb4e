package org.qfun.experiment.protocol.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Circuits;
import org.qfun.experiment.simulation.Settings;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.State;

class AlternatingChainTest {
  private static final int K = 4;
  private static final List<Integer> POWERS = List.of(2, 4, 1, 3);

  /** The registers are the held one, sigma and rho; each receives the one {@code step} after it. */
  private static Map<List<Long>, Double> circuit(Matrix rho, Matrix sigma, int step) {
    int d = rho.rows();
    Map<List<Long>, Double> law = new HashMap<>();
    for (int pattern = 0; pattern < 1 << K; pattern++) {
      int bits = pattern;
      Matrix held = rho;
      for (int t = K - 1; t > 0; t--) {
        Matrix cycle = Circuits.permutation(d, 3, i -> (i + step) % 3);
        held =
            Circuits.first(
                Circuits.hadamardTest(
                    held.kron(sigma).kron(rho), cycle, Complex.of(1 - 2 * (bits >> t & 1))),
                d);
      }
      Matrix end =
          Circuits.hadamardTest(
              held.kron(sigma),
              Circuits.permutation(d, 2, i -> 1 - i),
              Complex.of(1 - 2 * (bits & 1)));
      double[] row =
          POWERS.stream()
              .mapToDouble(j -> 1 - 2 * (Integer.bitCount(bits % (1 << j)) % 2))
              .toArray();
      law.put(Circuits.key(row), end.trace().re());
    }
    return law;
  }

  private static State state(long seed, String spectrum) {
    return State.of(Operator.of(Settings.rotated(seed, Settings.spectrum(spectrum))));
  }

  @ParameterizedTest
  @CsvSource({"7 3, 9 1", "5 3 2, 6 1 0", "4 4 0, 3 2 1", "1 0 0, 3 2 1", "3 2 1, 1 0 0"})
  void shotsFollowTheCircuitsJointLaw(String first, String second) {
    State rho = state(1, first);
    State sigma = state(5, second);
    ShotCounts shots =
        new AlternatingChain(rho, sigma, POWERS)
            .run(1_000_000_000_000L, new Seed(1), Workers.SERIAL)
            .get(0);
    Circuits.assertFollows(
        shots, error -> circuit(Circuits.nearby(rho.matrix(), error), sigma.matrix(), 2), 1e-3);
    Circuits.assertFollows(
        shots, wrongWay -> circuit(rho.matrix(), sigma.matrix(), 2 - (int) wrongWay), 1);
  }

  @Test
  void aLongChainIsUnbiased() {
    State rho = state(1, "98 1 1");
    State sigma = State.of(Operator.of(Circuits.nearby(rho.matrix(), 0.03)));
    List<Integer> powers = List.of(1, 7, 40);
    ShotCounts shots =
        new AlternatingChain(rho, sigma, powers).run(100_000, new Seed(1), Workers.SERIAL).get(0);
    assertThat(shots.shots()).isEqualTo(100_000);
    Matrix product = rho.matrix().times(sigma.matrix());
    IntStream.range(0, powers.size())
        .forEach(
            i ->
                assertThat(shots.mean(i))
                    .isCloseTo(
                        Collections.nCopies(powers.get(i), product).stream()
                            .reduce(Matrix::times)
                            .orElseThrow()
                            .trace()
                            .re(),
                        within(5 / Math.sqrt(100_000))));
  }
}
