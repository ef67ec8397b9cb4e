package org.qfun.numeric.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.operator.AnticommutingSets;
import org.qfun.numeric.operator.Lanczos;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

class EnclosureTest {
  private static PauliSum randomSum(Random random, int qubits, int terms) {
    PauliSum.Builder sum = new PauliSum.Builder(qubits);
    for (int i = 0; i < terms; i++) {
      sum.add(
          new PauliString(random.nextLong(1L << qubits), random.nextLong(1L << qubits)),
          Complex.of(random.nextGaussian()));
    }
    return sum.build();
  }

  @Property(seed = "1", tries = 60)
  void anticommutingSetsHoldEveryEigenvalue(@ForAll Random random) {
    PauliSum sum = randomSum(random, 1 + random.nextInt(4), 1 + random.nextInt(12));
    Interval bound = AnticommutingSets.enclosure(sum).plus(Interval.around(0, 1e-12));
    for (double value : sum.eigensystem().values()) {
      assertThat(value).isBetween(bound.low(), bound.high());
    }
  }

  @Test
  void theyAreTightIfAllStringsAnticommute() {
    PauliSum sum = PauliSum.of("XI").plus(PauliSum.of("ZX")).plus(PauliSum.of("ZZ"));
    assertThat(AnticommutingSets.enclosure(sum).high()).isCloseTo(Math.sqrt(3), within(1e-12));
  }

  @Test
  void oneLanczosRunFindsBothEndsFromOutside() {
    PauliSum sum = randomSum(new Random(1), 9, 30);
    double[] values = sum.eigensystem().values();
    Interval found = Observable.of(sum).enclosure();
    assertThat(values[0] - found.low()).isBetween(-1e-12, 1e-4);
    assertThat(found.high() - values[values.length - 1]).isBetween(-1e-12, 1e-4);
  }

  @Test
  void aRunThatIsCutShortLeavesAMargin() {
    PauliSum sum = randomSum(new Random(2), 9, 30);
    double[] values = sum.eigensystem().values();
    double width = values[values.length - 1] - values[0];
    Interval found = new Lanczos(sum).ends(45 * 30 * 512 * 2).orElseThrow();
    assertThat(values[0] - found.low()).isBetween(0.01 * width, width / 4);
    assertThat(found.high() - values[values.length - 1]).isBetween(0.01 * width, width / 4);
  }
}
