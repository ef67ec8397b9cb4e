package org.qfun.experiment.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.targets.Commuting;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;
import org.qfun.numeric.state.States;

class JointBasisTest {
  private static List<Observable> paulis(String sums) {
    return Stream.of(sums.split(" "))
        .map(
            sum ->
                Stream.of(sum.split("\\+")).map(PauliSum::of).reduce(PauliSum::plus).orElseThrow())
        .map(Observable::of)
        .toList();
  }

  /** The mean of every product of readings is a trace, which fixes the joint law of signs. */
  private static void assertProductsAreTraces(Setting setting) {
    List<Observable> all = setting.observables();
    Matrix rho = setting.state().matrix();
    double[] law = setting.levelMoments(2);
    for (int subset = 0; subset < 1 << all.size(); subset++) {
      Matrix product = rho.times(rho);
      double[] terms = law.clone();
      for (int o = 0; o < all.size(); o++) {
        if ((subset >> o & 1) == 1) {
          product = product.times(all.get(o).matrix());
          for (int level = 0; level < terms.length; level++) {
            terms[level] *= setting.reading(level, o);
          }
        }
      }
      assertThat(IntStream.range(0, terms.length).mapToDouble(l -> terms[l]).sum())
          .isCloseTo(product.trace().re(), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "XII IYI IIZ, 8",
    "YYI+IYX+III YIX, 3",
    "XXI ZZI YYZ, 8",
    "XXI+ZZI YYI, 3",
    "III IYI, 2",
    "ZII+IXI+IIY, 4"
  })
  void pauliSumsHaveTheirJointLaw(String sums, int levels) {
    Setting setting = Setting.of(Settings.random(8, 1).state(), paulis(sums));
    assertThat(setting.levelCount()).isEqualTo(levels);
    assertProductsAreTraces(setting);
  }

  @ParameterizedTest
  @CsvSource({"0", "1e-12", "1e-9", "1e-6", "1e-2"})
  void aNarrowGapDoesNotSpoilTheBasis(double gap) {
    List<Observable> group =
        Stream.of(Settings.rotated(3, 1, 1 + gap, 1, -1, -1), Settings.rotated(3, 2, -1, 2, 0, gap))
            .map(m -> Observable.of(Operator.of(m)))
            .toList();
    assertProductsAreTraces(Setting.of(Settings.random(5, 1).state(), group));
  }

  @Test
  void manyQubitsNeedNoMatrix() {
    int n = 14;
    List<Observable> group = paulis("X".repeat(n) + " XX" + "I".repeat(n - 2));
    Setting setting = Setting.of(State.of(States.ghz(n)), group);
    assertThat(setting.value(new Moment(2, 0))).isCloseTo(1, within(1e-12));
    assertThat(setting.value(new Moment(2, 1))).isCloseTo(0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "XI IZ, true",
    "XX ZZ, true",
    "XI ZI, false",
    "X XI, false",
    "XXIIIIIII IXZIIIIII, true",
    "XXIIIIIII ZZIIIIIII, false"
  })
  void observablesShareABasisJustWhereASettingTakesThem(String sums, boolean shared) {
    List<Observable> pair = paulis(sums);
    assertThat(Commuting.shareBasis(List.of(), pair.get(0))).isTrue();
    assertThat(Commuting.shareBasis(pair.subList(0, 1), pair.get(1))).isEqualTo(shared);
    State state = State.of(States.ghz(sums.indexOf(' ')));
    if (shared) {
      assertThat(Setting.of(state, pair).levelCount()).isEqualTo(4);
    } else {
      assertThatThrownBy(() -> Setting.of(state, pair)).isInstanceOf(QfunException.class);
    }
  }
}
