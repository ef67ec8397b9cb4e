package org.qfun.experiment.protocol;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.State;
import org.qfun.numeric.state.States;

/**
 * The states behind a simulated experiment. It hands out fresh randomness, and counts the copies
 * that are used.
 */
public final class Laboratory {
  /** Past this dimension, a stand-in takes too long to make. */
  public static final int LARGEST_STAND_IN = 128;

  /** The part of the simulation limit that counts as a few seconds. */
  private static final double PATIENCE = 0.1;

  private final Function<Letter, State> wholes;
  private final Function<Letter, Optional<Part>> parts;
  private final Workers workers;
  private final Seed seed;
  private final Map<Letter, State> states = new HashMap<>();
  private final Map<List<Object>, Setting> settings = new HashMap<>();
  private BigInteger copies = BigInteger.ZERO;
  private long draws;

  /** Outcomes depend on the seed, and not on the number of workers. */
  public Laboratory(
      Function<Letter, State> states,
      Function<Letter, Optional<Part>> parts,
      Workers workers,
      Seed seed) {
    this.wholes = states;
    this.parts = parts;
    this.workers = workers;
    this.seed = seed;
  }

  /**
   * One in which every state has full rank, to price a simulation without looking at the true ones.
   */
  public static Laboratory standIn(int dimension) {
    return new Laboratory(
        any -> State.of(States.mixed(dimension)),
        any -> Optional.empty(),
        Workers.SERIAL,
        new Seed(0));
  }

  public static boolean isQuick(double steps) {
    return steps <= PATIENCE * (double) Limit.SIMULATION.value();
  }

  /** The state behind a letter or, for a part, that part before any transposition. */
  public State state(Letter letter) {
    return states.computeIfAbsent(
        letter,
        key ->
            parts
                .apply(key)
                .map(part -> State.of(part.plain().of(wholes.apply(part.whole()).operator())))
                .orElseGet(() -> wholes.apply(key)));
  }

  /** The same with its transposition, after which it need not be a state. */
  public Operator matrix(Letter letter) {
    Operator plain = state(letter).operator();
    return parts.apply(letter).map(part -> part.transpose(plain)).orElse(plain);
  }

  /** The norm of what is measured for the observable beside a state. */
  public double norm(Source.Copy copy) {
    return copy.weight().normOn(parts.apply(copy.state()));
  }

  /** The state and the observables of a group of powers. */
  public Setting setting(Group group) {
    Letter letter = group.source().state();
    return settings.computeIfAbsent(
        List.of(letter, group.weights()),
        key ->
            Setting.of(state(letter), group.weights().stream().map(Weight::observable).toList()));
  }

  /** The moments of a group of powers, as its setting numbers them. */
  public static List<Moment> moments(Group group) {
    List<Weight> weights = group.weights();
    return group.moments().stream()
        .map(m -> new Moment(m.degree(), weights.indexOf(m.source().weight())))
        .toList();
  }

  public Workers workers() {
    return workers;
  }

  /** Takes fresh copies, and gives the randomness for their outcomes. */
  public Seed take(BigInteger more) {
    copies = copies.add(more);
    return seed.child(draws++);
  }

  /** All that were taken. */
  public BigInteger copies() {
    return copies;
  }
}
