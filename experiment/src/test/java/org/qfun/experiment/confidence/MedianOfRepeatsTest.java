package org.qfun.experiment.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MedianOfRepeatsTest {
  @ParameterizedTest
  @CsvSource({"1, 30", "2, 5", "7, 20", "31, 9", "500, 3", "999, 2", "1001, 2"})
  void theTailIsTheBinomialOne(int repeats, double units) {
    int half = (repeats + 1) / 2;
    double chebyshev = Beta.regularizedBeta(1 / units, half, repeats - half + 1);
    double cantelli = 2 * Beta.regularizedBeta(1 / (1 + units), half, repeats - half + 1);
    assertThat(new MedianOfRepeats(1).failure(1, units, repeats))
        .isCloseTo(Math.min(chebyshev, cantelli), withinPercentage(1e-8));
  }
}
