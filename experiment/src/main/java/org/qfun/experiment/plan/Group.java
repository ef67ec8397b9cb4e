package org.qfun.experiment.plan;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qfun.experiment.confidence.Demand;
import org.qfun.experiment.confidence.UnionBound;
import org.qfun.experiment.target.MomentSum;
import org.qfun.experiment.target.Source;
import org.qfun.experiment.target.Weight;

/**
 * Forms that are measured on the same copies: those of one source and, perhaps, unweighted ones.
 *
 * @param radii the error that each form may have
 */
public record Group(Source source, Map<MomentSum, Double> radii) {
  /** Splits forms by source. The unweighted ones join their state's group of highest degree. */
  static List<Group> split(Map<MomentSum, Double> radii) {
    Map<Source, Map<MomentSum, Double>> bySource = new LinkedHashMap<>();
    radii.forEach(
        (form, radius) ->
            bySource
                .computeIfAbsent(host(form, radii.keySet()), source -> new LinkedHashMap<>())
                .put(form, radius));
    return bySource.entrySet().stream().map(e -> new Group(e.getKey(), e.getValue())).toList();
  }

  private static Source host(MomentSum form, Set<MomentSum> all) {
    if (!form.source().weight().isIdentity()) {
      return form.source();
    }
    return all.stream()
        .filter(other -> !other.source().weight().isIdentity())
        .filter(other -> other.source().state().equals(form.source().state()))
        .max(Comparator.comparingInt(MomentSum::degree))
        .orElse(form)
        .source();
  }

  public List<MomentSum> forms() {
    return List.copyOf(radii.keySet());
  }

  /** The single moments that its forms are made of. */
  public List<MomentSum> moments() {
    return radii.keySet().stream().flatMap(MomentSum::moments).distinct().toList();
  }

  public int degree() {
    return radii.keySet().stream().mapToInt(MomentSum::degree).max().orElseThrow();
  }

  /** The copies in one unit. A unit of the baseline is one shot of each of its tests. */
  public int copiesPerUnit(Method method) {
    if (method.isJoint()) {
      return 1;
    }
    return method == Method.CHAIN ? degree() : moments().stream().mapToInt(MomentSum::degree).sum();
  }

  /** Its moments in place of its forms, precise enough to give them: cheaper if they are fewer. */
  Group byMoments() {
    Map<MomentSum, Double> finer = new LinkedHashMap<>();
    radii.forEach(
        (form, radius) ->
            form.moments().forEach(m -> finer.merge(m, radius / form.l1(), Math::min)));
    return new Group(source, finer);
  }

  UnionBound unionBound(Method method, double delta) {
    List<Demand> demands =
        radii.entrySet().stream()
            .map(e -> new Demand(Tails.of(e.getKey(), method), e.getValue()))
            .toList();
    return new UnionBound(demands, method.isJoint() ? degree() : 1, delta);
  }

  /** Such as "O in rho". */
  @Override
  public String toString() {
    Weight weight = source.weight();
    return (weight.isIdentity() ? "" : weight + " in ") + source.state();
  }
}
