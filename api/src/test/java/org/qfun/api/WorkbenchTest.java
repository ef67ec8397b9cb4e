package org.qfun.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class WorkbenchTest {
  @Test
  void theExampleOfTheManual() {
    // example begins
    Workbench bench = new Workbench();
    Expression o = bench.observable("O", Matrix.pauli("Z"));
    Expression rho = bench.state("rho", Matrix.exact(new long[][] {{3, 1}, {1, 1}}, 4));
    UnaryOperator<Expression> p = k -> bench.cycle(k).times(o.on(1)).sym();

    Statement commute =
        bench.forAll("i", i -> bench.forAll("j", j -> p.apply(i).commutesWith(p.apply(j))));
    Decision decision = bench.decide(commute);

    Expression variance = p.apply(bench.number(1)).variance();
    Expression target = o.times(rho.pow(3)).trace();
    Estimates result = bench.estimate(List.of(target), 0.02, 0.05, Protocol.AUTO, 1);
    // example ends

    assertThat(decision.kind()).isEqualTo(Decision.Kind.PROVED);
    assertThat(decision.certificate().orElseThrow()).startsWith("qfun certificate 2");
    assertThat(variance.text()).isEqualTo("tr(O^2*rho)/n - tr(O*rho)^2/n");
    assertThat(bench.value(variance.at(10)).exact()).contains("3/40");
    assertThat(bench.value(target).exact()).contains("7/16");
    Estimates.Entry entry = result.entries().get(0);
    assertThat(7 / 16.0).isBetween(entry.low(), entry.high());
    assertThat(entry.high() - entry.low()).isLessThanOrEqualTo(0.04);
    assertThat(result.protocol()).isEqualTo(Protocol.COLLECTIVE);
  }

  @Test
  void theManualShowsThatExample() throws IOException {
    String test = Files.readString(Path.of("src/test/java/org/qfun/api/WorkbenchTest.java"));
    String example = test.split("// example (begins|ends)\n", 3)[1].stripTrailing().stripIndent();
    assertThat(Files.readString(Path.of("../docs/java.md"))).contains(example);
  }

  @Test
  void aRefutationShowsItsMatrices() {
    Workbench bench = new Workbench();
    Expression a = bench.observable("A");
    Expression b = bench.observable("B");
    Decision decision = bench.decide(a.commutesWith(b));
    assertThat(decision.kind()).isEqualTo(Decision.Kind.REFUTED);
    assertThat(decision.explanation()).contains("A = [[");
    bench.assume(a.times(b), b.times(a));
    assertThat(bench.decide(a.commutesWith(b)).kind()).isEqualTo(Decision.Kind.PROVED);
  }

  @Test
  void floatsGiveNoExactValue() {
    Workbench bench = new Workbench();
    Matrix matrix =
        Matrix.of(new double[][] {{0.6, 0.1}, {0.1, 0.4}}, new double[][] {{0, -0.2}, {0.2, 0}});
    Value value =
        bench.value(
            bench.observable("O", Matrix.pauli("Y")).times(bench.state("rho", matrix)).trace());
    assertThat(value.exact()).isEmpty();
    assertThat(value.re()).isCloseTo(0.4, within(1e-15));
  }

  @Test
  void badRequestsAreIllegalArguments() {
    Workbench bench = new Workbench();
    Expression o = bench.observable("O", Matrix.pauli("Z"));
    Map<String, Runnable> requests =
        Map.of(
            "trace", () -> bench.state("rho", Matrix.pauli("I")),
            "another workbench", () -> o.plus(new Workbench().observable("O")),
            "O", () -> bench.assume(o.pow(2), o),
            "expected a functional", () -> bench.value(o),
            "square", () -> Matrix.exact(new long[][] {{1, 2}}, 1));
    requests.forEach(
        (cause, request) ->
            assertThatThrownBy(request::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause));
  }

  @Test
  void aForAllBodyCannotTellTheCasesApart() {
    Workbench bench = new Workbench();
    List<Expression> seen = new ArrayList<>();
    Statement claim =
        bench.forAll(
            "k",
            k -> {
              seen.add(k);
              return k.isEqualTo(bench.number(1));
            });
    Decision decision = bench.decide(claim);
    assertThat(seen).hasSize(1);
    assertThat(decision.kind()).isEqualTo(Decision.Kind.REFUTED);
    assertThat(decision.claim()).isEqualTo("forall k: k == 1");
  }

  @Test
  void aCancelledZeroHasNoValue() {
    Workbench bench = new Workbench();
    Expression zero = bench.observable("O", Matrix.pauli("Z")).trace();
    assertThatThrownBy(() -> bench.value(zero.over(zero))).hasMessageContaining("tr(O) is 0");
  }
}
