package org.qfun.verifier.checker;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;

/** The kinds of node in a term. Those from DAG on are written as calls, in lower case. */
enum Op {
  NUMBER(0, 0),
  N(0, 0),
  OBSERVABLE(0, 0),
  STATE(0, 0),
  PARAM(0, 0),
  INDEX(0, 0),
  SUM(2, Integer.MAX_VALUE),
  PRODUCT(2, Integer.MAX_VALUE),
  QUOTIENT(2, 2),
  POWER(2, 2),
  PLACE(2, 2),
  DAG(1, 1),
  TR(1, 1),
  NORM(1, 1),
  LOG(1, 1),
  CYCLE(1, 1),
  SHIFT(1, Integer.MAX_VALUE),
  PERM(1, Integer.MAX_VALUE),
  ON_COPIES(3, Integer.MAX_VALUE),
  SYM(2, 2),
  ESTIMATOR(1, 1),
  EXPAND(2, 2),
  BLOCKS(2, 2),
  MEAN(2, 2),
  VAR(2, 2),
  COV(3, 3),
  PUT(3, Integer.MAX_VALUE),
  MATRIX(2, Integer.MAX_VALUE),
  GRADIENT(2, 2),
  LIMIT(1, 1),
  ESTIMATOR_ON(3, Integer.MAX_VALUE),
  AT(3, Integer.MAX_VALUE);

  private final int fewest;
  private final int most;

  Op(int fewest, int most) {
    this.fewest = fewest;
    this.most = most;
  }

  static Optional<Op> called(String name) {
    return EnumSet.range(DAG, AT).stream().filter(op -> op.label().equals(name)).findFirst();
  }

  boolean takes(int arguments) {
    return fewest <= arguments && arguments <= most;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What stands between the arguments; empty for a call or a leaf. */
  String infix() {
    return switch (this) {
      case SUM -> " + ";
      case PRODUCT -> "*";
      case QUOTIENT -> "/";
      case POWER -> "^";
      case PLACE -> "@";
      default -> "";
    };
  }
}
