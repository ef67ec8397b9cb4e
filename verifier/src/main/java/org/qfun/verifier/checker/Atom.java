package org.qfun.verifier.checker;

/** A scalar that polynomials treat as a variable. All but traces are real. */
record Atom(Kind kind, String key) implements Comparable<Atom> {
  /** Stands for n while something is put in its place. */
  static final Atom N = new Atom(Kind.SYMBOL, "n");

  enum Kind {
    /** A parameter by name, or another real number of which nothing is known. */
    SYMBOL,
    /** An index less 1, by the name of the index. */
    COUNT,
    /** A norm, by its number in {@link Norms}. */
    NORM,
    /** The logarithm of a moment, by its necklace. */
    LOG,
    /** The trace of a necklace of observables; the empty one gives the dimension. */
    TRACE,
    /** The trace of a necklace that holds a state, which is also a weighted cycle. */
    CYCLE
  }

  static Atom symbol(Term term) {
    return new Atom(Kind.SYMBOL, term.text());
  }

  static Atom trace(String word) {
    boolean cycle = word.chars().anyMatch(Words::isState);
    return new Atom(cycle ? Kind.CYCLE : Kind.TRACE, Words.necklace(word));
  }

  boolean isCycle() {
    return kind == Kind.CYCLE;
  }

  /** Whether it is tr(ρ^b) or tr(1), and so positive. */
  boolean isMoment() {
    return (kind == Kind.TRACE && key.isEmpty())
        || (isCycle() && !Words.isUnknown(key.charAt(0)) && Words.endOfRun(key, 0) == key.length());
  }

  /** The conjugate of a trace is the trace of the reverse. */
  Atom conjugate() {
    return kind == Kind.TRACE || isCycle() ? trace(Words.reversed(key)) : this;
  }

  @Override
  public int compareTo(Atom other) {
    return kind == other.kind ? key.compareTo(other.key) : kind.compareTo(other.kind);
  }
}
