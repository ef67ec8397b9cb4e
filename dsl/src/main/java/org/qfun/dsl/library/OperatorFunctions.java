package org.qfun.dsl.library;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.formats.data.PauliText;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Eigenvalues;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliExpansion;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Models;

/** Matrices, Pauli sums and model Hamiltonians. */
final class OperatorFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Matrices",
          letter("I", "The 2×2 identity matrix.", "assert X*X == I"),
          letter("X", "The Pauli matrix [[0, 1], [1, 0]].", "assert X*Y == 1i*Z"),
          letter("Y", "The Pauli matrix [[0, -1i], [1i, 0]].", "assert Y*Z == 1i*X"),
          letter("Z", "The Pauli matrix [[1, 0], [0, -1]].", "assert Z*X == 1i*Y"),
          Builtin.function("eye(d)")
              .help("The identity matrix of dimension `d`.")
              .example("assert tr(eye(3)) == 3")
              .exactly(call -> new MatrixValue(Operators.identity(call.get("d").longAtLeast(1)))),
          Builtin.function("diag(entries)")
              .help(
                  "The diagonal matrix with these entries; of a matrix, the list of its diagonal.")
              .example("assert diag([1, -1]) == Z", "assert diag(Z) == [1, -1]")
              .exactly(WithParameters.or(OperatorFunctions::diagonal)),
          Builtin.function("kron(factors..)")
              .help(
                  "The Kronecker product of matrices, or of a list of them. The first is the"
                      + " leftmost factor, qubit 0.")
              .example("assert kron(X, Z) == pauli(\"XZ\")")
              .exactly(WithParameters.or(OperatorFunctions::kron)),
          Builtin.function("eigenvalues(H)")
              .help(
                  "The eigenvalues of a Hermitian matrix, ascending. They are exact if the matrix"
                      + " is exact and either diagonal, or small with rational eigenvalues.")
              .example("assert eigenvalues(3*X + 4*Z) == [-5, 5]")
              .exactly(
                  call ->
                      numbers(
                          Eigenvalues.of(
                              Matrices.observable(call.get("H"), call.context()).operator()))),
          Builtin.function("pauli(text, qubits=)")
              .help(
                  "A sum of Pauli strings, from labels such as `0.5*XZ`, from numbered qubits such"
                      + " as `Z0 Z1`, or as Qiskit, OpenFermion and PennyLane print one. Qubit 0 is"
                      + " the leftmost. Given a matrix, it finds that matrix's sum.")
              .example(
                  "assert pauli(\"Z0 Z1\", qubits=3) == kron(Z, Z, I)", "show pauli(diag([1, 0]))")
              .exactly(OperatorFunctions::pauli),
          Builtin.function("heisenberg(sites, J=1, periodic=true)")
              .help("The Heisenberg chain J Σ S·S of spins ½. A ring of two sites has one bond.")
              .example("assert abs(eigenvalues(heisenberg(4))[0] + 2) < 1e-12")
              .exactly(
                  call ->
                      new MatrixValue(
                          Models.heisenberg(sites(call), real(call, "J"), periodic(call)))),
          Builtin.function("ising(sites, J=1, h=1, periodic=true)")
              .help("The Ising chain −J Σ ZZ − h Σ X in a transverse field.")
              .example("show ising(3, h=1/2)")
              .exactly(
                  call ->
                      new MatrixValue(
                          Models.ising(
                              sites(call), real(call, "J"), real(call, "h"), periodic(call)))),
          Builtin.function("hubbard(sites, t=1, U=4, mu=0, periodic=false)")
              .help(
                  "The Fermi-Hubbard chain −t Σ (c†c + h.c.) + U Σ n↑n↓ − mu Σ n. Qubit 2s is site"
                      + " s with spin up, and qubit 2s + 1 with spin down.")
              .example(
                  "let H = hubbard(2)",
                  "assert abs(tr(H * ground(H, particles=2)) + 0.828427) < 1e-6")
              .exactly(
                  call ->
                      new MatrixValue(
                          Models.hubbard(
                              sites(call),
                              real(call, "t"),
                              real(call, "U"),
                              real(call, "mu"),
                              periodic(call)))),
          Builtin.function("occupation(q, qubits=)")
              .help(
                  "The number of particles on qubit `q`, or on a list of qubits, out of `qubits`."
                      + " An occupied qubit is in |1⟩.")
              .example("assert occupation(0, qubits=2) == diag([0, 0, 1, 1])")
              .exactly(OperatorFunctions::occupation));

  private OperatorFunctions() {}

  private static Builtin letter(String name, String help, String example) {
    return Builtin.constant(name)
        .help(help)
        .example(example)
        .exactly(call -> new MatrixValue(PauliSum.of(name).exact().orElseThrow()));
  }

  static ListValue numbers(List<Scalar> numbers) {
    return ListValue.of(numbers.stream().map(NumberValue::of).toList());
  }

  static OptionalInt qubits(Call call) {
    return call.has("qubits")
        ? OptionalInt.of(call.get("qubits").intBetween(1, PauliString.MOST_QUBITS))
        : OptionalInt.empty();
  }

  private static Value diagonal(Call call) {
    Argument entries = call.get("entries");
    if (entries.isList() && !entries.list().isEmpty() && !entries.value().isMatrix()) {
      return new MatrixValue(Operators.diagonal(Matrices.scalars(entries)));
    }
    MatrixValue matrix = new MatrixValue(Matrices.operator(entries, call.context()));
    return ListValue.of(
        IntStream.range(0, Math.min(matrix.rows(), matrix.columns()))
            .mapToObj(k -> matrix.get(k, k))
            .toList());
  }

  private static Value kron(Call call) {
    List<Argument> factors = call.get("factors").list();
    if (factors.size() == 1 && factors.get(0).isList() && !factors.get(0).value().isMatrix()) {
      factors = factors.get(0).list();
    }
    return new MatrixValue(
        factors.stream()
            .map(factor -> Matrices.operator(factor, call.context()))
            .reduce(Operators::kron)
            .orElseThrow(() -> new QfunException("kron needs at least one matrix")));
  }

  private static Value pauli(Call call) {
    Argument text = call.get("text");
    if (text.value() instanceof TextValue || call.has("qubits")) {
      return new MatrixValue(PauliText.parse(text.text(), qubits(call)));
    }
    return new MatrixValue(PauliExpansion.of(Matrices.operator(text, call.context())));
  }

  private static Value occupation(Call call) {
    int qubits = call.get("qubits").intBetween(1, PauliString.MOST_QUBITS);
    return new MatrixValue(
        call.get("q").oneOrMany().stream()
            .map(q -> Models.occupation(q.intBetween(0, qubits - 1), qubits))
            .reduce(new PauliSum.Builder(qubits).build(), PauliSum::plus));
  }

  private static int sites(Call call) {
    return call.get("sites").intAtLeast(1);
  }

  private static boolean periodic(Call call) {
    return call.get("periodic").truth();
  }

  private static Scalar real(Call call, String name) {
    if (!call.get(name).number().isReal()) {
      throw call.get(name).mustBe("a real number");
    }
    return Matrices.scalar(call.get(name));
  }
}
