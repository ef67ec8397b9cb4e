package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rules about variances. */
record Bounds(Forms forms, Certificate.Step step, Premises premises, Domain domain) {
  void variance() {
    Term variance = step.claim().right();
    Rejection.unless(step.claim().left().isNumber("0"), "the left side is not 0");
    premises.requireHermitian(variance.is(Op.VAR) ? variance.argument(0) : element(variance));
  }

  void hoeffding() {
    Term variance = step.claim().left();
    Scalar most = forms.scalar(step.hint(0));
    Map<Monomial, Scalar> types = forms.linear(element(variance)).byType();
    types.remove(Monomial.ONE);
    List<Scalar> sizes = new ArrayList<>();
    types.forEach(
        (type, c) -> {
          for (Scalar copies : types().degrees(type)) {
            Rejection.unless(
                Signs.ALWAYS.isAtLeastZero(most.minus(copies)),
                "a type can take more copies than K");
          }
          sizes.add(types().norm(type).times(types.size() == 1 ? real(c) : absolute(c)));
        });
    Scalar bound = most.times(Scalar.sum(sizes).pow(2)).times(Scalar.N.inverse());
    Map<Atom, Scalar> fixed =
        variance.is(Op.AT) ? Map.of(Atom.N, forms.scalar(variance.last())) : Map.of();
    Rejection.unless(
        forms
            .scalar(step.claim().right())
            .minus((Scalar) forms.evaluator().algebra().substituted(bound, fixed))
            .isZero(),
        "the bound is not the one that the rule gives");
  }

  /** The X of var(X) or of at(var(X), n, m). It must be symmetric and Hermitian, and exist at m. */
  private Term element(Term variance) {
    Term inner = variance.isVarianceAt() ? variance.argument(0) : variance;
    Rejection.unless(
        inner.is(Op.VAR) && inner.argument(0).sort() == Sort.SYMMETRIC,
        "this is no variance of a symmetric element");
    Term element = inner.argument(0);
    premises.requireHermitian(element);
    if (variance.is(Op.AT) && !types().fits(variance)) {
      // A denominator may have cancelled the factor that let the element exist on few copies.
      Scalar least =
          Scalar.of(Exact.of(Symmetric.of(forms.evaluator().value(element)).leastCopies()));
      Rejection.unless(
          Signs.isWhole(forms.scalar(variance.last()).minus(least), 0),
          "the element does not exist at this n");
    }
    return element;
  }

  void averaging() {
    Term left = step.claim().left();
    Term element = element(left);
    Scalar mean = types().steady(element);
    Scalar copies = copies(left);
    Scalar fewer = rival(element, mean, step.claim().right());
    Rejection.unless(
        domain.floors().anyMatch(floor -> floor.exceeds(copies, fewer)),
        "the left side can be on fewer copies");
  }

  private Scalar copies(Term variance) {
    return variance.is(Op.AT) ? forms.scalar(variance.last()) : Scalar.N;
  }

  /** The copies on which the right side is the variance of an estimator of the same mean. */
  private Scalar rival(Term element, Scalar mean, Term right) {
    if (!right.is(Op.VAR) || right.argument(0).sort() != Sort.EXPLICIT) {
      Rejection.unless(element(right).equals(element), "the two elements differ");
      return copies(right);
    }
    Term other = right.argument(0);
    Rejection.unless(
        forms.scalar(forms.table().of(Op.MEAN, right.arguments())).minus(mean).isZero(),
        "the two means differ");
    if (other.is(Op.BLOCKS)
        && (other.hasIndex() || other.holds(Op.N) || !premises.isHermitian(other))) {
      types().requireNoExchange(other);
      return forms.scalar(other.last());
    }
    premises.requireHermitian(other);
    Rejection.unless(!other.holds(Op.N), "n is written in the explicit element");
    Explicit value = (Explicit) forms.evaluator().value(other);
    return Scalar.of(
        Exact.of(value.terms().keySet().stream().mapToInt(Wiring::lastCopy).max().orElse(0)));
  }

  void blocks() {
    Term variance = step.claim().left();
    Rejection.unless(
        variance.is(Op.VAR) && variance.argument(0).is(Op.BLOCKS), "this is no variance of blocks");
    Term blocks = variance.argument(0);
    premises.requireHermitian(blocks.argument(0));
    types().requireNoExchange(blocks);
    Map<Monomial, Scalar> types = types().steady(blocks.argument(0)).byType();
    types.remove(Monomial.ONE);
    Rejection.unless(types.size() == 1, "there is not exactly one product of traces");
    Map.Entry<Monomial, Scalar> only = types.entrySet().iterator().next();
    Collection<Scalar> degrees = types().degrees(only.getKey());
    Rejection.unless(degrees.size() == 1, "the traces hold more than one state");
    Scalar width = degrees.iterator().next();
    Scalar copies = forms.scalar(blocks.last());
    Scalar count = forms.scalar(step.hint(0));
    Rejection.unless(
        (Signs.isWhole(count, 1) && Signs.isWhole(copies.minus(count.times(width)), 0))
            || count.times(width.plus(width).minus(Scalar.ONE)).minus(copies).isZero(),
        "there can be fewer blocks than b");
    Scalar bound = real(only.getValue()).times(types().norm(only.getKey())).pow(2);
    Rejection.unless(
        forms.scalar(step.claim().right()).times(count).minus(bound).isZero(),
        "the bound is not the one that the rule gives");
  }

  private Types types() {
    return new Types(forms);
  }

  private Scalar real(Scalar c) {
    Rejection.unless(forms.evaluator().algebra().isHermitian(c), "a coefficient is not real");
    return c;
  }

  private static Scalar absolute(Scalar c) {
    return Stream.of(c, c.times(Scalar.MINUS_ONE))
        .filter(Signs.ALWAYS::isAtLeastZero)
        .findFirst()
        .orElseThrow(() -> new Rejection("the sign of a coefficient is not plain"));
  }

  void positivity() {
    Claim claim = step.claim();
    premises.requireHermitian(claim.left());
    domain.requireNoFixedElement(List.of());
    List<Certificate.Step> bounds =
        step.premises().stream()
            .filter(p -> p.rule() == Rule.VARIANCE || p.rule() == Rule.HOEFFDING)
            .toList();
    Rejection.unless(bounds.size() == step.hints().size(), "each bound needs one multiplier");
    List<Scalar> rest = new ArrayList<>(List.of(gap(claim)));
    for (int i = 0; i < bounds.size(); i++) {
      Claim bound = bounds.get(i).claim();
      Term variance = bounds.get(i).rule() == Rule.VARIANCE ? bound.right() : bound.left();
      Rejection.unless(domain.has(variance), "a variance is no part of the claim");
      Scalar multiplier = forms.scalar(step.hint(i));
      Rejection.unless(Signs.ALWAYS.isAtLeastZero(multiplier), "a multiplier can be negative");
      rest.add(gap(bound).times(multiplier).times(Scalar.MINUS_ONE));
    }
    Scalar left = Scalar.sum(rest);
    Rejection.unless(
        domain
            .floors()
            .anyMatch(
                signs ->
                    claim.kind() == Claim.Kind.BELOW
                        ? signs.isPositive(left)
                        : signs.isAtLeastZero(left)),
        "the sign of what is left is not plain");
  }

  private Scalar gap(Claim claim) {
    return forms.scalar(claim.right()).minus(forms.scalar(claim.left()));
  }
}
