package org.qfun.verifier.witness;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.stream.LongStream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.symmetric.SymmetricElement;
import org.qfun.algebra.term.Expanded;

/** The numbers of copies at which to look for a witness. */
final class Copies {
  private static final int SCANNED = 200;

  private Copies() {}

  /** Whether the sides exist on n copies. */
  static boolean allows(Expanded difference, int floor, Rational n) {
    if (difference.value() instanceof SymmetricElement element
        && element.fixedCopies().isPresent()) {
      return n.equals(Rational.of(element.fixedCopies().get()));
    }
    return n.isInteger()
        && n.compareTo(Rational.of(Math.max(floor, difference.leastCopies()))) >= 0;
  }

  /** The least ones at which an identity can fail; for a comparison, large ones too. */
  static List<BigInteger> toTry(
      Expanded difference, int floor, boolean comparison, boolean divides) {
    if (difference.value() instanceof SymmetricElement element
        && element.fixedCopies().isPresent()) {
      return List.of(element.fixedCopies().get());
    }
    long least = Math.max(floor, difference.leastCopies());
    Collection<Functional> coefficients = Differences.coefficients(difference.value()).values();
    LongStream small = LongStream.range(least, least + SCANNED);
    if (!comparison) {
      small =
          small.filter(
              n ->
                  coefficients.stream()
                      .anyMatch(c -> Differences.survives(c, BigInteger.valueOf(n))));
    }
    LongStream large = LongStream.of(least + 10, 10 * least + 100, 1_000_003, 1_000_000_000_039L);
    boolean varies =
        divides
            || coefficients.stream()
                .anyMatch(
                    c ->
                        c.terms().values().stream().anyMatch(x -> x.constant().isEmpty())
                            || !c.atoms().isEmpty());
    return LongStream.concat(small.limit(3), large)
        .limit(!varies ? 1 : comparison ? 7 : 3)
        .mapToObj(BigInteger::valueOf)
        .toList();
  }
}
