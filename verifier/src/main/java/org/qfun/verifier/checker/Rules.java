package org.qfun.verifier.checker;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rules of proof, as docs/verifier.md states them. Those for variances are in {@link Bounds},
 * and those that rest on a given term in {@link Squares}.
 */
final class Rules {
  private final Evaluator evaluator;
  private final Algebra algebra;
  private final Term.Table table;
  private final Forms forms;
  private final Certificate.Step step;
  private final Claim claim;
  private final List<Term> floors;
  private final Premises premises;

  /** The forms are the step's own. Each floor T comes from a hypothesis {@code T <= n}. */
  Rules(Forms forms, Certificate.Step step, List<Term> floors) {
    this.evaluator = forms.evaluator();
    this.algebra = evaluator.algebra();
    this.table = forms.table();
    this.forms = forms;
    this.step = step;
    this.claim = step.claim();
    this.floors = floors;
    this.premises = new Premises(step);
  }

  void check() {
    // The other rules about elements take every state to have n copies.
    Rejection.unless(
        step.rule() == Rule.EXPANSION
            || claim.terms().stream()
                .filter(term -> term.sort().isElement() || step.rule() == Rule.VARIANCE)
                .noneMatch(term -> term.holds(Op.ESTIMATOR_ON)),
        "the rule does not cover estimator_on");
    switch (step.rule()) {
      case EXPANSION -> expansion();
      case CYCLE -> cycle();
      case COLLECT -> collect();
      case REVERSAL -> reversal();
      case CLOSURE -> closure();
      case COMMUTING -> commuting();
      case CENTRAL -> central();
      case SINGLE_COPY -> singleCopy();
      case POLYNOMIAL -> polynomial();
      case VARIANCE -> bounds().variance();
      case HOEFFDING -> bounds().hoeffding();
      case DISJOINT -> disjoint();
      case TRANSFER -> transfer();
      case ROTATION -> new Rotation(forms).check(claim, step.hint(0));
      case AVERAGING -> bounds().averaging();
      case BLOCKS -> bounds().blocks();
      case CAUCHY_SCHWARZ -> squares().cauchySchwarz();
      case HYPOTHESIS ->
          Rejection.unless(step.hypotheses().contains(claim), "the claim is no hypothesis");
      case PURE -> squares().pure();
      case DIMENSION -> squares().dimension();
      case ANTISYMMETRIC -> squares().antisymmetric();
      case SQUARES -> squares().squares();
      case POSITIVITY -> bounds().positivity();
    }
  }

  private void expansion() {
    List<Value> values = evaluator.together(claim.terms());
    Value x = values.get(0);
    Value y = values.get(values.size() - 1);
    boolean holds =
        switch (claim.kind()) {
          case EQUAL -> algebra.minus(x, y).isZero();
          case HERMITIAN -> algebra.isHermitian(x);
          case COMMUTE -> algebra.minus(algebra.times(x, y), algebra.times(y, x)).isZero();
          case AT_MOST ->
              algebra.isHermitian(x) && signs().anyMatch(s -> s.isAtLeastZero(gap(x, y)));
          case BELOW -> algebra.isHermitian(x) && signs().anyMatch(s -> s.isPositive(gap(x, y)));
          case DIFFERENT -> signs().anyMatch(s -> isNeverZero(gap(x, y), s));
        };
    Rejection.unless(holds, "the expansion does not bear the claim out");
  }

  private static Scalar gap(Value x, Value y) {
    return ((Scalar) y).minus((Scalar) x);
  }

  private Stream<Signs> signs() {
    return Stream.concat(
        Stream.of(Signs.from(evaluator.least(claim.terms()))),
        floors.stream().filter(t -> !t.hasIndex()).map(evaluator::scalar).map(Signs::new));
  }

  private boolean isNeverZero(Scalar x, Signs signs) {
    return signs.isNeverZero(x) || signs.isPositive(x.times((Scalar) algebra.adjoint(x)));
  }

  private void cycle() {
    Term mean = claim.left();
    Rejection.unless(mean.is(Op.MEAN), "the left side is no mean");
    Rejection.unless(
        forms.areEqual(claim.right(), forms.traceOfCycle(mean)),
        "the right side is not the trace of the cycle");
  }

  private void collect() {
    premises.teach(forms);
    List<Term> sides =
        switch (claim.kind()) {
          case HERMITIAN -> List.of(claim.left(), table.of(Op.DAG, claim.terms()));
          case COMMUTE ->
              List.of(product(claim.left(), claim.right()), product(claim.right(), claim.left()));
          default -> claim.terms();
        };
    Rejection.unless(
        forms.areEqual(sides.get(0), sides.get(1)), "the two sides collect to different forms");
  }

  private void reversal() {
    Sort sort = claim.left().sort();
    Rejection.unless(
        sort == Sort.SYMMETRIC || sort == Sort.SCALAR, "it is neither symmetric nor a scalar");
    premises.requireHermitian(step.hint(0));
    Rejection.unless(
        new Weights(evaluator, step.hint(0), step.hint(1)).of(claim.left()) <= 2,
        "the weight is not at most 2");
  }

