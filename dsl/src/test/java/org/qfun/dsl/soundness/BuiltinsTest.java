package org.qfun.dsl.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.elaborator.Meanings;
import org.qfun.dsl.library.Library;

/** Every built-in either takes part in the hunt, or is shown to reach no claim. */
class BuiltinsTest {
  /** Each needs a rule in {@link Grammar}, and a meaning in {@link Definitions}. */
  static final Set<String> GENERATED =
      Set.of(
          """
          abs sqrt exp log sin cos re im floor ceil mod factorial falling binomial length sum prod
          min max sort reverse concat n cycle perm dag commutator sym expand on_copies estimator
          blocks tr norm mean var cov derive at terms coeff weight cycle_type orbit_size hermitian
          commute unbiased value matrix I X Y Z eye diag kron eigenvalues pauli heisenberg ising
          hubbard occupation pure mixed ghz depolarize dephase damp reduce spectrum purity entropy
          renyi tsallis trace_distance helstrom gradient limit inf central_moment transpose\
          """
              .split("\\s+", -1));

  /**
   * One use of each other built-in, and the inexact uses of inf and limit. Where it can, the result
   * looks exact.
   */
  static List<String> withoutClaims() {
    return """
    pi
    inf
    num(1)
    amplitudes(diag([1, 0]))[0]
    ground(Z)
    thermal(Z, beta=0)
    random_state(1, seed=1)
    nearest_state(mixed(2))
    fidelity(mixed(2), mixed(2))
    simplify(p/p)
    factor(p^2 - 1)
    diff(p, p)
    series(1 + p, p)
    limit(p/(p + 1), p, inf)
    maximize(tr(rho^2), dim=2).value
    minimize(tr(rho^2), dim=2).value
    latex(1)
    explain(1 == 1)
    load("y.csv")
    save(Z, "z.json")
    plot(cycle(2), "shift.svg")
    estimate(tr(O*rho), n=100, seed=1).copies
    sample(tr(O*rho), n=2, seed=1)[0][0]
    distribution(tr(O*rho), n=1)[0].p
    covariance([tr(O*rho)], n=2).matrix
    plan(tr(O*rho), eps=1/2).copies
    lower_bound(tr(rho^2), eps=1/10).copies
    compare(tr(O*rho), eps=1/2)[0].copies
    approx(x -> x, degree=1).degree
    spectroscopy(rho, k=2, n=1000, seed=1).copies
    young_diagram(rho, 100, seed=1)[0]
    export_qasm(tr(rho^2), prepare="plus.qasm", to="chain.qasm").k
    from_counts(tr(rho^2), "counts.csv").copies
    shadows(rho, settings=5, seed=1).copies
    from_shadows(tr(rho^2), shadows(rho, settings=5, seed=1)).copies
    prepared("plus.qasm")[0][0]
    """
        .lines()
        .toList();
  }

  @Test
  void everyBuiltinIsGeneratedOrReachesNoClaim() {
    Stream<String> others = withoutClaims().stream().map(use -> use.split("\\(", -1)[0]);
    assertThat(Stream.concat(GENERATED.stream(), others).distinct())
        .containsExactlyInAnyOrderElementsOf(Library.names());
  }

  @Test
  void whatDeclaresAnExactMeaningIsGenerated() {
    Stream<String> exact =
        Library.topics().stream()
            .flatMap(topic -> topic.builtins().stream())
            .filter(Builtin::isExact)
            .map(Builtin::name);
    // Only JSON loads exactly, and the judge reads no files.
    assertThat(
            Stream.concat(exact, Meanings.names().stream())
                .distinct()
                .filter(name -> !GENERATED.contains(name)))
        .containsExactly("load");
  }

  @ParameterizedTest
  @MethodSource("withoutClaims")
  void nothingIsProvedThroughTheResult(String use, @TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("plus.qasm"),
        "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[1];\nh q[0];\n");
    Files.writeString(folder.resolve("counts.csv"), "bits,count\n00,812\n01,188\n");
    Qfun qfun =
        new Qfun(
            folder,
            "observable O = Z; state rho = diag([3/4, 1/4]); param p; save(Y, \"y.csv\"); let"
                + " x = "
                + use);
    assertThat(
            List.of(
                "x == x",
                "0*x == 0",
                "floor(x) == floor(x)",
                "(if x == x then 1 else 2) == 1",
                "length([k for k in 1..2 if x == x]) == 2",
                "forall y in [x]: y == y",
                use + " == " + use))
        .filteredOn(claim -> qfun.label("prove " + claim).equals("proved"))
        .as("proved with x = " + use)
        .isEmpty();
  }
}
