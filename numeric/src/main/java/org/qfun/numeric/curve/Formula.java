package org.qfun.numeric.curve;

import java.util.OptionalInt;
import java.util.Set;
import org.qfun.algebra.number.Rational;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.interval.Interval;

/** An expression in one real variable. */
sealed interface Formula {
  /** Expands this formula at the place of {@code site}. */
  <T extends Local<T>> T at(T site);

  /** A polynomial, kept whole so that its zeros cancel exactly. */
  record Leaf(CurvePolynomial polynomial) implements Formula {
    @Override
    public <T extends Local<T>> T at(T site) {
      return site.polynomial(polynomial);
    }
  }

  /** The sum of two formulas. */
  record Sum(Formula left, Formula right) implements Formula {
    @Override
    public <T extends Local<T>> T at(T site) {
      return left.at(site).plus(right.at(site));
    }
  }

  /** The product of two formulas. */
  record Product(Formula left, Formula right) implements Formula {
    @Override
    public <T extends Local<T>> T at(T site) {
      return left.at(site).times(right.at(site));
    }
  }

  /** A rational power. */
  record Power(Formula base, Rational exponent) implements Formula {
    @Override
    public <T extends Local<T>> T at(T site) {
      return base.at(site).pow(exponent);
    }
  }

  /** A function of one argument. */
  record Call(ElementaryFunction function, Formula argument) implements Formula {
    @Override
    public <T extends Local<T>> T at(T site) {
      T value = argument.at(site);
      return switch (function) {
        case EXP -> value.exp();
        case LOG -> value.log();
        case SIN -> value.sin();
        case COS -> value.cos();
        case ABS -> abs(value);
      };
    }

    private static <T extends Local<T>> T abs(T value) {
      OptionalInt sign = value.sign();
      if (sign.isEmpty()) {
        return value.within(value.range().abs());
      }
      return sign.getAsInt() < 0 ? value.negate() : value;
    }
  }

  /** One formula where the sign of a test is among some signs, and another elsewhere. */
  record Choice(Formula test, Set<Integer> signs, Formula then, Formula otherwise)
      implements Formula {
    /** Two branches that are this near, relative to their size, are taken to meet. */
    private static final double MEET = 1e-9;

    @Override
    public <T extends Local<T>> T at(T site) {
      OptionalInt sign = test.at(site).sign();
      if (sign.isPresent()) {
        return (signs.contains(sign.getAsInt()) ? then : otherwise).at(site);
      }
      Interval both = then.at(site).range().hull(otherwise.at(site).range());
      if (!both.isBounded() || both.width() > MEET * (1 + both.magnitude())) {
        throw new Irregular();
      }
      return site.within(both);
    }
  }

  /** The larger or the smaller of two formulas. */
  record Extreme(boolean larger, Formula left, Formula right) implements Formula {
    @Override
    public <T extends Local<T>> T at(T site) {
      T a = left.at(site);
      T b = right.at(site);
      OptionalInt sign = a.plus(b.negate()).sign();
      if (sign.isEmpty()) {
        return site.within(larger ? a.range().max(b.range()) : a.range().min(b.range()));
      }
      return (sign.getAsInt() > 0) == larger ? a : b;
    }
  }
}
