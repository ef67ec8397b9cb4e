package org.qfun.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.Devices;
import org.qfun.experiment.device.Job;
import org.qfun.experiment.device.LabelOrder;
import org.qfun.experiment.device.Prepared;
import org.qfun.experiment.device.Qasm;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.formats.counts.Counts;

/**
 * Writes the circuits for some targets, and estimates them from the counts that come back. Each
 * option changes this object and returns it. Counts must be read with the protocol, length, power
 * and labels that their circuits were written with.
 */
public final class Device {
  private final Workbench workbench;
  private final List<Expression> targets;
  private final Map<Letter, Prepared> prepared = new HashMap<>();
  private Protocol protocol = Protocol.CHAIN;
  private OptionalInt length = OptionalInt.empty();
  private OptionalInt power = OptionalInt.empty();
  private OptionalInt qubits = OptionalInt.empty();
  private Counts.Order order = Counts.Order.QISKIT;
  private LabelOrder labels = LabelOrder.UNSTATED;
  private Qasm version = Qasm.THREE;
  private double delta = 0.05;
  private boolean calibrate;

  /** Where the bit {@code c[0]} stands in a key of the counts. */
  public enum BitOrder {
    /** Rightmost. */
    QISKIT,
    /** Leftmost. */
    LEFT
  }

  /** Which factor of a state or an observable, and which letter of a label, is the first qubit. */
  public enum QubitOrder {
    /** Rightmost. */
    QISKIT,
    /** Leftmost. */
    LEFT
  }

  Device(Workbench workbench, List<Expression> targets) {
    this.workbench = workbench;
    this.targets = targets;
  }

  /**
   * {@link Protocol#CHAIN}, the default, {@link Protocol#STREAM}, {@link Protocol#SWAP} or {@link
   * Protocol#PAIR}.
   */
  public Device protocol(Protocol protocol) {
    Requests.require(
        Devices.methods().contains(protocol.method(length).name()),
        protocol
            + " has no circuit; use one of "
            + Devices.methods().stream().map(Protocol::named).toList());
    this.protocol = protocol;
    return this;
  }

  /** The copies in one shot of the stream. */
  public Device length(int copies) {
    this.length = Requests.count("length", copies, Limit.DEGREE.value());
    return this;
  }

  /** The highest power to measure. By default that of the targets; an entropy needs it. */
  public Device power(int k) {
    this.power = Requests.count("the power", k, Limit.DEGREE.value());
    return this;
  }

  /**
   * Reads how a declared state is made.
   *
   * @param program an OpenQASM 2 or 3 program of gates
   * @param system its qubits that carry the state; by default, all
   */
  public Device prepare(Expression state, Path program, int... system) {
    Letter letter = Requests.answer(() -> Letters.stateIn(workbench.own(state)));
    Requests.require(
        workbench.letters.part(letter).isEmpty(), "prepare the whole state, not " + letter);
    prepared.put(
        letter,
        Requests.answer(() -> Prepared.read(program, given(system), workbench.letters::note)));
    return this;
  }

  static Optional<int[]> given(int... system) {
    return system.length == 0 ? Optional.empty() : Optional.of(system);
  }

  /** The version of OpenQASM to write: 3, the default, or 2, which Qiskit loads. */
  public Device version(int version) {
    this.version = Requests.answer(() -> Qasm.version(version));
    return this;
  }

  /** Where the system's first qubit stands. By default on the left, with a note if it matters. */
  public Device labels(QubitOrder order) {
    this.labels = LabelOrder.valueOf(order.name());
    return this;
  }

  /** The qubits of every state, for reading counts if nothing else tells their number. */
  public Device qubits(int qubits) {
    this.qubits = Matrix.width(qubits);
    return this;
  }

  /** How the counts write their bits. By default, {@link BitOrder#QISKIT}. */
  public Device order(BitOrder order) {
    this.order = Counts.Order.valueOf(order.name());
    return this;
  }

  /** The chance that some interval misses. By default, 0.05. */
  public Device delta(double delta) {
    this.delta = Requests.delta(delta);
    return this;
  }

  /**
   * Whether {@link #export} also writes the reference circuits of a calibration, and lists them
   * last.
   */
  public Device calibrate(boolean calibrate) {
    this.calibrate = calibrate;
    return this;
  }

  /**
   * Writes the circuits as OpenQASM, and lists them in the order that their counts must have. If
   * there are several, out.qasm becomes out-1.qasm, out-2.qasm and so on.
   */
  public List<Circuit> export(Path file) {
    return Requests.answer(
        () -> {
          WorkbenchSetup request = new WorkbenchSetup(workbench, targets, OptionalInt.empty());
          for (Letter state : request.states()) {
            Requests.require(prepared.containsKey(state), "call prepare for the state " + state);
          }
          Job.Export export =
              devices(request).export(prepared, file, version, calibrate, workbench.letters::note);
          return Stream.concat(
                  export.circuits().stream().map(written -> new Circuit(written, false)),
                  export.references().stream().map(written -> new Circuit(written, true)))
              .toList();
        });
  }

  /** Estimates the targets from files that hold the counts or shots of each circuit, in order. */
  public Estimates estimate(List<Path> counts) {
    return read(counts, Optional.empty());
  }

  /**
   * The same, corrected for noise. The result is approximate, and keeps the plain values.
   *
   * @param references the counts of the reference circuits, in order
   */
  public Estimates estimate(List<Path> counts, List<Path> references) {
    return read(counts, Optional.of(references));
  }

  private Estimates read(List<Path> counts, Optional<List<Path>> references) {
    return Requests.answer(
        () -> {
          List<String> notes = new ArrayList<>();
          Estimate estimate =
              devices(new WorkbenchSetup(workbench, targets, OptionalInt.empty()))
                  .estimate(counts, references, order, qubits, delta, notes::add);
          return new Estimates(estimate, notes);
        });
  }

  private Devices devices(WorkbenchSetup request) {
    return new Devices(request.functionals(), request, protocol.method(length), power, labels);
  }
}
