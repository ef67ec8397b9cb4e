package org.qfun.verifier.kernel;

import static org.qfun.verifier.family.Refusal.require;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Sorts;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.family.Shapes;
import org.qfun.verifier.family.Signs;
import org.qfun.verifier.family.Variance;
import org.qfun.verifier.family.Weights;

/** One step, and the side conditions of the rules about equality, Hermiticity and commuting. */
final class Inference {
  private final Expansion expansion;
  private final List<Claim> hypotheses;
  private final Claim claim;
  private final List<Theorem> premises;

  private final Set<Claim> given;
  private final Admission admission;

  Inference(Kernel kernel, Claim claim, List<Theorem> premises) {
    this.expansion = kernel.expansion();
    this.hypotheses = kernel.hypotheses();
    this.claim = claim;
    this.premises = premises;

    this.given = premises.stream().map(Theorem::claim).collect(Collectors.toSet());
    this.admission = new Admission(expansion, families(List.of()));
  }

  void check(Rule rule) {
    require(!claim.terms().isEmpty(), "a step has one simple claim");
    claim.terms().forEach(term -> admission.check(term, rule == Rule.Plain.EXPANSION));
    // The other rules about elements take every state to have n copies.
    require(
        rule == Rule.Plain.EXPANSION
            || claim.terms().stream()
                .filter(term -> term.sort().isElement() || rule == Rule.Plain.VARIANCE)
                .flatMap(term -> term.parts().stream())
                .noneMatch(part -> part.is(Operation.ESTIMATOR_ON)),
        "only expansion covers an estimator with its own numbers of copies");
    rule.data().forEach(term -> admission.check(term, false));
    if (rule instanceof Rule.Plain plain) {
      check(plain);
    } else if (rule instanceof Rule.Reversal reversal) {
      reversal(as(Claim.Hermitian.class).term(), reversal);
    } else if (rule instanceof Rule.Central central) {
      require(weight(Terms.ONE, central.state(), symmetricPair().x()) == 0, "the weight is not 0");
    } else if (rule instanceof Rule.Rotation rotation) {
      rotation(as(Claim.Equal.class), rotation.turns());
    } else if (rule instanceof Rule.Hoeffding hoeffding) {
      variances().hoeffding(hoeffding.degree());
    } else if (rule instanceof Rule.Blocks blocks) {
      variances().blocks(blocks.count());
    } else if (rule instanceof Rule.InnerProduct product) {
      traces().cauchySchwarz(product);
    } else if (rule instanceof Rule.Antisymmetric antisymmetric) {
      traces().antisymmetric(antisymmetric);
    } else if (rule instanceof Rule.Pure pure) {
      traces().pure(pure);
    } else if (rule instanceof Rule.Dimension dimension) {
      traces().dimension(dimension.data());
    } else {
      traces().squares(((Rule.Squares) rule).sum(), this::hermitian);
    }
  }

  private void check(Rule.Plain rule) {
    switch (rule) {
      case EXPANSION -> expand();
      case CYCLE -> cycle(as(Claim.Equal.class));
      case COLLECT -> collect();
      case CLOSURE -> closure(as(Claim.Hermitian.class).term());
      case COMMUTING -> commuting(symmetricPair());
      case DISJOINT ->
          require(
              Collections.disjoint(symmetricPair().x().states(), symmetricPair().y().states()),
              "they share a state");
      case TRANSFER ->
          require(
              Shapes.word(symmetricPair().x()).equals(Shapes.word(symmetricPair().y())),
              "the words differ");
      case SINGLE_COPY -> singleCopy(symmetricPair());
      case POLYNOMIAL -> polynomial(as(Claim.Commute.class));
      case VARIANCE -> variances().variance();
      case AVERAGING -> variances().averaging();
      case CAUCHY_SCHWARZ -> variances().cauchySchwarz();
      case HYPOTHESIS ->
          require(
              hypotheses.contains(claim)
                  && (claim instanceof Claim.Equal || claim instanceof Claim.Compare),
              "it is no equation or comparison among the hypotheses");
    }
  }

  private void expand() {
    if (claim instanceof Claim.Compare) {
      traces().expand();
    } else {
      Claim.Equal sides = claim.asEquation();
      require(
          expansion.of(Terms.difference(sides.left(), sides.right())).isZero(),
          "the normal forms differ");
    }
  }

  private void cycle(Claim.Equal equal) {
    Term mean = equal.left();
    require(mean.is(Operation.MEAN), "the left side is no mean");
    Term element = mean.argument(0);
    List<Term> factors =
        element.is(Operation.PRODUCT)
            ? element.arguments()
            : List.of(element, Terms.place(Terms.ONE, Terms.ONE));
    Term shift = only(factors, Operation.CYCLE);
    Term placed = only(factors, Operation.PLACE);
    require(factors.size() == 2, "no rule gives the mean of a cycle with more than one operator");
    Term length = shift.argument(0);
    require(
        admission.isAtLeast(Terms.difference(length, placed.argument(1)), 0),
        "the operator can be off the cycle");
    Term trace = Terms.tr(Terms.product(placed.argument(0), Terms.power(mean.argument(1), length)));
    require(
        families(List.of()).areEqual(equal.right(), trace),
        "the right side is not the cycle's trace");
  }

  private static Term only(List<Term> factors, Operation operation) {
    return factors.stream()
        .filter(factor -> factor.is(operation))
        .findFirst()
        .orElseThrow(() -> new Refusal("no rule gives a mean but that of cycle(k) * W@i"));
  }

