package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What is known wherever the terms of a claim exist: floors for n, and other terms that exist. */
final class Domain {
  private final Forms forms;
  private final List<Term> given;

  /** The parts that exist at the claim's own n. */
  private final Set<Term> parts;

  /** Those of them in which no parameter is set either. */
  private final Set<Term> unchanged;

  /** Each given T comes from a hypothesis {@code T <= n}. */
  Domain(Forms forms, Claim claim, List<Term> given) {
    this.forms = forms;
    this.given = given;
    this.parts = atOwnN(claim.terms());
    this.unchanged = Term.parts(claim.terms(), part -> !substitutes(part));
  }

  private static Set<Term> atOwnN(List<Term> terms) {
    return Term.parts(terms, part -> !part.fixesN() && !isClosed(part));
  }

  private static boolean substitutes(Term term) {
    return term.is(Op.AT) || term.fixesN() || isClosed(term);
  }

  /** What stands inside is about other letters or another n. */
  private static boolean isClosed(Term term) {
    return term.is(Op.PUT) || term.is(Op.LIMIT);
  }

  /** A put or a gradient stands for the estimators in it, as they are without the assumptions. */
  private static boolean averages(Term term) {
    return term.is(Op.SYM)
        || term.is(Op.ESTIMATOR)
        || term.is(Op.ESTIMATOR_ON)
        || term.is(Op.PUT)
        || (term.is(Op.GRADIENT) && !term.hasIndex());
  }

  boolean has(Term part) {
    return parts.contains(part);
  }

  /** Such an element would draw those beside it to its own n. */
  void requireNoFixedElement(List<Term> others) {
    Rejection.unless(
        Stream.concat(parts.stream(), atOwnN(others).stream())
            .noneMatch(part -> part.sort() == Sort.SYMMETRIC && part.fixesN()),
        "an element has a fixed n");
  }

  /** Signs from each number of copies below which the claim says nothing. */
  Stream<Signs> floors() {
    Stream<Scalar> needed = parts.stream().filter(Domain::averages).flatMap(this::needed);
    return Stream.concat(
            Stream.concat(Stream.of(Scalar.ONE), given.stream().map(forms::scalar)), needed)
        .distinct()
        .map(Signs::new);
  }

  private Stream<Scalar> needed(Term part) {
    return part.hasIndex()
        ? Rejection.attempt(() -> degreesOfOneTrace(forms.linear(part))).orElse(List.of()).stream()
        : Stream.of(least(part));
  }

  private Scalar least(Term part) {
    return Signs.from(forms.evaluator().least(List.of(part))).floor();
  }

  /** Any coefficient or second trace could cancel the trace at some value of an index. */
  private Collection<Scalar> degreesOfOneTrace(Scalar mean) {
    return mean.byType().keySet().stream()
        .filter(type -> type.cycles().size() == 1 && mean.minus(Scalar.of(type)).isZero())
        .flatMap(type -> new Types(forms).degrees(type).stream())
        .toList();
  }

  /** Whether some admitted terms exist wherever the claim does. */
  boolean covers(List<Term> terms, Positives positives) {
    Signs signs = positives.signs();
    Denominators denominators = new Denominators(positives);
    return atOwnN(terms).stream()
            .filter(part -> averages(part) && !has(part))
            .allMatch(part -> !part.hasIndex() && signs.exceeds(Scalar.N, least(part)))
        && Term.parts(terms, part -> !unchanged.contains(part)).stream()
            .filter(part -> part.fixesN() && !unchanged.contains(part))
            .allMatch(
                part -> !part.copies().holds(Op.N) && Signs.isWhole(forms.scalar(part.copies())))
        && Term.parts(terms, part -> !unchanged.contains(part) && !isWorkedOut(part)).stream()
            .filter(part -> !unchanged.contains(part))
            .allMatch(denominators::allow);
  }

  /** With an index it is steady, and what it puts for n changes no denominator. */
  private static boolean isWorkedOut(Term term) {
    // A count of copies brings denominators that are not written.
    boolean moment = term.is(Op.MEAN) || term.is(Op.VAR) || term.is(Op.COV);
    return !term.hasIndex() && (substitutes(term) || (moment && term.holds(Op.ESTIMATOR_ON)));
  }

  /** Tells which denominators are never 0. */
  private final class Denominators {
    private final Positives positives;
    private final Set<Term> nonzero = new HashSet<>();
    private final List<Scalar> claimed = new ArrayList<>();

    Denominators(Positives positives) {
      this.positives = positives;
      unchanged.stream().flatMap(this::below).forEach(this::learn);
      unchanged.stream()
          .filter(part -> isWorkedOut(part) && !part.is(Op.AT) && !part.fixesN())
          .forEach(part -> claimed.addAll(ofNormalForm(part)));
    }

    private Stream<Term> below(Term term) {
      if (term.is(Op.POWER) && !Signs.isWhole(forms.scalar(term.last()), 0)) {
        return Stream.of(term.argument(0));
      }
      return term.is(Op.QUOTIENT) ? Stream.of(term.last()) : Stream.of();
    }

    /** A power says nothing of its base if the exponent can be 0. */
    private void learn(Term term) {
      if (nonzero.add(term)) {
        Rejection.attempt(() -> forms.scalar(term))
            .filter(x -> !x.isZero())
            .ifPresent(claimed::add);
        if (!term.is(Op.POWER) || Signs.ALWAYS.isNeverZero(forms.scalar(term.last()))) {
          factors(term).forEach(this::learn);
        }
      }
    }

    private List<Term> factors(Term term) {
      return switch (term.op()) {
        case PRODUCT -> term.arguments();
        case POWER, QUOTIENT -> List.of(term.argument(0));
        default -> List.of();
      };
    }

    boolean allow(Term part) {
      if (!isWorkedOut(part)) {
        return below(part).allMatch(this::isNonzero);
      }
      return ofNormalForm(part).stream().allMatch(this::isNonzero);
    }

    private List<Scalar> ofNormalForm(Term part) {
      List<Polynomial> factors = new ArrayList<>();
      forms
          .evaluator()
          .value(part)
          .mapScalars(
              c -> {
                factors.addAll(c.denominator().keySet());
                return c;
              });
      return factors.stream().map(Scalar::of).toList();
    }

    private boolean isNonzero(Term term) {
      Term.Table table = forms.table();
      boolean holds =
          nonzero.contains(term)
              || (!factors(term).isEmpty() && factors(term).stream().allMatch(this::isNonzero))
              || positives.isPositive(term)
              || positives.isPositive(table.minus(table.number(0), term))
              || Rejection.holds(() -> isNonzero(forms.scalar(term)));
      if (holds) {
        nonzero.add(term);
      }
      return holds;
    }

    private boolean isNonzero(Scalar x) {
      return positives.signs().isNeverZero(x)
          || claimed.stream()
              .map(y -> y.times(x.inverse()))
              .anyMatch(
                  ratio -> ratio.number().isPresent() || positives.signs().isNeverZero(ratio));
    }
  }
}
