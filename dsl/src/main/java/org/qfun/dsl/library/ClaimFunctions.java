package org.qfun.dsl.library;

import java.util.List;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.operation.MatrixCalculator;
import org.qfun.dsl.print.Verdicts;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;

/** Claims that are written as functions. */
final class ClaimFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Claims",
          Builtin.function("hermitian(X)")
              .help("The claim that `X` is its own adjoint.")
              .example(
                  "observable O",
                  "prove hermitian(sym(cycle(3) * O@1))",
                  "refute hermitian(cycle(3) * O@1)")
              .exactly(call -> hermitian(call.get("X"), call.context())),
          Builtin.function("commute(X, Y=)")
              .help(
                  "The claim that `X` and `Y` commute, or that every two entries of the list `X`"
                      + " do.")
              .example("observable O", "prove commute([sym(cycle(k) * O@1) for k in 1..3])")
              .as(ClaimFunctions::commute),
          Builtin.function("unbiased(X, F, state=)")
              .help("The claim that the mean of the element `X` is the functional `F`.")
              .example("state rho", "prove unbiased(cycle(2), tr(rho^2))")
              .as(ClaimFunctions::unbiased),
          Builtin.function("explain(claim)")
              .help(
                  "The proof of a claim as numbered steps, or else its counterexample or the reason"
                      + " that it is unknown. `explain c` is a statement too, and"
                      + " `latex(explain(c))` gives TeX for the claim, the verdict and its scope.")
              .example("observable O", "explain forall k: hermitian(sym(cycle(k) * O@1))")
              .as(call -> explain(call)));

  private ClaimFunctions() {}

  private static Value hermitian(Argument x, Context context) {
    return x.value().isMatrix()
        ? new MatrixCalculator(context)
            .comparisons()
            .compare(Infix.EQUAL, x.value(), ElementFunctions.dag(x))
        : ClaimValue.open(new Claim.Hermitian(x.term()));
  }

  private static Value explain(Call call) {
    call.get("claim").claim();
    return Verdicts.explanation(call.context().judged(), call.context());
  }

  private static Value commute(Call call) {
    Argument x = call.get("X");
    if (!call.has("Y") && !x.isList()) {
      throw x.mustBe("a list", "write commute(X, Y) or commute([X, Y, Z])");
    }
    return new MatrixCalculator(call.context())
        .comparisons()
        .commute(call.has("Y") ? List.of(x.value(), call.get("Y").value()) : x.items());
  }

  private static Value unbiased(Call call) {
    Letter state = FunctionalFunctions.state(call);
    return ClaimValue.open(
        Claim.unbiased(FunctionalFunctions.element(call, "X"), call.get("F").scalar(), state));
  }
}
