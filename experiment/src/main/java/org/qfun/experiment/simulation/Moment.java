package org.qfun.experiment.simulation;

import java.util.List;
import org.qfun.algebra.support.QfunException;

/**
 * tr(O rho^power). The power is at least 1.
 *
 * @param observable the place of O in the setting's list, or -1 for tr(rho^power)
 */
public record Moment(int power, int observable) {
  public Moment {
    if (observable < -1) {
      throw new IllegalArgumentException("an observable's place is at least -1");
    }
    if (power < 1) {
      throw new IllegalArgumentException("a moment's power is at least 1");
    }
  }

  /** Whether it has an observable. */
  public boolean observed() {
    return observable >= 0;
  }

  /** The distinct powers among the moments, ascending. */
  public static int[] powers(List<Moment> moments) {
    return moments.stream().mapToInt(Moment::power).distinct().sorted().toArray();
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
