package org.qfun.experiment.protocol.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Circuits;
import org.qfun.experiment.simulation.Settings;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.States;

class WordTestTest {
  /** Copies of so many qubits each, and the observables as they are measured on their parts. */
  private record Circuit(int qubits, Part part, List<Matrix> states, List<Operator> measured) {
    /** Kept qubits receive those of the copy before, and transposed ones those of the one after. */
    int source(int wire) {
      int place = part.keep().indexOf(wire % qubits);
      int step = place < 0 ? 0 : part.transposed().contains(place) ? 1 : -1;
      return Math.floorMod(wire + step * qubits, qubits * states.size());
    }

    /** Observable i acts on copy i, except that its transposed qubits are those of copy i - 1. */
    int[] wiresByObservable() {
      int k = states.size();
      List<Integer> wires = new ArrayList<>();
      for (int i = 0; i < k; i++) {
        for (int place = 0; place < part.keep().size(); place++) {
          int copy = part.transposed().contains(place) ? (i + k - 1) % k : i;
          wires.add(copy * qubits + part.keep().get(place));
        }
      }
      return IntStream.concat(wires.stream().mapToInt(w -> w), IntStream.range(0, k * qubits))
          .distinct()
          .toArray();
    }

    /** The chance that the control's sign and all the coins multiply to +1. */
    double chanceOfPlus(Complex axis) {
      int wires = qubits * states.size();
      int[] order = wiresByObservable();
      Matrix gather = Circuits.permutation(2, wires, w -> order[w]);
      Matrix basis =
          measured.stream().map(w -> w.eigensystem().vectors()).reduce(Matrix::kron).orElseThrow();
      Matrix copies = states.stream().reduce(Matrix::kron).orElseThrow();
      double chance = 0;
      for (int sign : new int[] {1, -1}) {
        Matrix after =
            Circuits.hadamardTest(
                copies, Circuits.permutation(2, wires, this::source), axis.times(sign));
        Matrix read = Circuits.first(gather.times(gather.times(after).adjoint()), basis.rows());
        Complex[] law = basis.innerByColumn(read.times(basis));
        for (int outcome = 0; outcome < law.length; outcome++) {
          chance += law[outcome].re() * coins(outcome, sign > 0 ? 1 : 0);
        }
      }
      return chance;
    }

    private double coins(int outcome, double start) {
      double plus = start;
      int left = outcome;
      for (int i = measured.size() - 1; i >= 0; i--) {
        var system = measured.get(i).eigensystem();
        double heads = (1 + system.value(left % system.size()) / system.norm()) / 2;
        plus = plus * heads + (1 - plus) * (1 - heads);
        left /= system.size();
      }
      return plus;
    }
  }

  private static List<Integer> ints(String text) {
    return text == null ? List.of() : Stream.of(text.split(" ")).map(Integer::valueOf).toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 0,", "2, 3, 0 1,", "2, 3, 1,", "2, 3, 0 1, 1", "2, 3, 1 0, 1", "3, 2, 2 0, 0"})
  void shotsFollowTheCircuit(int qubits, int k, String keep, String transposed) {
    Part part = new Part(Letter.state("rho", 0), List.of(), ints(keep), ints(transposed));
    List<Matrix> states = new ArrayList<>();
    List<Operator> measured = new ArrayList<>();
    List<Operator> word = new ArrayList<>();
    double size = 1;
    for (int i = 0; i < k; i++) {
      Operator state = States.random(1 << qubits, 2, i);
      Operator observable =
          Settings.random(1 << part.keep().size(), 10 + i).observables().get(0).operator();
      states.add(state.dense());
      measured.add(part.transpose(observable));
      word.addAll(List.of(observable, part.of(state)));
      size *= measured.get(i).eigensystem().norm();
    }
    Circuit circuit = new Circuit(qubits, part, states, measured);
    Complex trace = trace(word);
    assertThat(Math.abs(trace.im())).isGreaterThan(1e-5);
    assertFollows(new WordTest(trace.re(), size), circuit.chanceOfPlus(Complex.of(1)));
    assertFollows(new WordTest(-trace.im(), size), circuit.chanceOfPlus(new Complex(0, 1)));
  }

  private static void assertFollows(WordTest test, double plus) {
    ShotCounts shots = test.run(1_000_000_000_000_000L, new Seed(1), Workers.SERIAL).get(0);
    Circuits.assertFollows(
        shots,
        error ->
            Map.of(
                Circuits.key(test.size()),
                plus + error,
                Circuits.key(-test.size()),
                1 - plus - error),
        1e-6);
  }

  @Test
  void pureStatesNeedNoMatrix() {
    Operator flip = PauliSum.of("X".repeat(16));
    Operator ghz = States.ghz(16);
    assertThat(trace(List.of(flip, ghz, ghz, flip, ghz)).re()).isCloseTo(1, within(1e-12));
  }

  @Test
  void theMeanIsWithinTheSize() {
    assertThat(new WordTest(0, 0).run(5, new Seed(1), Workers.SERIAL).get(0).mean(0)).isZero();
    assertThatThrownBy(() -> new WordTest(1.1, 1)).isInstanceOf(IllegalArgumentException.class);
  }

  /** The trace of a product of at least one factor. Pure states need no dense matrix. */
  private static Complex trace(List<Operator> word) {
    return word.stream()
        .map(Operators::approximate)
        .reduce(Operators::times)
        .orElseThrow()
        .trace()
        .approximate();
  }
}
