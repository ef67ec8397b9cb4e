package org.qfun.experiment.shadow;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.numeric.state.Part;

/**
 * The qubits of a data set that stand for one copy in a trace.
 *
 * @param qubits in the order of the copy's factors
 * @param transposed some of those
 */
public record CopyQubits(ShadowData data, List<Integer> qubits, List<Integer> transposed) {
  /** A part of the state that a data set was taken on. */
  public static CopyQubits of(Part part, ShadowData data) {
    int factors = part.dimensions().isEmpty() ? data.qubits() : part.dimensions().size();
    int named =
        (part.keep().isEmpty() ? part.transposed() : part.keep()).stream().reduce(0, Math::max);
    if (named >= factors
        || part.wholeDimension().stream().anyMatch(d -> d != Math.pow(2, data.qubits()))) {
      throw new QfunException(
          part.name() + " does not fit its data set, which has " + data, "qubits count from 0");
    }
    return of(part, data.qubits(), data, qubit -> qubit);
  }

  /**
   * The same, if only some qubits of the state were measured.
   *
   * @param column for each of those, its number in the data
   */
  public static CopyQubits of(
      Part part, int qubits, ShadowData data, UnaryOperator<Integer> column) {
    List<List<Integer>> kept = part.qubits(qubits);
    return new CopyQubits(
        data,
        kept.stream().flatMap(List::stream).map(column).toList(),
        part.transposed().stream().flatMap(place -> kept.get(place).stream()).map(column).toList());
  }

  int size() {
    return qubits.size();
  }

  /** Whether in each setting the two have the same eigenvectors. */
  boolean sharesAxes(CopyQubits other) {
    return equals(other)
        || (data.settings() == other.data.settings()
            && IntStream.range(0, size())
                .allMatch(
                    j ->
                        isTransposed(j) == other.isTransposed(j)
                            && data.axes()
                                .agree(qubits.get(j), other.data.axes(), other.qubits.get(j))));
  }

  boolean isTransposed(int factor) {
    return transposed.contains(qubits.get(factor));
  }
}
