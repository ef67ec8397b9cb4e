package org.qfun.numeric.state;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.operator.Operator;

/**
 * Some factors of a state, of which some may be transposed. It is measured on copies of the whole.
 *
 * @param dimensions those of all the factors, from the left; none if they are qubits
 * @param keep the factors that are left, in their new order; none for all
 * @param transposed places among those that are left, ascending
 */
public record Part(
    Letter whole, List<Integer> dimensions, List<Integer> keep, List<Integer> transposed) {
  private static final int LONGEST_LIST = 10;

  /** All of a state. */
  public static Part of(Letter whole) {
    return new Part(whole, List.of(), List.of(), List.of());
  }

  public boolean isWhole() {
    return keep.isEmpty() && transposed.isEmpty();
  }

  /** The dimension of the whole, if its factors are given. */
  public OptionalInt wholeDimension() {
    return dimensions.stream().mapToInt(d -> d).reduce(Math::multiplyExact);
  }

  /** Refuses a dimension that the whole cannot have. */
  public void requireFits(long ofWhole) {
    Factors factors =
        dimensions.isEmpty() ? Factors.qubits(ofWhole) : new Factors(ints(dimensions));
    factors.requireDimension(ofWhole);
    factors.check(ints(keep.isEmpty() ? transposed : keep));
  }

  /** The calls that give it. */
  public String name() {
    String reduced =
        keep.isEmpty()
            ? whole.name()
            : "reduce(" + whole + ", keep=" + brief(keep) + dims(dimensions) + ")";
    List<Integer> sizes = keep.stream().map(this::size).toList();
    List<Integer> own = sizes.stream().allMatch(d -> d == 2) ? List.of() : sizes;
    return transposed.isEmpty()
        ? reduced
        : "transpose("
            + reduced
            + ", qubits="
            + brief(transposed)
            + dims(keep.isEmpty() ? dimensions : own)
            + ")";
  }

  /** A long run is a range, since names that are cut short would all look alike. */
  private static String brief(List<Integer> places) {
    int first = places.get(0);
    return places.size() > LONGEST_LIST
            && IntStream.range(0, places.size()).allMatch(i -> places.get(i) == first + i)
        ? first + ".." + (first + places.size() - 1)
        : places.toString();
  }

  private static String dims(List<Integer> sizes) {
    return sizes.isEmpty() ? "" : ", dims=" + sizes;
  }

  /** Its dimension, given that of the whole if that is known. Past 30 qubits there is none. */
  public OptionalInt dimension(OptionalInt ofWhole) {
    return keep.isEmpty() ? ofWhole : small(keptDimension());
  }

  /** Its dimension, unless it keeps all of the whole. */
  public OptionalLong keptDimension() {
    return keep.stream().mapToLong(this::size).reduce(Math::multiplyExact);
  }

  /** A dimension, if an int holds it. */
  public static OptionalInt small(OptionalLong dimension) {
    return dimension.stream().filter(d -> d <= Integer.MAX_VALUE).mapToInt(d -> (int) d).findAny();
  }

  private int size(int factor) {
    return dimensions.isEmpty() ? 2 : dimensions.get(factor);
  }

  /** The qubits of the whole in each factor that it keeps. Their number counts if it keeps all. */
  public List<List<Integer>> qubits(int ofWhole) {
    List<List<Integer>> all = new ArrayList<>();
    int next = 0;
    for (int dimension : dimensions) {
      if (dimension < 2 || Integer.bitCount(dimension) != 1) {
        throw new QfunException(
            "a circuit needs qubits, but a factor of " + whole + " has dimension " + dimension);
      }
      int size = Integer.numberOfTrailingZeros(dimension);
      all.add(IntStream.range(next, next + size).boxed().toList());
      next += size;
    }
    Stream<Integer> kept =
        keep.isEmpty()
            ? IntStream.range(0, all.isEmpty() ? ofWhole : all.size()).boxed()
            : keep.stream();
    return kept.map(factor -> all.isEmpty() ? List.of(factor) : all.get(factor)).toList();
  }

  /** The same factors, with none transposed. */
  public Part plain() {
    return new Part(whole, dimensions, keep, List.of());
  }

  /** The same qubits, where both the whole and the part have theirs in the opposite order. */
  public Part mirrored(long ofWhole) {
    requireFits(ofWhole);
    int factors = dimensions.isEmpty() ? Long.numberOfTrailingZeros(ofWhole) : dimensions.size();
    int left = keep.isEmpty() ? factors : keep.size();
    return new Part(
        whole,
        backwards(dimensions).toList(),
        backwards(keep).map(factor -> factors - 1 - factor).toList(),
        backwards(transposed).map(place -> left - 1 - place).toList());
  }

  private static Stream<Integer> backwards(List<Integer> list) {
    return IntStream.rangeClosed(1, list.size()).mapToObj(i -> list.get(list.size() - i));
  }

  /** Its matrix, from that of the whole. */
  public Operator of(Operator state) {
    Factors factors =
        dimensions.isEmpty() ? Factors.qubits(state.rows()) : new Factors(ints(dimensions));
    return transpose(keep.isEmpty() ? state : PartialTrace.of(state, factors, ints(keep)));
  }

  /** Transposes its transposed factors in an operator of its own dimension. */
  public Operator transpose(Operator operator) {
    if (transposed.isEmpty()) {
      return operator;
    }
    Factors factors =
        dimensions.isEmpty()
            ? Factors.qubits(operator.rows())
            : new Factors(
                keep.isEmpty() ? ints(dimensions) : keep.stream().mapToInt(this::size).toArray());
    return PartialTranspose.of(operator, factors, ints(transposed));
  }

  private static int[] ints(List<Integer> list) {
    return list.stream().mapToInt(i -> i).toArray();
  }
}
