package org.qfun.formats.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;

/** A range of values with its ticks, on a linear or a logarithmic scale. */
record Axis(double low, double high, boolean logarithmic, List<Tick> ticks) {
  private static final double MARGIN = 0.05;

  /** A minor tick has no text. */
  record Tick(double value, String text, String raised) {
    double width(double size) {
      return Mark.Label.width(text, size) + Mark.Label.width(raised, Mark.Label.SMALL * size);
    }
  }

  /**
   * An axis that holds the finite values, with a margin, except below a floor of 0.
   *
   * @param steps about how many labelled steps there is room for
   */
  static Axis of(double[] values, boolean logarithmic, boolean fromZero, int steps) {
    double[] shown =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .filter(v -> !logarithmic || v > 0)
            .map(v -> logarithmic ? Math.log10(v) : v)
            .toArray();
    double least = Arrays.stream(shown).min().orElse(0);
    double most = Arrays.stream(shown).max().orElse(1);
    double size = Math.max(Math.abs(least), Math.abs(most));
    if (size > 1e300) {
      throw new QfunException("these values are too large to draw", "use a logarithmic axis");
    }
    boolean floor = fromZero && !logarithmic;
    least = floor ? 0 : least;
    boolean flat = most - least <= 1e-12 * size + 1e-290;
    double margin =
        !flat ? MARGIN * (most - least) : logarithmic || size < 1e-290 ? 0.5 : size / 10;
    double low = floor ? 0 : least - margin;
    double high = most + margin;
    boolean whole =
        !logarithmic && !flat && Arrays.stream(shown).allMatch(v -> v % 1 == 0) && most - least > 1;
    return new Axis(
        low,
        high,
        logarithmic,
        logarithmic ? decades(low, high, steps) : even(low, high, steps, whole));
  }

  /** One place for each name, with the first at the far end. */
  static Axis ofNames(List<String> names) {
    List<Tick> ticks =
        IntStream.range(0, names.size()).mapToObj(k -> new Tick(k, names.get(k), "")).toList();
    return new Axis(names.size() - 0.4, -0.6, false, ticks);
  }

  /** Where a value lies, from 0 to 1. One past an end, or without a logarithm, lies at that end. */
  double share(double value) {
    double scaled = !logarithmic ? value : value > 0 ? Math.log10(value) : Double.NEGATIVE_INFINITY;
    return Math.max(0, Math.min(1, (scaled - low) / (high - low)));
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  private static List<Tick> even(double low, double high, int steps, boolean whole) {
    double rough = Math.max((high - low) / steps, whole ? 1 : 0);
    int exponent = (int) Math.floor(Math.log10(rough));
    double mantissa = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(
                mantissa < 1.4 ? 1 : mantissa < 3.2 ? 2 : mantissa < 7 ? 5 : 10, -exponent)
            .stripTrailingZeros();
    double size = Math.max(Math.abs(low), Math.abs(high));
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step.doubleValue());
        (double) k * step.doubleValue() <= high;
        k++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(k));
      ticks.add(
          k != 0 && (size >= 1e6 || size < 1e-3)
              ? scientific(value)
              : new Tick(value.doubleValue(), k == 0 ? "0" : minus(value.toPlainString()), ""));
    }
    return ticks;
  }

  private static Tick scientific(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    String mantissa = value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString();
    return new Tick(
        value.doubleValue(),
        minus(mantissa.matches("-?1") ? mantissa.replace("1", "") : mantissa + "×") + "10",
        minus(Integer.toString(exponent)));
  }

  /** Powers of ten, with 2 and 5 too on a short range, and even steps on a very short one. */
  private static List<Tick> decades(double low, double high, int steps) {
    if (high - low < 0.8) {
      return even(Math.pow(10, low), Math.pow(10, high), steps, false);
    }
    boolean few = high - low < 2.3;
    int stride = (int) Math.ceil((high - low) / (steps + 3));
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
      for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
        BigDecimal value = BigDecimal.valueOf(digit, -exponent);
        double place = exponent + Math.log10(digit);
        boolean named =
            few ? digit == 1 || digit == 2 || digit == 5 : digit == 1 && exponent % stride == 0;
        if (place >= low && place <= high && (named || stride < 5)) {
          Tick tick =
              few && low > -4 && high < 5
                  ? new Tick(value.doubleValue(), value.toPlainString(), "")
                  : scientific(value);
          ticks.add(named ? tick : new Tick(tick.value, "", ""));
        }
      }
    }
    return ticks;
  }

  private static String minus(String number) {
    return number.replace('-', '−');
  }
}
