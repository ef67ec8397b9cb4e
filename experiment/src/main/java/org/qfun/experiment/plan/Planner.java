package org.qfun.experiment.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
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
import org.qfun.experiment.target.Approximant;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Quantity;
import org.qfun.experiment.target.Target;

/**
 * Makes plans for one protocol.
 *
 * @param method any but {@link Method#AUTO}
 * @param delta the probability with which some interval of a plan may miss
 */
public record Planner(Method method, Bound bound, double delta) {
  /** Leaves room for the outward rounding of intervals. */
  private static final double MARGIN = 1 - 1e-6;

  /** The fewest copies with which, for every state, no interval is wider than 2 eps. */
  public Plan forPrecision(List<Target> targets, double eps) {
    return forTolerances(Tolerances.forEveryState(targets, eps));
  }

  /** The fewest copies that give each quantity to within its tolerance. */
  public Plan forTolerances(Map<Quantity, Double> tolerances) {
    Map<Quantity, Approximant> proxies = new LinkedHashMap<>();
    tolerances.forEach(
        (quantity, tolerance) -> proxies.put(quantity, quantity.proxyWithin(tolerance)));
    int exponent = proxies.values().stream().mapToInt(Approximant::exponent).max().orElse(0);
    Map<MomentSum, Double> radii = new LinkedHashMap<>();
    tolerances.forEach(
        (quantity, tolerance) -> {
          Approximant proxy = Objects.requireNonNull(proxies.get(quantity));
          double radius = (tolerance - proxy.bias()) * (bound == Bound.PAPER ? 1 : MARGIN);
          radius *= Math.pow(10, Math.min(50, exponent - proxy.exponent()));
          if (proxy.form().degree() > 0) {
            radii.merge(proxy.form(), Math.max(radius, Double.MIN_VALUE), Math::min);
          }
        });
    // Radii that are 10^exponent times too large take 100^exponent times too few copies.
    return forRadii(proxies, radii).times(BigInteger.valueOf(100).pow(exponent));
  }

  private Plan forRadii(Map<Quantity, Approximant> proxies, Map<MomentSum, Double> radii) {
    List<Group> groups = Group.split(radii);
    if (bound == Bound.PAPER) {
      int repeats = paperRepeats(groups);
      List<Group> measured = groups.stream().map(PaperBound::measured).toList();
      return plan(proxies, measured, (g, share) -> new Size(PaperBound.units(g, method), repeats));
    }
    return tightest(proxies, groups);
  }

  /** The best use of at most {@code copies}. */
  public Plan forCopies(List<Target> targets, long copies) {
    Map<Quantity, Approximant> proxies = proxies(targets, copies);
    List<Group> groups = groups(proxies);
    int repeats = bound == Bound.PAPER ? paperRepeats(groups) : tightest(proxies, groups).repeats();
    long affordable = copies / Math.max(1, least(groups));
    if (repeats > affordable) {
      repeats = (int) Math.max(1, affordable);
    }
    return spend(proxies, groups, copies, repeats);
  }

  /** The same in a single repeat, whose outcomes are unbiased. */
  public Plan forOneRepeat(List<Target> targets, long copies) {
    Map<Quantity, Approximant> proxies = proxies(targets, copies);
    return spend(proxies, groups(proxies), copies, 1);
  }

  private Map<Quantity, Approximant> proxies(List<Target> targets, long copies) {
    List<Quantity> quantities = Target.quantities(targets);
    double score = Math.sqrt(2 * Math.log(2 * quantities.size() / delta));
    int degree = (int) Math.min(Math.sqrt((double) copies / Math.max(1, quantities.size())), 1000);
    Map<Quantity, Approximant> proxies = new LinkedHashMap<>();
    quantities.forEach(
        q -> proxies.put(q, q.proxyAgainst(score / Math.sqrt((double) copies), degree)));
    return proxies;
  }

  /** With no precision asked for, all forms get the same one relative to their scales. */
  private static List<Group> groups(Map<Quantity, Approximant> proxies) {
    Map<MomentSum, Double> radii = new LinkedHashMap<>();
    proxies.values().stream()
        .map(Approximant::form)
        .filter(form -> form.degree() > 0)
        .forEach(form -> radii.put(form, form.scale() / 1000));
    return Group.split(radii);
  }

  /** Gives every group the same number of shots, or of blocks of its degree. */
  private Plan spend(
      Map<Quantity, Approximant> proxies, List<Group> groups, long copies, int repeats) {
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
        proxies,
        groups,
        (group, share) -> {
          BigInteger part = BigInteger.valueOf(method.isJoint() ? group.degree() : 1);
          BigInteger units = BigInteger.valueOf(copies / repeats).multiply(part);
          return new Size(units.divide(BigInteger.valueOf(least)), repeats);
        });
  }

  private long least(List<Group> groups) {
    return groups.stream()
        .mapToLong(g -> method.isJoint() ? g.degree() : g.copiesPerUnit(method))
        .sum();
  }

  private Plan tightest(Map<Quantity, Approximant> proxies, List<Group> groups) {
    List<Group> fewer = groups.stream().map(PaperBound::measured).toList();
    return Stream.of(groups, fewer)
        .distinct()
        .flatMap(choice -> candidates(proxies, choice))
        .min(Comparator.comparing(Plan::copies))
        .orElseGet(() -> new Plan(method, proxies, List.of()));
  }

  private Stream<Plan> candidates(Map<Quantity, Approximant> proxies, List<Group> groups) {
    return groups.stream()
        .flatMapToInt(group -> group.unionBound(method, share(group, groups)).repeatCounts())
        .distinct()
        .mapToObj(m -> plan(proxies, groups, (g, share) -> g.unionBound(method, share).least(m)));
  }

  private Plan plan(
      Map<Quantity, Approximant> proxies,
      List<Group> groups,
      BiFunction<Group, Double, Size> sizing) {
    Cancellation.check();
    List<Size> sizes = groups.stream().map(g -> sizing.apply(g, share(g, groups))).toList();
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      // All SWAP tests get the same number of shots.
      Size size =
          method == Method.SWAP
              ? Collections.max(sizes, Comparator.comparing(Size::units))
              : sizes.get(i);
      trials.add(new Trial(groups.get(i), method, size, share(groups.get(i), groups)));
    }
    return new Plan(method, proxies, trials);
  }

  private int paperRepeats(List<Group> groups) {
    return groups.stream().mapToInt(g -> PaperBound.repeats(g, share(g, groups))).max().orElse(1);
  }

  private double share(Group group, List<Group> groups) {
    return delta * group.radii().size() / groups.stream().mapToInt(g -> g.radii().size()).sum();
  }
}
