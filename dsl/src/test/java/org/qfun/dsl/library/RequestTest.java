package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.Script;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.interpreter.Probe;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.value.NumberValue;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Part;

/** Which letters, names, notes and truths a target gives. */
class RequestTest {
  private static final String SETTING =
      """
      state rho = random_state(8, seed=1), big = random_state(12, seed=2), s
      observable O = Z
      let a = reduce(rho, keep=[0]); let ab = reduce(rho, keep=[0, 1])
      let T = transpose(ab, qubits=[0]); let M = diag(1..8)
      let p = reduce(s, keep=[0]); let t = transpose(s, qubits=[0])
      """;

  private static Request request(Call call) {
    OptionalInt dim = call.find("dim").stream().mapToInt(d -> d.intAtLeast(1)).findAny();
    return new Request(call.get("targets"), call.context(), dim, false);
  }

  private static <T> T see(String targets, Function<Request, T> look) {
    return Probe.run(SETTING + "probe(" + targets + ")", call -> look.apply(request(call)));
  }

  private static Letter letter(Call call) {
    return stateOrPart(call.get("targets"), call.context());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          purity(a)                                    | tr(A^2)
          purity(reduce(ab, keep=0))                   | tr(A^2)
          tr(reduce(T, keep=[1, 0])^2)                 | tr(transpose(reduce(rho, keep=[1, 0]), qubits=[1])^2)
          tr(O*a)                                      | tr(O*A)
          -tr(Z*dag(a))                                | -tr(Z*A)
          entropy(a)                                   | entropy(A)
          tr((a - 1/2)^2)                              | -1/2 + tr(A^2)
          sum([tr(a^k) for k in 2..3])                 | tr(A^2) + tr(A^3)
          prod(reverse([purity(a), 2]))                | 2*tr(A^2)
          (x -> sqrt(purity(x)))(a)                    | sqrt(tr(A^2))
          {x: 2*[purity(a)]}.x[0]                      | 2*tr(A^2)
          max(purity(a), 2)                            | max(tr(A^2), 2)
          purity(reduce(rho, keep=0..2))               | tr(rho^2)
          tr(transpose(T, qubits=0)^3)                 | tr(reduce(rho, keep=[0, 1])^3)
          purity(p)                                    | tr(reduce(s, keep=[0])^2)
          tr(M*rho^2)                                  | tr(M*rho^2)
          (m -> tr(m*rho))(M)                          | tr(M*rho)
          tr(diag(2..9)*rho)                           | tr(diag(2..9)*rho)
          tr((X + Z)*a)                                | tr((X + Z)*A)
          """)
  void aTargetIsNamedByItsLettersAndNeedsNoNote(String target, String name) {
    assertThat(see(target, Request::names))
        .containsExactly(name.replace("A", "reduce(rho, keep=[0])"));
    assertThat(see(target, Request::notes)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "purity(a) - spectrum(a)[0]",
        "purity(a) - a[0][0]",
        "sum([row[0] for row in a])",
        "if purity(a) > 0 then purity(rho) else 0",
        "sort([purity(a), 2])[0]",
        "entropy((a + mixed(2))/2)",
        "(a*[1, 0])[0]",
        "re(a)[0][0]",
        "tr([[purity(a), 0], [0, 1]]*Z)",
        "tr(abs(transpose(a)))",
        "entropy(transpose(a))",
        "approx(x -> x*purity(a), degree=1).degree"
      })
  void anyOtherUseReadsTheMatrix(String target) {
    assertThat(see(target, Request::notes))
        .singleElement()
        .asString()
        .startsWith("reduce(rho, keep=[0]) was read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"value(purity(a))", "[max(purity(a), 2), 2][1]", "[tr(a^0*0), 0][1]"})
  void aTwinSticksToNoOtherNumber(String target) {
    assertThat(see(target, Request::states)).isEmpty();
    assertThat(see(target, Request::notes)).isEmpty();
  }

  @Test
  void aFunctionalKeepsItsPart() {
    String script = SETTING + "functional F = purity(a); probe(F)";
    assertThat(Probe.<List<String>>run(script, call -> request(call).names()))
        .containsExactly("tr(reduce(rho, keep=[0])^2)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr(T^3)", "purity(rho) - purity(a)", "tr(O*a)", "renyi(ab, 2)"})
  void theTruthComesFromTheMatrices(String target) {
    assertThat(((NumberValue) see(target, Request::truths).get(0)).re())
        .isCloseTo(Script.run(SETTING + "value(" + target + ")").number(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reduce(rho, keep=[2, 0], order=\"qiskit\")",
        "reduce(transpose(rho, qubits=[0, 2]), keep=[2, 1])",
        "reduce(reduce(rho, keep=[2, 0, 1]), keep=[0], dims=[4, 2])",
        "reduce(reduce(big, keep=[1], dims=[3, 4]), keep=[1])",
        "reduce(big, keep=[0, 1], dims=[2, 3, 2], order=\"qiskit\")",
        "reduce(big, keep=[0], dims=[3, 4], order=\"qiskit\")",
        "transpose(reduce(big, keep=[1, 0], dims=[2, 3, 2]), qubits=[0], dims=[3, 2])",
        "reduce(transpose(big), keep=[2], dims=[2, 1, 6])",
        "transpose(reduce(big, keep=[1], dims=[4, 3]))"
      })
  void thePartAndItsNameGiveTheSameMatrix(String written) {
    String name =
        Probe.run(
            SETTING + "probe(" + written + ")",
            call -> {
              Part part = call.context().partOf(letter(call)).orElseThrow();
              Operator found = part.of(Matrices.bindings(call.context()).operator(part.whole()));
              Operator wanted = Matrices.operator(call.get("targets"), call.context());
              assertThat(found.dense().minus(wanted.dense()).length()).isLessThan(1e-12);
              return part.name();
            });
    Script.check(SETTING + "assert norm(" + name + " - " + written + ") < 1e-12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          T                                 |         | 4
          p                                 |         | 2
          t                                 |         | 0
          t                                 | , dim=8 | 8
          transpose(s, dims=[2, 3])         |         | 6
          reduce(s, keep=[1], dims=[2, 3])  | , dim=6 | 3
          """)
  void aPartHasItsOwnDimension(String part, String dim, int dimension) {
    String script =
        SETTING + "let x = " + part + "; probe([tr(x^2), x]" + (dim == null ? "" : dim) + ")";
    int found =
        Probe.run(
            script,
            call -> {
              var both = call.get("targets").list();
              OptionalInt given =
                  call.find("dim").stream().mapToInt(d -> d.intAtLeast(1)).findAny();
              return new Request(both.get(0), call.context(), given, false)
                  .dimension(stateOrPart(both.get(1), call.context()))
                  .orElse(0);
            });
    assertThat(found).isEqualTo(dimension);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"purity(p) <= 1", "tr(t^3) >= 0", "hermitian(p)", "forall k: tr(t^k) >= 0"})
  void aClaimAboutALetterOfAPartIsNeverDecided(String claim) {
    assertThat(Script.run(SETTING + "explain " + claim).text()).startsWith("unknown");
    assertThat(Script.error(SETTING + "assert " + claim)).hasMessageContaining("cannot tell");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          estimator(purity(p))                              | can only be measured
          blocks(purity(p), n=4)                            | can only be measured
          sym(O@1, state=p)                                 | can only be measured
          at(purity(s), s=p)                                | can only be measured
          gradient(purity(p), s)                            | can only be measured
          purity(p)*cycle(2)                                | cannot depend on a state
          if [purity(p)] == [1] then 1 else 0               | can only be measured
          approx(x -> x*purity(p), degree=2)                | can only be measured
          assume purity(p) <= 1/2                           | can be assumed
          state z = p                                       | s has no matrix
          tr(abs(t))                                        | only polynomials
          tr((t^2)^(1/2))                                   | only polynomials
          entropy(t)                                        | only polynomials
          transpose(s)                                      | how many qubits
          reduce(s, keep=[0, 0])                            | named twice
          reduce(s, keep=[])                                | no part of s
          plan(purity(reduce(s, keep=[3])), eps=0.1, dim=4) | there is no qubit 3
          transpose(rho, qubits=[0], dims=[2, 2])           | multiply to 4
          """)
  void misuseIsAnError(String script, String message) {
    assertThat(Script.error(SETTING + script)).hasMessageContaining(message);
  }

  @Test
  void numbersAndClosedClaimsAreUntouched() {
    Script.check(
        """
        state bell = ghz(2); param w
        assert purity(reduce(bell, keep=[0])) == 1/2 and reduce(bell, keep=[0]) == mixed(2)
        prove tr(transpose(bell, qubits=[0])^3) == 1/4
        prove transpose([[1, 2, 3]]) == [[1], [2], [3]]
        prove transpose(w*ghz(2), qubits=[1]) == w*transpose(ghz(2), qubits=[1])
        """);
  }

  @Test
  void aRowShowsTheShortNameAndHoldsTheTarget() {
    String script =
        """
        let row = estimate(tr(M*rho^2), n=10, seed=1).rows[0]
        assert row.target == tr(M*rho^2)
        row.target
        """;
    assertThat(Script.check(SETTING + script).text()).isEqualTo("tr(M*rho^2)");
  }

  @Test
  void aLongNameIsCut() {
    assertThat(see("sum([tr(M*rho^k) for k in 1..40])", Request::names).get(0))
        .hasSizeLessThan(170)
        .endsWith("…");
  }

  /** The letter of an argument that is a declared state, or a part or a transpose of one. */
  private static Letter stateOrPart(Argument state, Context context) {
    Argument measured = state.holding(context.measured(state.value(), true).value());
    return measured.asLetter().filter(Letter::isState).orElseGet(state::stateLetter);
  }
}
