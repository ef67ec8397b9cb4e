package org.qfun.experiment.estimate;

import org.qfun.experiment.plan.Batch;

/** Whatever takes shots on copies of the states. It is all that an estimator sees of them. */
public interface ShotSource {
  Shots measure(Batch batch);
}
