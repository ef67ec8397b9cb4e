package org.qfun.algebra.support;

/** A refusal of work that is well posed but too large. */
public final class LimitException extends QfunException {
  private static final long serialVersionUID = 1L;

  LimitException(String cause, String hint) {
    super(cause, hint);
  }
}
