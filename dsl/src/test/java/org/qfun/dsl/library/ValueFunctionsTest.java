package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

class ValueFunctionsTest {
  private static final String NEAR = "let near(x, y) = abs(x - y) < 1e-11\n";

  @Test
  void valuesThatOtherLibrariesGotWrong() throws IOException {
    try (var in = getClass().getResourceAsStream("/edge-cases.qfun")) {
      Script script = Script.check(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      assertThat(script.notes()).singleElement().asString().contains("trace");
    }
  }

  @Property(seed = "1", tries = 40)
  void aTraceIsThatOfTheProductOfItsMatrices(@ForAll long seed) {
    Random random = new Random(seed);
    String word =
        random
            .ints(1 + random.nextInt(8), 0, 4)
            .mapToObj(k -> List.of("A", "B", "r", "s").get(k) + "^" + (1 + random.nextInt(6)))
            .collect(Collectors.joining("*"));
    Script.check(
        NEAR
            + """
            let f(A, B, r, s) = tr(%s)
            let ms = [pauli("0.3*XY + 0.5*ZI - 0.2*YY"), random_state(4, seed=1) - 1/2, random_state(4, rank=%d, seed=2), random_state(4, rank=3, seed=3)]
            observable A = ms[0], B = ms[1]
            state r = ms[2], s = ms[3]
            assert near(value(f(A, B, r, s)), f(ms[0], ms[1], ms[2], ms[3]))
            """
                .formatted(word, 1 + random.nextInt(4)));
  }

  @Test
  void exactMatricesGiveExactValuesAtAnySize() {
    assertThat(
            Script.run(
                    """
                    observable O = Z
                    state rho = [[3/4, 1/4], [1/4, 1/4]]
                    show value([tr(O*rho^2) / tr(rho^2), norm(2*O + 1), tr(1), tsallis(rho, 2)])
                    observable P = kron([X for q in 1..16]) + pauli("Z0 Z15")/3
                    state cat = ghz(16)
                    show value([tr(P*cat^3), tr(P^2*cat), norm(P)])
                    observable W = pauli("XXXXXX")
                    state noisy = depolarize(ghz(6), 1/2)
                    show value(tr(W*noisy^2))
                    show value(0.5 * num(1) * tr(O*rho))
                    """)
                .texts())
        .containsExactly("[2/3, 3, 2, 1/4]", "[4/3, 16/9, 4/3]", "33/128", "0.25");
  }

  @Test
  void theVarianceAgreesWithTheMatrixOfTheEstimator() {
    Script.check(
        NEAR
            + """
            observable A = random_state(2, seed=1) - X, B = Y + Z/3
            state rho = random_state(2, seed=2)
            let E = estimator(tr(A*rho*B*rho^2) + tr(B*rho*A*rho^2) + tr(A*B*rho))
            let M = matrix(E, n=4)
            let all = kron(rho, rho, rho, rho)
            assert near(tr(M*all), value(mean(E)))
            assert near(tr(M*M*all), value(mean(E*E), n=4))
            """);
  }

  @Test
  void functionsOfAStateTakeTheirLimitsAtZeroAndTinyEigenvalues() {
    Script.check(
        NEAR
            + """
            observable O = diag([1, 2, 3, 4])
            state rho = diag([1/2, 1/2 - 1e-20, 1e-20, 0])
            assert near(value(tr(O*rho*log(rho))), -1.5*log(2))
            assert near(value(tr(O*exp(rho))), 3*exp(1/2) + 7)
            assert near(value(tr(O*((exp(rho) - 1)/rho))), 6*(exp(1/2) - 1) + 7)
            assert near(value(tr(O*sqrt(rho))), 3*sqrt(1/2) + 3e-10)
            state psi = random_state(4, rank=1, seed=1)
            assert near(value(tr((1 - psi)*log(1 - psi))), 0)
            """);
  }

  @Test
  void entropiesAreSmoothThroughOrderOneAndIgnoreNoiseAtLowOrders() {
    Script.check(
        NEAR
            + """
            let s = random_state(8, rank=3, seed=5)
            assert forall a in [1 - 1e-13, 1 + 1e-13, 1 + 1e-400]: near(renyi(s, a), entropy(s)) and near(tsallis(s, a), entropy(s))
            assert near(renyi(s, 0), log(3)) and abs(renyi(s, 1e-6) - log(3)) < 1e-5
            assert near(renyi(s, 1.05), log(sum([p^1.05 for p in spectrum(s)])) / -0.05)
            assert near(renyi(s, 1e15), -log(spectrum(s)[0]))
            state whole = ghz(2), half = reduce(ghz(2), keep=[0])
            assert near(value(2*entropy(half) - entropy(whole)), log(4))
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          observable O; state rho = mixed(2); value(tr(O*rho))          | O has no matrix behind it
          observable O = Z; state rho = mixed(3); value(tr(O*rho))      | O is 2×2, but rho is 3×3
          state rho = mixed(2); value(var(estimator(tr(rho^2))))        | depends on n
          param p; state rho = mixed(2); value(p*tr(rho^2))             | the parameter p
          state rho = diag([1, 0]); value(tr(log(rho)))                 | eigenvalue 0
          state rho = diag([1, 0]); value(1/(1 - tr(rho^2)))            | division by zero
          state rho = mixed(2); matrix(sym(cycle(3)), n=2)              | below the degree
          state rho = mixed(2); matrix(sym(cycle(3)), n=40)             | limit 'dimension'
          state rho = Z                                                 | not a state
          state rho = [1, 1]                                            | its length is 1.41421
          state rho = [[1, 0], [0]]                                     | row 2 has 1 entries
          observable O = [[0, 1], [0, 0]]                               | not Hermitian
          observable O = X + Z; assume O^2 == 1                         | breaks this assumption
          reduce(ghz(2), keep=[2])                                      | there is no qubit 2
          thermal(heisenberg(20), beta=1)                               | limit 'dimension'
          ground(heisenberg(30))                                        | limit 'qubits'
          X * eye(3)                                                    | cannot multiply
          """)
  void errorsNameTheirCause(String script, String cause) {
    assertThat(Script.error(script)).hasMessageContaining(cause);
  }

  @Test
  void matrixArithmetic() {
    Script.check(
        """
        assert (X + Z)^2 == 2*I and 1 - Z == diag([0, 2]) and [[1, 2], [3, 4]]^-1 == [[-2, 1], [3/2, -1/2]]
        assert Y * [1, 0] == [0, 1i] and norm([3, 4]) == 5 and im(Y) == [[0, -1], [1, 0]]
        assert norm(exp(-1i*pi/2*X) + 1i*X) < 1e-12 and norm(sqrt(diag([4, 9])) - diag([2, 3])) < 1e-12
        assert commute(hubbard(20), occupation(0..39, qubits=40))
        assert not commute(heisenberg(40), ising(40))
        """);
  }

  @Test
  void aDegenerateGroundStateComesWithANote() {
    assertThat(Script.run("let g = ground(heisenberg(3))").notes())
        .singleElement()
        .asString()
        .contains("degenerate");
    assertThat(Script.run("let g = ground(heisenberg(4))").notes()).isEmpty();
  }

  @Test
  void savedValuesLoadBack(@TempDir Path folder) {
    Script.check(
        folder,
        """
        state rho = diag([3/4, 1/4])
        let same(e, file) = load(save(e, file)) == e
        assert same(mixed(3), "a.json") and same([[1/3, 1i], [2, 0]], "b.json") and same(heisenberg(30), "c.json")
        assert same(ising(30), "d.txt") and same([0.5, 0.25], "e.npy") and same([{name: "=a", x: 0.5}], "f.csv")
        assert same([{basis: "X", mean: 5, shots: 100}, {basis: "Z", mean: 3, shots: 200}], "rows.csv")
        assert load(save(distribution([tr(Z*rho), tr(Z*rho^2)], n=3), "law.csv"))[0].p == 1/64
        assert load(save(compare([tr(Z*rho^2)], eps=0.1), "plans.csv"))[0].method == "collective"
        assert load(save({X: 1, Z: 2}, "g.json"), shape="table").Z == 2
        state psi = load(save(random_state(2048, rank=1, seed=1), "psi.npy"))
        assert fidelity(psi, random_state(2048, rank=1, seed=1)) > 1 - 1e-12
        """);
    assertThat(Script.run(folder, "save({X: 1}, \"g.json\")").notes())
        .singleElement()
        .asString()
        .contains("shape=");
    String deep = "let nest(k) = if k == 0 then 1 else {a: nest(k - 1)}\n";
    Script.check(folder, deep + "assert load(save(nest(300), \"h.json\")) == nest(300)");
    assertThat(Script.error(folder, deep + "save(nest(1001), \"h.json\")"))
        .hasMessageContaining("nested more than 1000 deep");
  }
}
