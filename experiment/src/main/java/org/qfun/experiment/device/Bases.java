package org.qfun.experiment.device;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.operator.PauliString;

/** Sorts Pauli strings into groups that one setting of each qubit's axis measures together. */
final class Bases {
  private static final int MOST = 1_000;

  private Bases() {}

  /**
   * A basis for each group, by first fit with the longest strings first. The result does not depend
   * on the order of the strings. A qubit that a basis leaves free is measured along Z.
   */
  static List<PauliString> covering(Set<PauliString> strings) {
    List<PauliString> bases = new ArrayList<>();
    Comparator<PauliString> longestFirst = Comparator.comparingInt(s -> -Long.bitCount(support(s)));
    for (PauliString string :
        strings.stream().sorted(longestFirst.thenComparing(Comparator.naturalOrder())).toList()) {
      Cancellation.check();
      int place = 0;
      while (place < bases.size() && !agree(bases.get(place), string)) {
        place++;
      }
      if (place == MOST) {
        throw new QfunException(
            "these observables need more than " + MOST + " circuits",
            "leave out their small terms");
      }
      if (place == bases.size()) {
        bases.add(string);
      }
      bases.set(
          place,
          new PauliString(bases.get(place).x() | string.x(), bases.get(place).z() | string.z()));
    }
    return bases.isEmpty() ? List.of(PauliString.IDENTITY) : bases;
  }

  /** Whether a circuit in this basis reads the string. */
  static boolean reads(PauliString basis, PauliString string) {
    return agree(new PauliString(basis.x(), basis.z() | ~support(basis)), string);
  }

  static long support(PauliString string) {
    return string.x() | string.z();
  }

  private static boolean agree(PauliString a, PauliString b) {
    return (((a.x() ^ b.x()) | (a.z() ^ b.z())) & support(a) & support(b)) == 0;
  }
}
