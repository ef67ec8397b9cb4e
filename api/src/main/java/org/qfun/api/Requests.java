package org.qfun.api;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;

/** Checks arguments, and keeps qfun's own exception types out of the API. */
final class Requests {
  static final Workers WORKERS =
      new Workers(Runtime.getRuntime().availableProcessors(), done -> {});

  private Requests() {}

  static <T> T answer(Supplier<T> request) {
    try {
      return WORKERS.lendTo(request);
    } catch (QfunException e) {
      throw new IllegalArgumentException(
          e.getMessage() + e.hint().map(h -> "; " + h).orElse(""), e);
    }
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static double delta(double delta) {
    require(delta >= 1e-100 && delta < 0.5, "delta must be at least 1e-100, and below 1/2");
    return delta;
  }

  static OptionalInt count(String name, int value, long most) {
    require(value >= 1 && value <= most, name + " must be from 1 to " + most + ", not " + value);
    return OptionalInt.of(value);
  }
}
