package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.operation.Numbers;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.linear.Eigenspaces;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Eigenvalues;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Projector;
import org.qfun.numeric.state.Channels;
import org.qfun.numeric.state.Factors;
import org.qfun.numeric.state.GroundState;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.PartialTrace;
import org.qfun.numeric.state.PartialTranspose;
import org.qfun.numeric.state.State;
import org.qfun.numeric.state.States;

/** Making states, and acting on them. */
final class StateFunctions {
  static final Topic TOPIC =
      Topic.of(
          "States",
          Builtin.function("pure(amplitudes)")
              .help("The pure state with these amplitudes, which it normalizes.")
              .example("assert pure([1, 1]) == (I + X)/2")
              .exactly(WithParameters.or(StateFunctions::pure)),
          Builtin.function("amplitudes(s)")
              .help("The unit vector of a pure state, in floats. Its overall phase is arbitrary.")
              .example("show amplitudes(ghz(2))")
              .as(StateFunctions::amplitudes),
          Builtin.function("mixed(d)")
              .help("The maximally mixed state of dimension `d`.")
              .example("assert mixed(2) == I/2")
              .exactly(call -> new MatrixValue(States.mixed(call.get("d").longAtLeast(1)))),
          Builtin.function("ghz(q)")
              .help("The state (|0…0⟩ + |1…1⟩)/√2 of `q` qubits.")
              .example("assert reduce(ghz(3), keep=[0]) == mixed(2)")
              .exactly(call -> new MatrixValue(States.ghz(call.get("q").intAtLeast(1)))),
          Builtin.function("ground(H, particles=)")
              .help(
                  "A pure state of least energy, with a note if that level is degenerate. With"
                      + " `particles`, it is the lowest of the states with so many qubits in |1⟩.")
              .example("show spectrum(reduce(ground(heisenberg(10)), keep=[0, 1]))")
              .as(StateFunctions::ground),
          Builtin.function("thermal(H, beta)")
              .help(
                  "The Gibbs state exp(−beta H)/Z. At `beta=inf` it is the equal mixture of the"
                      + " ground states.")
              .example("show thermal(Z, beta=1)")
              .as(StateFunctions::thermal),
          Builtin.function("random_state(d, rank=, seed=)")
              .help(
                  "A random state GG†/tr(GG†), for a `d`×`rank` matrix G of complex Gaussians. The"
                      + " rank is `d` unless given; rank 1 is the Haar measure.")
              .example("show spectrum(random_state(4, rank=2, seed=1))")
              .as(StateFunctions::random),
          Builtin.function("nearest_state(m)")
              .help("The state that is nearest to a square matrix in the Frobenius norm.")
              .example("show nearest_state([[1.02, 0.1], [0.1, -0.02]])")
              .as(
                  call ->
                      new MatrixValue(
                          States.nearest(Matrices.operator(call.get("m"), call.context())))),
          Builtin.function("depolarize(s, p, qubits=)")
              .help(
                  "The state (1 − p) s + p I/d. With `qubits`, that channel acts on each of those"
                      + " qubits instead.")
              .example("assert depolarize(pure([1, 0]), 1/2) == diag([3/4, 1/4])")
              .exactly(
                  WithParameters.or(
                      call ->
                          new MatrixValue(
                              call.has("qubits")
                                  ? Channels.depolarize(state(call), strength(call), qubits(call))
                                  : Channels.depolarize(state(call), strength(call))))),
          Builtin.function("dephase(s, p, qubits=)")
              .help(
                  "The state (1 − p) s + p diag(s). With `qubits`, that channel acts on each of"
                      + " those qubits instead.")
              .example("assert dephase(pure([1, 1]), 1) == mixed(2)")
              .exactly(
                  WithParameters.or(
                      call ->
                          new MatrixValue(
                              call.has("qubits")
                                  ? Channels.dephase(state(call), strength(call), qubits(call))
                                  : Channels.dephase(state(call), strength(call))))),
          Builtin.function("damp(s, p, qubits=)")
              .help(
                  "Amplitude damping: each qubit, or each of `qubits`, decays from 1 to 0 with"
                      + " probability `p`.")
              .example("assert damp(pure([0, 1]), 3/4) == diag([3/4, 1/4])")
              .exactly(WithParameters.or(StateFunctions::damp)),
          Builtin.function("reduce(s, keep, dims=, order=\"left\")")
              .help(
                  "The partial trace over all factors but those in `keep`, which come in that"
                      + " order. The factors are qubits unless `dims` gives their dimensions. With"
                      + " `order=\"qiskit\"`, `keep`, `dims` and the result count from the right.")
              .example(
                  "assert reduce(kron(mixed(3), pure([1, 0])), keep=[1], dims=[3, 2]) == pure([1,"
                      + " 0])")
              .exactly(WithParameters.or(StateFunctions::reduce)),
          Builtin.function("transpose(s, qubits=, dims=)")
              .help(
                  "The transpose of a matrix, or with `qubits` the partial transpose of those"
                      + " factors. They are qubits unless `dims` gives their dimensions.")
              .example("assert tr(transpose(ghz(2), qubits=[0])^3) == 1/4")
              .exactly(WithParameters.or(StateFunctions::transpose)),
          Builtin.function("spectrum(s)")
              .help("The eigenvalues of a state, descending.")
              .example("assert spectrum(diag([1/4, 3/4])) == [3/4, 1/4]")
              .exactly(StateFunctions::spectrum));

