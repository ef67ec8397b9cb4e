package org.qfun.dsl.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.series.Growth.Part;

/**
 * The first terms of a function of a large t, and a bound on the rest.
 *
 * @param terms the largest first; the first coefficient is not 0
 * @param rest empty if there is none
 */
record Asymptotic(Precision precision, List<Part> terms, Optional<Growth> rest) {

  /** How many terms are kept, and who decides about their coefficients. */
  record Precision(int count, CoefficientSigns signs) implements Comparator<Growth> {
    @Override
    public int compare(Growth x, Growth y) {
      return x.compare(y, signs);
    }

    Asymptotic of(Functional c, Growth growth) {
      return of(Stream.of(new Part(c, growth)), Stream.of());
    }

    Asymptotic of(Functional c) {
      return of(c, Growth.ONE);
    }

    /** Collects like terms, and drops those that are too small to count. */
    Asymptotic of(Stream<Part> parts, Stream<Growth> rests) {
      Optional<Growth> rest = rests.max(this);
      TreeMap<Growth, List<Functional>> alike = new TreeMap<>(reversed());
      parts.forEach(
          x -> alike.computeIfAbsent(x.growth(), key -> new ArrayList<>()).add(x.coefficient()));
      List<Part> terms = new ArrayList<>();
      for (Map.Entry<Growth, List<Functional>> term :
          rest.<Map<Growth, List<Functional>>>map(alike::headMap).orElse(alike).entrySet()) {
        Cancellation.check();
        Functional c = Functional.total(term.getValue());
        if (c.isZero() || (terms.isEmpty() && signs.isZero(c))) {
          continue;
        } else if (terms.size() == count) {
          return new Asymptotic(this, terms, Optional.of(term.getKey()));
        }
        terms.add(new Part(c, term.getKey()));
      }
      return new Asymptotic(this, terms, rest);
    }
  }

  /** Too few terms are known to go on. A longer expansion may do. */
  static final class TooShort extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Something of at most this size. */
  Asymptotic bounded(Growth size) {
    return precision.of(Stream.of(), Stream.of(size));
  }

  /** Empty if it is exactly 0. */
  Optional<Growth> size() {
    return terms.stream().findFirst().map(Part::growth).or(() -> rest);
  }

  Part leading() {
    if (terms.isEmpty()) {
      throw rest.isEmpty() ? new QfunException("division by zero") : new TooShort();
    }
    return terms.get(0);
  }

  /** Whether all is known that is not smaller than this. */
  boolean reaches(Growth size) {
    return rest.stream().allMatch(unknown -> precision.compare(unknown, size) < 0);
  }

  /** The terms that grow (1), are constant (0) or fall (-1). The rest must fall. */
  Asymptotic part(int trend) {
    if (!reaches(Growth.ONE)) {
      throw new TooShort();
    }
    return precision.of(
        terms.stream()
            .filter(x -> Integer.signum(precision.compare(x.growth(), Growth.ONE)) == trend),
        rest.stream().filter(unknown -> trend < 0));
  }

  Functional constant() {
    return Functional.total(part(0).terms.stream().map(Part::coefficient).toList());
  }

  Asymptotic plus(Asymptotic other) {
    return precision.of(
        Stream.concat(terms.stream(), other.terms.stream()),
        Stream.concat(rest.stream(), other.rest.stream()));
  }

  Asymptotic times(Functional c) {
    return times(precision.of(c));
  }

  Asymptotic times(Asymptotic other) {
    CoefficientSigns signs = precision.signs();
    Optional<Growth> unknown =
        Stream.of(
                rest.flatMap(x -> other.size().map(y -> x.times(y, signs))),
                other.rest.flatMap(y -> size().map(x -> x.times(y, signs))))
            .flatMap(Optional::stream)
            .max(precision);
    List<Part> parts = new ArrayList<>();
    for (Part x : terms) {
      for (Part y : other.terms) {
        Growth growth = x.growth().times(y.growth(), signs);
        if (unknown.isPresent() && precision.compare(growth, unknown.get()) <= 0) {
          break;
        }
        parts.add(new Part(x.coefficient().times(y.coefficient()), growth));
      }
    }
    return precision.of(parts.stream(), unknown.stream());
  }

  Asymptotic conjugate() {
    return precision.of(
        terms.stream().map(x -> new Part(x.coefficient().adjoint(), x.growth())), rest.stream());
  }

  /** The s of f = leading × (1 + s). */
  Asymptotic relative() {
    Part lead = leading();
    precision.signs().requireNonzero(lead.coefficient());
    return precision
        .of(terms.stream().skip(1), rest.stream())
        .times(precision.of(lead.coefficient().reciprocal(), lead.growth().pow(Functional.of(-1))));
  }

  /** Σ weight(k) ratio(1)…ratio(k) s^k, for this falling function s. */
  Asymptotic series(IntFunction<Functional> ratio, IntFunction<Functional> weight) {
    Asymptotic sum = precision.of(weight.apply(0));
    Asymptotic power = precision.of(Functional.ONE);
    for (int k = 1; ; k++) {
      power = power.times(times(ratio.apply(k)));
      Optional<Growth> size = power.size();
      if (size.isEmpty()) {
        return sum;
      } else if (k > 2 * precision.count() || !sum.reaches(size.get())) {
        return sum.plus(bounded(size.get()));
      }
      // What the sum can no longer hold need not be carried on.
      power =
          precision.of(power.terms.stream(), Stream.concat(power.rest.stream(), sum.rest.stream()));
      sum = sum.plus(power.times(weight.apply(k)));
    }
  }
}
