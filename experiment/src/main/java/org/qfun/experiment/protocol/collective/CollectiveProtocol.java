package org.qfun.experiment.protocol.collective;

import java.math.BigInteger;
import java.util.List;
import org.qfun.experiment.confidence.BoundedMean;
import org.qfun.experiment.confidence.MedianOfRepeats;
import org.qfun.experiment.confidence.Tail;
import org.qfun.experiment.plan.Batch;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.MomentProtocol;
import org.qfun.experiment.protocol.Sampling;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Targets;

/**
 * The paper's measurement of the commuting estimators: on a whole repeat for a plan, and else on
 * blocks of copies.
 */
public class CollectiveProtocol extends MomentProtocol {
  /** A block of this over the precision has about the least variance that a bet can use. */
  private static final double BLOCK = 0.4;

  private static final int LONGEST_BLOCK = 256;

  /** The steps that the law of one block may take. */
  private static final double TABULATION = 1e9;

  @Override
  public String name() {
    return "collective";
  }

  @Override
  public boolean measures(Quantity quantity) {
    return quantity.source().isPowers();
  }

  @Override
  public boolean isJoint() {
    return true;
  }

  /** The estimators of two observables need not commute, even if those do. */
  @Override
  public boolean sharesCopies() {
    return false;
  }

  @Override
  public int bestShot(Group group, double precision) {
    int k = group.degree();
    int d = group.source().likelyDimension();
    int block =
        k == 1
            ? 1
            : (int) Math.max(2 * k, Math.min(BLOCK / precision, Math.max(LONGEST_BLOCK, 16 * k)));
    if (d > Laboratory.LARGEST_STAND_IN) {
      return group.weights().isEmpty() ? block : k;
    }
    Laboratory standIn = Laboratory.standIn(d);
    long shots = (long) Math.min(1e15, 10 / (precision * precision));
    while (block > k && simulator(group, block, standIn).cost(shots / block) > TABULATION) {
      block = Math.max(k, block * 7 / 8);
    }
    return block;
  }

  @Override
  public BigInteger qubits(Group group, BigInteger copies) {
    return BigInteger.valueOf(group.source().qubits())
        .multiply(group.degree() == 1 ? BigInteger.ONE : copies);
  }

  @Override
  public boolean isTwoValued(MomentSum moment, long copies) {
    return copies == 1 && super.isTwoValued(moment, copies);
  }

  /** Its square is at most k/n times that of the norm, and mostly far less. */
  @Override
  public double deviation(MomentSum moment, long copies) {
    return super.deviation(moment, copies)
        * Math.min(
            1,
            Math.sqrt(moment.degree() / ((double) copies - moment.degree() / 2.0 + 0.5))
                / Math.sqrt(moment.degree()));
  }

  @Override
  public Tail tail(MomentSum sum) {
    Source source = sum.source();
    // On one copy at a time, even the collective measurement is a mean of independent draws.
    if (sum.degree() == 1) {
      return super.tail(sum);
    } else if (source.isSpectral()) {
      return BoundedMean.within(sum.enclose(source::rangeOfShot), sum.degree());
    }
    // Var P(k) <= k |O|^2 / n, and standard deviations add at worst.
    double weighted =
        sum.coefficients().entrySet().stream()
            .mapToDouble(term -> Math.abs(term.getValue()) * Math.sqrt(term.getKey()))
            .sum();
    return new MedianOfRepeats(weighted * source.weight().norm());
  }

  @Override
  protected ShotSimulator simulator(Group group, long length, Laboratory laboratory) {
    return new Blocks(collective(group, length, laboratory), group.moments().size());
  }

  @Override
  protected List<double[]> runs(Trial trial, int runs, Laboratory laboratory) {
    Batch batch = trial.batch();
    return collective(batch.group(), batch.length(), laboratory)
        .sample(runs, laboratory.take(batch.copies()), laboratory.workers());
  }

  /** The joint law of the outcomes of some targets on n copies. */
  public final List<Outcome> distribution(Targets targets, long n, Laboratory laboratory) {
    return new Sampling(targets, n)
        .distribution(
            this,
            batch ->
                collective(batch.group(), batch.length(), laboratory).law(laboratory.workers()));
  }

  private static Collective collective(Group group, long copies, Laboratory laboratory) {
    return new Collective(laboratory.setting(group), Laboratory.moments(group), copies);
  }
}
