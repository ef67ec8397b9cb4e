package org.qfun.verifier.checker;

import java.util.Optional;
import java.util.function.Supplier;

/** Ends the check. The message is the cause. */
final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** How the cause starts when a limit is met. */
  static final String TOO_LARGE = "too large";

  Rejection(String cause) {
    super(cause, null, false, false);
  }

  /** The result, unless it is refused. Work that is too large still ends the check. */
  static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (Rejection e) {
      if (String.valueOf(e.getMessage()).startsWith(TOO_LARGE)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Whether a test gives true. One that is refused does not. */
  static boolean holds(Supplier<Boolean> test) {
    return attempt(test).orElse(false);
  }

  /** Every side condition goes through here. */
  static void unless(boolean condition, String cause) {
    if (!condition) {
      throw new Rejection(cause);
    }
  }
}
