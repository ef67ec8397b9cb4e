package org.qfun.experiment.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.qfun.experiment.confidence.Demand;
import org.qfun.experiment.confidence.UnionBound;
import org.qfun.experiment.targets.Commuting;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Weight;

/**
 * Sums of moments that are measured on the same copies: in most protocols those of one word, or the
 * powers of one state with observables that commute.
 *
 * @param radii the error that each may have
 */
public record Group(Map<MomentSum, Double> radii) {
  /** Splits them by first fit. The moments tr(ρ^k) join their state's group of highest degree. */
  public static List<Group> split(Map<MomentSum, Double> radii, boolean share) {
    List<List<Source>> hosts = new ArrayList<>();
    Map<Source, List<Source>> homes = new HashMap<>();
    var groups = new IdentityHashMap<List<Source>, Map<MomentSum, Double>>();
    radii.forEach(
        (sum, radius) -> {
          List<Source> home =
              homes.computeIfAbsent(
                  host(sum, radii.keySet()), source -> join(hosts, source, share));
          groups.computeIfAbsent(home, key -> new LinkedHashMap<>()).put(sum, radius);
        });
    return hosts.stream().map(home -> new Group(Objects.requireNonNull(groups.get(home)))).toList();
  }

  private static List<Source> join(List<List<Source>> hosts, Source source, boolean share) {
    List<Source> home =
        hosts.stream()
            .filter(sources -> share && fits(sources, source))
            .findFirst()
            .orElseGet(ArrayList::new);
    if (home.isEmpty()) {
      hosts.add(home);
    }
    home.add(source);
    return home;
  }

  private static boolean fits(List<Source> sources, Source next) {
    return next.isPowers()
        && sources.get(0).word().equals(next.word())
        && Commuting.shareBasis(
            sources.stream().map(source -> source.weight().observable()).toList(),
            next.weight().observable());
  }

  private static Source host(MomentSum sum, Set<MomentSum> all) {
    if (!sum.source().isSpectral()) {
      return sum.source();
    }
    return all.stream()
        .filter(
            other ->
                !other.source().isSpectral() && other.source().word().equals(sum.source().word()))
        .max(Comparator.comparingInt(MomentSum::degree))
        .orElse(sum)
        .source();
  }

  public List<MomentSum> sums() {
    return List.copyOf(radii.keySet());
  }

  /** The single moments that they are made of. */
  public List<MomentSum> moments() {
    return radii.keySet().stream()
        .flatMap(sum -> sum.moments().keySet().stream())
        .distinct()
        .toList();
  }

  /** One of its sources. After {@link #split}, all have the same word. */
  public Source source() {
    return radii.keySet().iterator().next().source();
  }

  /** Its observables. */
  public List<Weight> weights() {
    return radii.keySet().stream()
        .map(sum -> sum.source().weight())
        .filter(weight -> !weight.isIdentity())
        .distinct()
        .toList();
  }

  /** The highest power. */
  public int degree() {
    return radii.keySet().stream().mapToInt(MomentSum::degree).max().orElseThrow();
  }

  /** The copies in the trace of the highest power. */
  public int copies() {
    return degree() * source().word().size();
  }

  /**
   * Its moments in place of their sums, precise enough to give those: cheaper if they are fewer.
   */
  Group byMoments() {
    Map<MomentSum, Double> finer = new LinkedHashMap<>();
    radii.forEach(
        (sum, radius) ->
            sum.moments().keySet().forEach(m -> finer.merge(m, radius / sum.l1(), Math::min)));
    return new Group(finer);
  }

  UnionBound unionBound(Measurement measurement, double delta) {
    List<Demand> demands =
        radii.entrySet().stream()
            .map(e -> new Demand(measurement.tail(e.getKey()), e.getValue()))
            .toList();
    return new UnionBound(demands, measurement.isJoint() ? degree() : 1, delta);
  }

  /** Says that the targets were split, if they were. */
  public static List<String> notes(List<Group> groups) {
    String named =
        groups.stream().limit(8).map(Group::toString).collect(Collectors.joining("; ", ": ", ""));
    // The names help only while they are few and short.
    return groups.size() < 2
        ? List.of()
        : List.of(
            "the targets were split into "
                + groups.size()
                + " groups, each on its own copies"
                + (groups.size() > 8 || named.length() > 120 ? "" : named));
  }

  /** Such as "A, B in rho". */
  @Override
  public String toString() {
    List<Weight> weights = weights();
    String named =
        weights.stream().limit(3).map(Weight::toString).collect(Collectors.joining(", "));
    return weights.isEmpty()
        ? source().toString()
        : named + (weights.size() > 3 ? ", .." : "") + " in " + source().state();
  }
}
