package org.qfun.dsl.library;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.elaborator.At;
import org.qfun.dsl.operation.CountParameters;
import org.qfun.dsl.operation.Elementary;
import org.qfun.dsl.operation.MatrixOperations;
import org.qfun.dsl.print.Display;
import org.qfun.dsl.print.Tex;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;

/** Traces, moments of elements, and substitution. */
final class FunctionalFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Functionals",
          Builtin.function("tr(X)")
              .help(
                  "The trace of a matrix, or the functional that is the trace of an expression in"
                      + " observables and states. `tr(1)` is the dimension.")
              .example("observable O", "state rho", "show tr(O*(rho - rho^2)^2)")
              .exactly(
                  WithParameters.or(
                      call -> either(call.get("X"), Terms::tr, MatrixOperations::trace))),
          Builtin.function("norm(O)")
              .help("The operator norm. That of an observable is a symbol until `value`.")
              .example("observable O", "show norm(2*O)")
              .exactly(call -> norm(call.get("O"))),
          Builtin.function("mean(X, state=)")
              .help(
                  "The expectation of an element, as a functional; or the average of a list. Copies"
                      + " are in the first state declared, unless `state` names another.")
              .example(
                  "observable O",
                  "state rho",
                  "prove mean(cycle(3) * O@1) == tr(O*rho^3)",
                  "assert mean([1, 2, 6]) == 3")
              .exactly(FunctionalFunctions::mean),
          Builtin.function("var(X, state=, ddof=0)")
              .help(
                  "The variance of an element, as a functional that is exact in n; or that of a"
                      + " list, whose squared deviations are divided by its length less `ddof`."
                      + " For an element that is not Hermitian, `show` and `value` give a"
                      + " note.")
              .example(
                  "observable O",
                  "state rho",
                  "show var(sym(cycle(2) * O@1))",
                  "assert var([1, 3]) == 1")
              .exactly(FunctionalFunctions::variance),
          Builtin.function("cov(X, Y, state=, ddof=0)")
              .help(
                  "The covariance of two elements, with the product (XY + YX)/2; or that of two"
                      + " lists.")
              .example("observable A, B", "state rho", "show cov(sym(A@1), sym(B@1))")
              .exactly(FunctionalFunctions::covariance),
          Builtin.function("central_moment(X, r, state=)")
              .help("E[(X − E X)^r] for an element `X`, as a functional that is exact in n.")
              .example("observable O", "state rho", "show central_moment(sym(O@1), 3)")
              .as(
                  call ->
                      new TermValue(
                          Terms.centralMoment(
                              element(call, "X"), call.get("r").intAtLeast(0), state(call)))),
          Builtin.function("gradient(e, rho)")
              .help(
                  "The operator G with de = tr(G dρ), term by term from the normal form of `e`,"
                      + " also through quotients and `log`. For large n, an estimate of `e` has the"
                      + " variance `(tr(G^2*rho) - tr(G*rho)^2)/n`.")
              .example("observable O", "state rho", "show gradient(tr(O*rho^2)/tr(rho^2), rho)")
              .as(
                  call ->
                      new TermValue(
                          Terms.gradient(call.get("e").scalar(), call.get("rho").stateLetter()))),
          Builtin.function("derive(F)")
              .help(
                  "The estimator of F = tr(O f(ρ)) for a polynomial f, as a record."
                      + " `coefficients[k-1]` is that of ρ^k and `constant` is f(0). `l1` adds the"
                      + " coefficients' sizes, without the constant. `estimator` has mean `F`, and"
                      + " its variance is at most `variance_bound`, which is"
                      + " `degree*l1^2*norm(O)^2/n`.")
              .example("observable O", "state rho", "show derive(tr(O*(rho - rho^2)^2))")
              .as(InspectionFunctions::ask),
          Builtin.function("at(e, name=..)")
              .help(
                  "`e` with values in the place of n, of parameters and of letters, all at once."
                      + " For a letter it takes an operator, or a matrix that may hold parameters."
                      + " It maps over lists and records.")
              .example("param p", "assert at(p/n, n=5, p=1/3) == 1/15")
              .as(FunctionalFunctions::at),
          Builtin.function("latex(e)")
              .help(
                  "TeX for a formula, a claim, a matrix, a table or an explanation, as a string. An"
                      + " explanation is for text mode, and all else for math mode. A long formula"
                      + " breaks into lines. `save(e, \"file.tex\")` writes a whole document.")
              .example("state rho", "show latex(var(estimator(tr(rho^2))))")
              .as(
                  call ->
                      new TextValue(
                          Tex.of(Display.forTex(call.get("e").value(), call.context())))));

  private FunctionalFunctions() {}

  private static Value either(
      Argument x, UnaryOperator<Term> symbolic, Function<Argument, Value> numeric) {
    return TermValue.termOf(x.value())
        .<Value>map(term -> new TermValue(symbolic.apply(term)))
        .orElseGet(() -> numeric.apply(x));
  }

  private static Value at(Call call) {
    Context context = call.context();
    return CountParameters.settled(
        new At(
                call.get("name").items(),
                (name, value) -> new Argument(value, "'" + name + "' of at", context).scalar(),
                context::lookUp)
            .apply(call.get("e").value()));
  }

  private static Value norm(Argument x) {
    return x.value() instanceof NumberValue number
        ? Elementary.abs(number)
        : either(x, Terms::norm, MatrixOperations::norm);
  }

  private static Value mean(Call call) {
    Argument x = call.get("X");
    return x.isList()
        ? new Statistics(call.context()).mean(x)
        : new TermValue(Terms.mean(element(call, "X"), state(call)));
  }

  private static Value variance(Call call) {
    Argument x = call.get("X");
    return x.isList()
        ? new Statistics(call.context()).covariance(x, x, call.get("ddof"))
        : new TermValue(Terms.variance(element(call, "X"), state(call)));
  }

  private static Value covariance(Call call) {
    Argument x = call.get("X");
    return x.isList()
        ? new Statistics(call.context()).covariance(x, call.get("Y"), call.get("ddof"))
        : new TermValue(Terms.covariance(element(call, "X"), element(call, "Y"), state(call)));
  }

  /** An argument, on copies of the state that the call names if it names one. */
  static Term element(Call call, String name) {
    Term element = call.get(name).term();
    return call.has("state") ? Terms.inState(element, state(call)) : element;
  }

  static Letter state(Call call) {
    return call.has("state") ? call.get("state").stateLetter() : call.context().defaultState();
  }
}
