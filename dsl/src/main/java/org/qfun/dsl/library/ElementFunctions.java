package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Sort;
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
import org.qfun.dsl.operation.MatrixCalculator;
import org.qfun.dsl.operation.MatrixOperations;
import org.qfun.dsl.operation.Numbers;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** Weighted permutations, and the maps between explicit and symmetric elements. */
final class ElementFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Elements",
          Builtin.constant("n")
              .help("The number of copies of each state, a symbol. `at` gives it a value.")
              .example("assert at(n*(n - 1), n=5) == 20")
              .as(call -> new TermValue(Terms.N)),
          Builtin.function("cycle(k)")
              .help(
                  "The cyclic shift s_k of the first `k` copies, or the shift along a list of"
                      + " copies.")
              .example("prove cycle(3)^3 == 1", "show cycle([2, 4]) * cycle([4, 5])")
              .as(call -> cycle(call.get("k"), call.context())),
          Builtin.function("perm(images, weights=, observable=)")
              .help(
                  "The weighted permutation (π, w), from π in one-line form. Copy i carries"
                      + " `observable` to the power `weights[i - 1]`; without `observable`, the"
                      + " weights are operators.")
              .example(
                  "observable O",
                  "prove perm([2, 3, 1], weights=[1, 0, 0], observable=O) == cycle(3) * O@1")
              .as(ElementFunctions::perm),
          Builtin.function("dag(X)")
              .help(
                  "The adjoint of an element, an operator or a matrix, and the conjugate of a"
                      + " scalar.")
              .example("prove dag(cycle(3)) == cycle(3)^2")
              .exactly(WithParameters.or(call -> dag(call.get("X")))),
          Builtin.function("commutator(X, Y)")
              .help("XY − YX.")
              .example("observable O", "show commutator(cycle(2), O@1)")
              .as(
                  call ->
                      new MatrixCalculator(call.context())
                          .arithmetic()
                          .commutator(call.get("X").value(), call.get("Y").value())),
          Builtin.function("sym(X, state=)")
              .help(
                  "Φ(X), the average of `X` over all relabellings of the n copies. They are copies"
                      + " of the first state declared, unless `state` names another.")
              .example("observable O", "state rho", "show sym(cycle(3) * O@1)")
              .as(ElementFunctions::sym),
          Builtin.function("expand(X, n)")
              .help("A symmetric element written out on `n` copies, as an explicit one.")
              .example("observable O", "show expand(sym(O@1), n=3)")
              .as(call -> new TermValue(Terms.expand(call.get("X").term(), call.get("n").count()))),
          Builtin.function("on_copies(X, states, n)")
              .help(
                  "An explicit element whose copies are `n` of each of these states, numbered state"
                      + " by state in the order of declaration.")
              .example(
                  "state rho, sigma",
                  "prove mean(on_copies(cycle(2), [rho, sigma], n=1)) == tr(rho*sigma)")
              .as(ElementFunctions::onCopies),
          Builtin.function("estimator(F, copies=)")
              .help(
                  "The symmetric element whose mean is the polynomial functional `F`. With"
                      + " `copies={sigma: m}`, that state has m copies in place of n; m is a whole"
                      + " number or a parameter.")
              .example(
                  "observable O",
                  "state rho",
                  "prove estimator(tr(O*rho^2)) == sym(cycle(2) * O@1)")
              .as(
                  call ->
                      new TermValue(
                          Terms.estimator(
                              call.get("F").scalar(),
                              call.find("copies")
                                  .map(
                                      x ->
                                          x.blamed(
                                              () -> At.copies(x.value(), call.context()::lookUp)))
                                  .orElse(Map.of())))),
          Builtin.function("blocks(F, n)")
              .help(
                  "The paper's block estimator T_k of `F` on `n` copies. On each of the disjoint"
                      + " blocks of k copies, it is the Hermitian part of the weighted shift; the"
                      + " blocks are averaged. It is explicit.")
              .example("observable O", "state rho", "show blocks(tr(O*rho^2), n=4)")
              .as(
                  call ->
                      new TermValue(Terms.blocks(call.get("F").scalar(), call.get("n").count()))));

  private ElementFunctions() {}

  private static Value cycle(Argument k, Context context) {
    return k.isList()
        ? checked(Terms.cycle(counts(k)), k, context)
        : new TermValue(Terms.cycle(CountParameters.count(k)));
  }

  private static Value perm(Call call) {
    Argument images = call.get("images");
    List<Term> factors = new ArrayList<>(List.of(Terms.perm(counts(images))));
    checked(factors.get(0), images, call.context());
    if (call.has("observable") || call.has("weights")) {
      List<Argument> weights = call.get("weights").list();
      if (weights.size() != images.list().size()) {
        throw call.get("weights")
            .error(
                "there are " + images.list().size() + " copies, but " + weights.size() + " weights",
                "give one weight for each copy");
      }
      for (int i = 0; i < weights.size(); i++) {
        factors.add(Terms.place(weight(weights.get(i), call), Terms.number(i + 1L)));
      }
    }
    return new TermValue(Terms.product(factors));
  }

  private static Term weight(Argument weight, Call call) {
    if (!(weight.value() instanceof NumberValue)) {
      Term term = weight.term();
      return term.sort() == Sort.SCALAR ? Terms.power(call.get("observable").term(), term) : term;
    }
    int power = weight.intAtLeast(0);
    // Among weights that are operators, 1 is the identity.
    boolean operators =
        !call.has("observable")
            && call.get("weights").list().stream().anyMatch(w -> w.value() instanceof TermValue);
    return (power == 0 || (power == 1 && operators))
        ? Terms.ONE
        : Terms.power(call.get("observable").term(), power);
  }

  private static List<Term> counts(Argument list) {
    Limit.DEGREE.check(list.list().size(), "this permutation");
    return list.list().stream().map(Argument::count).toList();
  }

  /** A list that is no permutation is an error where it is written, not where it is used. */
  private static Value checked(Term permutation, Argument list, Context context) {
    list.blamed(() -> context.expansion().of(permutation));
    return new TermValue(permutation);
  }

  static Value dag(Argument x) {
    if (x.value() instanceof NumberValue number) {
      return Numbers.conjugate(number);
    }
    return x.value() instanceof TermValue symbolic
        ? new TermValue(Terms.dag(symbolic.term()))
        : MatrixOperations.adjoint(x);
  }

  private static Value sym(Call call) {
    Term x = call.get("X").term();
    return new TermValue(
        call.has("state")
            ? Terms.symOn(x, call.get("state").stateLetter())
            : Terms.sym(x, call.context().defaultState()));
  }

  private static Value onCopies(Call call) {
    List<Letter> states =
        call.get("states").oneOrMany().stream().map(Argument::stateLetter).toList();
    return new TermValue(Terms.onCopies(call.get("X").term(), states, call.get("n").count()));
  }
}
