package org.qfun.experiment.device;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.targets.Setup;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.QubitOrder;

/** Which end of a Pauli label, and of every other tensor product, is the system's first qubit. */
public enum LabelOrder {
  /** The left, with a note if the right would give another answer. */
  UNSTATED,
  LEFT,
  /** The right. */
  QISKIT;

  /**
   * The same problem with the system's first qubit on the left, which is how circuits take it.
   *
   * @param systems the qubits of each declared state, where their number is known
   */
  public Setup arrange(
      List<Functional> targets,
      Setup setup,
      Function<Letter, OptionalInt> systems,
      Consumer<String> notes) {
    List<Letter> letters = targets.stream().flatMap(f -> f.letters().stream()).distinct().toList();
    if (this == UNSTATED) {
      letters.stream()
          .filter(x -> !x.isState() && QubitOrder.matters(setup.observable(x).operator()))
          .findFirst()
          .ifPresent(
              x ->
                  notes.accept(
                      "the leftmost letter of %s acts on system[0]; if it is in Qiskit's order, give labels=\"qiskit\", and else labels=\"left\""
                          .formatted(x)));
    }
    if (this != QISKIT) {
      return setup;
    }
    Map<Letter, Observable> observables = new HashMap<>();
    if (letters.stream()
        .flatMap(x -> setup.part(x).stream())
        .anyMatch(part -> !mirrored(part, setup, systems).equals(part))) {
      notes.accept(
          "with labels=\"qiskit\", factor 0 is the last of system; reduce(.., order=\"qiskit\")"
              + " counts from system[0]");
    }
    return new Setup.Forwarding(setup) {
      @Override
      public Observable observable(Letter letter) {
        Operator given = setup.observable(letter).operator();
        return observables.computeIfAbsent(letter, x -> Observable.of(QubitOrder.reversed(given)));
      }

      @Override
      public Optional<Part> part(Letter state) {
        return setup.part(state).map(part -> mirrored(part, setup, systems));
      }
    };
  }

  private static Part mirrored(Part part, Setup setup, Function<Letter, OptionalInt> systems) {
    OptionalInt qubits = systems.apply(part.whole());
    OptionalInt dimension = setup.dimension(part.whole());
    if (qubits.isEmpty() && dimension.isEmpty()) {
      throw new QfunException(
          "with labels=\"qiskit\", the qubits of " + part.name() + " depend on the system's size",
          "give it as qubits=");
    }
    return part.mirrored(qubits.isPresent() ? 1L << qubits.getAsInt() : dimension.getAsInt());
  }
}
