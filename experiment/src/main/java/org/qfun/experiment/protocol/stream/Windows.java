package org.qfun.experiment.protocol.stream;

/** Reads one shot of the stream, from a simulator or from a device. */
public final class Windows {
  private Windows() {}

  /** By about what factor the mean of the windows strays less than one of them. */
  static double gain(int power, long copies) {
    return Math.sqrt((double) (copies - power) / Math.sqrt(power) + 1);
  }

  /**
   * An unbiased estimate of tr(O rho^power), in time linear in the shot's length. Each window of
   * {@code power - 1} consecutive tests gives the product of its signs times the mean of its
   * readings, and the windows are averaged.
   *
   * @param signs +1 or -1 for each test, in order of time
   * @param readings O on the copy that left after each test, then on the copy that was held last,
   *     which counts for power 1 only; all 1 for tr(rho^power)
   */
  public static double mean(int power, int[] signs, double[] readings) {
    int length = readings.length;
    if (signs.length != length - 1 || power < 1 || power > length) {
      throw new IllegalArgumentException(
          signs.length + " signs and " + length + " readings give no power " + power);
    }
    int width = power == 1 ? length : power - 1;
    int sign = 1;
    double sum = 0;
    for (int t = 0; t < width; t++) {
      sign *= power == 1 ? 1 : signs[t];
      sum += readings[t];
    }
    double total = sign * sum;
    for (int t = width; t < signs.length; t++) {
      sign *= signs[t] * signs[t - width];
      sum += readings[t] - readings[t - width];
      total += sign * sum;
    }
    return total / (power == 1 ? length : (double) width * (length - width));
  }
}
