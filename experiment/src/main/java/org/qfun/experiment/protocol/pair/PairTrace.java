package org.qfun.experiment.protocol.pair;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.device.BlochAxis;
import org.qfun.experiment.device.DeviceTraces;
import org.qfun.experiment.targets.Source;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliExpansion;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Part;

/**
 * tr(ρσ) or tr(Oρ^k) for k ≤ 2, in terms of the qubits of two whole copies. O is a constant plus
 * fields, each of which acts on one qubit.
 *
 * @param partners for each qubit of the first copy in the trace, that of the second which it meets.
 *     There are none if it is every qubit of a state of unknown size
 * @param fields by qubit of the first copy
 */
record PairTrace(
    Letter first,
    Letter second,
    SortedMap<Integer, Integer> partners,
    double constant,
    SortedMap<Integer, Field> fields) {

  /** Past this dimension, it takes too long to see whether a dense observable is such a sum. */
  private static final int LARGEST_DENSE = 256;

  /** A multiple of the Pauli matrix along an axis. */
  record Field(double strength, BlochAxis axis) {}

  /** Nothing, if two copies that are measured qubit by qubit do not give it. */
  static Optional<PairTrace> of(Source source) {
    List<Part> parts =
        source.word().stream()
            .map(Source.Copy::part)
            .sorted(
                Comparator.comparing((Part part) -> part.whole().name()).thenComparing(Part::name))
            .toList();
    long dimension = source.rows().orElse(2);
    boolean onQubits =
        Stream.concat(
                Stream.of(dimension),
                parts.stream().flatMap(p -> p.dimensions().stream().map(Long::valueOf)))
            .allMatch(d -> d > 1 && Long.bitCount(d) == 1);
    if (!onQubits || !(source.isPowers() || source.isAlternating())) {
      return Optional.empty();
    }
    int qubits = source.rows().isPresent() ? source.qubits() : 0;
    Part last = parts.get(parts.size() - 1);
    List<Integer> these = DeviceTraces.places(parts.get(0), qubits);
    List<Integer> those = DeviceTraces.places(last, qubits);
    SortedMap<Integer, Integer> partners = new TreeMap<>();
    IntStream.range(0, these.size()).forEach(i -> partners.put(these.get(i), those.get(i)));
    PairTrace bare =
        new PairTrace(parts.get(0).whole(), last.whole(), partners, 1, new TreeMap<>());
    return source.weight().isIdentity()
        ? Optional.of(bare)
        : bare.with(source.weight().observable().operator(), these);
  }

  private Optional<PairTrace> with(Operator observable, List<Integer> qubits) {
    if (!(observable instanceof PauliSum) && observable.rows() > LARGEST_DENSE) {
      return Optional.empty();
    }
    double shift = 0;
    Map<Integer, double[]> vectors = new HashMap<>();
    for (Map.Entry<PauliString, Scalar> term : PauliExpansion.of(observable).terms().entrySet()) {
      long support = term.getKey().x() | term.getKey().z();
      double c = term.getValue().approximate().re();
      if (Long.bitCount(support) > 1) {
        return Optional.empty();
      } else if (support == 0) {
        shift = c;
      } else if (c != 0) {
        // In a Pauli string's masks the first qubit is the highest bit.
        int place = qubits.size() - 1 - Long.numberOfTrailingZeros(support);
        double[] vector = vectors.computeIfAbsent(qubits.get(place), key -> new double[3]);
        vector[term.getKey().letter(place, qubits.size()) - 'X'] = c;
      }
    }
    SortedMap<Integer, Field> found = new TreeMap<>();
    vectors.forEach(
        (qubit, v) -> {
          BlochAxis axis = BlochAxis.along(v[0], v[1], v[2]);
          found.put(qubit, new Field(v[0] * axis.x() + v[1] * axis.y() + v[2] * axis.z(), axis));
        });
    return Optional.of(new PairTrace(first, second, partners, shift, found));
  }

  /** Whether every qubit meets the one with the same number. */
  boolean isStraight() {
    return partners.entrySet().stream().allMatch(pair -> pair.getKey().equals(pair.getValue()));
  }
}
