package org.qfun.experiment.spectrum;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.qfun.numeric.interval.Interval;

/**
 * What some moments say of the largest eigenvalues.
 *
 * @param fit a true spectrum whose moments are near the estimates
 * @param intervals one for each of the largest eigenvalues. It holds that eigenvalue of the fit,
 *     and of every spectrum whose moments lie in their intervals.
 * @param consistent false if no spectrum has such moments; the intervals are then for wider ones
 */
public record EigenvalueBounds(Spectrum fit, List<Interval> intervals, boolean consistent) {
  private static final int FIT_EFFORT = 400;

  /** The effort on one cut in each pass. Cheap cuts come first, and make the later ones easier. */
  private static final List<Integer> EFFORTS = List.of(4, 60);

  /** An end is settled when it is within this part of the interval's width. */
  private static final double SETTLED = 0.004;

  /**
   * Bounds the {@code top} largest eigenvalues.
   *
   * @param estimates a point of each moment's interval
   * @param progress hears the fraction that is done
   */
  public static EigenvalueBounds of(
      Moments moments, List<Double> estimates, int top, DoubleConsumer progress) {
    Box box = Box.all(moments.dimension());
    Moments used = moments;
    Search fit = new Search(box, used, 1, FIT_EFFORT);
    while (fit.isRuledOut()) {
      used = used.around(used::centre, 2);
      fit = new Search(box, used, 1, FIT_EFFORT);
    }
    Moments observed = used.around(estimates::get, 1);
    Spectrum nearest = new Search(box, observed, 0.05, FIT_EFFORT).best();
    Spectrum kept =
        used.misfit(nearest) <= Math.max(1 + 1e-6, used.misfit(fit.best())) ? nearest : fit.best();
    double all = (double) top * EFFORTS.stream().mapToInt(effort -> effort).sum();
    double spent = 0;
    for (int effort : EFFORTS) {
      for (int index = 0; index < top; index++) {
        progress.accept(spent / all);
        box = shave(box, used, index, kept.get(index), effort);
        spent += effort;
      }
    }
    progress.accept(1);
    return new EigenvalueBounds(
        centred(kept, box, observed, used, top),
        IntStream.range(0, top).mapToObj(box::get).toList(),
        used.equals(moments));
  }

  /** The width of the widest interval. */
  public double width() {
    return intervals.stream().mapToDouble(Interval::width).max().orElse(0);
  }

  /**
   * A linear program ends at an extreme of the spectra that fit alike. This moves each eigenvalue
   * in turn to the middle of its interval, if the moments fit there almost as well.
   */
  private static Spectrum centred(
      Spectrum start, Box bounds, Moments observed, Moments allowed, int top) {
    double goal = observed.misfit(start) + 0.25;
    Spectrum fit = start;
    Box box = bounds;
    for (int index = 0; index < top; index++) {
      Interval middle = Interval.around(bounds.get(index).middle(), bounds.get(index).width() / 8);
      Box inner = box.cut(index, middle.low(), true).cut(index, middle.high(), false);
      Spectrum found =
          middle.contains(fit.get(index))
              ? fit
              : new Search(inner, observed, goal, FIT_EFFORT / 4).best();
      if (observed.misfit(found) <= goal && allowed.misfit(found) < 1) {
        fit = found;
        box = inner;
      }
    }
    return fit;
  }

  /** Cuts off the ends of one interval by bisection, as far as they can be ruled out. */
  private static Box shave(Box start, Moments moments, int index, double fitted, int effort) {
    Box box = start;
    Interval inner = Interval.of(fitted);
    while (true) {
      Interval outer = box.get(index);
      double below = inner.low() - outer.low();
      double above = outer.high() - inner.high();
      if (Math.max(below, above) <= Math.max(SETTLED * outer.width(), 1e-13)) {
        return box;
      }
      boolean upper = above > below;
      double point = upper ? inner.high() + above / 2 : inner.low() - below / 2;
      if (new Search(box.cut(index, point, upper), moments, 1, effort).isRuledOut()) {
        box = box.cut(index, point, !upper);
      } else {
        inner = inner.hull(Interval.of(point));
      }
    }
  }
}
