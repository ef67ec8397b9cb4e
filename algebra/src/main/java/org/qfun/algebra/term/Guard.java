package org.qfun.algebra.term;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.LargeN;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;

/** What a normal form took for granted of a scalar, and so what no substitution may break. */
public record Guard(Kind kind, Functional scalar) {
  /** What is asked of the scalar. */
  public enum Kind {
    /** The leading coefficient of a denominator in a limit. */
    NONZERO,
    /** An eigenvalue, or the like, of a matrix that was put for a state. */
    NONNEGATIVE,
    /** A number of copies less the degree. */
    NATURAL
  }

  /** With values put in. It is an error if it then fails, and empty if it is settled. */
  Optional<Guard> after(UnaryOperator<Functional> change) {
    Functional changed;
    try {
      changed = change.apply(scalar);
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException noValue) {
      if (kind == Kind.NONZERO) {
        throw broken();
      }
      return Optional.empty();
    }
    Optional<ExactComplex> number = changed.constant();
    boolean fails =
        kind == Kind.NONZERO
            ? Fractions.isZero(changed)
            : number
                .filter(x -> x.re().signum() < 0 || (kind == Kind.NATURAL && !x.isInteger()))
                .isPresent();
    if (fails) {
      throw broken();
    }
    return number.isPresent() ? Optional.empty() : Optional.of(new Guard(kind, changed));
  }

  /** What is left of it inside a limit. */
  Optional<Guard> forLargeN() {
    return kind == Kind.NONZERO
        ? after(f -> LargeN.of(f).coefficient())
        : Optional.of(this).filter(guard -> !Reification.EXACT.of(scalar).dependsOnCopies());
  }

  private QfunException broken() {
    return switch (kind) {
      case NONZERO ->
          new QfunException(
              "this limit was found for general values, and may not hold at these",
              "substitute first, as in limit(at(e, p=0), n, inf)");
      case NONNEGATIVE ->
          new QfunException(
              "at these values the matrix that was put for a state has a negative eigenvalue");
      case NATURAL ->
          new QfunException("a number of copies must be whole, and at least the state's degree");
    };
  }
}
