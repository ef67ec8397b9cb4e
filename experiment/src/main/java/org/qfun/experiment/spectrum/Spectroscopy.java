package org.qfun.experiment.spectrum;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.numeric.interval.Interval;

/**
 * Estimates the largest eigenvalues of a state from its moments up to tr(rho^k).
 *
 * @param experiment reaches a goal, on fresh copies each time
 * @param source the state, with its dimension and without an observable
 */
public record Spectroscopy(
    Function<Goal, Estimate> experiment,
    Bound bound,
    Source source,
    int k,
    int top,
    double delta,
    DoubleConsumer progress) {
  private static final double MOST_COPIES = 1e18;

  /** About the error that the most copies leave in a moment. */
  private static final double LEAST_ERROR = 5e-9;

  /** A pilot run is at most this many times as large as the run before. */
  private static final double GROWTH = 100;

  /** A forecast of more than this many times the last run is checked by a pilot run first. */
  private static final double TRUSTED = 16;

  /** The part of the remaining delta that an attempt spends. */
  private static final double SPENT = 0.8;

  /**
   * The outcome.
   *
   * @param moments the run that the eigenvalues rest on
   * @param earlier the copies of the runs before it
   */
  public record Result(Estimate moments, EigenvalueBounds eigenvalues, BigInteger earlier) {
    /** The table with a row for each eigenvalue. */
    public Estimate estimate() {
      List<Row> rows = new ArrayList<>();
      for (Interval interval : eigenvalues.intervals()) {
        double fitted = interval.clamp(eigenvalues.fit().get(rows.size()));
        // The fit gives no standard error, so the interval stands in as three of them each way.
        rows.add(
            new Row(
                "eigenvalue " + (rows.size() + 1),
                fitted,
                interval,
                interval.width() / 6,
                Optional.empty()));
      }
      List<String> remarks = new ArrayList<>();
      if (earlier.signum() > 0) {
        remarks.add(
            String.format(
                Locale.ROOT,
                "%,d of the copies went to earlier runs, to find how many were needed",
                earlier));
      }
      if (!eigenvalues.finished()) {
        remarks.add(
            "the intervals hold, but the limit 'spectrum' stopped their narrowing; raise it, lower"
                + " k or top, or leave k out");
      }
      if (!eigenvalues.consistent()) {
        remarks.add(
            "no spectrum has moments in their intervals, so those were widened until one did");
      }
      return new Estimate(
          moments.method(), moments.approximate(), moments.copies().add(earlier), 1, rows, remarks);
    }
  }

  /** The best intervals from at most so many copies. */
  public Result withCopies(long copies) {
    return run(copies, delta, BigInteger.ZERO);
  }

  /**
   * Intervals that are no wider than 2 eps. The copies that this takes depend on the spectrum, so
   * growing runs find them. A pilot run only sizes the next, and costs no confidence. The attempts,
   * whose intervals may be returned, spend parts of delta that add up to less than it.
   *
   * @param truth the state's eigenvalues. They serve only to refuse a hopeless eps early.
   */
  public Result withPrecision(double eps, double[] truth) {
    double copies = 1000.0 * k;
    double unspent = delta;
    double rate = 2;
    boolean screened = false;
    Result last = run((long) copies, delta, BigInteger.ZERO);
    while (true) {
      double width = last.eigenvalues().width();
      double needed = 1.5 * StrictMath.pow(Math.max(1, width / (2 * eps)), rate);
      double step = needed <= TRUSTED ? needed : Math.min(Math.sqrt(needed), GROWTH);
      double growth = Math.min(step, MOST_COPIES / copies);
      if (!screened && copies * growth > 1e6) {
        requireReach(eps, limit(truth));
        screened = true;
      }
      copies *= growth;
      boolean finest = copies > 0.99 * MOST_COPIES;
      boolean attempt = needed <= TRUSTED || finest;
      Result next =
          run(
              (long) copies,
              attempt ? SPENT * unspent : delta,
              last.earlier().add(last.moments().copies()));
      if (finest) {
        requireReach(eps, next.eigenvalues());
      }
      if (attempt && next.eigenvalues().width() <= 2 * eps) {
        return next;
      }
      unspent *= attempt ? 1 - SPENT : 1;
      // Widths fall as the root of the copies at best, and more slowly near equal eigenvalues.
      double gain = Math.max(1.001, width / next.eigenvalues().width());
      rate = Math.max(2, Math.min(4, StrictMath.log(growth) / StrictMath.log(gain)));
      last = next;
    }
  }

  private Result run(long copies, double share, BigInteger earlier) {
    List<Target> targets =
        IntStream.rangeClosed(2, k)
            .mapToObj(
                j ->
                    new Target("tr(" + source.state() + "^" + j + ")", MomentSum.moment(source, j)))
            .toList();
    Estimate moments = experiment.apply(Goal.copies(targets, copies, bound, share));
    List<Interval> bounds =
        Stream.concat(Stream.of(Interval.ONE), moments.rows().stream().map(Row::interval)).toList();
    List<Double> estimates =
        Stream.concat(Stream.of(1.0), moments.rows().stream().map(Row::estimate)).toList();
    return new Result(
        moments,
        EigenvalueBounds.of(new Moments(source.knownDimension(), bounds), estimates, top, progress),
        earlier);
  }

  /** What the moments would leave open after the most copies. */
  private EigenvalueBounds limit(double[] truth) {
    Spectrum spectrum =
        new Spectrum(Arrays.stream(truth).mapToObj(x -> new Spectrum.Level(x, 1)).toList());
    List<Double> exact = IntStream.rangeClosed(1, k).mapToObj(spectrum::moment).toList();
    List<Interval> bounds =
        IntStream.range(0, k)
            .mapToObj(j -> j == 0 ? Interval.ONE : Interval.around(exact.get(j), LEAST_ERROR))
            .toList();
    return EigenvalueBounds.of(new Moments(source.knownDimension(), bounds), exact, top, progress);
  }

  private void requireReach(double eps, EigenvalueBounds finest) {
    double width = finest.width();
    if (width > 2 * eps) {
      int widest = finest.intervals().stream().map(Interval::width).toList().indexOf(width);
      throw new QfunException(
          String.format(
              Locale.ROOT,
              "eps = %.3g is out of reach of k = %d moments: even from 1e18 copies they leave an"
                  + " interval of width %.3g for eigenvalue %d, which is eps = %.3g",
              eps,
              k,
              width,
              widest + 1,
              width / 2),
          "raise k or eps, or lower top");
    }
  }
}
