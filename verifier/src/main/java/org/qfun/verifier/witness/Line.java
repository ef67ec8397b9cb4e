package org.qfun.verifier.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.qfun.algebra.number.Rational;

/** The points origin + t · direction, and the t at which constraints may start to hold. */
record Line(Point origin, Point direction) {
  private static final Rational TWO = Rational.of(2);

  Point at(Rational t) {
    return origin.plus(t, direction);
  }

  /** How much a scalar constraint's margin changes in one step; 0 if that is not known. */
  Rational slope(Constraint constraint) {
    List<Rational> here = constraint.margins(origin);
    List<Rational> there = constraint.margins(at(Rational.ONE));
    return here.isEmpty() || there.isEmpty() ? Rational.ZERO : there.get(0).minus(here.get(0));
  }

  /** The zeros of the margins, if these are linear, quadratic or a ratio of linear functions. */
  SortedSet<Rational> zeros(Constraint constraint) {
    List<Rational> at0 = constraint.margins(origin);
    List<Rational> at1 = constraint.margins(at(Rational.ONE));
    List<Rational> at2 = constraint.margins(at(TWO));
    SortedSet<Rational> zeros = new TreeSet<>();
    for (int i = 0; i < Math.min(at0.size(), Math.min(at1.size(), at2.size())); i++) {
      zeros.addAll(zeros(at0.get(i), at1.get(i), at2.get(i)));
    }
    return zeros;
  }

  /** Of the line, the parabola and the hyperbola with these values at 0, 1 and 2. */
  private static List<Rational> zeros(Rational y0, Rational y1, Rational y2) {
    List<Rational> zeros = new ArrayList<>();
    Rational first = y1.minus(y0);
    Rational second = y2.minus(y1);
    addQuotient(zeros, y0.negate(), first);
    Rational curvature = second.minus(first);
    Rational slope = first.minus(curvature.dividedBy(TWO));
    Optional<Rational> root = slope.pow(2).minus(TWO.times(curvature).times(y0)).sqrt();
    root.ifPresent(r -> addQuotient(zeros, r.minus(slope), curvature));
    root.ifPresent(r -> addQuotient(zeros, r.negate().minus(slope), curvature));
    Rational twice = TWO.times(second);
    addQuotient(zeros, y0.times(twice), y1.times(curvature).minus(first.times(twice)));
    return zeros;
  }

  private static void addQuotient(List<Rational> list, Rational top, Rational bottom) {
    if (!bottom.isZero()) {
      list.add(top.dividedBy(bottom));
    }
  }
}
