package org.qfun.api;

import java.util.Locale;
import java.util.OptionalInt;
import org.qfun.experiment.Method;

/** How the copies are measured. Each is simulated exactly. */
public enum Protocol {
  /** The paper's joint measurement of all copies. */
  COLLECTIVE,
  /** Sequential swap tests on two registers. */
  CHAIN,
  /** One generalized SWAP test for each moment. */
  SWAP,
  /** Whichever seems to take the fewest copies, of those that are quick to simulate. */
  AUTO,
  /** A long chain, with the observable read on each copy that leaves. */
  STREAM,
  /** The Young diagram of all copies, for functions of the spectrum. */
  YOUNG;

  static Protocol named(String method) {
    return valueOf(method.toUpperCase(Locale.ROOT));
  }

  Method method(OptionalInt length) {
    return new Method(name().toLowerCase(Locale.ROOT), length);
  }
}
