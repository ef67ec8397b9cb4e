package org.qfun.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.device.CircuitLayout;
import org.qfun.experiment.device.Circuits;
import org.qfun.experiment.device.DeviceTraces;
import org.qfun.experiment.device.Job;
import org.qfun.experiment.device.LabelOrder;
import org.qfun.experiment.device.Prepared;
import org.qfun.experiment.device.Qasm;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.protocol.Protocol;
import org.qfun.experiment.targets.Setup;
import org.qfun.experiment.targets.Target;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.io.SourceText;
import org.qfun.formats.qasm.PreparedSystem;
import org.qfun.formats.qasm.Program;
import org.qfun.numeric.operator.Operator;

/**
 * To a device and back, for the language and the Java API alike.
 *
 * @param method one of {@link #methods}
 * @param k the highest power, if the user gave one
 */
public record Devices(
    List<Functional> targets, Setup setup, Method method, OptionalInt k, LabelOrder labels) {
  /** The protocols that have circuits. */
  public static List<String> methods() {
    return withCircuits(OptionalInt.empty()).map(Protocol::name).toList();
  }

  /**
   * The state that a preparation leaves on its system.
   *
   * @param noise the probability that a gate on two qubits leaves them maximally mixed
   */
  public static Operator prepared(
      Path file, Optional<int[]> system, double noise, LabelOrder labels, Consumer<String> notes) {
    PreparedSystem read = Program.read(SourceText.read(file)).select(system, notes);
    return (labels == LabelOrder.QISKIT ? read.reversed() : read).state(noise);
  }

  /**
   * Writes the circuits.
   *
   * @param states how each declared state of the targets is made
   * @param calibrate whether to write reference circuits too
   */
  public Job.Export export(
      Map<Letter, Prepared> states,
      Path to,
      Qasm version,
      boolean calibrate,
      Consumer<String> notes) {
    return job(
            state -> OptionalInt.of(Objects.requireNonNull(states.get(state)).system().size()),
            notes)
        .export(states, to, version, calibrate);
  }

  /**
   * Estimates the targets from the counts of those circuits.
   *
   * @param calibration the counts of the reference circuits, if there are any
   * @param qubits those of every state, if the user gave their number
   */
  public Estimate estimate(
      List<Path> counts,
      Optional<List<Path>> calibration,
      Counts.Order order,
      OptionalInt qubits,
      double delta,
      Consumer<String> notes) {
    Job job = job(state -> qubits, notes);
    Estimate estimate = job.estimate(counts, calibration, order, delta, notes);
    if (k.isEmpty()) {
      // With too large a k, bits of the system would pass for swap outcomes.
      job.openWidths()
          .forEach(
              open -> notes.accept("nothing checks the width of these counts: " + open.reason()));
    }
    return estimate;
  }

  private Job job(Function<Letter, OptionalInt> systems, Consumer<String> notes) {
    Setup arranged = labels.arrange(targets, setup, systems, notes);
    DeviceTraces traces = new DeviceTraces(targets, arranged, k, systems);
    List<CircuitLayout> layouts = ((Circuits) protocol(traces.targets())).layouts(traces);
    int length = method.length().orElse(0);
    if (length > 0 && layouts.stream().anyMatch(layout -> layout.copies() != length)) {
      throw new QfunException(
          "the method \"" + method.name() + "\" takes no length",
          "length= is the copies in one shot of method=\"stream\"");
    }
    return new Job(method.name(), traces, layouts);
  }

  private Protocol protocol(List<Target> all) {
    Protocol named =
        withCircuits(method.length())
            .filter(protocol -> protocol.name().equals(method.name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new QfunException(
                        "the method \"" + method.name() + "\" has no circuit", advice(all)));
    for (Target target : all) {
      if (!Method.measures(named, List.of(target))) {
        throw new QfunException(
            "the method \"%s\" cannot measure %s".formatted(method.name(), target.name()),
            advice(all));
      }
    }
    return named;
  }

  private String advice(List<Target> all) {
    return withCircuits(method.length())
        .filter(protocol -> Method.measures(protocol, all))
        .map(Protocol::name)
        .collect(Collectors.joining("\" or \"", "use method=\"", "\""));
  }

  private static Stream<Protocol> withCircuits(OptionalInt length) {
    return Protocols.all(length).stream().filter(Circuits.class::isInstance);
  }
}
