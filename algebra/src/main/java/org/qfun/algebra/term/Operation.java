package org.qfun.algebra.term;

import java.util.Locale;
import java.util.Optional;
import org.qfun.algebra.functional.Applied;

/** The ways to make a term from others. Each names its arguments; a state is a {@code Symbol}. */
public enum Operation {
  /** Any number of terms. */
  SUM,
  /** Any number of factors, in order. */
  PRODUCT,
  /** Numerator, denominator. */
  QUOTIENT,
  /** Base, exponent. */
  POWER,
  /** The involution, or the complex conjugate. */
  DAG,
  /** An operator; a scalar stands for a multiple of the identity. */
  TR,
  /** An operator without states. */
  NORM,
  /** The length k of the shift s_k. */
  CYCLE,
  /** The copies J of the shift s_J. */
  SHIFT,
  /** The one-line form. */
  PERM,
  /** Operator, copy. */
  PLACE,
  /** Explicit element, n, and the states that have n copies each. */
  ON_COPIES,
  /** Element, and the state of unassigned copies. */
  SYM,
  /** A trace polynomial. */
  ESTIMATOR,
  /** Symmetric element, n. */
  EXPAND,
  /** Trace polynomial, n. */
  BLOCKS,
  /** Element, and the state of unassigned copies. */
  MEAN,
  /** Element, and the state of unassigned copies. */
  VAR,
  /** Two elements, and the state of unassigned copies. */
  COV,
  /** A term, then pairs of n or a parameter and its value. */
  AT,
  /** A scalar, and the least n at which it is taken to exist. */
  FROM,
  /** A scalar or an operator, then pairs of a letter and the operator or matrix in its place. */
  PUT,
  /** The dimension, then the entries by rows. It stands only as a value in PUT. */
  MATRIX,
  /** A scalar, and the state that varies. */
  GRADIENT,
  /** A scalar, as n grows without bound. */
  LIMIT,
  /** A trace polynomial, then pairs of a state and its own number of copies. */
  ESTIMATOR_ON,
  /** State, order. */
  RENYI,
  /** State, order. */
  TSALLIS,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  ABS,
  MIN,
  MAX,
  /**
   * A result of calculus, then terms that must exist for it to hold. Nothing is proved about it.
   */
  UNVERIFIED;

  /** The function that this is, for SQRT to MAX. */
  public Optional<Applied.Function> function() {
    return compareTo(SQRT) >= 0 && compareTo(MAX) <= 0
        ? Optional.of(Applied.Function.valueOf(name()))
        : Optional.empty();
  }

  /** The built-in function that makes it, where there is one. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
