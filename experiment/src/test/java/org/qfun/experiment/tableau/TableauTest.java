package org.qfun.experiment.tableau;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.experiment.random.Fit;
import org.qfun.experiment.random.Seed;

class TableauTest {
  /** Row insertion as the textbooks give it. */
  private static List<List<Integer>> rows(int[] word) {
    List<List<Integer>> rows = new ArrayList<>();
    for (int letter : word) {
      for (int r = 0; letter >= 0; r++) {
        if (r == rows.size()) {
          rows.add(new ArrayList<>());
        }
        List<Integer> row = rows.get(r);
        int entering = letter;
        int place = (int) row.stream().filter(x -> x <= entering).count();
        if (place == row.size()) {
          row.add(letter);
          letter = -1;
        } else {
          letter = row.set(place, letter);
        }
      }
    }
    return rows;
  }

  @Property(seed = "8")
  void agreesWithPlainInsertionWhetherOrNotAStretchGoesInAtOnce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int d) {
    Random random = new Random(seed);
    int[] word = random.doubles(400).mapToInt(u -> (int) (d * Math.sqrt(u))).toArray();
    Tableau tableau = new Tableau(d, word.length);
    for (int start = 0; start < word.length; start += 8) {
      long[] content = new long[d];
      Arrays.stream(word, start, start + 8).forEach(letter -> content[letter]++);
      if (!tableau.insertIfOrderIsMoot(content)) {
        Arrays.stream(word, start, start + 8).forEach(tableau::insert);
      }
    }
    List<List<Integer>> rows = rows(word);
    for (int r = 0; r < rows.size(); r++) {
      for (int letter = 0; letter < d; letter++) {
        assertThat(tableau.count(r, letter)).isEqualTo(Collections.frequency(rows.get(r), letter));
      }
    }
  }

  @Test
  void aLongDrawReportsItsProgress() {
    List<Double> shares = new ArrayList<>();
    Tableau.draw(new double[] {0.25, 0.25, 0.25, 0.25}, 20_000, new Seed(1).stream(), shares::add);
    assertThat(shares).hasSizeGreaterThan(10).isSorted().allMatch(share -> share <= 1);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 3000", "0.49, 3000", "0.2, 3000"})
  void halvingAndReflectionBothGiveTheLawOfTwoRows(double lesser, int n) {
    Map<Shape, Double> law = ShapeLaw.of(new double[] {1 - lesser, lesser}, n);
    Map<Shape, Long> halved = new HashMap<>();
    Map<Shape, Long> reflected = new HashMap<>();
    for (int run = 0; run < 10_000; run++) {
      halved.merge(
          Tableau.draw(new double[] {lesser, 1 - lesser}, n, new Seed(run).stream()).shape(),
          1L,
          Long::sum);
      long pairs = TwoRows.draw(lesser, n, new Seed(run).stream()).pairs();
      reflected.merge(Shape.of(n - pairs, pairs), 1L, Long::sum);
    }
    Map<Shape, Double> nearby = ShapeLaw.of(new double[] {1.005 - lesser, lesser - 0.005}, n);
    for (Map<Shape, Long> seen : List.of(halved, reflected)) {
      assertThat(Fit.pValue(law, seen)).isGreaterThan(Fit.FIVE_SIGMA);
      assertThat(Fit.pValue(nearby, seen)).isLessThan(Fit.FIVE_SIGMA);
    }
  }
}
