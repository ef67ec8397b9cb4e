package org.qfun.experiment.plan;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.qfun.experiment.confidence.BoundedMean;
import org.qfun.experiment.confidence.Tail;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.numeric.interval.Interval;

/**
 * What plans and intervals need to know of a protocol whose shots give moments. The defaults are
 * those of a shot that gives an eigenvalue times a sign.
 */
public interface Measurement {
  String name();

  /** Whether a plan measures all the copies of a repeat in one shot. */
  default boolean isJoint() {
    return false;
  }

  /** Whether observables that commute can be read on the same copies. */
  default boolean sharesCopies() {
    return true;
  }

  /** Sorts sums of moments into as few groups as it can. */
  default List<Group> groups(Map<MomentSum, Double> radii) {
    return Group.split(radii, sharesCopies());
  }

  /** Whether the powers of a group have shots of their own. */
  default boolean separatesPowers() {
    return false;
  }

  /** The copies of the shortest shot that gives all of a group. */
  default int copiesPerShot(Group group) {
    return group.copies();
  }

  /** The copies of the shot that is best for a precision, in units of the observable's norm. */
  default int bestShot(Group group, double precision) {
    return copiesPerShot(group);
  }

  /** The qubits that a shot of so many copies holds at once. */
  BigInteger qubits(Group group, BigInteger copies);

  /** Whether a shot of so many copies gives only the two ends of a moment's range. */
  default boolean isTwoValued(MomentSum moment, long copies) {
    return moment.source().isTwoValued(moment.degree());
  }

  /** A typical deviation of a moment in one shot. No guarantee rests on it. */
  default double deviation(MomentSum moment, long copies) {
    return moment.source().rangeOfShot(moment.degree()).width() / 2;
  }

  /** The same for a sum of moments. */
  default double typicalDeviation(MomentSum sum, long copies) {
    return sum.moments().entrySet().stream()
        .mapToDouble(m -> Math.abs(m.getValue()) * deviation(m.getKey(), copies))
        .sum();
  }

  /** How far the outcome of a planned repeat can stray, in every state. */
  default Tail tail(MomentSum sum) {
    return boundedShots(sum, sum.source().isTwoValued(sum.degree()), separatesPowers());
  }

  /** The tail of a mean over shots. */
  static Tail boundedShots(MomentSum sum, boolean twoValued, boolean independentPowers) {
    Source source = sum.source();
    Interval range = sum.enclose(source::rangeOfShot);
    if (sum.coefficients().size() == 1 && twoValued) {
      return BoundedMean.twoValued(range);
    } else if (!independentPowers) {
      return BoundedMean.within(range, 1);
    }
    double spread =
        sum.coefficients().entrySet().stream()
            .mapToDouble(term -> term.getValue() * source.rangeOfShot(term.getKey()).width())
            .reduce(0, Math::hypot);
    return new BoundedMean(range, spread / 2, 1, false);
  }
}
