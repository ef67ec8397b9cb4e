package org.qfun.experiment.plan;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Size;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Target;

/**
 * Makes designs for one protocol.
 *
 * @param delta the probability with which some interval of a plan may miss
 */
public record Planner(Measurement method, Bound bound, double delta) {
  /** Leaves room for the outward rounding of intervals. */
  private static final double MARGIN = 1 - 1e-6;

  /** The fewest copies with which, for every state, no interval is wider than 2 eps. */
  public Design forPrecision(List<Target> targets, double eps) {
    return forTolerances(Tolerances.forEveryState(targets, eps));
  }

  /** The fewest copies that give each quantity to within its tolerance. */
  public Design forTolerances(Map<Quantity, Double> tolerances) {
    Map<Quantity, Approximant> approximants = new LinkedHashMap<>();
    tolerances.forEach(
        (quantity, tolerance) -> approximants.put(quantity, quantity.approximantWithin(tolerance)));
    int exponent = approximants.values().stream().mapToInt(Approximant::exponent).max().orElse(0);
    Map<MomentSum, Double> radii = new LinkedHashMap<>();
    tolerances.forEach(
        (quantity, tolerance) -> {
          Approximant approximant = Objects.requireNonNull(approximants.get(quantity));
          double radius = (tolerance - approximant.bias()) * (bound == Bound.PAPER ? 1 : MARGIN);
          radius *= Math.pow(10, Math.min(50, exponent - approximant.exponent()));
          if (approximant.sum().degree() > 0) {
            radii.merge(approximant.sum(), Math.max(radius, Double.MIN_VALUE), Math::min);
          }
        });
    // Radii that are 10^exponent times too large take 100^exponent times too few copies.
    return forRadii(approximants, radii).times(BigInteger.valueOf(100).pow(exponent));
  }

  private Design forRadii(Map<Quantity, Approximant> approximants, Map<MomentSum, Double> radii) {
    List<Group> groups = Group.split(radii, false);
    if (bound == Bound.PAPER) {
      int repeats = paperRepeats(groups);
      List<Group> measured = groups.stream().map(PaperBound::measured).toList();
      return plan(
          approximants, measured, (g, share) -> new Size(PaperBound.units(g, method), repeats));
    }
    // Sharing does not pay if a loose high power would get the shots of a tight low one.
    return Stream.of(groups, method.groups(radii))
        .distinct()
        .map(choice -> tightest(approximants, choice))
        .min(Comparator.comparing(Design::copies))
        .orElseThrow();
  }

  /** The best use of at most {@code copies}. */
  public Design forCopies(List<Target> targets, long copies) {
    Map<Quantity, Approximant> approximants = approximants(targets, copies);
    List<Group> groups = groups(approximants);
    int repeats =
        bound == Bound.PAPER ? paperRepeats(groups) : tightest(approximants, groups).repeats();
    long affordable = copies / Math.max(1, least(groups));
    if (repeats > affordable) {
      repeats = (int) Math.max(1, affordable);
    }
    return spend(approximants, groups, copies, repeats);
  }

  /** The same in a single repeat, whose outcomes are unbiased. */
  public Design forOneRepeat(List<Target> targets, long copies) {
    Map<Quantity, Approximant> approximants = approximants(targets, copies);
    return spend(approximants, groups(approximants), copies, 1);
  }

  private Map<Quantity, Approximant> approximants(List<Target> targets, long copies) {
    List<Quantity> quantities = Target.quantities(targets);
    double score = Math.sqrt(2 * Math.log(2 * quantities.size() / delta));
    int degree = (int) Math.min(Math.sqrt((double) copies / Math.max(1, quantities.size())), 1000);
    Map<Quantity, Approximant> approximants = new LinkedHashMap<>();
    quantities.forEach(
        q -> approximants.put(q, q.approximantAgainst(score / Math.sqrt((double) copies), degree)));
    return approximants;
  }

  /** With no precision asked for, all sums get the same one relative to their scales. */
  private List<Group> groups(Map<Quantity, Approximant> approximants) {
    Map<MomentSum, Double> radii = new LinkedHashMap<>();
    approximants.values().stream()
        .map(Approximant::sum)
        .filter(sum -> sum.degree() > 0)
        .forEach(sum -> radii.put(sum, sum.scale() / 1000));
    return method.groups(radii);
  }

  /** Gives every group the same number of shots, or of blocks of its degree. */
  private Design spend(
      Map<Quantity, Approximant> approximants, List<Group> groups, long copies, int repeats) {
    long least = least(groups);
    if (copies < least) {
      throw new QfunException(
          "n = "
              + copies
              + " is below the "
              + least
              + " copies that these targets need for one "
              + (method.isJoint() ? "measurement" : "shot"),
          "a moment tr(O*rho^k) takes k copies");
    }
    return plan(
        approximants,
        groups,
        (group, share) -> {
          BigInteger part = BigInteger.valueOf(method.isJoint() ? group.degree() : 1);
          BigInteger units = BigInteger.valueOf(copies / repeats).multiply(part);
          return new Size(units.divide(BigInteger.valueOf(least)), repeats);
        });
  }

  private long least(List<Group> groups) {
    return groups.stream().mapToLong(method::copiesPerShot).sum();
  }

  private Design tightest(Map<Quantity, Approximant> approximants, List<Group> groups) {
    List<Group> fewer = groups.stream().map(PaperBound::measured).toList();
    return Stream.of(groups, fewer)
        .distinct()
        .flatMap(choice -> candidates(approximants, choice))
        .min(Comparator.comparing(Design::copies))
        .orElseGet(() -> new Design(approximants, List.of()));
  }

  private Stream<Design> candidates(Map<Quantity, Approximant> approximants, List<Group> groups) {
    return groups.stream()
        .flatMapToInt(group -> group.unionBound(method, share(group, groups)).repeatCounts())
        .distinct()
        .mapToObj(
            m -> plan(approximants, groups, (g, share) -> g.unionBound(method, share).least(m)));
  }

  private Design plan(
      Map<Quantity, Approximant> approximants,
      List<Group> groups,
      BiFunction<Group, Double, Size> sizing) {
    Cancellation.check();
    return new Design(
        approximants,
        groups.stream()
            .map(g -> new Trial(g, method, sizing.apply(g, share(g, groups)), share(g, groups)))
            .toList());
  }

  private int paperRepeats(List<Group> groups) {
    return groups.stream().mapToInt(g -> PaperBound.repeats(g, share(g, groups))).max().orElse(1);
  }

  private double share(Group group, List<Group> groups) {
    return delta * group.radii().size() / groups.stream().mapToInt(g -> g.radii().size()).sum();
  }
}
