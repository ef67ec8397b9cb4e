package org.qfun.algebra.number;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;

/** A finite formal sum of keys. No coefficient is zero, and the order of terms is reproducible. */
public final class Combination<K, C extends StarRing<C>> {
  private static final int MANY = 4_096;

  private final Map<K, C> terms;

  /** Adds up terms. It is used up by {@link #build}. */
  public static final class Builder<K, C extends StarRing<C>> {
    private final Map<K, C> terms = new LinkedHashMap<>();

    public void add(K key, C coefficient) {
      terms.merge(key, coefficient, C::plus);
      if (terms.size() % 1024 == 0) {
        Limit.ENTRIES.check(terms.size(), "this sum");
      }
      Cancellation.check();
    }

    public void addAll(Combination<K, C> sum) {
      sum.terms.forEach(this::add);
    }

    public Combination<K, C> build() {
      terms.values().removeIf(C::isZero);
      return new Combination<>(Collections.unmodifiableMap(terms));
    }
  }

  private Combination(Map<K, C> terms) {
    this.terms = terms;
  }

  public static <K, C extends StarRing<C>> Combination<K, C> of(K key, C coefficient) {
    return new Combination<>(coefficient.isZero() ? Map.of() : Map.of(key, coefficient));
  }

  public static <K, C extends StarRing<C>> Combination<K, C> sum(List<Combination<K, C>> sums) {
    Builder<K, C> total = new Builder<>();
    sums.forEach(total::addAll);
    return total.build();
  }

  public Map<K, C> terms() {
    return terms;
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  public Combination<K, C> plus(Combination<K, C> other) {
    return sum(List.of(this, other));
  }

  /** The product that extends a product of keys bilinearly. */
  public Combination<K, C> times(Combination<K, C> other, BinaryOperator<K> keyProduct) {
    if (terms.size() > 1 && other.terms.size() > 1) {
      Limit.PRODUCT.check((double) terms.size() * other.terms.size(), "this product");
    }
    Builder<K, C> product = new Builder<>();
    terms.forEach(
        (x, a) -> other.terms.forEach((y, b) -> product.add(keyProduct.apply(x, y), a.times(b))));
    return product.build();
  }

  /** Maps keys and coefficients, adding up terms whose keys become equal. */
  public <L> Combination<L, C> map(Function<K, L> onKeys, UnaryOperator<C> onCoefficients) {
    Builder<L, C> image = new Builder<>();
    terms.forEach((key, c) -> image.add(onKeys.apply(key), onCoefficients.apply(c)));
    return image.build();
  }

  public Combination<K, C> mapCoefficients(UnaryOperator<C> change) {
    return map(key -> key, change);
  }

  /** The same on all lent threads if there are many terms, for a change that keeps no state. */
  public Combination<K, C> mapCoefficientsAtOnce(UnaryOperator<C> change) {
    if (terms.size() < MANY) {
      return mapCoefficients(change);
    }
    Workers silent = new Workers(Workers.lent().threads(), done -> {});
    Iterator<C> changed = silent.map(List.copyOf(terms.values()), MANY / 8, change).iterator();
    return mapCoefficients(c -> changed.next());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Combination<?, ?> that && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }

  @Override
  public String toString() {
    return terms.toString();
  }
}
