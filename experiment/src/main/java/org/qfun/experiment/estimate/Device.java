package org.qfun.experiment.estimate;

import java.util.List;
import java.util.Map;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.target.MomentSum;

/** Whatever runs a trial on copies of the state. */
public interface Device {
  /** For each repeat, the outcome of each of the group's {@link Group#moments}. */
  List<Map<MomentSum, Double>> measure(Trial trial);
}
