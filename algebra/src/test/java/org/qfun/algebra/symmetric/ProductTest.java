package org.qfun.algebra.symmetric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qfun.algebra.Samples.RHO;
import static org.qfun.algebra.Samples.SIGMA;
import static org.qfun.algebra.Samples.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.Samples;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.word.Letter;

class ProductTest {
  private static Monomial cycle(String word, int length) {
    return Monomial.of(new Trace(Samples.word(word + "r".repeat(length))));
  }

  private static Functional product(Monomial x, Monomial y) {
    return Product.of(Functional.of(x), Functional.of(y), Map.of(), new Work());
  }

  private static SymmetricElement random(Random random, int copies, List<Letter> states) {
    Functional type = Functional.of(Samples.type(random, 1 + random.nextInt(copies), states));
    return SymmetricElement.estimator(
        type.times(Functional.of(Samples.number(random))).plus(Functional.ONE));
  }

  @Property(seed = "1", tries = 200)
  void anyTwoTypesMultiplyAsTheSumOverOverlaps(@ForAll Random random, @ForAll boolean twoStates) {
    List<Letter> states = twoStates ? List.of(RHO, SIGMA) : List.of(RHO);
    Monomial x = Samples.type(random, 1 + random.nextInt(5), states);
    Monomial y = Samples.type(random, 1 + random.nextInt(5), states);
    assertThat(product(x, y)).isEqualTo(Overlaps.product(x, y));
  }

  @ParameterizedTest
  @CsvSource({"A,B", "O,O", "'',AB", "'',''"})
  void theClosedFormIsTheSumOverOverlaps(String a, String b) {
    for (int i = 1; i <= 6; i++) {
      for (int j = 1; j <= 6; j++) {
        assertThat(product(cycle(a, i), cycle(b, j)))
            .isEqualTo(Overlaps.product(cycle(a, i), cycle(b, j)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"7,8", "11,4", "3,17", "1,40"})
  void theClosedFormAgreesWithMergingAtLargerSizes(int i, int j) {
    List<Functional> terms = new ArrayList<>();
    new MergingProduct(cycle("A", i), cycle("B", j), new Work()).summands()
        .forEach(s -> terms.add(Functional.of(s.type(), Coefficient.of(s.coefficient()))));
    assertThat(product(cycle("A", i), cycle("B", j))).isEqualTo(Functional.total(terms));
  }

  @Test
  void chancesAddUpToOneWhereCountsPassSixtyFourBits() {
    Functional square = product(cycle("O", 19), cycle("O", 19)).at(Rational.of(50));
    assertThat(square.replace(atom -> Functional.ONE)).isEqualTo(Functional.ONE);
  }

  @Property(seed = "2", tries = 60)
  void theSymbolicProductIsTheExplicitOne(@ForAll Random random, @ForAll boolean twoStates) {
    List<Letter> states = twoStates ? List.of(RHO, SIGMA) : List.of(RHO);
    SymmetricElement x = random(random, 3, states);
    SymmetricElement y = random(random, 3, states);
    int n = Math.max(x.leastCopies(), y.leastCopies()) + random.nextInt(2);
    ExplicitElement explicit =
        Symmetrization.expand(x, n, states).times(Symmetrization.expand(y, n, states));
    assertThat(Symmetrization.expand(x.times(y), n, states).minus(explicit).isZero()).isTrue();
  }

  @Property(seed = "3", tries = 30)
  void itIsAssociativeAndTheInvolutionReversesIt(@ForAll Random random) {
    SymmetricElement x = random(random, 3, List.of(RHO));
    SymmetricElement y = random(random, 3, List.of(RHO, SIGMA));
    SymmetricElement z = random(random, 3, List.of(RHO));
    assertThat(x.times(y).times(z)).isEqualTo(x.times(y.times(z)));
    assertThat(x.times(y).adjoint()).isEqualTo(y.adjoint().times(x.adjoint()));
  }

  @Test
  void aProductExistsAsSoonAsItsFactorsDo() {
    assertThat(estimator("Orrr").times(estimator("Orr")).leastCopies()).isEqualTo(3);
    assertThat(estimator("rsrs").times(estimator("rs")).leastCopies()).isEqualTo(2);
    assertThat(estimator("Orrr Orr").leastCopies()).isEqualTo(5);
  }

  @Test
  void aHugeProductIsRefused() {
    assertThatThrownBy(() -> product(cycle("O", 40), cycle("O", 90)))
        .isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> product(cycle("OrO", 20), cycle("O", 20)))
        .isInstanceOf(LimitException.class);
  }
}
