package org.qfun.dsl.library;

import java.math.BigDecimal;
import java.util.List;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.approx.Approximation;
import org.qfun.numeric.curve.Curve;
import org.qfun.numeric.curve.CurvePolynomial;
import org.qfun.numeric.interval.Interval;

/** The built-in {@code approx}. */
final class ApproximationFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Polynomial approximation",
          Builtin.function("approx(g, degree=, tol=, interval=[0, 1], max_degree=)")
              .help(
                  """
                  A polynomial near the continuous function `g`, as `{coefficients, error, l1, degree, optimal}`.
                  With `degree` it has the least error. With `tol` it has the least `l1` among those within `tol`,
                  of degree up to `max_degree` (64 by default). `coefficients[k]` is that of x^k, and `l1` leaves
                  out the constant. `error` is proved on the whole `interval`. `optimal` is false if rounding
                  kept the search from the best polynomial.
                  """)
              .example(
                  "assert abs(approx(sqrt, degree=1).error - 1/8) < 1e-6",
                  "show approx(x -> -x * log(x), tol=0.05, max_degree=4)")
              .as(call -> Body.approx(call)));

  private ApproximationFunctions() {}

  /** Kept apart so that declaring the built-in loads no numerics. */
  private static final class Body {
    private static final int USUAL_DEGREE = 64;

    static Value approx(Call call) {
      boolean byDegree = call.oneOf("degree", "tol").equals("degree");
      if (byDegree && call.has("max_degree")) {
        throw call.get("max_degree").error("max_degree= goes with tol=, not with degree=", null);
      }
      Curve curve = curve(call);
      Approximation found =
          byDegree
              ? Approximation.ofDegree(curve, call.get("degree").intAtLeast(0))
              : withinTolerance(curve, call);
      if (!found.optimal()) {
        call.context()
            .note(
                "floats cannot hold the best polynomial here, so approx gives the best that it"
                    + " found; its error still holds");
      }
      return RecordValue.builder()
          .with(
              "coefficients",
              ListValue.of(found.coefficients().stream().map(FloatNumber::of).toList()))
          .with("error", found.error())
          .with("l1", found.l1())
          .with("degree", found.degree())
          .with("optimal", found.optimal())
          .build();
    }

    private static Approximation withinTolerance(Curve curve, Call call) {
      Argument tolerance = call.get("tol");
      double below = Math.min(tolerance.positive(), Interval.of(exact(tolerance)).low());
      int own = curve.polynomial().map(CurvePolynomial::degree).orElse(0);
      int usual = (int) Math.min(Math.max(USUAL_DEGREE, own), Limit.APPROXIMATION.value());
      return Approximation.leastNorm(
          curve, below, call.find("max_degree").map(d -> d.intAtLeast(0)).orElse(usual));
    }

    private static Curve curve(Call call) {
      List<Argument> ends = call.get("interval").list();
      if (ends.size() != 2) {
        throw call.get("interval").error("'interval' must list its two ends, as in [0, 1]", null);
      }
      Branches branches = new Branches(call.get("g"), call.context());
      return Curve.of(branches.all(), branches.variable(), exact(ends.get(0)), exact(ends.get(1)));
    }

    private static Rational exact(Argument number) {
      double rounded = number.real();
      return number.number() instanceof ExactNumber exact
          ? exact.value().re()
          : Rational.of(new BigDecimal(rounded));
    }
  }
}
