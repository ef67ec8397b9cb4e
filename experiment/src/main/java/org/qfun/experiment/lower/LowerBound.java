package org.qfun.experiment.lower;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.target.Target;
import org.qfun.numeric.linear.Matrix;

/**
 * A number of copies with fewer than which no protocol estimates a target to within eps, for every
 * state, except with probability delta.
 *
 * <p>Such a protocol would tell apart two states whose targets are more than 2 eps apart. By the
 * Helstrom bound, n copies of states with root fidelity F allow that only if F^(2n) <= 4 delta (1 -
 * delta).
 */
public final class LowerBound {
  private final Optional<Pair> pair;
  private final double delta;

  private LowerBound(Optional<Pair> pair, double delta) {
    this.pair = pair;
    this.delta = delta;
  }

  /** The bound from the best pair that a search finds for any one of the targets. */
  public static LowerBound of(List<Target> targets, double eps, double delta) {
    return new LowerBound(PairSearch.closest(targets, 2 * eps), delta);
  }

  /** It is 0 if no two states were found that differ by that much. */
  public BigInteger copies() {
    return pair.map(this::copies).orElse(BigInteger.ZERO);
  }

  private BigInteger copies(Pair found) {
    // Rounding moves each angle by up to 1e-16, and so the root of the infidelity.
    double infidelity = Math.min(1, Math.pow(Math.sqrt(found.infidelity()) + 1e-15, 2));
    double copies = Math.log(4 * delta * (1 - delta)) / (2 * Math.log1p(-infidelity));
    return new BigDecimal(Math.max(1, Math.ceil(copies * (1 - 1e-12)))).toBigInteger();
  }

  /** The two density matrices, or none. */
  public List<Matrix> states() {
    return pair.map(p -> List.of(p.family().matrix(p.first()), p.family().matrix(p.second())))
        .orElse(List.of());
  }

  /** The state that they are values of. Any other state of the target is maximally mixed. */
  public Optional<Letter> state() {
    return pair.map(p -> p.family().state());
  }
}
