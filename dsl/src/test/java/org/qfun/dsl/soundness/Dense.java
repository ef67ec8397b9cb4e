package org.qfun.dsl.soundness;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** An explicit matrix on sites of dimension d. The first site is the leftmost factor. */
record Dense(int d, List<Integer> sites, Num[][] rows) implements Tensor {
  private static final int MOST_ROWS = 32;

  interface Entries {
    Num at(int row, int column);
  }

  static Dense of(int d, List<Integer> sites, Entries entries) {
    int size = (int) Math.pow(d, sites.size());
    Gap.unless(size <= MOST_ROWS, "too large");
    Num[][] rows = new Num[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = entries.at(i, j);
      }
    }
    return new Dense(d, sites, rows);
  }

  /** A plain matrix, which is on site 0. */
  static Dense of(int d, Entries entries) {
    return of(d, List.of(0), entries);
  }

  /** For each basis vector of {@code all}, the number that the digits on {@code some} spell. */
  static int[] digits(int d, List<Integer> all, List<Integer> some) {
    Gap.unless(Math.pow(d, all.size()) <= MOST_ROWS, "too large");
    int[] numbers = new int[(int) Math.pow(d, all.size())];
    for (int site : some) {
      int unit = (int) Math.pow(d, all.size() - 1 - all.indexOf(site));
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = numbers[i] * d + i / unit % d;
      }
    }
    return numbers;
  }

  /** The same operator, written on more sites or in another order. */
  Dense on(List<Integer> all) {
    if (all.equals(sites)) {
      return this;
    }
    int[] own = digits(d, all, sites);
    int[] rest = digits(d, all, all.stream().filter(s -> !sites.contains(s)).toList());
    return of(d, all, (i, j) -> rest[i] == rest[j] ? rows[own[i]][own[j]] : Num.ZERO);
  }

  private Dense beside(Tensor other) {
    Gap.unless(other instanceof Dense m && m.d == d, "dimensions differ");
    return on(Stream.concat(sites.stream(), other.sites().stream()).distinct().sorted().toList());
  }

  @Override
  public Dense plus(Tensor other) {
    if (other instanceof Num z) {
      return of(d, sites, (i, j) -> i == j ? rows[i][j].plus(z) : rows[i][j]);
    }
    Dense x = beside(other);
    Dense y = ((Dense) other).on(x.sites);
    return of(d, x.sites, (i, j) -> x.rows[i][j].plus(y.rows[i][j]));
  }

  @Override
  public Dense times(Tensor other) {
    if (other instanceof Num z) {
      return of(d, sites, (i, j) -> isBlank(rows[i][j]) ? Num.ZERO : rows[i][j].times(z));
    }
    Dense x = beside(other);
    Dense y = ((Dense) other).on(x.sites);
    return of(d, x.sites, (i, j) -> x.dot(i, y, j));
  }

  private Num dot(int row, Dense other, int column) {
    Num sum = Num.ZERO;
    for (int k = 0; k < rows.length; k++) {
      if (!isBlank(rows[row][k]) && !isBlank(other.rows[k][column])) {
        sum = sum.plus(rows[row][k].times(other.rows[k][column]));
      }
    }
    return sum;
  }

  /** A zero with a mark cannot be skipped, or the mark would be lost. */
  private static boolean isBlank(Num z) {
    return z.marks() == 0 && z.isZero();
  }

  boolean isHermitian() {
    Num[][] difference = plus(dag().times(Num.of(-1))).rows;
    return Stream.of(difference).flatMap(Stream::of).allMatch(Num::isZero);
  }

  /** Of a Hermitian matrix, by the signs of its characteristic polynomial (Faddeev-LeVerrier). */
  boolean isDensity() {
    Dense m = this;
    for (int k = 1; k <= d; k++) {
      Num elementary = ((Num) m.close(0)).times(Num.of(k).inverse());
      if (elementary.sign() < 0) {
        return false;
      }
      m = times(m.times(Num.of(-1)).plus(elementary));
    }
    return ((Num) close(0)).plus(Num.of(-1)).isZero();
  }

  @Override
  public Dense dag() {
    return of(d, sites, (i, j) -> rows[j][i].dag());
  }

  @Override
  public Dense rename(IntUnaryOperator name) {
    return new Dense(d, sites.stream().map(name::applyAsInt).toList(), rows);
  }

  @Override
  public Tensor close(int site) {
    List<Integer> rest = sites.stream().filter(s -> s != site).toList();
    Num[][] m = on(Stream.concat(rest.stream(), Stream.of(site)).toList()).rows;
    Entries traced =
        (i, j) -> {
          Num sum = Num.ZERO;
          for (int k = 0; k < d; k++) {
            sum = sum.plus(m[i * d + k][j * d + k]);
          }
          return sum;
        };
    return rest.isEmpty() ? traced.at(0, 0) : of(d, rest, traced);
  }
}
