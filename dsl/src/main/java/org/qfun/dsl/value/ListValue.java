package org.qfun.dsl.value;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Sort;

/**
 * A list. One of records with the same fields is a table, and one of equal-length lists of numbers
 * stands for a matrix wherever one is needed.
 */
public final class ListValue implements Value {
  /** What a built-in says that a list holds. An estimate's mark is on its table of rows. */
  public enum Kind {
    PLAIN,
    TABLE,
    ESTIMATE,
    LAW,
    SAMPLE
  }

  /**
   * For plots and printing. No comparison reads it, so to a script a result is a plain list.
   *
   * @param targets what the numbers of each outcome measure, in a law or a sample
   */
  public record Mark(Kind kind, List<String> targets, boolean approximate) {
    private static final Mark NONE = new Mark(Kind.PLAIN, List.of(), false);
  }

  private final List<Value> items;
  private final Mark mark;
  private final long entries;

  private ListValue(List<Value> items, Mark mark, long entries) {
    this.items = items;
    this.mark = mark;
    this.entries = Math.max(1, entries);
  }

  public static ListValue of(List<? extends Value> items) {
    long entries = 0;
    for (Value item : items) {
      entries += item.entries();
    }
    return new ListValue(List.copyOf(items), Mark.NONE, entries);
  }

  public static ListValue reversed(List<? extends Value> items) {
    List<Value> copy = new ArrayList<>(items);
    Collections.reverse(copy);
    return of(copy);
  }

  public static ListValue ofFloats(double... numbers) {
    return of(Arrays.stream(numbers).mapToObj(FloatNumber::of).toList());
  }

  /** The integers from {@code first} to {@code last}, which are made as they are read. */
  public static ListValue range(BigInteger first, BigInteger last) {
    BigInteger count = last.subtract(first).add(BigInteger.ONE).max(BigInteger.ZERO);
    Limit.ENTRIES.check(count.doubleValue(), "this range");
    if (count.bitLength() >= Integer.SIZE) {
      throw new QfunException("this range has more entries than any list can hold");
    }
    List<Value> integers =
        view(count.intValue(), k -> ExactNumber.of(first.add(BigInteger.valueOf(k))));
    return new ListValue(integers, Mark.NONE, integers.size());
  }

  /** Items with so many entries each, which are made when they are first read. */
  public static ListValue onDemand(int size, long entriesEach, IntFunction<Value> item) {
    List<Lazy<Value>> made =
        IntStream.range(0, size).mapToObj(k -> new Lazy<>(() -> item.apply(k))).toList();
    return new ListValue(view(size, k -> made.get(k).get()), Mark.NONE, size * entriesEach);
  }

  private static List<Value> view(int size, IntFunction<Value> item) {
    return new AbstractList<>() {
      @Override
      public Value get(int index) {
        return item.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  public List<Value> items() {
    return items;
  }

  public Mark mark() {
    return mark;
  }

  public ListValue marked(Mark newMark) {
    return new ListValue(items, newMark, entries);
  }

  public int size() {
    return items.size();
  }

  @Override
  public long entries() {
    return entries;
  }

  @Override
  public boolean isMatrix() {
    return size() > 0
        && items.get(0) instanceof ListValue row
        && row.size() > 0
        && (row.items.get(0) instanceof NumberValue
            || (row.items.get(0) instanceof TermValue first && first.term().sort() == Sort.SCALAR));
  }

  @Override
  public String kind() {
    return "a list";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ListValue that && items.equals(that.items);
  }

  @Override
  public int hashCode() {
    return items.hashCode();
  }

  @Override
  public String toString() {
    return items.toString();
  }
}
