package org.qfun.numeric.curve;

import java.util.OptionalInt;
import org.qfun.algebra.number.Rational;
import org.qfun.numeric.interval.Interval;

/** A function on a closed cell, known by its jet. */
record OnCell(Interval cell, Jet jet) implements Local<OnCell> {
  /**
   * The jet of a formula over a cell.
   *
   * @throws Irregular unless the formula is sure to be defined and continuous there
   */
  static Jet expand(Formula formula, Interval cell, int order) {
    return formula.at(new OnCell(cell, Jet.variable(cell, 1, order))).jet;
  }

  @Override
  public OnCell polynomial(CurvePolynomial polynomial) {
    return with(polynomial.jet(cell, jet.order()));
  }

  @Override
  public OnCell constant(Interval value) {
    return with(Jet.constant(value, jet.order()));
  }

  @Override
  public OnCell plus(OnCell other) {
    return with(jet.plus(other.jet));
  }

  @Override
  public OnCell times(OnCell other) {
    return with(jet.times(other.jet));
  }

  @Override
  public OnCell pow(Rational exponent) {
    return with(jet.pow(exponent));
  }

  @Override
  public OnCell exp() {
    return with(jet.exp());
  }

  @Override
  public OnCell log() {
    return with(jet.log());
  }

  @Override
  public OnCell sin() {
    return with(jet.sin(0));
  }

  @Override
  public OnCell cos() {
    return with(jet.sin(1));
  }

  @Override
  public Interval range() {
    return jet.term(0);
  }

  /** Never 0: a zero at a point says nothing of the derivatives on either side. */
  @Override
  public OptionalInt sign() {
    return range().contains(0) ? OptionalInt.empty() : OptionalInt.of(range().low() > 0 ? 1 : -1);
  }

  @Override
  public OnCell within(Interval range) {
    return with(Jet.rough(range, jet.order()));
  }

  private OnCell with(Jet other) {
    return new OnCell(cell, other);
  }
}