  private void collect() {
    require(!(claim instanceof Claim.Compare), "this rule gives no comparison");
    Claim.Equal sides = claim.asEquation();
    require(
        Sorts.common(sides.terms()) != Sort.EXPLICIT,
        "no rule compares explicit elements with an index");
    List<Claim.Commute> commuting =
        premises.stream()
            .map(Theorem::claim)
            .filter(Claim.Commute.class::isInstance)
            .map(Claim.Commute.class::cast)
            .toList();
    require(
        families(commuting).areEqual(sides.left(), sides.right()),
        "the two sides collect to different terms");
  }

  private void reversal(Term term, Rule.Reversal rule) {
    require(term.sort() == Sort.SYMMETRIC || term.sort() == Sort.SCALAR, "it is not symmetric");
    hermitian(rule.operator());
    require(
        weight(rule.operator(), rule.state(), term) <= 2,
        "reversal needs real numbers, one state and weight at most 2");
  }

  private void closure(Term term) {
    require(
        term instanceof Compound && (term.sort() != Sort.EXPLICIT || term.is(Operation.BLOCKS)),
        "it has no Hermitian parts");
    Term first = term.argument(0);
    switch (((Compound) term).operation()) {
      case SUM, PRODUCT, QUOTIENT -> term.arguments().forEach(this::hermitian);
      case BLOCKS -> hermitian(Shapes.target(term, expansion));
      case POWER, DAG, ESTIMATOR, SYM, MEAN, VAR -> hermitian(first);
      case COV -> term.arguments().subList(0, 2).forEach(this::hermitian);
      case AT -> hermitian(Variance.of(term).element());
      case TR -> {
        Term base = first.is(Operation.POWER) ? first.argument(0) : Terms.ONE;
        boolean pair =
            base.is(Operation.PRODUCT)
                && base.arguments().size() == 2
                && !given.contains(new Claim.Hermitian(first));
        (pair ? base.arguments() : List.of(first)).forEach(this::hermitian);
      }
      default -> throw new Refusal("this operation need not keep a term Hermitian");
    }
    List<Term> factors = term.is(Operation.PRODUCT) ? term.arguments() : List.of();
    for (int i = 0; i < factors.size(); i++) {
      for (Term earlier : factors.subList(0, i)) {
        require(commute(earlier, factors.get(i)), "two factors are not known to commute");
      }
    }
  }

  private void commuting(Claim.Commute pair) {
    List.of(pair.x(), pair.y(), Terms.product(pair.x(), pair.y())).forEach(this::hermitian);
  }

  private void rotation(Claim.Equal equal, Term turns) {
    Term both = Terms.difference(equal.left(), equal.right());
    Term cycle = only(both.parts(), Operation.CYCLE);
    Families families = families(List.of());
    require(Signs.isWhole(families.scalar(turns)), "the turns are not whole");
    require(
        families.areEqual(
            Terms.difference(Shapes.steps(equal.left(), cycle), Shapes.steps(equal.right(), cycle)),
            Terms.product(turns, cycle.argument(0))),
        "the powers do not differ by these turns");
  }

  private void singleCopy(Claim.Commute pair) {
    Set<Letter> letters = Terms.product(pair.x(), pair.y()).letters();
    require(
        letters.stream().map(Letter::kind).distinct().count() == letters.size(),
        "there are more letters than O and rho");
    require(!pair.x().has(Term.Feature.INDEX), "the sum over single copies has an index");
    Set<Monomial> types = expansion.symmetric(pair.x()).mean().terms().keySet();
    require(
        types.stream().allMatch(type -> type.degree() <= 1),
        "it acts on more than one copy at a time");
  }

  private void polynomial(Claim.Commute pair) {
    require(Sorts.common(pair.terms()) != Sort.EXPLICIT, "no rule covers explicit elements here");
    Term x = pair.x();
    boolean built =
        Stream.of(Operation.SUM, Operation.PRODUCT, Operation.QUOTIENT, Operation.POWER)
            .anyMatch(x::is);
    require(
        commute(x, pair.y())
            || (built && x.arguments().stream().allMatch(part -> commute(part, pair.y()))),
        "a part is not known to commute");
  }

  private boolean commute(Term x, Term y) {
    return x.sort() == Sort.SCALAR
        || y.sort() == Sort.SCALAR
        || x.equals(y)
        || given.contains(new Claim.Commute(x, y))
        || given.contains(new Claim.Commute(y, x));
  }

  private void hermitian(Term term) {
    require(given.contains(new Claim.Hermitian(term)), "a part is not known to be Hermitian");
  }

  private int weight(Term operator, Letter state, Term term) {
    return new Weights(expansion, operator, Terms.letter(state)).of(term);
  }

  private Claim.Commute symmetricPair() {
    Claim.Commute pair = as(Claim.Commute.class);
    require(
        pair.x().sort() == Sort.SYMMETRIC && pair.y().sort() == Sort.SYMMETRIC,
        "they are not both symmetric");
    return pair;
  }

  private VarianceRules variances() {
    Families families = families(List.of());
    return new VarianceRules(
        expansion,
        families,
        as(Claim.Compare.class),
        () -> families.floors(claim, hypotheses),
        this::hermitian);
  }

  private TraceRules traces() {
    return new TraceRules(expansion, families(List.of()), claim, hypotheses, given);
  }

  private Families families(List<Claim.Commute> commuting) {
    return new Families(expansion, this::meanOfCycle, commuting);
  }

  private Term meanOfCycle(Term mean) {
    return premises.stream()
        .filter(
            premise ->
                premise.rule() == Rule.Plain.CYCLE && premise.claim().terms().get(0).equals(mean))
        .map(premise -> premise.claim().terms().get(1))
        .findFirst()
        .orElseThrow(() -> new Refusal("the mean of a cycle is not among the premises"));
  }

  private <T extends Claim> T as(Class<T> kind) {
    require(kind.isInstance(claim), "this rule gives another kind of claim");
    return kind.cast(claim);
  }
}
