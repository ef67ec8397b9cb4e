package org.qfun.numeric.state;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;

/** The ends of a Pauli sum's spectrum, where they can be read from its coefficients. */
final class PlainRange {
  private PlainRange() {}

  /** Commuting strings, none a product of others, take their signs ±1 independently. */
  static Optional<List<Scalar>> of(PauliSum sum) {
    List<PauliString> strings = new ArrayList<>(sum.terms().keySet());
    strings.remove(PauliString.IDENTITY);
    if (strings.size() > sum.qubits() || !commute(strings) || !areIndependent(strings)) {
      return Optional.empty();
    }
    Scalar centre = sum.terms().getOrDefault(PauliString.IDENTITY, Scalar.ZERO);
    Scalar radius =
        strings.stream()
            .map(string -> sum.terms().getOrDefault(string, Scalar.ZERO))
            .map(Scalar::magnitude)
            .reduce(Scalar.ZERO, Scalar::plus);
    return Optional.of(List.of(centre.minus(radius), centre.plus(radius)));
  }

  private static boolean commute(List<PauliString> strings) {
    return strings.stream().allMatch(p -> strings.stream().allMatch(p::commutesWith));
  }

  /** Gaussian elimination over GF(2). */
  private static boolean areIndependent(List<PauliString> strings) {
    List<BigInteger> basis = new ArrayList<>();
    for (PauliString string : strings) {
      BigInteger row =
          BigInteger.valueOf(string.x()).shiftLeft(Long.SIZE).or(BigInteger.valueOf(string.z()));
      for (BigInteger known : basis) {
        row = row.min(row.xor(known));
      }
      if (row.signum() == 0) {
        return false;
      }
      basis.add(row);
    }
    return true;
  }
}
