package org.qfun.dsl.interpreter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qfun.dsl.Script;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;
import org.qfun.dsl.source.Span;

class SessionTest {
  private final List<Event> events = new ArrayList<>();
  private final Session session = new Session(Settings.standard(), events::add);

  private boolean run(String text) {
    return session.run(ScriptSource.of("", Path.of(""), text));
  }

  @Test
  void aFunctionKeepsTheNamesThatItSawAndMayCallItself() {
    Script.check(
        """
        let a = 1
        let f(k) = if k == 0 then a else 2 * f(k - 1)
        let g(x) = sqrt(x)
        let a = 100
        let sqrt(x) = 0
        assert f(3) == 8 and g(4) == 2 and sqrt(4) == 0
        let adder(x) = y -> x + y
        assert adder(2)(y=3) == 5
        """);
  }

  @Test
  void comprehensionsFilterAndNest() {
    assertThat(Script.run("[[i, j] for i in 1..3 if i != 2 for j in i..3]").text())
        .isEqualTo("[[1, 1], [1, 2], [1, 3], [3, 3]]");
  }

  @Test
  void andOrAndIfEvaluateOnlyWhatTheyNeed() {
    Script.check(
        "assert not (false and 1/0 == 1) and (true or 1/0 == 1) and (if true then true else 1/0)");
  }

  @Test
  void aFailedAssertShowsItsNumbersAndTheScriptGoesOn() {
    Script script = Script.run("let x = 3\nassert x > 0 and x + 1 < 2\nshow 5");
    assertThat(script.succeeded()).isFalse();
    assertThat(script.all(Event.Asserted.class).get(0).detail()).contains("it comes to 4 < 2");
    assertThat(script.text()).isEqualTo("5");
  }

  @Test
  void anErrorLeavesTheSessionAsItWas() {
    run("observable O; let x = 1");
    assertThatThrownBy(() -> run("let x = 2; assume O^2 == 1; state rho; 1/0"))
        .isInstanceOf(ScriptException.class);
    assertThat(session.definitions()).containsOnlyKeys("O", "x");
    assertThat(run("assert x == 1 and not O^2 == 1")).isTrue();
  }

  @Test
  void anInterruptEndsAnEndlessRunAndKeepsTheDefinitions() {
    run("let f(k) = if k < 2 then k else f(k - 1) + f(k - 2)");
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> run("let f = f(200)")).isInstanceOf(CancellationException.class);
    assertThat(run("assert f(10) == 55")).isTrue();
  }

  @Test
  void aFileIsImportedOnceAndItsPathsAreItsOwn(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(folder.resolve("lib/a.qfun"), "import \"b.qfun\"\nlet a = b + 1");
    Files.writeString(folder.resolve("lib/b.qfun"), "show \"b ran\"\nlet b = 1");
    Script script = Script.run(folder, "import \"lib/a.qfun\"; import \"lib/../lib/b.qfun\"; a");
    assertThat(script.texts()).containsExactly("b ran", "2");
  }

  @Test
  void aCycleOfImportsIsNamed(@TempDir Path folder) throws IOException {
    Path a = Files.writeString(folder.resolve("a.qfun"), "import \"b.qfun\"");
    Files.writeString(folder.resolve("b.qfun"), "import \"a.qfun\"");
    assertThatThrownBy(() -> Script.run(Settings.standard(), Sources.read(a)))
        .hasMessageContaining("a.qfun → b.qfun → a.qfun");
  }

  @Test
  void theDefaultStateIsTheFirstThatTheCallCanSee() {
    Script script =
        Script.run(
            """
            let early(X) = mean(X)
            show early(cycle(2))
            state sigma, tau
            let late(X) = mean(X)
            show early(cycle(2))
            let old = sigma
            state sigma
            assert mean(cycle(2)) == tr(sigma^2) and late(cycle(2)) == tr(old^2)
            assert not tr(old^2) == tr(sigma^2)
            let sigma = 1
            show mean(cycle(2))
            """);
    assertThat(script.succeeded()).isTrue();
    assertThat(script.texts()).containsExactly("tr(rho^2)", "tr(sigma^2)", "tr(tau^2)");
  }

  @Test
  void aTermIsExpandedUnderTheAssumptionsInForceWhenItIsShown() {
    Script script =
        Script.run("observable O; let x = O^3; x; assume O^2 == 1; x; observable O; O^2");
    assertThat(script.texts()).containsExactly("O^3", "O", "O^2");
  }

  @Test
  void anAssumptionThatAMatrixBreaksIsAnError() {
    Script.check(
        """
        observable H = (X + Z) / sqrt(2), A = X, B = Z, L = pauli("X0 Z19"), free
        assume H^2 == 1 and A*B == -B*A and L^2 == 1 and commute(A, free)
        """);
    for (String broken :
        List.of(
            "observable O = (1 + 1e-30) * Z; assume O^2 == 1",
            "observable O = num(1e-9) * Z; assume O^2 == 0",
            "observable A = X, B = Z; assume A*B == B*A",
            "observable L = pauli(\"X0 Z19\"); assume L^2 == L")) {
      assertThat(Script.error(broken)).hasMessageContaining("breaks this assumption");
    }
  }

  @Test
  void runningOutOfStackOrMemoryIsARefusal() {
    Span span = new Span(ScriptSource.of("", Path.of(""), "x"), 0, 1);
    for (Error fault : List.of(new StackOverflowError(), new OutOfMemoryError())) {
      assertThatThrownBy(
              () ->
                  FaultLocator.run(
                      span,
                      () -> {
                        throw fault;
                      }))
          .isInstanceOf(ScriptException.class)
          .hasMessageContaining("limit");
    }
  }
}
