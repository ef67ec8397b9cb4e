package org.qfun.algebra.support;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** The sizes past which qfun refuses at once. Check one before the work starts, on its thread. */
public enum Limit {
  SCRIPT(8L << 20, "bytes in a script", "move data to files and load them"),
  FILE(288L << 20, "bytes in a data file", "save it as .npy, which is smaller"),
  NESTING(500, "levels of nesting", "name the inner parts with let"),
  RECURSION(2_000, "nested calls", "check the base case, or use sum or prod over a list"),
  DIGITS(1_000_000, "digits in an exact number", "use num(..) for a float"),
  ENTRIES(5_000_000, "entries in a list or an element", "use a smaller range or fewer copies"),
  DEGREE(10_000, "letters in a word or copies in a cycle", "use a lower power"),
  APPROXIMATION(256, "powers in an approximation", "use a lower degree"),
  GATES(1_000_000, "gates in a circuit, with definitions written out", "use a shorter circuit"),
  DEVICE(
      32L << 20,
      "bytes in a preparation or a file of counts",
      "save the gates or the counts alone"),
  OUTCOMES(1_000_000, "keys and numbers in a file of counts", "save the counts alone"),
  PRODUCT(2_000_000, "terms met in one product", "use a lower degree"),
  SIMULATION(
      60_000_000_000L,
      "steps in one simulation",
      "use fewer copies or runs, or method=\"chain\" or method=\"gaussian\""),
  SHADOWS(
      1_000_000_000_000L,
      "steps in one analysis of randomized measurements",
      "use smaller parts, lower powers or fewer targets"),
  EXACT(4_000_000, "multiplications of exact matrix entries", "use num(..) for floats"),
  IRREP(
      40_000,
      "basis vectors in one representation",
      "use fewer copies, or method=\"chain\" or method=\"gaussian\""),
  FORMULA(2_000, "terms in a formula for Symja", "work on one coefficient at a time, with terms"),
  SYMJA(20, "seconds for one call of Symja", "give it a smaller formula"),
  REPLAY(2_000_000_000L, "steps in replaying one certificate", "prove the claim in smaller parts"),
  PROOF(20, "seconds for one claim", "split the claim, or state it for all k so that rules apply"),
  SPECTRUM(
      20_000_000_000L,
      "multiplications to narrow the eigenvalues that moments allow",
      "use a smaller k or top"),
  NORM(
      1_200_000_000L,
      "multiplications to find the norm of a Pauli sum for a plan, before a bound is used",
      "use fewer terms"),
  DIMENSION(4_096, "rows in a dense matrix", "keep it a Pauli sum, or reduce the state first"),
  QUBITS(22, "qubits in a state vector", "use fewer sites");

  private static final ThreadLocal<Map<Limit, Long>> CHANGED = ThreadLocal.withInitial(Map::of);

  private final long standard;
  private final String counts;
  private final String wayRound;

  Limit(long standard, String counts, String wayRound) {
    this.standard = standard;
    this.counts = counts;
    this.wayRound = wayRound;
  }

  /** Runs {@code work} with some limits changed, on this thread. */
  public static <T> T with(Map<Limit, Long> changes, Supplier<T> work) {
    Map<Limit, Long> before = CHANGED.get();
    Map<Limit, Long> during = new HashMap<>(before);
    during.putAll(changes);
    CHANGED.set(during);
    try {
      return work.get();
    } finally {
      CHANGED.set(before);
    }
  }

  /** Gives the limits of this thread to a task that is all that a new thread will run. */
  static Runnable inheriting(Runnable task) {
    Map<Limit, Long> changes = CHANGED.get();
    return () -> {
      CHANGED.set(changes);
      task.run();
    };
  }

  /** The name that {@code --limit} takes. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What the limit counts, such as "nested calls". */
  public String counts() {
    return counts;
  }

  /** The value in force on this thread. */
  public long value() {
    return CHANGED.get().getOrDefault(this, standard);
  }

  /**
   * Refuses a size past the limit. The size is a double so that an estimate cannot overflow.
   *
   * @param what the thing that would be too large, such as "this range"
   */
  public void check(double size, String what) {
    check(size, what, wayRound);
  }

  /** Refuses a size past the limit, with a way round that suits this case better than the usual. */
  public void check(double size, String what, String way) {
    if (!(size <= (double) value())) {
      throw exceeded(size, what, way);
    }
  }

  /** The refusal of a size that is past the limit. */
  public LimitException exceeded(double size, String what) {
    return exceeded(size, what, wayRound);
  }

  private LimitException exceeded(double size, String what, String way) {
    return new LimitException(
        String.format(
            Locale.ROOT,
            "%s is too large: %s is past the limit '%s' of %,d %s",
            what,
            describe(size),
            label(),
            value(),
            counts),
        way + ", or raise the limit with --limit " + label() + "=VALUE");
  }

  private static String describe(double size) {
    if (!Double.isFinite(size)) {
      return "its size";
    }
    return String.format(Locale.ROOT, size < 1e12 ? "%,.0f" : "%.1e", size);
  }
}
