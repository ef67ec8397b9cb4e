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
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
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
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.permutation.Layout;
import org.qfun.algebra.permutation.WeightedCycleType;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;

class ProductTest {
  private static Monomial cycle(String word, int length) {
    return Monomial.of(new Trace(Samples.word(word + "r".repeat(length))));
  }

  private static Functional product(Monomial x, Monomial y) {
    return Product.of(Functional.of(x), Functional.of(y), Map.of(), new ProductWork());
  }

  private static Monomial type(String traces) {
    return Samples.traces(traces).terms().keySet().iterator().next();
  }

  /** Also where there is a closed form. */
  private static Functional merged(Monomial x, Monomial y) {
    return Functional.total(
        new MergingProduct(x, y, new ProductWork())
            .summands().stream()
                .map(s -> Functional.of(s.type(), Coefficient.of(s.coefficient())))
                .toList());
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

  /** Mostly long powers, next to observables, to other states, or alone in a trace. */
  private static Monomial withRuns(Random random, int copies, String states) {
    StringBuilder text = new StringBuilder();
    for (int left = copies; left > 0; ) {
      int run = Math.min(left, 1 + random.nextInt(5));
      text.append(List.of("", "", "A", "B", "AB").get(random.nextInt(5)));
      text.append(String.valueOf(states.charAt(random.nextInt(states.length()))).repeat(run));
      text.append(random.nextInt(3) == 0 ? " " : "");
      left -= run;
    }
    return type(text.toString());
  }

  @Property(seed = "4", tries = 60)
  void contractedRunsMultiplyAsTheSumOverOverlaps(@ForAll Random random, @ForAll boolean two) {
    int copies = 3 + random.nextInt(6);
    Monomial x = withRuns(random, copies, two ? "rs" : "r");
    Monomial y = withRuns(random, (two ? 11 : 10) - copies, two ? "rs" : "r");
    assertThat(merged(x, y)).isEqualTo(Overlaps.product(x, y));
  }

  @ParameterizedTest
  @CsvSource({
    "ArrrBrrr, Arrr rrr",
    "rrr rrr, OrrrOrrr",
    "rrrsss, rrrAsssr",
    "rsrsrs, rsrsrs",
    "rrrsrrr, sss rrrr"
  })
  void severalRunsOfOneStateAreKeptApart(String x, String y) {
    assertThat(product(type(x), type(y))).isEqualTo(Overlaps.product(type(x), type(y)));
  }

  @ParameterizedTest
  @CsvSource({"Orrr rrr, Orrrr", "rrrss, Asssr"})
  void contractedRunsMultiplyAsPermutations(String left, String right) {
    SymmetricElement x = estimator(left);
    SymmetricElement y = estimator(right);
    List<Letter> states = left.contains("s") ? List.of(RHO, SIGMA) : List.of(RHO);
    int n = Math.max(x.leastCopies(), y.leastCopies());
    ExplicitElement one =
        new ExplicitElement(
            Combination.of(
                new WeightedCycleType(type(left)).representative(new Layout(states, n)),
                Functional.ONE),
            new Layout(states, n));
    // The mean of Φ(X)Φ(Y) is that of any one X times Φ(Y).
    List<Functional> means = new ArrayList<>();
    one.times(Symmetrization.expand(y, n, states))
        .terms()
        .forEach(
            (p, c) ->
                means.add(c.times(Functional.of(WeightedCycleType.of(p, one.layout()).traces()))));
    assertThat(x.times(y).mean().at(Rational.of(n))).isEqualTo(Functional.total(means));
  }

  @ParameterizedTest
  @CsvSource({"ArrrBrrrr", "Orrrrrrrrrrrrr"})
  void threadsChangeNeitherTheTermsNorTheirOrder(String text) {
    List<Double> heard = new ArrayList<>();
    Functional square = new Workers(3, heard::add).lendTo(() -> product(type(text), type(text)));
    assertThat(List.copyOf(square.terms().entrySet()))
        .isEqualTo(List.copyOf(product(type(text), type(text)).terms().entrySet()));
    assertThat(heard).isSorted().hasSizeGreaterThan(1).endsWith(1.0);
  }

  @ParameterizedTest
  @CsvSource({"ArrrrrBrrrrr", "Orrrrrrrrrrrrrrrrrrrr"})
  void anInterruptStopsItAndEndsItsProgress(String text) {
    List<Double> heard = new ArrayList<>();
    DoubleConsumer interrupt = done -> Thread.currentThread().interrupt();
    Workers workers = new Workers(2, interrupt.andThen(heard::add));
    assertThatThrownBy(() -> workers.lendTo(() -> product(type(text), type(text))))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(heard).hasSize(2).endsWith(1.0);
  }

  @Test
  void mergingCountsPastSixtyFourBits() {
    Monomial x = type("Or ".repeat(22));
    Functional square = product(x, x).at(Rational.of(50));
    assertThat(square.replace(atom -> Functional.ONE)).isEqualTo(Functional.ONE);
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
  @CsvSource({"7,8", "9,9", "11,4", "3,17", "1,40"})
  void theClosedFormAgreesWithMergingAtLargerSizes(int i, int j) {
    assertThat(product(cycle("A", i), cycle("B", j)))
        .isEqualTo(merged(cycle("A", i), cycle("B", j)));
    assertThat(product(cycle("O", i), cycle("O", j)))
        .isEqualTo(merged(cycle("O", i), cycle("O", j)));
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
