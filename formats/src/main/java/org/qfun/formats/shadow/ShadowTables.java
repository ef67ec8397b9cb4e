package org.qfun.formats.shadow;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.data.Datum;
import org.qfun.formats.io.SourceText;
import org.qfun.numeric.linear.Complex;

/** Checks and reads tables of bases, of unitaries and of outcomes. */
public final class ShadowTables {
  /** Enough for a matrix that was printed with four decimals. */
  private static final double ROUNDING = 1e-3;

  private static final int WHOLE_BITS = 53;

  private ShadowTables() {}

  /** From a string such as "XZY" for each setting, with qubit 0 first. */
  public static Axes bases(Datum bases) {
    return bases(NestedArray.of(bases, "bases"));
  }

  static Axes bases(NestedArray bases) {
    int settings = bases.size("settings");
    byte[][] letters = ShadowData.columns(label(bases.get(0)).length(), settings);
    for (int r = 0; r < settings; r++) {
      Cancellation.check();
      String label = label(bases.get(r));
      if (label.length() != letters.length) {
        throw bases
            .get(r)
            .error("has " + label.length() + " letters, but the first has " + letters.length, null);
      }
      for (int q = 0; q < letters.length; q++) {
        letters[q][r] = (byte) Axes.LETTERS.indexOf(label.charAt(q));
      }
    }
    return Axes.of(letters);
  }

  private static String label(NestedArray basis) {
    String label =
        basis
            .text()
            .orElseGet(
                () ->
                    IntStream.range(0, basis.isList() ? basis.size("letters") : 0)
                        .mapToObj(q -> basis.get(q).text().orElse("?"))
                        .collect(Collectors.joining()))
            .replace(" ", "")
            .toUpperCase(Locale.ROOT);
    if (label.isEmpty() || label.chars().anyMatch(c -> Axes.LETTERS.indexOf(c) < 0)) {
      throw basis.error(
          "must be a string of the letters X, Y and Z",
          "programs number the bases differently, so turn codes into letters: [\"X\", \"Y\","
              + " \"Z\"][code] is PennyLane's way");
    }
    return label;
  }

  /** From a 2×2 matrix for each setting and qubit, whose row b belongs to bit b. */
  public static Axes unitaries(Datum unitaries) {
    return unitaries(NestedArray.of(unitaries, "unitaries"));
  }

  static Axes unitaries(NestedArray unitaries) {
    return axes(unitaries, ShadowTables::axis);
  }

  /** From a vector for each setting and qubit. */
  static Axes vectors(NestedArray vectors) {
    return axes(
        vectors,
        entry -> {
          entry.ofSize(3, "components");
          double[] n = IntStream.range(0, 3).mapToDouble(c -> entry.get(c).number().re()).toArray();
          if (Math.abs(length(n) - 1) > 1e-9) {
            throw entry.error("is no unit vector", null);
          }
          return n;
        });
  }

  private static Axes axes(NestedArray table, Function<NestedArray, double[]> axis) {
    int settings = table.size("settings");
    double[][] vectors = ShadowData.vectors(table.get(0).size("qubits"), settings);
    for (int r = 0; r < settings; r++) {
      Cancellation.check();
      NestedArray row = table.get(r).ofSize(vectors.length, "qubits");
      for (int q = 0; q < vectors.length; q++) {
        System.arraycopy(axis.apply(row.get(q)), 0, vectors[q], 3 * r, 3);
      }
    }
    return Axes.of(vectors);
  }

  /** The Bloch vector of U†|0⟩. */
  private static double[] axis(NestedArray unitary) {
    NestedArray top = unitary.ofSize(2, "rows").get(0).ofSize(2, "columns");
    NestedArray bottom = unitary.get(1).ofSize(2, "columns");
    Complex a = top.get(0).number();
    Complex b = top.get(1).number();
    Complex c = bottom.get(0).number();
    Complex d = bottom.get(1).number();
    double defect =
        Math.max(
            a.times(c.conjugate()).plus(b.times(d.conjugate())).abs(),
            Math.max(Math.abs(square(a) + square(b) - 1), Math.abs(square(c) + square(d) - 1)));
    if (!(defect <= ROUNDING)) {
      throw unitary.error(
          String.format(Locale.ROOT, "is not unitary: U U† differs from 1 by %.2g", defect), null);
    }
    Complex coherence = a.times(b.conjugate());
    double[] n = {2 * coherence.re(), 2 * coherence.im(), square(a) - square(b)};
    double length = length(n);
    return new double[] {n[0] / length, n[1] / length, n[2] / length};
  }

