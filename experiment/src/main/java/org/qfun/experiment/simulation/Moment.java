package org.qfun.experiment.simulation;

import java.util.List;
import org.qfun.algebra.support.QfunException;

/** tr(O rho^power) if {@code observed}, and tr(rho^power) if not. The power is at least 1. */
public record Moment(int power, boolean observed) {
  public Moment {
    if (power < 1) {
      throw new IllegalArgumentException("a moment's power is at least 1");
    }
  }

  /** tr(O rho^power). */
  public static Moment observed(int power) {
    return new Moment(power, true);
  }

  /** tr(rho^power). */
  public static Moment plain(int power) {
    return new Moment(power, false);
  }

  /** Refuses too few copies for an estimator of this degree. */
  public static void requireCopies(int degree, long n) {
    if (n < degree) {
      throw new QfunException(
          "n = " + n + " is below the degree " + degree, "a power k needs k copies");
    }
  }

  /** The highest power among the moments: the copies that one shot needs for all of them. */
  public static int degree(List<Moment> moments) {
    return moments.stream().mapToInt(Moment::power).max().orElse(1);
  }
}
