package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The collected forms of gradients, and of the limits that gradients give. */
record Slopes(Forms forms) {
  Operator form(Term term) {
    if (term.hasIndex()) {
      return term.is(Op.LIMIT) ? limit(term.last()) : gradient(term);
    }
    // The formula spares the product of two estimators.
    Optional<Operator> quick =
        term.is(Op.LIMIT) ? Rejection.attempt(() -> limit(term.last())) : Optional.empty();
    return quick.orElseGet(() -> Operator.of(forms.evaluator().value(term)));
  }

  /** The normal form of tr(ρ) is 1, whose gradient is not kρ^(k − 1) at k = 1. */
  private Operator gradient(Term term) {
    Scalar polynomial = Symmetric.of(forms.plain().scalar(term.argument(0))).mean();
    Operator gradient = gradient(polynomial, Words.letter(term.last()), 2);
    // Only norms are numbered by the algebra that made them.
    return term.holds(Op.NORM) ? (Operator) forms.evaluator().fromPlain(gradient) : gradient;
  }

  private Operator gradient(Scalar polynomial, char state, int least) {
    return new Gradient(word -> ofTrace(word, state, least)).of(polynomial);
  }

  private Operator ofTrace(String word, char state, int least) {
    if (word.chars().noneMatch(Words::isStandIn)) {
      return Gradient.cuts(word, state);
    }
    StandIns.Power power =
        forms
            .standIns()
            .power(word.charAt(0))
            .filter(unused -> word.length() == 1)
            .orElseThrow(() -> new Rejection("the gradient of a trace is not known"));
    if (power.state() != state) {
      return Operator.of(Scalar.ZERO);
    }
    Scalar k = power.exponent();
    Rejection.unless(Signs.isWhole(k, least), "an exponent in a gradient can be below " + least);
    return Operator.word(forms.standIns().word(state, k.minus(Scalar.ONE))).mapScalars(k::times);
  }

  private Operator limit(Term product) {
    List<Term> others = product.arguments().stream().filter(x -> !x.is(Op.N)).toList();
    Rejection.unless(
        product.is(Op.PRODUCT, 2)
            && others.size() == 1
            && (others.get(0).is(Op.VAR) || others.get(0).is(Op.COV)),
        "a limit with an index must be of n times a variance or a covariance");
    List<Term> arguments = others.get(0).arguments();
    Scalar f = new Types(forms).steady(arguments.get(0));
    Scalar g = new Types(forms).steady(arguments.get(arguments.size() - 2));
    List<Scalar> parts = new ArrayList<>();
    product.states().chars().forEach(state -> parts.add(covariance(f, g, (char) state)));
    return Operator.of(Scalar.sum(parts));
  }

  /** A multiple of 1 in a gradient changes nothing here, so an exponent may be 1. */
  private Scalar covariance(Scalar f, Scalar g, char state) {
    Operator x = gradient(f, state, 1);
    Operator y = gradient(g, state, 1);
    Operator rho = Operator.word(String.valueOf(state));
    Scalar both = forms.trace(Operator.sum(List.of(x.times(y), y.times(x))).times(rho));
    return both.times(Scalar.HALF)
        .minus(forms.trace(x.times(rho)).times(forms.trace(y.times(rho))));
  }
}
