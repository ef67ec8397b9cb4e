package org.qfun.experiment.lower;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Setup;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Targets;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.State;

/**
 * A fixed number of copies with fewer than which no protocol estimates a target to within eps, for
 * every state, except with probability delta. Such a protocol would tell apart the states of a
 * {@link Ladder}. The proofs are in docs/lower-bounds.md.
 */
public final class LowerBound {
  /** Past this dimension, many matrices or a whole eigenbasis take too long. */
  private static final int LARGEST = 512;

  private final Optional<Ladder> ladder;
  private final double copies;

  private LowerBound(Optional<Ladder> ladder, double copies) {
    this.ladder = ladder;
    this.copies = copies;
  }

  /** The bound from the best states that a search finds for any one of the targets. */
  public static LowerBound of(Targets targets, double eps, double delta) {
    List<StateFamily> families = free(targets).flatMap(StateFamily::of).toList();
    Optional<StatePair> pair = PairSearch.closest(families, 2 * eps);
    LowerBound best =
        new LowerBound(pair.map(StatePair::ladder), pair.map(p -> p.copies(delta)).orElse(0.0));
    Stream<Ladder> extended = pair.flatMap(p -> Ladder.through(p, -p.step(), 2 * eps)).stream();
    for (Ladder ladder : Stream.concat(Mixtures.ladders(families, 2 * eps), extended).toList()) {
      double copies = ladder.mostExcluded(best.copies, delta);
      best = copies > best.copies ? new LowerBound(Optional.of(ladder), copies) : best;
    }
    return best;
  }

  /**
   * The copies that any protocol takes on average in these states, even one that stops when it
   * likes, if it also works in the states near them. It is 0 if no bound is found.
   */
  public static BigInteger near(
      Targets targets, Function<Letter, State> states, double eps, double delta) {
    Map<Quantity, Double> given = new HashMap<>();
    Map<Letter, Neighbours> all = new HashMap<>();
    Function<Letter, Neighbours> around =
        letter -> all.computeIfAbsent(letter, x -> new Neighbours(x, states, given));
    double least = Double.POSITIVE_INFINITY;
    for (Target target : free(targets).filter(LowerBound::isQuick).toList()) {
      target
          .expression()
          .quantities()
          .forEach(q -> given.put(q, around.apply(q.source().state()).value(q)));
      for (Letter letter : StateFamily.letters(target)) {
        least = Math.min(least, around.apply(letter).leastDivergence(target, 2 * eps));
      }
    }
    double evidence = (1 - 2 * delta) * (Math.log1p(-delta) - Math.log(delta));
    return new BigDecimal(evidence / least * (1 - 1e-9)).toBigInteger();
  }

  private static boolean isQuick(Target target) {
    return target
        .expression()
        .quantities()
        .map(Quantity::source)
        .allMatch(s -> s.likelyDimension() <= (s.isPowers() ? LARGEST : Neighbours.DENSE));
  }

  /** The targets in which each letter can be any state, whatever the others are. */
  private static Stream<Target> free(Targets targets) {
    return targets.all().stream()
        .filter(
            target ->
                target
                    .expression()
                    .quantities()
                    .flatMap(q -> q.source().word().stream())
                    .noneMatch(Source.Copy::transposed))
        .filter(target -> areFree(StateFamily.letters(target), targets.setup()));
  }

  private static boolean areFree(List<Letter> letters, Setup setup) {
    List<Part> parts = letters.stream().flatMap(x -> setup.part(x).stream()).toList();
    return parts.stream().allMatch(p -> p.transposed().isEmpty() && !letters.contains(p.whole()))
        && parts.stream().allMatch(p -> parts.stream().filter(q -> overlap(p, q)).count() <= 1);
  }

  private static boolean overlap(Part a, Part b) {
    return a.whole().equals(b.whole())
        && !(a.dimensions().equals(b.dimensions()) && Collections.disjoint(a.keep(), b.keep()));
  }

  /** It is 0 if no two states were found that differ by that much. */
  public BigInteger copies() {
    return new BigDecimal(copies).toBigInteger();
  }

  /** Two neighbours from the middle of the ladder, or none. */
  public List<Matrix> states() {
    int middle = ladder.map(found -> found.rungs().size() / 2).orElse(0);
    return matrices(Math.max(0, middle - 1), 2);
  }

  /** All the states that the bound rests on, in order, unless they are too large to list. */
  public Optional<List<Matrix>> ladder() {
    return ladder.filter(found -> found.path().family().dimension() > LARGEST).isPresent()
        ? Optional.empty()
        : Optional.of(matrices(0, Integer.MAX_VALUE));
  }

  /** The state that they are values of. */
  public Optional<Letter> state() {
    return ladder.map(found -> found.path().family().state());
  }

  /** The value of every other state in a target with a word. Otherwise they are maximally mixed. */
  public Optional<Matrix> others() {
    return ladder.flatMap(found -> found.path().family().others());
  }

  private List<Matrix> matrices(int first, int count) {
    return ladder.stream()
        .flatMap(
            found ->
                found.rungs().stream()
                    .skip(first)
                    .limit(count)
                    .map(rung -> found.path().family().matrix(found.path().at(rung))))
        .toList();
  }
}
