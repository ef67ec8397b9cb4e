package org.qfun.experiment.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;

/**
 * One result of a joint measurement, with its probability.
 *
 * @param values one number for each quantity that was measured
 * @param errors for each value, how far rounding may have moved it
 */
public record Outcome(double[] values, double[] errors, double probability) {
  /** A law leaves out outcomes that are less likely than this. Rounding can make them from 0. */
  public static final double NEGLIGIBLE = 1e-20;

  /** The law in ascending order, with outcomes that agree to within their errors merged. */
  public static List<Outcome> merge(List<Outcome> outcomes) {
    List<Outcome> merged = new ArrayList<>();
    Deque<Tie> ties = new ArrayDeque<>(List.of(new Tie(new ArrayList<>(outcomes), 0)));
    while (!ties.isEmpty() && !outcomes.isEmpty()) {
      Cancellation.check();
      Tie tie = ties.pop();
      Outcome first = tie.members.get(0);
      if (tie.members.size() > 1 && tie.agreed < first.values.length) {
        tie.splitOnto(ties);
      } else {
        double total = tie.members.stream().mapToDouble(Outcome::probability).sum();
        if (total >= NEGLIGIBLE) {
          merged.add(new Outcome(first.denoised(), first.errors, Math.min(total, 1)));
        }
      }
    }
    return merged;
  }

  private double[] denoised() {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Math.abs(values[i]) <= errors[i] ? 0 : values[i])
        .toArray();
  }

  /** Outcomes whose first {@code agreed} values are equal. */
  private record Tie(List<Outcome> members, int agreed) {
    /** Pushes the groups that agree on one more value, the least on top. */
    void splitOnto(Deque<Tie> ties) {
      members.sort(Comparator.comparingDouble(outcome -> outcome.values[agreed]));
      int end = members.size();
      for (int i = end - 1; i >= 0; i--) {
        if (i == 0 || differ(members.get(i - 1), members.get(i))) {
          ties.push(new Tie(new ArrayList<>(members.subList(i, end)), agreed + 1));
          end = i;
        }
      }
    }

    private boolean differ(Outcome lower, Outcome upper) {
      return upper.values[agreed] - lower.values[agreed]
          > upper.errors[agreed] + lower.errors[agreed];
    }
  }
}
