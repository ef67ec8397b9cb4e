package org.qfun.dsl.elaborator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qfun.dsl.Script;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.library.Library;

/** The elaborator and the interpreter give every built-in the same meaning. */
class AgreementTest {
  private static final String SETUP =
      "observable O = Z, A; state rho = diag([3/4, 1/4]), sigma; param p\n";

  /** Calls whose value prints in a form that reads back. */
  private static final String CALLS =
      """
      n; cycle(3); cycle([2, 4]); perm([2, 3, 1]); perm([2, 1], weights=[2, 0], observable=A)
      perm([2, 1], weights=[A, 1]); dag(cycle(3)*A@1); dag(1 + 2i); commutator(O, A); commutator(X, Y)
      sym(A@1); sym(A@1, state=sigma); expand(sym(A@1), n=2); estimator(tr(A*rho*sigma))
      mean(on_copies(cycle(2), [rho, sigma], n=1)); blocks(tr(A*rho^2), n=4); tr(A*rho^2); tr(Z*Z)
      norm(A); norm(-3); mean(A@1, state=sigma); mean([p, 1, 2]); mean([[1, 2], [3, 5]]); var(sym(A@1))
      var([1, 3]); cov(sym(A@1), sym(O@1)); cov([1, 3], [2, 7]); at(p/n, n=5, p=1/3); at([p, {a: p}], p=2)
      derive(tr(A*(rho - 2*rho^3))).variance_bound; terms(p*A + O*A); coeff(sym(A@1)^2, tr(A*rho)^2)
      weight(cycle(3)*(A^2)@1); coeff(sym(cycle(2)), cycle_type(cycle([3, 5]))); orbit_size(cycle(3), n=5)
      purity(sigma); purity(mixed(4)); tsallis(mixed(4), 2); value(tsallis(rho, 3)); value(0*entropy(rho) + 0*renyi(rho, 2))
      hermitian(sym(A@1)); hermitian(Y); commute([A, A^2]); commute(Z, I); unbiased(cycle(2), tr(rho^2))
      abs([-2, 3 + 4i]); sqrt(9/4); exp(0); log(1); sin(0); cos(0); re(tr(O*A*rho)); im([1 + 2i])
      floor(-7/2); ceil(7/2); mod(-7, 3); factorial(5); falling(n, 3); binomial(p, 2); binomial(7, 3)
      min(3, 1/2); max([1, tr(rho), -2]); length(X); sum([k*p for k in 1..4 if k != 2]); prod([O, A, 2])
      sort([3, 1, 2]); reverse(1..3); concat([1], 2..3); value(var(sym(O@1)), n=3); matrix(sym(O@1), n=2)
      eye(3); diag([1, -1]); kron(X, Z); eigenvalues(3*X + 4*Z); pauli("XZ"); heisenberg(2); ising(2)
      hubbard(1); occupation(0, qubits=2); pure([1, 1]); ghz(2); depolarize(rho, 1/2); dephase(pure([1, 1]), 1/2)
      damp(rho, 3/4); reduce(ghz(2), keep=[0]); spectrum(rho); trace_distance(rho, mixed(2)); helstrom(rho, mixed(2))
      transpose(ghz(2), qubits=[0]); transpose(rho); transpose([[1, p], [2, 3]])
      gradient(tr(A*rho^2), rho); limit(n*var(sym(A@1)), n, inf); limit((p*n + 1)/(2*n), n, inf)
      central_moment(sym(A@1), 3); var(estimator(tr(rho*sigma), copies={sigma: 2})); at(tr(A*rho^2), rho=sigma, A=O + 1)
      at(tr(sigma^2), sigma=diag([p, 1 - p])); value(var(sym(A@1)), n=2, A=X, rho=mixed(2))
      """;

  static Stream<String> calls() {
    return Stream.of(CALLS.split("[;\n]")).map(String::strip);
  }

  @ParameterizedTest
  @MethodSource("calls")
  void whatIsShownIsWhatIsProved(String call) {
    // In a list, a matrix or a record prints on one line.
    String values = Script.run(SETUP + "show [" + call + ", 0]").text();
    assertThat(Script.run(SETUP + "prove [" + call + ", 0] == " + values).succeeded())
        .as(values)
        .isTrue();
  }

  @Test
  void everyBuiltinThatCanReachAClaimIsCalled() {
    Stream<String> exact =
        Library.topics().stream()
            .flatMap(topic -> topic.builtins().stream())
            .filter(Builtin::isExact)
            .map(Builtin::name);
    List<String> called = List.of(CALLS.split("\\W+"));
    // A file is read in VerdictsTest.
    assertThat(
            Stream.concat(exact, Meanings.names().stream()).filter(name -> !called.contains(name)))
        .containsExactly("load");
  }
}
