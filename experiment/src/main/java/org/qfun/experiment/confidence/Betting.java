package org.qfun.experiment.confidence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.qfun.numeric.interval.Interval;

/**
 * Intervals for a bounded mean that follow the spread of the draws (Waudby-Smith and Ramdas, 2024).
 *
 * <p>Scale the draws z and their mean μ to [0, 1]. For odds β that are chosen before a draw, (1 +
 * βz)/(1 + βμ) has the mean 1. By Ville's inequality, the product of such factors ever reaches 2/δ
 * with probability at most δ/2. It falls as μ grows, so that bounds μ from below; 1 − z bounds it
 * from above.
 */
public final class Betting {
  /** The largest share of the capital that one draw can lose. */
  private static final double BOLDEST = 0.9;

  private static final int MOST_ODDS = 16;
  private static final double ROUNDING = 1e-13;

  private final double delta;
  private final List<Bet> onHigh = new ArrayList<>();
  private final List<Bet> onLow = new ArrayList<>();
  private Interval range = Interval.ALL;

  /** So many draws at the same odds, and the mean logarithm of 1 + βz over them. */
  private record Bet(double count, double odds, double gain) {
    static Bet on(Draws draws, boolean high, double odds) {
      return new Bet(
          draws.count(),
          odds,
          draws.average(x -> Math.log1p(odds * scaled(x, draws.range(), high))));
    }

    double logCapital(double mean) {
      return count * (gain - Math.log1p(odds * mean));
    }
  }

  /** No interval that it ever gives misses, except with probability delta. */
  public Betting(double delta) {
    this.delta = delta;
  }

  /**
   * What the bets aim at. It must come from earlier draws alone.
   *
   * @param tolerance the half-width that is wanted
   */
  public record Aim(double mean, double variance, double tolerance) {
    /**
     * The stake that excludes a mean that is a tolerance off soonest, if a draw can lose so much.
     */
    private double stake(double loss) {
      return Math.min(tolerance / (variance + tolerance * tolerance), BOLDEST / loss);
    }

    /** About how fast the logarithm of the capital grows with each draw, on the slower side. */
    public double rate(Interval range) {
      double stake = stake(Math.max(mean - range.low(), range.high() - mean));
      return stake * (tolerance - stake * (variance + tolerance * tolerance) / 2);
    }

    private double odds(Interval range, boolean high) {
      double excluded = scaled(high ? mean - tolerance : mean + tolerance, range, high);
      double stake = stake(excluded * range.width()) * range.width();
      return stake / (1 - stake * excluded);
    }
  }

  /**
   * Bets on further draws, whose range is that of the earlier ones.
   *
   * @param planned all the draws that are expected; if they afford far more than is wanted, the
   *     bets aim higher
   */
  public void add(Draws draws, Aim wanted, double planned) {
    double afforded = 1.3 * Math.sqrt(2 * Math.log(2 / delta) * wanted.variance / planned);
    Aim aim = new Aim(wanted.mean, wanted.variance, Math.min(wanted.tolerance, afforded));
    range = draws.range();
    onHigh.add(Bet.on(draws, true, aim.odds(range, true)));
    onLow.add(Bet.on(draws, false, aim.odds(range, false)));
  }

  public Interval interval() {
    return onHigh.isEmpty()
        ? range
        : interval(
            range,
            delta,
            (high, mean) ->
                (high ? onHigh : onLow).stream().mapToDouble(bet -> bet.logCapital(mean)).sum());
  }

  /**
   * Counts have no order to learn the odds from, so the capital is spread over many odds at once.
   */
  static Interval onAll(Draws draws, double delta) {
    double least =
        Math.sqrt(2 * Math.log(2 / delta) / draws.count())
            * draws.range().width()
            / draws.deviation();
    Function<Boolean, List<Bet>> spread =
        high ->
            IntStream.range(0, MOST_ODDS)
                .mapToObj(j -> Bet.on(draws, high, Math.scalb(least, j)))
                .toList();
    List<Bet> onHigh = spread.apply(true);
    List<Bet> onLow = spread.apply(false);
    return interval(
        draws.range(),
        delta,
        (high, mean) ->
            Math.log(
                IntStream.range(0, MOST_ODDS)
                    .mapToDouble(
                        j ->
                            Math.exp((high ? onHigh : onLow).get(j).logCapital(mean))
                                / ((j + 1) * (j + 2)))
                    .reduce(0, Double::sum)));
  }

  private static Interval interval(
      Interval range, double delta, ToDoubleBiFunction<Boolean, Double> logCapital) {
    if (range.width() == 0) {
      return range;
    }
    ToDoubleFunction<Boolean> excluded =
        high ->
            range.width()
                * (Bisection.least(
                        0,
                        1,
                        mean -> !(logCapital.applyAsDouble(high, mean) >= Math.log(2 / delta)))
                    - ROUNDING);
    double low = range.low() + excluded.applyAsDouble(true);
    double high = range.high() - excluded.applyAsDouble(false);
    // The ends cross only when one of them has failed.
    return new Interval(Math.min(low, high), Math.max(low, high));
  }

  private static double scaled(double x, Interval range, boolean high) {
    return range.width() == 0
        ? 0
        : Interval.UNIT.clamp((high ? x - range.low() : range.high() - x) / range.width());
  }
}
