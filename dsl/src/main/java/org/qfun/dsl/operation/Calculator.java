package org.qfun.dsl.operation;

import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.Value;

/** What the operators need beyond exact numbers and terms. */
public interface Calculator {
  /** An operation on a matrix, or a power that is not an exact number to a whole one. */
  Value compute(Infix operator, Value left, Value right);

  /** The number of a copy: an integer from 1, or the variable of a forall. */
  Term count(Value copy);

  /** Whether a claim or a truth value is true. It is an error if that cannot be found out. */
  boolean holds(Value claim);

  /** Tells that all of an operand went into a result, though a zero may have wiped out a part. */
  default void use(Value operand) {}

  /** The normal forms under the assumptions in force. */
  Expansion expansion();
}
