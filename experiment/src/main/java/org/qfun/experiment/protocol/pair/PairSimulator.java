package org.qfun.experiment.protocol.pair;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.random.Binomial;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.formats.counts.Counts;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.state.Factors;
import org.qfun.numeric.state.PartialTrace;
import org.qfun.numeric.state.State;

/** Draws the circuit's counts from their exact law, and reads them as it would a device's. */
final class PairSimulator implements ShotSimulator {
  private static final int MOST_PAIRS = 11;

  private final Pairing pairing;
  private final List<MomentSum> moments;
  private final List<Integer> qubits;
  private final PairLaw law;
  private final Lazy<double[]> probabilities;

  PairSimulator(Group group, Function<Letter, State> states) {
    this.pairing = Pairing.of(group);
    this.moments = group.moments();
    this.qubits = List.copyOf(pairing.partners().keySet());
    if (qubits.size() > MOST_PAIRS) {
      throw new QfunException(
          "the method \"pair\" is simulated on at most %s qubits of a copy, and these targets are on %s"
              .formatted(MOST_PAIRS, qubits.size()),
          "use method=\"swap\"; plan and export_qasm have no such limit");
    }
    this.law = new PairLaw(qubits.stream().map(pairing::axis).toList());
    this.probabilities =
        new Lazy<>(
            () ->
                law.of(
                    reduced(states.apply(pairing.any().first()), qubits),
                    reduced(states.apply(pairing.any().second()), pairing.partners().values())));
  }

  private static Matrix reduced(State state, Collection<Integer> qubits) {
    int[] keep = qubits.stream().mapToInt(q -> q).toArray();
    Operator whole = Operators.approximate(state.operator());
    return PartialTrace.of(whole, Factors.qubits(state.dimension()), keep).dense();
  }

  @Override
  public double cost(long shots) {
    double rows = Math.min((double) shots, law.outcomes());
    return law.steps() + 100 * law.outcomes() + 50 * rows * moments.size() * qubits.size();
  }

  @Override
  public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
    long[] found = Binomial.multinomial(seed.stream(), shots, probabilities.get());
    Map<BigInteger, Long> counts = new LinkedHashMap<>();
    for (int outcome = 0; outcome < found.length; outcome++) {
      if (found[outcome] > 0) {
        counts.put(bits(law.readings(outcome)), found[outcome]);
      }
    }
    return List.of(pairing.table(moments, new Counts(counts)).outcomes());
  }

  private BigInteger bits(int[] readings) {
    return IntStream.range(0, readings.length)
        .mapToObj(pair -> BigInteger.valueOf(readings[pair]).shiftLeft(2 * qubits.get(pair)))
        .reduce(BigInteger.ZERO, BigInteger::or);
  }
}