  private static double square(Complex z) {
    return z.re() * z.re() + z.im() * z.im();
  }

  private static double length(double[] n) {
    return Math.sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
  }

  /** From each setting's list of shots, its one shot, or its record of counts. */
  public static ShadowData outcomes(Datum outcomes, Axes axes, Counts.Order order) {
    return outcomes(NestedArray.of(outcomes, "outcomes"), axes, order, 0);
  }

  /**
   * The same.
   *
   * @param zero in a list of bits, the number that stands for bit 0; with 1, bit 1 may be 0 or 2
   */
  static ShadowData outcomes(NestedArray outcomes, Axes axes, Counts.Order order, int zero) {
    NestedArray first = outcomes.ofSize(axes.settings(), "settings").get(0);
    if (!first.fields().isEmpty()) {
      return ShadowData.of(
          axes,
          IntStream.range(0, axes.settings())
              .mapToObj(r -> counts(outcomes.get(r), axes.qubits(), order))
              .toList());
    }
    int shots = first.isList() ? first.size("shots") : 1;
    byte[][] bits = ShadowData.columns(axes.qubits(), (double) axes.settings() * shots);
    byte[][] fromLeft = bits.clone();
    if (order == Counts.Order.QISKIT) {
      Collections.reverse(Arrays.asList(fromLeft));
    }
    for (int r = 0; r < axes.settings(); r++) {
      Cancellation.check();
      NestedArray row = first.isList() ? outcomes.get(r).ofSize(shots, "shots") : outcomes.get(r);
      for (int s = 0; s < shots; s++) {
        read(first.isList() ? row.get(s) : row, fromLeft, r * shots + s, zero);
      }
    }
    // Random bases do not leave all qubits but one at 0 for long.
    if (shots == bits.length
        && shots > 1
        && axes.settings() >= 16
        && !first.get(0).isList()
        && first.get(0).text().isEmpty()
        && Arrays.stream(fromLeft, 0, shots - 1)
            .allMatch(column -> Arrays.equals(column, new byte[column.length]))) {
      throw outcomes.error(
          "seems to hold one list of bits for each setting, and not a list of shots",
          "put each in a list of its own: [[shot] for shot in outcomes]");
    }
    return ShadowData.of(axes, bits);
  }

  private static void read(NestedArray shot, byte[][] fromLeft, int index, int zero) {
    int n = fromLeft.length;
    Optional<String> text = shot.text();
    if (text.isPresent()) {
      String digits = digits(text.get(), n, shot);
      for (int q = 0; q < n; q++) {
        fromLeft[q][index] = (byte) (digits.charAt(q) - '0');
      }
    } else if (shot.isList()) {
      shot.ofSize(n, "bits");
      for (int q = 0; q < n; q++) {
        fromLeft[q][index] = (byte) (shot.get(q).whole(0, zero + 1) == zero ? 0 : 1);
      }
    } else if (n > WHOLE_BITS) {
      throw shot.error("is a number, and may have lost bits", "give a string or a list of bits");
    } else {
      long number = shot.whole(0, (1L << n) - 1);
      for (int q = 0; q < n; q++) {
        fromLeft[q][index] = (byte) ((number >> (n - 1 - q)) & 1);
      }
    }
  }

  private static String digits(String text, int qubits, NestedArray place) {
    String digits = text.replace(" ", "");
    if (digits.length() != qubits || digits.chars().anyMatch(c -> c != '0' && c != '1')) {
      throw place.error("must be " + qubits + " bits, but is " + SourceText.quote(text), null);
    }
    return digits;
  }

  private static Counts counts(NestedArray record, int qubits, Counts.Order order) {
    Map<BigInteger, Long> counts = new TreeMap<>();
    record
        .fields()
        .forEach(
            (key, count) -> {
              StringBuilder digits = new StringBuilder(digits(key, qubits, count));
              counts.merge(
                  new BigInteger((order == Counts.Order.LEFT ? digits.reverse() : digits) + "", 2),
                  count.whole(0, Integer.MAX_VALUE),
                  Long::sum);
            });
    if (new Counts(counts).shots() == 0) {
      throw record.error("must be a record of counts with at least one shot", null);
    }
    return new Counts(counts);
  }
}
