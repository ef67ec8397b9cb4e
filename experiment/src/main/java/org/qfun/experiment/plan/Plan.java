package org.qfun.experiment.plan;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qfun.experiment.confidence.Size;
import org.qfun.experiment.target.Approximant;
import org.qfun.experiment.target.Quantity;

/**
 * An experiment, fixed before any copy is measured.
 *
 * @param proxies what is measured for each quantity
 * @param trials one for each group; all have the same number of repeats
 */
public record Plan(Method method, Map<Quantity, Approximant> proxies, List<Trial> trials) {
  public int repeats() {
    return trials.isEmpty() ? 1 : trials.get(0).size().repeats();
  }

  /** The copies of one repeat. */
  public BigInteger n() {
    return trials.stream().map(Trial::copiesPerRepeat).reduce(BigInteger.ZERO, BigInteger::add);
  }

  public BigInteger copies() {
    return n().multiply(BigInteger.valueOf(repeats()));
  }

  /** The same plan with so many times the units. */
  Plan times(BigInteger factor) {
    return new Plan(
        method,
        proxies,
        trials.stream()
            .map(
                t ->
                    new Trial(
                        t.group(),
                        method,
                        new Size(t.size().units().multiply(factor), repeats()),
                        t.delta()))
            .toList());
  }

  /** The most qubits that the protocol holds at one time. It needs the states' dimensions. */
  public BigInteger qubits() {
    return trials.stream().map(Trial::qubits).reduce(BigInteger.ZERO, BigInteger::max);
  }

  /** Says that the targets were split, if they were. */
  public Optional<String> splitNote() {
    if (trials.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        trials.stream()
            .map(trial -> trial.group().toString())
            .collect(
                Collectors.joining(
                    "; ",
                    "the targets were split into "
                        + trials.size()
                        + " groups, each on its own copies: ",
                    "")));
  }
}
