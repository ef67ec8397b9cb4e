package org.qfun.experiment.plan;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qfun.experiment.confidence.Size;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.Quantity;

/**
 * An experiment on moments, fixed before any copy is measured.
 *
 * @param approximants what is measured for each quantity
 * @param trials one for each group; all have the same number of repeats
 */
public record Design(Map<Quantity, Approximant> approximants, List<Trial> trials) {
  public int repeats() {
    return trials.isEmpty() ? 1 : trials.get(0).size().repeats();
  }

  public BigInteger copies() {
    return trials.stream()
        .map(Trial::copiesPerRepeat)
        .reduce(BigInteger.ZERO, BigInteger::add)
        .multiply(BigInteger.valueOf(repeats()));
  }

  public List<Group> groups() {
    return trials.stream().map(Trial::group).toList();
  }

  /** The same with so many times the units. */
  Design times(BigInteger factor) {
    return new Design(
        approximants,
        trials.stream()
            .map(
                t ->
                    new Trial(
                        t.group(),
                        t.measurement(),
                        new Size(t.size().units().multiply(factor), repeats()),
                        t.delta()))
            .toList());
  }

  /** What it costs. */
  public Plan plan(String method, boolean approximate) {
    boolean sized =
        groups().stream()
            .flatMap(group -> group.sums().stream())
            .allMatch(sum -> sum.source().rows().isPresent());
    Optional<BigInteger> qubits =
        sized
            ? Optional.of(
                trials.stream().map(Trial::qubits).reduce(BigInteger.ZERO, BigInteger::max))
            : Optional.empty();
    return new Plan(
        method, approximate, copies(), repeats(), trials.size(), qubits, Group.notes(groups()));
  }
}
