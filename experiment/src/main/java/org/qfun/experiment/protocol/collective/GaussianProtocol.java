package org.qfun.experiment.protocol.collective;

import java.util.List;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.covariance.GaussianLimit;
import org.qfun.experiment.plan.Batch;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;

/** The collective measurement, with outcomes drawn from its limit for large n. */
public final class GaussianProtocol extends CollectiveProtocol {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public boolean isApproximate() {
    return true;
  }

  @Override
  protected ShotSimulator simulator(Group group, long length, Laboratory laboratory) {
    GaussianLimit limit = limit(group, length, laboratory);
    return new ShotSimulator() {
      @Override
      public double cost(long shots) {
        return limit.cost(shots);
      }

      @Override
      public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
        return List.of(ShotCounts.of(limit.sample(shots, seed, workers), group.moments().size()));
      }
    };
  }

  @Override
  protected boolean scales(Group group) {
    return true;
  }

  @Override
  protected List<double[]> runs(Trial trial, int runs, Laboratory laboratory) {
    Batch batch = trial.batch();
    return limit(batch.group(), batch.length(), laboratory)
        .sample(runs, laboratory.take(batch.copies()), laboratory.workers());
  }

  private static GaussianLimit limit(Group group, long copies, Laboratory laboratory) {
    return new GaussianLimit(laboratory.setting(group), Laboratory.moments(group), copies);
  }
}
