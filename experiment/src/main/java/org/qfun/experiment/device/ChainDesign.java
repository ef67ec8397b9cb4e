package org.qfun.experiment.device;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Target;
import org.qfun.experiment.target.Weight;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.operator.PauliExpansion;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/**
 * The circuits that measure some targets. Writing the circuits and reading their counts both start
 * here, so the two agree.
 *
 * @param copies those of one shot
 * @param qubits those of the system, if anything tells their number
 * @param observables each weight other than the identity, as a Pauli sum
 * @param bases one for each circuit
 */
public record ChainDesign(
    List<Target> targets,
    int copies,
    OptionalInt qubits,
    Map<Weight, PauliSum> observables,
    List<PauliString> bases) {
  /**
   * Designs the circuits.
   *
   * @param copies those of one shot, if more are wanted than the highest power needs
   * @param system the system's qubits, if the caller knows their number
   */
  public static ChainDesign of(List<Target> targets, OptionalInt copies, OptionalInt system) {
    List<Quantity> quantities = Target.quantities(targets);
    if (quantities.stream().map(q -> q.source().state()).distinct().count() != 1
        || !quantities.stream().allMatch(q -> q.source().isPowers())) {
      throw new QfunException(
          "the targets of a circuit must be about one state", "make one call for each state");
    }
    Map<Weight, PauliSum> observables = new LinkedHashMap<>();
    OptionalInt qubits = system;
    for (Quantity quantity : quantities) {
      Weight weight = quantity.source().weight();
      if (!weight.isIdentity()) {
        qubits = agreed(qubits, weight.observable().dimension(), "the observable " + weight);
        observables.computeIfAbsent(weight, w -> PauliExpansion.of(w.observable().operator()));
      } else if (quantity.source().dimension().isPresent()) {
        qubits =
            agreed(
                qubits,
                quantity.source().knownDimension(),
                "the state " + quantity.source().state());
      }
    }
    Set<PauliString> strings = new HashSet<>();
    observables.values().forEach(sum -> strings.addAll(sum.terms().keySet()));
    return new ChainDesign(
        targets, copies(quantities, copies), qubits, observables, Bases.covering(strings));
  }

  /** The size of the classical register, and why. */
  public Counts.Width width() {
    String swaps = "for k = " + copies + " the register holds " + count(copies - 1, "swap outcome");
    String system = qubits.isPresent() ? count(qubits.getAsInt(), "qubit") : "the qubits";
    return new Counts.Width(
        copies - 1 + qubits.orElse(1),
        qubits.isPresent(),
        swaps
            + " and then "
            + system
            + " of the system; if the circuit had another k, give it as k=");
  }

  /** The axis of each of the system's qubits in one circuit, such as "XZ". */
  public String axes(int circuit) {
    return bases.get(circuit).label(qubits.orElse(1)).replace('I', 'Z');
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static int copies(List<Quantity> quantities, OptionalInt given) {
    if (given.isEmpty() && !quantities.stream().allMatch(MomentSum.class::isInstance)) {
      throw new QfunException(
          "a target that is no polynomial in the state does not fix the length of the chain",
          "give the copies of one shot as k=");
    }
    int needed =
        quantities.stream()
            .mapToInt(q -> q instanceof MomentSum form ? form.degree() : 1)
            .max()
            .orElse(1);
    if (given.orElse(needed) < needed) {
      throw new QfunException(
          "k = " + given.getAsInt() + " is below the highest power in the targets, " + needed);
    }
    return Math.max(1, given.orElse(needed));
  }

  private static OptionalInt agreed(OptionalInt qubits, int dimension, String what) {
    int own = Integer.numberOfTrailingZeros(dimension);
    if (dimension < 2 || dimension != 1 << own) {
      throw new QfunException(
          "a circuit needs qubits, but " + what + " has dimension " + dimension);
    }
    if (qubits.orElse(own) != own) {
      throw new QfunException(
          what + " is on " + count(own, "qubit") + ", but the system has " + qubits.getAsInt());
    }
    return OptionalInt.of(own);
  }
}
