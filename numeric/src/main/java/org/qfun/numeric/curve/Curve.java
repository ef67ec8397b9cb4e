package org.qfun.numeric.curve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.interval.Interval;

/** A real function that has been shown to be continuous on a closed interval. */
public final class Curve {
  static final double WIDEST_PATCH = 0.125;

  private static final int DEPTH = 44;
  private static final int CELLS = 4_000;

  private final Formula formula;
  private final Rational from;
  private final Rational to;
  private final Interval domain;
  private final List<Patch> patches = new ArrayList<>();
  private int cells;

  private Curve(Formula formula, Rational from, Rational to) {
    if (from.compareTo(to) >= 0) {
      throw new QfunException(
          "the interval from " + from + " to " + to + " is empty or a single point",
          "give the lower end first, as in interval=[0, 1]");
    }
    this.formula = formula;
    this.from = from;
    this.to = to;
    this.domain = Interval.of(from).hull(Interval.of(to));
    if (domain.magnitude() > 1e30 || domain.width() < 1e-9 * Math.max(1e-21, domain.magnitude())) {
      throw new QfunException(
          "this interval is too far out or too short for floats",
          "shift and scale the variable, so that it runs over [0, 1]");
    }
    cover(domain, 0);
  }

  /**
   * A functional of one variable, on the interval between two numbers. At a removable singularity
   * its value is its limit.
   *
   * @throws QfunException unless it can be shown to be real and continuous there
   */
  public static Curve of(Functional function, Atom.Variable variable, Rational from, Rational to) {
    return of(new Piecewise.Whole(function), variable, from, to);
  }

  /** The same for a function with cases, which must meet. */
  public static Curve of(Piecewise function, Atom.Variable variable, Rational from, Rational to) {
    return new Curve(new Translation(variable).of(function), from, to);
  }

  /** The function x log x, with its limit 0 at 0, on [0, 1]. Minus its trace is the entropy. */
  public static Curve xLogX() {
    Formula x = new Formula.Leaf(CurvePolynomial.of(0, 1));
    Formula product = new Formula.Product(x, new Formula.Call(ElementaryFunction.LOG, x));
    return new Curve(product, Rational.ZERO, Rational.ONE);
  }

  /** The function x^exponent on [0, 1], for a positive exponent. */
  public static Curve power(Rational exponent) {
    Formula power = new Formula.Power(new Formula.Leaf(CurvePolynomial.of(0, 1)), exponent);
    return new Curve(power, Rational.ZERO, Rational.ONE);
  }

  /** The interval, rounded outward. */
  public Interval domain() {
    return domain;
  }

  /** The function as a polynomial, if it is written as one. */
  public Optional<CurvePolynomial> polynomial() {
    return formula instanceof Formula.Leaf leaf ? Optional.of(leaf.polynomial()) : Optional.empty();
  }

  /** Bounds the values on a part of the domain. The bounds narrow as the part does. */
  public Interval range(Interval part) {
    Interval range = Interval.ALL;
    for (Taylor taylor : taylor(part, part.isPoint() ? 0 : 2)) {
      range = range.clampTo(taylor.range(part));
    }
    return range;
  }

  /** Expansions on a part of the domain, each of them valid. A large part may have none. */
  public List<Taylor> taylor(Interval part, int order) {
    List<Taylor> found = new ArrayList<>();
    regular(() -> Taylor.of(part, x -> OnCell.expand(formula, x, order))).ifPresent(found::add);
    for (Patch patch : patches) {
      if (patch.covers(part)) {
        regular(() -> patch.taylor(part, order)).ifPresent(found::add);
      }
    }
    return found;
  }

  /** Halves the cell until each part is regular or has a patch. */
  private void cover(Interval cell, int depth) {
    Cancellation.check();
    if (regular(() -> OnCell.expand(formula, cell, 0).term(0))
        .filter(Interval::isBounded)
        .isPresent()) {
      return;
    }
    Rational point = suspect(cell);
    Optional<Patch> patch =
        cell.width() <= WIDEST_PATCH && depth >= 3
            ? regular(() -> new Patch(formula, cell, point, sides(point)))
            : Optional.empty();
    if (patch.isPresent()) {
      patches.add(patch.get());
    } else if (depth >= DEPTH || ++cells > CELLS) {
      throw new QfunException(
          "the function is undefined, too large or not continuous at "
              + (point.digits() < 4 ? point.toString() : "about " + (float) point.doubleValue())
              + ", as far as qfun can tell",
          "a polynomial can follow only a continuous function: choose an interval that leaves this"
              + " point out, or guard a root or a logarithm with max(..)");
    } else {
      cover(new Interval(cell.low(), cell.middle()), depth + 1);
      cover(new Interval(cell.middle(), cell.high()), depth + 1);
    }
  }

  /** The likeliest place of a singularity: an end of the domain, or else the simplest fraction. */
  private Rational suspect(Interval cell) {
    if (cell.low() == domain.low() || cell.high() == domain.high()) {
      return cell.low() == domain.low() ? from : to;
    }
    return cell.contains(0)
        ? Rational.ZERO
        : simplest(
            Rational.of(new BigDecimal(cell.low())), Rational.of(new BigDecimal(cell.high())));
  }

  private static Rational simplest(Rational low, Rational high) {
    Rational integer = Rational.of(low.ceil());
    if (integer.compareTo(high) <= 0) {
      return integer;
    }
    Rational whole = Rational.of(low.floor());
    Rational rest = simplest(high.minus(whole).pow(-1), low.minus(whole).pow(-1));
    return whole.plus(rest.pow(-1));
  }

  private List<Integer> sides(Rational point) {
    return point.equals(from) ? List.of(1) : point.equals(to) ? List.of(-1) : List.of(-1, 1);
  }

  private static <T> Optional<T> regular(Supplier<T> expansion) {
    try {
      return Optional.of(expansion.get());
    } catch (Irregular irregular) {
      return Optional.empty();
    }
  }
}
