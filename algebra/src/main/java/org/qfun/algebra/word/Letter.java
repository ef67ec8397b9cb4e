package org.qfun.algebra.word;

import org.jspecify.annotations.Nullable;

/**
 * A formal observable or state.
 *
 * @param id its place among the declarations. Letters sort by it, and it tells apart two
 *     declarations of one name.
 */
public record Letter(String name, Kind kind, int id) implements Comparable<Letter> {
  /** A Hermitian operator, or a density matrix. */
  public enum Kind {
    OBSERVABLE,
    STATE
  }

  public static Letter observable(String name, int id) {
    return new Letter(name, Kind.OBSERVABLE, id);
  }

  public static Letter state(String name, int id) {
    return new Letter(name, Kind.STATE, id);
  }

  public boolean isState() {
    return kind == Kind.STATE;
  }

  /** Observables come before states, so that a trace reads tr(O*rho). */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public int compareTo(Letter other) {
    if (this == other) {
      return 0;
    }
    if (kind != other.kind) {
      return kind.compareTo(other.kind);
    }
    return id != other.id ? Integer.compare(id, other.id) : name.compareTo(other.name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Letter that && compareTo(that) == 0);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + id;
  }

  @Override
  public String toString() {
    return name;
  }
}
