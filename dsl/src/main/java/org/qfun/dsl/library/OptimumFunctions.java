package org.qfun.dsl.library;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.witness.FloatMatrix;
import org.qfun.verifier.witness.Optimum;
import org.qfun.verifier.write.ClaimText;

/** The states and observables at which a functional is largest or smallest, found in floats. */
final class OptimumFunctions {
  static final Topic TOPIC =
      Topic.of(
          "The worst state",
          Builtin.function("maximize(e, dim=)")
              .help(
                  """
                  Searches for the largest value of a real functional over all states, and all
                  observables of norm 1, in dimension `dim` (2 if left out, at most 16). Matrices behind
                  the letters are ignored; an observable under an assumption such as `O^2 == 1` has the
                  eigenvalues that it allows. The result has `value`, the matrix found for each letter
                  under its name, and `approximate: true`. It is the same on every run, and is no
                  proof: the search may miss a larger value. Fix n and parameters with `at` first.
                  """)
              .example(
                  "state rho",
                  "let worst = maximize(at(var(estimator(tr(rho^2))), n=10), dim=2)",
                  "assert abs(worst.value - 5/153) < 1e-9",
                  "show worst.rho")
              .as(call -> search(call, true)),
          Builtin.function("minimize(e, dim=)")
              .help("The same search as `maximize`, for the smallest value.")
              .example("state rho", "assert abs(minimize(tr(rho^2), dim=3).value - 1/3) < 1e-9")
              .as(call -> search(call, false)));

  private OptimumFunctions() {}

  private static Value search(Call call, boolean largest) {
    Argument e = call.get("e");
    int d = call.find("dim").map(dim -> dim.intBetween(1, Optimum.LARGEST_DIMENSION)).orElse(2);
    Functional f = e.functional();
    requireOnlyLetters(e, f, call.context());
    for (Claim hypothesis : call.context().hypotheses()) {
      Term terms = Terms.sum(hypothesis.terms());
      if (!Collections.disjoint(terms.letters(), f.letters())
          || (!call.has("dim") && terms.parts().contains(Terms.tr(Terms.ONE)))) {
        call.context()
            .note("the search does not keep to the hypothesis " + ClaimText.brief(hypothesis));
      }
    }
    Assumptions assumed = call.context().assumptions();
    Optimum found =
        e.blamed(() -> largest ? Optimum.maximum(f, d, assumed) : Optimum.minimum(f, d, assumed));
    RecordValue.Builder result = RecordValue.builder().with("value", found.value());
    found.matrices().forEach((letter, m) -> result.with(letter.name(), matrix(m)));
    return result.with("approximate", true).build();
  }

  private static void requireOnlyLetters(Argument e, Functional f, Context context) {
    for (Term part : Reification.EXACT.of(f).parts()) {
      if (part instanceof Term.Copies) {
        throw e.error("the functional depends on n", "give n a value, as in at(e, n=10)");
      }
      if (part instanceof Term.Parameter p) {
        throw e.error(
            "the functional depends on the parameter " + p.name(),
            "give it a value, as in at(e, %s=1/2)".formatted(p.name()));
      }
    }
    for (Letter letter : f.letters()) {
      if (List.of("value", "approximate").contains(letter.name())) {
        throw e.error(
            "the result has its own field " + letter.name(), "give the letter another name");
      }
      Optional<Term> named = context.lookUp(letter.name()).flatMap(TermValue::termOf);
      if (named.isEmpty() && context.matrixOf(letter).isPresent()) {
        throw e.error(
            "the search cannot hold a matrix fixed",
            "write a letter in its place, to search over it too");
      }
    }
  }

  private static Value matrix(FloatMatrix m) {
    Matrix dense = Matrix.of(m.size(), m.size(), (i, j) -> new Complex(m.re(i, j), m.im(i, j)));
    return new MatrixValue(Operator.of(dense.hermitianPart()));
  }
}
