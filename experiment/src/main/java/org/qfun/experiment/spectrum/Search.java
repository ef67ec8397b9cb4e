package org.qfun.experiment.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.qfun.algebra.support.Cancellation;

/** Branch and bound over boxes of spectra. The box that fits best is opened first. */
final class Search {
  private final Moments moments;
  private final Effort effort;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::rank));
  private Spectrum best;
  private double leastMisfit = Double.POSITIVE_INFINITY;

  private record Node(Box box, double misfit, Spread spread, double roundedMisfit) {
    /** Many boxes fit alike while they are wide. Those that are nearly a spectrum go first. */
    double rank() {
      return misfit + StrictMath.log1p(roundedMisfit) / 4;
    }
  }

  /**
   * Goes on until the box is ruled out, a spectrum has the misfit {@code goal}, or the steps or the
   * effort end.
   */
  Search(Box box, Moments moments, double goal, int steps, Effort effort) {
    this.effort = effort;
    this.moments = moments;
    best = Spectrum.normalized(List.of(new Spectrum.Level(1, moments.dimension())));
    visit(box);
    for (int step = 0;
        step < steps && !effort.isSpent() && !open.isEmpty() && leastMisfit > goal;
        step++) {
      Cancellation.check();
      Node node = open.element();
      Spread spread = node.spread();
      if (Double.isNaN(spread.cut()) || leastMisfit < node.misfit() + 0.02) {
        return;
      }
      open.remove();
      visit(node.box().cut(spread.index(), spread.cut(), true));
      visit(node.box().cut(spread.index(), spread.cut(), false));
    }
  }

  /** Whether it is proved that no spectrum of the box fits. */
  boolean isRuledOut() {
    return open.isEmpty();
  }

  /** The spectrum of least misfit that was met. */
  Spectrum best() {
    return best;
  }

  private void visit(Box box) {
    Relaxation relaxation = new Relaxation(box, moments, effort);
    if (!relaxation.isRuledOut()) {
      Spread spread = relaxation.spread();
      double misfit = moments.misfit(spread.rounded());
      open.add(new Node(box, relaxation.misfit(), spread, misfit));
      if (misfit < leastMisfit) {
        leastMisfit = misfit;
        best = spread.rounded();
      }
    }
  }
}
