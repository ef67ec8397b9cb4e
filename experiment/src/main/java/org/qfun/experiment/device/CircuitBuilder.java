package org.qfun.experiment.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.formats.qasm.AppliedGate;
import org.qfun.formats.qasm.Preparation;

/** Makes a circuit from copies of states, controlled swaps and measurements. */
public final class CircuitBuilder {
  private final Function<Letter, Prepared> states;
  private final Qasm version;
  private final List<String> comments = new ArrayList<>();
  private final List<Circuit.Register> registers = new ArrayList<>();
  private final List<List<Circuit.Step>> blocks = new ArrayList<>();
  private int qubits;
  private int gates;
  private Optional<BlochAxis> reference = Optional.empty();

  /**
   * A register for copies of a state.
   *
   * @param qubits those that carry the state, its leftmost factor first
   */
  public record Holder(Circuit.Register register, Preparation preparation, List<Integer> qubits) {}

  CircuitBuilder(Function<Letter, Prepared> states, Qasm version) {
    this.states = states;
    this.version = version;
  }

  /** Puts the pure product state along X, Y or Z in the place of every copy. */
  void makeReference(BlochAxis axis) {
    reference = Optional.of(axis);
    comment(
        "A reference circuit for calibration: every copy is the product state along "
            + axis.letter()
            + ".");
  }

  public boolean isReference() {
    return reference.isPresent();
  }

  /** No text of the user's belongs here, since it would reach the file. */
  public void comment(String line) {
    comments.add(line);
  }

  public Holder holder(String name, Letter state) {
    Prepared prepared = states.apply(state);
    Circuit.Register register = register(name, prepared.preparation().qubits(), false);
    return new Holder(register, prepared.preparation(), within(register, prepared.system()));
  }

  /** The qubit that controls swaps. */
  public Circuit.Register probe() {
    return register("probe", 1, true);
  }

  /** Starts a paragraph of steps. */
  public void block() {
    Cancellation.check();
    blocks.add(new ArrayList<>());
  }

  /** Replaces what a register holds by a fresh copy. */
  public void prepare(Holder holder) {
    block();
    add(new Circuit.Reset(holder.register));
    fill(holder);
  }

  /** Prepares a copy on a register that is still all zeros. */
  public void fill(Holder holder) {
    if (reference.isPresent()) {
      List<String> names = List.of("h", "s").subList(0, "ZXY".indexOf(reference.get().letter()));
      holder.qubits.forEach(qubit -> names.forEach(name -> gate(name, qubit)));
      return;
    }
    for (AppliedGate gate : holder.preparation.operations()) {
      apply(gate.on(within(holder.register, gate.qubits())));
    }
  }

  /** Puts the probe into the state +. */
  public void startTest(Circuit.Register probe) {
    add(new Circuit.Reset(probe));
    gate("h", probe.first());
  }

  /** Swaps two lists of qubits if the probe is 1. */
  public void swap(Circuit.Register probe, List<Integer> these, List<Integer> those) {
    for (int i = 0; i < these.size(); i++) {
      gate("cswap", probe.first(), these.get(i), those.get(i));
    }
  }

  /**
   * Holds one copy, and swap-tests it against so many fresh ones. The signs go to the first bits.
   *
   * @param afterTest is given the register of the copy that leaves, and the number of its test
   * @return the register that holds the last copy
   */
  public Holder swapChain(Letter state, int swaps, ObjIntConsumer<Holder> afterTest) {
    Holder held = holder("held", state);
    prepare(held);
    if (swaps > 0) {
      Holder fresh = holder("fresh", state);
      Circuit.Register probe = probe();
      for (int test = 0; test < swaps; test++) {
        prepare(fresh);
        swapTest(probe, held, fresh, test);
        afterTest.accept(fresh, test);
      }
    }
    return held;
  }

  /** A whole swap test, whose sign goes to a bit. */
  public void swapTest(Circuit.Register probe, Holder one, Holder other, int bit) {
    startTest(probe);
    swap(probe, one.qubits, other.qubits);
    measure(List.of(probe.first()), "X", bit);
  }

  /** Measures a qubit along each axis, into consecutive bits. */
  public void measure(List<Integer> measured, String axes, int firstBit) {
    for (int i = 0; i < axes.length(); i++) {
      turn(measured.get(i), BlochAxis.of(axes.charAt(i)));
      read(measured.get(i), firstBit + i);
    }
  }

  /** Rotates a qubit so that an axis goes to Z. */
  public void turn(int qubit, BlochAxis axis) {
    switch (axis.letter()) {
      case 'X' -> gate("h", qubit);
      case 'Y' -> List.of("sdg", "h").forEach(name -> gate(name, qubit));
      case 'Z' -> {}
      default -> {
        rotate("rz", -Math.atan2(axis.y(), axis.x()), qubit);
        rotate("ry", -Math.atan2(Math.hypot(axis.x(), axis.y()), axis.z()), qubit);
      }
    }
  }

  /** Measures a qubit along Z. */
  public void read(int qubit, int bit) {
    add(new Circuit.Measure(qubit, bit));
  }

  Circuit build(int bits) {
    return new Circuit(comments, registers, bits, blocks);
  }

  private Circuit.Register register(String name, int size, boolean scalar) {
    Circuit.Register register = new Circuit.Register(name, qubits, size, scalar);
    if (size > Integer.MAX_VALUE - qubits) {
      throw new QfunException("this circuit has too many qubits", "prepare the state on fewer");
    }
    qubits += size;
    registers.add(register);
    return register;
  }

  private static List<Integer> within(Circuit.Register register, List<Integer> places) {
    return places.stream().map(place -> register.first() + place).toList();
  }

  /** Applies a standard gate. */
  public void gate(String name, Integer... on) {
    apply(new AppliedGate(name, List.of(), List.of(), false, List.of(on)));
  }

  private void rotate(String name, double angle, int qubit) {
    apply(new AppliedGate(name, List.of(angle), List.of(), false, List.of(qubit)));
  }

  private void apply(AppliedGate operation) {
    for (AppliedGate gate : version.gates(operation)) {
      Limit.GATES.check(++gates, "this circuit");
      add(new Circuit.Apply(gate));
    }
  }

  private void add(Circuit.Step step) {
    blocks.get(blocks.size() - 1).add(step);
  }
}
