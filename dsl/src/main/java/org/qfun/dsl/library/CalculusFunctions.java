package org.qfun.dsl.library;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.series.LimitPoint;
import org.qfun.dsl.series.Series;
import org.qfun.dsl.symja.Calculus;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** Computer algebra on formulas in n and parameters. Nothing is proved from its results. */
final class CalculusFunctions {

  private static final int HIGHEST_ORDER = 100;

  static final Topic TOPIC =
      Topic.of(
          "Calculus",
          Builtin.function("simplify(e)")
              .help(
                  "A simpler form of `e`. Like all of this topic, it maps over lists and over an"
                      + " element's coefficients, and its result can be shown and asserted but not"
                      + " proved.")
              .example("param p", "assert simplify(sin(p)^2 + cos(p)^2) == 1")
              .as(call -> each(call, true, CalculusFunctions::simplify)),
          Builtin.function("factor(e)")
              .help("`e` as a quotient of products, over the rationals. Traces count as variables.")
              .example("param p", "show factor(p^3 - p)")
              .as(call -> each(call, true, Calculus::factor)),
          Builtin.function("diff(e, p, order=1)")
              .help("The derivative of `e` by a parameter or by n.")
              .example("param p", "assert diff(p^3, p) == 3*p^2")
              .as(CalculusFunctions::diff),
          Builtin.function("series(e, p, at=0, order=2)")
              .help(
                  "The series of `e` in `p` about the point `at`, up to and including the power"
                      + " `order`. At `inf` it is in powers of 1/p.")
              .example(
                  "param p",
                  "show series(log(1 + p), p, order=3)",
                  "show series((n - 2)/(n*(n - 1)), n, at=inf)")
              .as(CalculusFunctions::series),
          Builtin.function("limit(e, p, to)")
              .help(
                  "The limit of `e` as `p`, a parameter or n, goes to a point from both sides, or"
                      + " to `inf` or `-inf`.")
              .example(
                  "observable O", "state rho", "show limit(n * var(sym(cycle(2) * O@1)), n, inf)")
              .as(CalculusFunctions::limit));

  private CalculusFunctions() {}

  /** Without parameters or functions, the normal form is as simple as any, and Symja is spared. */
  private static Term simplify(Functional f) {
    boolean plain =
        f.atoms().stream().noneMatch(a -> a instanceof Atom.Variable || a instanceof Applied);
    return plain ? Reification.EXACT.of(f) : Calculus.simplify(f);
  }

  private static Value diff(Call call) {
    Term variable = variable(call);
    int order = call.get("order").intBetween(0, HIGHEST_ORDER);
    return each(
        call, false, f -> Calculus.derivative(f, variable, order, call.context().expansion()));
  }

  private static Value series(Call call) {
    int order = call.get("order").intBetween(0, HIGHEST_ORDER);
    return near(call, call.get("at"), true, (series, f) -> new TermValue(series.upTo(order, f)));
  }

  private static Value limit(Call call) {
    return near(call, call.get("to"), false, Series::limit);
  }

  private static Term variable(Call call) {
    Argument p = call.get("p");
    return TermValue.termOf(p.value())
        .filter(term -> term instanceof Term.Parameter || term instanceof Term.Copies)
        .orElseThrow(() -> p.mustBe("a parameter or n", "declare one with: param p"));
  }

  private static Value near(
      Call call, Argument at, boolean keepsForm, BiFunction<Series, Functional, Value> work) {
    Term variable = variable(call);
    Expansion expansion = call.context().expansion();
    int infinity =
        at.value() instanceof FloatNumber x && x.isReal() && !x.isFinite()
            ? (int) Math.signum(x.re())
            : 0;
    if (infinity == 0 && Reification.EXACT.of(at.functional()).parts().contains(variable)) {
      throw at.error("the point cannot depend on the variable", null);
    }
    CoefficientMap.Calculation near =
        (f, point, conditions) -> {
          Series series =
              new Series(
                  variable,
                  infinity == 0
                      ? new LimitPoint.Finite(
                          Reification.EXACT.of(expansion.functional(point.get(0))))
                      : new LimitPoint.Infinite(infinity),
                  expansion);
          Value answer = work.apply(series, f);
          conditions.addAll(series.conditions());
          return answer;
        };
    return new CoefficientMap(
            call.context(), near, keepsForm, List.of(infinity == 0 ? at.scalar() : Terms.ZERO))
        .apply(call.get("e"));
  }

  private static Value each(Call call, boolean keepsForm, Function<Functional, Term> work) {
    return new CoefficientMap(
            call.context(),
            (f, none, conditions) -> new TermValue(work.apply(f)),
            keepsForm,
            List.of())
        .apply(call.get("e"));
  }
}
