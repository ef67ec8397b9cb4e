package org.qfun.experiment.estimate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.qfun.experiment.plan.Method;
import org.qfun.experiment.plan.Plan;

/**
 * Estimates whose intervals all hold at once, except with the probability that was asked for.
 *
 * @param copies all that were used, by pilot runs too
 * @param groups into how many sets of copies the targets were split
 * @param remarks on how the copies were spent
 */
public record Estimate(
    Method method, BigInteger copies, int groups, List<Row> rows, List<String> remarks) {
  /** The result of a plan, after so many copies in pilot runs. */
  public static Estimate of(Plan plan, BigInteger pilots, List<Row> rows) {
    List<String> remarks = new ArrayList<>();
    plan.splitNote().ifPresent(remarks::add);
    if (pilots.signum() > 0) {
      remarks.add(
          String.format(
              Locale.ROOT,
              "%,d of the copies went to pilot runs, to find how many were needed",
              pilots));
    }
    return new Estimate(
        plan.method(), plan.copies().add(pilots), plan.trials().size(), rows, remarks);
  }

  /** Whether the outcomes came from an approximation of the measurement's law. */
  public boolean approximate() {
    return method == Method.GAUSSIAN;
  }

  /** All that a reader of the rows should know. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (approximate()) {
      notes.add("approximate: the outcomes were drawn from the large-n limit, not the exact law");
    }
    notes.addAll(remarks);
    for (Row row : rows) {
      row.warning()
          .ifPresent(
              warning ->
                  notes.add(
                      row.target().name() + ": " + warning + ", so rely on the interval alone"));
    }
    return notes;
  }
}
