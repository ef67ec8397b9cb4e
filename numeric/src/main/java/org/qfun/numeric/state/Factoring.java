package org.qfun.numeric.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;

/** Takes a part of a part, which is again a part of the whole. An instance serves one step. */
public final class Factoring {
  /** A state of unknown size is taken to have this many qubits. */
  private static final int MOST_QUBITS = 62;

  private final Part part;
  private final boolean sized;
  private final boolean open;
  private final List<Factor> all = new ArrayList<>();
  private final List<Factor> kept = new ArrayList<>();
  private final Factors asked;

  private static final class Factor {
    long size;
    boolean transposed;

    Factor(long size, boolean transposed) {
      this.size = size;
      this.transposed = transposed;
    }
  }

  /**
   * Starts from a part.
   *
   * @param dimension that of the whole, if it is known
   * @param dims the factors that the step takes the part to have, unless they are qubits
   */
  public Factoring(Part part, OptionalLong dimension, Optional<Factors> dims) {
    this.part = part;
    this.sized = dimension.isPresent();
    this.open = !sized && part.dimensions().isEmpty() && (dims.isEmpty() || !part.keep().isEmpty());
    long size =
        open ? 1L << MOST_QUBITS : dimension.orElseGet(() -> dims.map(Factoring::size).orElse(1L));
    if (!part.dimensions().isEmpty()) {
      part.dimensions().forEach(d -> all.add(new Factor(d, false)));
    } else if (part.isWhole() && !open) {
      all.add(new Factor(size, false));
    } else {
      Arrays.stream(Factors.qubits(size).dimensions()).forEach(d -> all.add(new Factor(d, false)));
      part.requireFits(size);
    }
    kept.addAll(part.keep().isEmpty() ? all : part.keep().stream().map(all::get).toList());
    part.transposed().forEach(place -> kept.get(place).transposed = true);
    long own = kept.stream().mapToLong(factor -> factor.size).reduce(1, (a, b) -> a * b);
    this.asked = dims.orElseGet(() -> Factors.qubits(own));
    asked.requireDimension(own);
  }

  private static long size(Factors factors) {
    if (factors.size() > Integer.MAX_VALUE) {
      throw new QfunException("this has more than 2^31 - 1 dimensions, which is too many");
    }
    return (long) factors.size();
  }

  /** The number of factors that the step sees. */
  public int count() {
    if (open && part.keep().isEmpty()) {
      throw new QfunException(
          "nothing here says how many qubits " + part.whole() + " has",
          "give its factors, as in dims=[2, 2]");
    }
    return asked.count();
  }

  /**
   * Keeps some factors. It is no part if none is left, or if they cut across those of the whole.
   */
  public Optional<Part> reduce(int[] keep) {
    return chosen(keep).filter(factors -> !factors.isEmpty()).map(factors -> part(factors, true));
  }

  /** The same, with {@code keep} and the result counted from the right. */
  public Optional<Part> reduceFromTheRight(int[] keep) {
    asked.check(keep);
    return reduce(
        IntStream.range(0, keep.length)
            .map(k -> count() - 1 - keep[keep.length - 1 - k])
            .toArray());
  }

  public Optional<Part> transpose(int[] places) {
    Optional<List<Factor>> chosen = chosen(places);
    chosen.ifPresent(factors -> factors.forEach(factor -> factor.transposed ^= true));
    return chosen.map(factors -> part(kept, !part.keep().isEmpty()));
  }

  /** The factors of the whole that make up some of those asked for, split where they must be. */
  private Optional<List<Factor>> chosen(int[] places) {
    if (open && part.keep().isEmpty() && Arrays.stream(places).anyMatch(q -> q >= MOST_QUBITS)) {
      throw new QfunException(
          "a part lies among the first " + MOST_QUBITS + " qubits of " + part.whole(),
          "on a larger device, name the qubits that matter with system=");
    }
    asked.check(places);
    List<List<Factor>> groups = new ArrayList<>();
    int next = 0;
    for (long rest : asked.dimensions()) {
      int first = next;
      for (; rest > 1; next++) {
        Factor factor = kept.get(next);
        if (factor.size > rest && factor.size % rest == 0) {
          Factor right = new Factor(factor.size / rest, factor.transposed);
          factor.size = rest;
          all.add(all.indexOf(factor) + 1, right);
          kept.add(next + 1, right);
        } else if (rest % factor.size != 0) {
          return Optional.empty();
        }
        rest /= factor.size;
      }
      groups.add(List.copyOf(kept.subList(first, next)));
    }
    return Optional.of(Arrays.stream(places).boxed().flatMap(k -> groups.get(k).stream()).toList());
  }

  private Part part(List<Factor> left, boolean reduced) {
    // A state of unknown size may have more qubits than any that are named.
    boolean every = left.equals(all) && !(open && reduced);
    List<Integer> keep = every ? List.of() : left.stream().map(all::indexOf).toList();
    if (!every && !open) {
      size(new Factors(left.stream().mapToInt(factor -> (int) factor.size).toArray()));
    }
    List<Integer> transposed =
        IntStream.range(0, left.size()).filter(k -> left.get(k).transposed).boxed().toList();
    // Without a matrix, only the dimensions say how many qubits there are.
    boolean implied =
        ((open || sized) && all.stream().allMatch(factor -> factor.size == 2))
            || (keep.isEmpty() && transposed.isEmpty());
    List<Integer> dimensions = all.stream().map(factor -> (int) factor.size).toList();
    return new Part(part.whole(), implied ? List.of() : dimensions, keep, transposed);
  }
}
