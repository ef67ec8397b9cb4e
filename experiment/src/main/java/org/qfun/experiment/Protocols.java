package org.qfun.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.MomentProtocol;
import org.qfun.experiment.protocol.Protocol;
import org.qfun.experiment.protocol.chain.ChainProtocol;
import org.qfun.experiment.protocol.collective.CollectiveProtocol;
import org.qfun.experiment.protocol.collective.GaussianProtocol;
import org.qfun.experiment.protocol.pair.PairProtocol;
import org.qfun.experiment.protocol.shadow.ShadowProtocol;
import org.qfun.experiment.protocol.shadow.ShadowSimulator;
import org.qfun.experiment.protocol.stream.StreamProtocol;
import org.qfun.experiment.protocol.swap.SwapProtocol;
import org.qfun.experiment.protocol.young.Diagrams;
import org.qfun.experiment.protocol.young.YoungProtocol;
import org.qfun.experiment.protocol.young.YoungSpectroscopy;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.shadow.Randomization;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Targets;
import org.qfun.formats.shadow.Axes;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.numeric.state.State;

/** All the protocols. */
public final class Protocols {
  /** The value of {@code method=} that leaves the choice to qfun. */
  public static final String AUTO = "auto";

  private static final CollectiveProtocol COLLECTIVE = new CollectiveProtocol();

  /** For a plan or a sample, "auto" is the first of these that applies and can be simulated. */
  static final List<MomentProtocol> USUAL =
      List.of(COLLECTIVE, new ChainProtocol(), new SwapProtocol());

  private static final Protocol YOUNG = new YoungProtocol();

  /** They carry no guarantee, but they are what most laboratories would use instead. */
  private static final Protocol SINGLE_COPIES = new ShadowProtocol(Randomization.USUAL);

  private Protocols() {}

  /** With the length of the stream, if the user gave one. */
  static List<Protocol> all(OptionalInt length) {
    return all(length, Randomization.USUAL);
  }

  static List<Protocol> all(OptionalInt length, Randomization randomization) {
    // Where these two apply they are often far the cheapest, and the others then need little pilot.
    List<Protocol> all = new ArrayList<>(List.of(new PairProtocol(), YOUNG));
    all.addAll(USUAL);
    all.add(new StreamProtocol(length));
    all.add(new GaussianProtocol());
    all.add(new ShadowProtocol(randomization));
    return all;
  }

  /** Those that a comparison of costs lists for some targets. */
  static List<Protocol> compared(List<Target> targets) {
    List<Protocol> able = new ArrayList<>(Method.AUTO.candidates(targets));
    if (Method.measures(SINGLE_COPIES, targets)
        && Target.quantities(targets).stream().allMatch(q -> q.source().rows().isPresent())) {
      able.add(SINGLE_COPIES);
    }
    return able;
  }

  /** The methods whose circuits can be written: those with a layout, and the randomized one. */
  public static List<String> onDevices() {
    return Stream.concat(Devices.methods().stream(), Stream.of(SINGLE_COPIES.name())).toList();
  }

  /** The values of {@code method=}. */
  public static List<String> names() {
    return Stream.concat(all(OptionalInt.empty()).stream().map(Protocol::name), Stream.of(AUTO))
        .toList();
  }

  /** Whether a method draws random settings, and so takes an ensemble, and shots in each. */
  public static boolean isRandomized(String method) {
    return method.equals(SINGLE_COPIES.name());
  }

  /** Whether a method allows {@link #eigenvalues}, which measures no moments. */
  public static boolean measuresEigenvalues(String method) {
    return method.equals(AUTO) || method.equals(YOUNG.name());
  }

  /** The exact law of the collective measurement on n copies. */
  static List<Outcome> distribution(Targets targets, long n, Laboratory laboratory) {
    return COLLECTIVE.distribution(targets, n, laboratory);
  }

  /** The Young diagram of n copies. */
  public static Shape diagram(State state, long n, Seed seed, Workers workers) {
    return new Diagrams(state.spectrum()).draw(n, seed, workers);
  }

  /** Simulated randomized measurements. */
  public static ShadowData shadows(State state, Axes axes, int shots, Seed seed, Workers workers) {
    return ShadowSimulator.measure(state, axes, shots, seed, workers);
  }

  /** The largest eigenvalues, from a Young diagram. The goal needs no targets. */
  public static Estimate eigenvalues(State state, int top, Goal goal, Seed seed, Workers workers) {
    Laboratory laboratory = new Laboratory(any -> state, any -> Optional.empty(), workers, seed);
    return new YoungSpectroscopy(state.dimension(), top)
        .run(goal, new Diagrams(state.spectrum()), laboratory);
  }
}
