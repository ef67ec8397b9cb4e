package org.qfun.experiment.tableau;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.experiment.random.Binomial;

/**
 * The insertion tableau of a random word under the RSK correspondence, held as the number of times
 * that each letter stands in each row. Its shape has the law of weak Schur sampling.
 *
 * <p>Letters are numbered by ascending probability. Then nearly every letter x finds an x + 1 to
 * bump, which finds an x + 2 in the next row, and so on. If the tableau has enough of those for a
 * whole stretch of the word, the order within the stretch cannot matter, and it goes in at once. So
 * distinct probabilities cost about log n steps, and only equal ones are walked letter by letter.
 */
public final class Tableau {
  /** A stretch with no more letters than this, times the alphabet, is not worth halving. */
  private static final int SHORT_STRETCH = 48;

  private static final int REPORTS = 200;

  private final int letters;

  /** At [x - r][r], the number of letters x in row r. A bumped letter stays on one array. */
  private final long[][] diagonals;

  Tableau(int letters, long boxes) {
    this.letters = letters;
    this.diagonals = new long[letters][];
    Arrays.setAll(diagonals, x -> new long[(int) Math.min(letters - x, boxes)]);
  }

  /** The tableau of n independent letters. Their probabilities should ascend, for speed. */
  public static Tableau draw(double[] probabilities, long n, UniformRandomProvider random) {
    return draw(probabilities, n, random, done -> {});
  }

  /** The same, and tells the share of the letters that are in. */
  public static Tableau draw(
      double[] probabilities, long n, UniformRandomProvider random, DoubleConsumer progress) {
    Tableau tableau = new Tableau(probabilities.length, n);
    long[] reported = {0};
    tableau.insertShuffled(
        Binomial.multinomial(random, n, probabilities),
        0,
        random,
        before -> {
          if (before - reported[0] > n / REPORTS) {
            reported[0] = before;
            progress.accept((double) before / (double) n);
          }
        });
    return tableau;
  }

  /** An estimate of the steps of {@link #draw}, in the unit of {@link Limit#SIMULATION}. */
  public static double cost(double[] probabilities, long n) {
    int d = probabilities.length;
    double perLetter = 15;
    for (int x = 0; x < d; x++) {
      perLetter += 3 * probabilities[x] * (d - x);
    }
    double perStretch = d * (300 + 3.0 * d);
    double steps = perStretch;
    for (double done = (double) n / 2; done >= 0.5; done /= 2) {
      double stretchesPerLetter = 0;
      for (int x = 0; x + 1 < d; x++) {
        double drift = done * (probabilities[x + 1] - probabilities[x]);
        double noise = Math.sqrt(done * probabilities[x + 1]);
        double stock = drift > noise ? drift : noise / (8.0 * (d - x));
        stretchesPerLetter += probabilities[x] / (1 + stock);
      }
      steps += done * Math.min(perLetter, perStretch * stretchesPerLetter);
    }
    return steps;
  }

  /** How often a letter stands in a row. */
  public long count(int row, int letter) {
    return letter < row || row >= diagonals[letter - row].length ? 0 : diagonals[letter - row][row];
  }

  public Shape shape() {
    long[] rows = new long[letters];
    for (long[] diagonal : diagonals) {
      for (int row = 0; row < diagonal.length; row++) {
        rows[row] += diagonal[row];
      }
    }
    return Shape.of(rows);
  }

  /** Inserts {@code content[x]} letters x, in a uniformly random order, after so many others. */
  private void insertShuffled(
      long[] content, long before, UniformRandomProvider random, LongConsumer progress) {
    Cancellation.check();
    progress.accept(before);
    if (insertIfOrderIsMoot(content)) {
      return;
    }
    long length = Arrays.stream(content).sum();
    if (length <= (long) SHORT_STRETCH * letters) {
      insertOneByOne(content, (int) length, random);
      return;
    }
    // Give each letter a uniform time: those before the midpoint are a binomial part of each count.
    long[] early = new long[letters];
    for (int x = 0; x < letters; x++) {
      early[x] = Binomial.draw(random, content[x], 0.5);
      content[x] -= early[x];
    }
    long middle = before + Arrays.stream(early).sum();
    insertShuffled(early, before, random, progress);
    insertShuffled(content, middle, random, progress);
  }

  /**
   * Inserts the stretch, and says so, if each letter is sure to bump its successor in every row.
   */
  boolean insertIfOrderIsMoot(long[] content) {
    for (int x = 0; x + 1 < letters; x++) {
      for (int row = 0; content[x] > 0 && row < letters - x - 1; row++) {
        if (count(row, x + 1 + row) < content[x]) {
          return false;
        }
      }
    }
    for (int x = 0; x < letters; x++) {
      long change = content[x] - (x == 0 ? 0 : content[x - 1]);
      for (int row = 0; row < diagonals[x].length; row++) {
        diagonals[x][row] += change;
      }
    }
    return true;
  }

  private void insertOneByOne(long[] content, int length, UniformRandomProvider random) {
    int[] urn = new int[length];
    for (int x = 0, filled = 0; x < letters; filled += (int) content[x++]) {
      Arrays.fill(urn, filled, filled + (int) content[x], x);
    }
    for (int left = length; left > 0; left--) {
      if (left % 4_096 == 0) {
        Cancellation.check();
      }
      int pick = random.nextInt(left);
      insert(urn[pick]);
      urn[pick] = urn[left - 1];
    }
  }

  /** Row insertion: the letter bumps the least greater one in its row into the next row. */
  void insert(int letter) {
    diagonals[letter][0]++;
    int row = 0;
    for (int diagonal = letter; diagonal + 1 + row < letters; diagonal++) {
      long[] here = diagonals[diagonal];
      long[] greater = diagonals[diagonal + 1];
      while (row < greater.length && greater[row] > 0) {
        greater[row]--;
        here[++row]++;
      }
    }
  }
}
