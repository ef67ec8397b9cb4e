package org.qfun.verifier.checker;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What can be read off the products of traces in a collected form: copies, norms, steadiness. */
record Types(Forms forms) {
  /** How many copies of each of its states a product of traces takes. */
  Collection<Scalar> degrees(Monomial type) {
    Map<Character, Scalar> degrees = new HashMap<>();
    String letters = Words.states(String.join("", type.cycles()));
    for (int i = 0; i < letters.length(); i++) {
      StandIns.Power power =
          forms
              .standIns()
              .power(letters.charAt(i))
              .orElseThrow(() -> new Rejection("the degree of a trace is not known"));
      Rejection.unless(
          Signs.isWhole(power.exponent(), 1), "a power of a state can have the exponent 0");
      degrees.merge(power.state(), power.exponent(), Scalar::plus);
    }
    return degrees.values();
  }

  Scalar norm(Monomial type) {
    Algebra algebra = forms.evaluator().algebra();
    return String.join("", type.cycles())
        .chars()
        .filter(letter -> !Words.isState(letter))
        .mapToObj(letter -> algebra.norm(Operator.word(String.valueOf((char) letter))))
        .reduce(Scalar.ONE, Scalar::times);
  }

  /** A steady scalar, or the mean of a steady element. A mean of a product can bring in n. */
  Scalar steady(Term term) {
    Scalar mean = forms.linear(term);
    Rejection.unless(!term.holds(Op.N) && !mean.holdsN(), "a term that must be steady holds n");
    mean.byType().keySet().forEach(this::degrees);
    return mean;
  }

  /** The F of blocks(F, m), or the X of at(var(X), n, m), must be steady and exist on m copies. */
  void requireFit(Term term) {
    boolean blocks = term.is(Op.BLOCKS);
    Scalar mean = steady(blocks ? term.argument(0) : term.argument(0).argument(0));
    Scalar copies = forms.scalar(term.last());
    boolean fixed =
        Signs.isWhole(copies, 1)
            && mean.byType().keySet().stream()
                .flatMap(type -> degrees(type).stream())
                .allMatch(degree -> Signs.isWhole(copies.minus(degree), 0));
    Rejection.unless(
        fixed || (!blocks && Signs.isWhole(copies.minus(Scalar.N), 0)),
        "there are not plainly enough copies");
  }

  boolean fits(Term term) {
    return Rejection.holds(
        () -> {
          requireFit(term);
          return true;
        });
  }

  /**
   * Exchanging letters can move the copy at which a cycle starts. The blocks of a real F are then
   * not Hermitian.
   */
  void requireNoExchange(Term blocks) {
    List<Character> letters =
        Term.parts(List.of(blocks), part -> true).stream()
            .filter(part -> part.is(Op.OBSERVABLE))
            .map(Words::letter)
            .toList();
    Relations relations = forms.evaluator().relations();
    Budget.spend(4.0 * letters.size() * letters.size());
    Rejection.unless(
        letters.stream().allMatch(a -> letters.stream().allMatch(b -> relations.sign(a, b) == 0)),
        "an assumption exchanges two observables of the blocks");
  }
}
