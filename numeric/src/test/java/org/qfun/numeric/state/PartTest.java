package org.qfun.numeric.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

class PartTest {
  private static final Letter RHO = Letter.state("rho", 0);
  private static final int[] DIMS = {2, 3, 2};
  private static final Operator STATE = States.random(12, 12, 1);

  private static int index(int[] digits) {
    return 6 * digits[0] + 2 * digits[1] + digits[2];
  }

  private static int[] digits(int index) {
    return new int[] {index / 6, index / 2 % 3, index % 2};
  }

  private static void assertClose(Operator found, Matrix wanted) {
    assertThat(found.dense().minus(wanted).length()).isLessThan(1e-13);
  }

  @Test
  void aPartialTransposeSwapsTheChosenDigits() {
    for (int mask = 0; mask < 8; mask++) {
      int bits = mask;
      int[] chosen = IntStream.range(0, 3).filter(k -> (bits >> k & 1) == 1).toArray();
      Matrix wanted =
          Matrix.of(
              12,
              12,
              (i, j) -> {
                int[] row = digits(i);
                int[] column = digits(j);
                for (int k : chosen) {
                  row[k] = digits(j)[k];
                  column[k] = digits(i)[k];
                }
                return STATE.dense().get(index(row), index(column));
              });
      assertClose(PartialTranspose.of(STATE, new Factors(DIMS), chosen), wanted);
    }
  }

  @Test
  void aPartIsTracedAndThenTransposed() {
    Part part = new Part(RHO, List.of(2, 3, 2), List.of(2, 1), List.of(1));
    Matrix wanted =
        Matrix.of(
            6,
            6,
            (i, j) -> {
              int row = index(new int[] {0, j % 3, i / 3});
              int column = index(new int[] {0, i % 3, j / 3});
              return STATE.dense().get(row, column).plus(STATE.dense().get(row + 6, column + 6));
            });
    assertClose(part.of(STATE), wanted);
    assertThat(part.dimension(OptionalInt.empty())).hasValue(6);
    assertThatThrownBy(() -> part.requireFits(8)).hasMessageContaining("multiply to 12");
  }

  @Test
  void factorsThatCutAcrossThoseOfTheWholeGiveNoPart() {
    Part part = new Part(RHO, List.of(2, 3, 2), List.of(0, 1), List.of());
    Optional<Factors> across = Optional.of(new Factors(new int[] {3, 2}));
    assertThat(new Factoring(part, OptionalLong.of(12), across).reduce(new int[] {0})).isEmpty();
  }

  @Test
  void aLongRunIsNamedAsARange() {
    List<Integer> run = IntStream.range(2, 40).boxed().toList();
    assertThat(new Part(RHO, List.of(), run, List.of()).name())
        .isEqualTo("reduce(rho, keep=2..39)");
  }
}