  private StateFunctions() {}

  private static State state(Call call) {
    return Matrices.state(call.get("s"), call.context());
  }

  private static Value pure(Call call) {
    Argument amplitudes = call.get("amplitudes");
    if (amplitudes.isList() && !amplitudes.value().isMatrix()) {
      return new MatrixValue(States.pure(Matrices.scalars(amplitudes)));
    }
    Operator vector = Matrices.operator(amplitudes, call.context());
    return new MatrixValue(vector instanceof Projector ? vector : States.pure(vector));
  }

  private static Value amplitudes(Call call) {
    State state = state(call);
    Matrix vectors = state.support().vectors();
    if (vectors.columns() > 1) {
      throw call.get("s")
          .error("this state has rank " + vectors.columns() + ", so it is not pure", null);
    }
    Matrix vector =
        state.operator() instanceof Projector ? vectors : Eigenspaces.representative(vectors);
    return OperatorFunctions.numbers(
        IntStream.range(0, vector.rows()).<Scalar>mapToObj(k -> vector.get(k, 0)).toList());
  }

  private static Value ground(Call call) {
    Observable hamiltonian = Matrices.observable(call.get("H"), call.context());
    GroundState ground =
        call.has("particles")
            ? GroundState.of(hamiltonian, call.get("particles").intAtLeast(0))
            : GroundState.of(hamiltonian);
    if (ground.degenerate()) {
      call.context()
          .note(
              "the ground level, at energy "
                  + FloatNumber.of(ground.energy())
                  + ", is degenerate as far as floats can tell, and this is an arbitrary state in"
                  + " it; add a small field to choose one"
                  + (call.has("particles")
                      ? ""
                      : ", or take thermal(H, beta=inf) for their equal mixture"));
    }
    return new MatrixValue(ground.state());
  }

  private static Value thermal(Call call) {
    NumberValue beta = call.get("beta").number();
    if (!beta.isReal()) {
      throw call.get("beta").mustBe("a real number");
    }
    return new MatrixValue(
        States.thermal(
            Matrices.observable(call.get("H"), call.context()), beta.re(), call.context()::note));
  }

  private static Value random(Call call) {
    int d = call.get("d").intAtLeast(1);
    return new MatrixValue(
        States.random(d, call.has("rank") ? call.get("rank").intBetween(1, d) : d, call.seed()));
  }

  private static Scalar strength(Call call) {
    NumberValue p = call.get("p").number();
    if (!p.isReal()
        || Numbers.compare(p, ExactNumber.ZERO) < 0
        || Numbers.compare(p, ExactNumber.ONE) > 0) {
      throw call.get("p").mustBe("from 0 to 1");
    }
    return p.scalar();
  }

  static int[] indices(Argument list) {
    return list.oneOrMany().stream().mapToInt(index -> index.intAtLeast(0)).toArray();
  }

  private static int[] qubits(Call call) {
    return indices(call.get("qubits"));
  }

  private static Value damp(Call call) {
    State state = state(call);
    int[] qubits =
        call.has("qubits") ? qubits(call) : IntStream.range(0, Channels.qubitsOf(state)).toArray();
    return new MatrixValue(Channels.damp(state, strength(call), qubits));
  }

  /** A partial trace is linear, so any square matrix will do, and none is diagonalized. */
  private static Value reduce(Call call) {
    Operator state = square(call);
    Factors factors = dims(call).orElseGet(() -> Factors.qubits(state.rows()));
    int[] keep = indices(call.get("keep"));
    return new MatrixValue(
        call.get("order").choice("left", "qiskit").equals("left")
            ? PartialTrace.of(state, factors, keep)
            : PartialTrace.fromTheRight(state, factors, keep));
  }

  private static Value transpose(Call call) {
    if (!call.has("qubits") && !call.has("dims")) {
      return new MatrixValue(PartialTranspose.of(Matrices.operator(call.get("s"), call.context())));
    }
    Operator state = square(call);
    Factors factors = dims(call).orElseGet(() -> Factors.qubits(state.rows()));
    int[] chosen =
        call.has("qubits")
            ? qubits(call)
            : IntStream.range(0, factors.dimensions().length).toArray();
    return new MatrixValue(PartialTranspose.of(state, factors, chosen));
  }

  /** A vector stands for its pure state. */
  private static Operator square(Call call) {
    Operator matrix = Matrices.operator(call.get("s"), call.context());
    return matrix.rows() == matrix.columns() ? matrix : state(call).operator();
  }

  static Optional<Factors> dims(Call call) {
    return call.find("dims").map(list -> new Factors(list.ints(1)));
  }

  private static Value spectrum(Call call) {
    List<Scalar> values = new ArrayList<>(Eigenvalues.of(state(call).operator()));
    Collections.reverse(values);
    return OperatorFunctions.numbers(values);
  }
}