  private void closure() {
    Term term = claim.left();
    Rejection.unless(
        term.sort() != Sort.EXPLICIT || term.is(Op.BLOCKS),
        "the rule does not cover explicit elements");
    switch (term.op()) {
      case SUM, PRODUCT, QUOTIENT -> term.arguments().forEach(premises::requireHermitian);
      case POWER, DAG, ESTIMATOR, SYM, MEAN, VAR -> premises.requireHermitian(term.argument(0));
      case COV -> term.arguments().subList(0, 2).forEach(premises::requireHermitian);
      case TR -> traced(term.argument(0)).forEach(premises::requireHermitian);
      case BLOCKS -> {
        premises.requireHermitian(term.argument(0));
        new Types(forms).requireNoExchange(term);
      }
      case AT -> {
        Rejection.unless(term.isVarianceAt(), "the rule does not cover this at");
        premises.requireHermitian(term.argument(0).argument(0));
        Rejection.unless(algebra.isHermitian(forms.scalar(term.last())), "n must be real");
      }
      default -> throw new Rejection("the rule does not cover " + term.op().label());
    }
    List<Term> factors = term.is(Op.PRODUCT) ? term.arguments() : List.of();
    for (int i = 0; i < factors.size(); i++) {
      for (Term earlier : factors.subList(0, i)) {
        Rejection.unless(
            commute(earlier, factors.get(i)), "no premise says that two factors commute");
      }
    }
  }

  /** What must be Hermitian for a trace to be real: its argument, or X and Y in (X*Y)^k. */
  private List<Term> traced(Term word) {
    boolean pair = word.is(Op.POWER) && word.argument(0).is(Op.PRODUCT, 2);
    return pair && !premises.isHermitian(word) ? word.argument(0).arguments() : List.of(word);
  }

  private void commuting() {
    requireSymmetric();
    claim.terms().forEach(premises::requireHermitian);
    premises.requireHermitian(product(claim.left(), claim.right()));
  }

  private void central() {
    requireSymmetric();
    Weights weights = new Weights(evaluator, table.leaf(Op.NUMBER, "1"), step.hint(0));
    Rejection.unless(weights.of(claim.left()) == 0, "the weight is not 0");
  }

  private void disjoint() {
    requireSymmetric();
    String both = claim.left().states() + claim.right().states();
    Rejection.unless(Words.distinct(both).length() == both.length(), "a state is written in both");
  }

  private void transfer() {
    Term word = transferred(claim.left());
    Rejection.unless(word.equals(transferred(claim.right())), "the two products differ");
    List<Term> letters = word.is(Op.PRODUCT) ? word.arguments() : List.of(word);
    Rejection.unless(
        letters.stream().allMatch(letter -> letter.is(Op.STATE) || letter.is(Op.OBSERVABLE)),
        "this is no product of letters");
    Rejection.unless(
        letters.stream().filter(letter -> letter.is(Op.STATE)).count() == word.states().length(),
        "a state stands twice");
  }

  /** The W of estimator(tr(W^i)). */
  private static Term transferred(Term element) {
    Rejection.unless(
        element.is(Op.ESTIMATOR) && element.last().is(Op.TR), "this is no estimator of a trace");
    Term word = element.last().last();
    return word.is(Op.POWER) ? word.argument(0) : word;
  }

  private void singleCopy() {
    requireSymmetric();
    Set<Term> parts = Term.parts(claim.terms(), part -> true);
    for (Op kind : List.of(Op.OBSERVABLE, Op.STATE)) {
      Rejection.unless(
          parts.stream().filter(part -> part.is(kind)).count() <= 1,
          "it names more than one " + kind.label());
    }
    for (Monomial type : Symmetric.of(evaluator.value(claim.left())).mean().byType().keySet()) {
      Rejection.unless(
          type.degrees().values().stream().allMatch(copies -> copies == 1),
          "a type takes more than one copy");
    }
  }

  private void polynomial() {
    Rejection.unless(
        Sort.common(claim.terms()) != Sort.EXPLICIT, "the rule does not cover explicit elements");
    Term x = claim.left();
    Term y = claim.right();
    boolean built = Set.of(Op.SUM, Op.PRODUCT, Op.QUOTIENT, Op.POWER).contains(x.op());
    Rejection.unless(
        commute(x, y) || (built && x.arguments().stream().allMatch(part -> commute(part, y))),
        "no premise says that a part commutes");
  }

  private boolean commute(Term x, Term y) {
    Budget.spend(Linear.TERM);
    return x.sort() == Sort.SCALAR
        || y.sort() == Sort.SCALAR
        || x.equals(y)
        || premises.contains(new Claim(Claim.Kind.COMMUTE, List.of(x, y)))
        || premises.contains(new Claim(Claim.Kind.COMMUTE, List.of(y, x)));
  }

  private void requireSymmetric() {
    Rejection.unless(
        claim.terms().stream().allMatch(term -> term.sort() == Sort.SYMMETRIC),
        "both terms must be symmetric elements");
  }

  private Term product(Term x, Term y) {
    return table.of(Op.PRODUCT, List.of(x, y));
  }

  private Bounds bounds() {
    premises.teach(forms);
    return new Bounds(forms, step, premises, new Domain(forms, claim, floors));
  }

  private Squares squares() {
    premises.teach(forms);
    return new Squares(forms, step, premises, new Domain(forms, claim, floors));
  }
}
