package org.qfun.experiment.device;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.numeric.operator.PauliExpansion;
import org.qfun.numeric.operator.PauliSum;

/**
 * The quantities of one word in the states: they differ in their power, and in the observable that
 * stands once.
 *
 * @param power the highest that is to be measured
 * @param qubits those of one copy, if anything tells their number
 */
public record WordFamily(List<Quantity> quantities, int power, OptionalInt qubits) {
  /** One of its sources. */
  public Source source() {
    return quantities.get(0).source();
  }

  /** Whether a moment is of its word. */
  public boolean holds(MomentSum moment) {
    return moment.source().word().equals(source().word())
        && moment.source().imaginary() == source().imaginary();
  }

  /** The Pauli sum of each source that has an observable. */
  public Map<Source, PauliSum> observables() {
    Map<Source, PauliSum> sums = new LinkedHashMap<>();
    quantities.stream()
        .map(Quantity::source)
        .filter(source -> !source.weight().isIdentity())
        .distinct()
        .forEach(s -> sums.put(s, PauliExpansion.of(s.weight().observable().operator())));
    return sums;
  }

  /** Its word, such as "rho*sigma". */
  @Override
  public String toString() {
    return source().word().stream().map(Source.Copy::toString).collect(Collectors.joining("*"))
        + (source().imaginary() ? ", imaginary part" : "");
  }
}
