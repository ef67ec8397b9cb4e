package org.qfun.verifier;

import static org.qfun.verifier.Paper.A;
import static org.qfun.verifier.Paper.B;
import static org.qfun.verifier.Paper.IMAGINARY;
import static org.qfun.verifier.Paper.O;
import static org.qfun.verifier.Paper.OTHER_STATE;
import static org.qfun.verifier.Paper.REAL;
import static org.qfun.verifier.Paper.RHO;
import static org.qfun.verifier.Paper.SIGMA;
import static org.qfun.verifier.Paper.STATE;
import static org.qfun.verifier.Paper.assuming;
import static org.qfun.verifier.Paper.at;
import static org.qfun.verifier.Paper.atMost;
import static org.qfun.verifier.Paper.below;
import static org.qfun.verifier.Paper.bound;
import static org.qfun.verifier.Paper.commute;
import static org.qfun.verifier.Paper.cov;
import static org.qfun.verifier.Paper.equal;
import static org.qfun.verifier.Paper.hermitian;
import static org.qfun.verifier.Paper.mean;
import static org.qfun.verifier.Paper.minus;
import static org.qfun.verifier.Paper.over;
import static org.qfun.verifier.Paper.p;
import static org.qfun.verifier.Paper.plus;
import static org.qfun.verifier.Paper.pow;
import static org.qfun.verifier.Paper.shift;
import static org.qfun.verifier.Paper.sym;
import static org.qfun.verifier.Paper.t;
import static org.qfun.verifier.Paper.term;
import static org.qfun.verifier.Paper.times;
import static org.qfun.verifier.Paper.tr;
import static org.qfun.verifier.Paper.variance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;

/** Claims, true and false, whose terms exist on 3 copies of one state or on 2 each of two. */
record RandomClaims(Random random, boolean twoStates, int assumed) {
  static final int KINDS_OF_ASSUMPTION = 5;

  List<Letter> states() {
    return twoStates ? List.of(STATE, OTHER_STATE) : List.of(STATE);
  }

  int copies() {
    return twoStates ? 2 : 3;
  }

  Assumptions assumptions() {
    return switch (assumed) {
      case 1 -> assuming(pow(A, 2), 1);
      case 2 -> assuming(pow(A, 2), A);
      case 3 -> assuming(times(A, B), times(B, A));
      case 4 -> assuming(times(A, B), times(-1, B, A), pow(B, 2), 4);
      default -> Assumptions.NONE;
    };
  }

  /** Qubit matrices that meet the assumptions. O is diagonal, so that its norm is exact. */
  Map<Letter, ExactMatrix> matrices() {
    ExactMatrix tilted = spin(0, 3, 0, 4).times(ExactComplex.of(Rational.of(1, 5)));
    ExactMatrix b = spin(random.nextInt(3), 1, 2, random.nextInt(3));
    ExactMatrix a =
        switch (assumed) {
          case 1, 4 -> tilted;
          case 2 -> tilted.plus(spin(1, 0, 0, 0)).times(ExactComplex.of(Rational.of(1, 2)));
          case 3 -> b.times(b);
          default -> spin(1, random.nextInt(3), -1, 2);
        };
    return Map.of(
        O.letters().first(),
        spin(random.nextInt(2), 0, 0, 2),
        A.letters().first(),
        a,
        B.letters().first(),
        assumed == 4 ? spin(0, 0, 2, 0) : b,
        STATE,
        state(),
        OTHER_STATE,
        state());
  }

  /** The same, with states at which bounds are tight: a near miss fails only there. */
  List<Map<Letter, ExactMatrix>> corners() {
    List<Map<Letter, ExactMatrix>> corners = new ArrayList<>();
    for (ExactMatrix twice : List.of(spin(1, 0, 0, 1), spin(1, 1, 0, 0), spin(1, 0, 0, 0))) {
      Map<Letter, ExactMatrix> corner = new HashMap<>(matrices());
      ExactMatrix state = twice.times(ExactComplex.of(Rational.of(1, 2)));
      corner.putAll(
          Map.of(STATE, state, OTHER_STATE, state, O.letters().first(), spin(0, 0, 0, 2)));
      corners.add(corner);
    }
    return corners;
  }

  private ExactMatrix state() {
    return spin(6, 1 + random.nextInt(3), 1 + random.nextInt(3), random.nextInt(7) - 3)
        .times(ExactComplex.of(Rational.of(1, 12)));
  }

  private static ExactMatrix spin(int one, int x, int y, int z) {
    int[][] parts = {{one + z, 0}, {x, -y}, {x, y}, {one - z, 0}};
    return ExactMatrix.of(
        2,
        2,
        (i, j) ->
            new ExactComplex(Rational.of(parts[2 * i + j][0]), Rational.of(parts[2 * i + j][1])));
  }

  private Term oneOf(Object... choices) {
    return term(choices[random.nextInt(choices.length)]);
  }

  /** A claim in k, whose terms exist for k = 1 and 2. */
  Claim claim(Term k) {
    Term x = element(k, random.nextInt(3));
    Term y = element(k, random.nextInt(2));
    return switch (random.nextInt(8)) {
      case 0, 1 -> hermitian(x);
      case 2, 3 -> commute(x, y);
      case 4 ->
          equal(times(x, y), oneOf(times(y, x), Terms.dag(times(y, x)), times(x, Terms.dag(y))));
      case 5 -> equal(mean(oneOf(leaf(k), p(k))), tr(word(), pow(RHO, oneOf(k, k, plus(k, 1)))));
      case 6 -> hermitian(mean(x));
      default ->
          twoStates
              ? hermitian(y)
              : atMost(
                  variance(oneOf(p(k), plus(p(k), times(scalar(k), p(2))), y)),
                  bound(times(oneOf(1, 9, 50, over(1, 3)), oneOf(k, plus(k, 1), 1))));
    };
  }

  /** A known inequality or identity in k, or one that misses it by 1% or by a step. */
  Claim nearMiss(Term k) {
    Term slack = oneOf(1, 1, over(101, 100), over(99, 100), over(99, 100));
    Term[] sides = twoStates || random.nextBoolean() ? traces(k) : variances(k);
    Term cycle = Terms.cycle(k);
    return switch (random.nextInt(twoStates ? 9 : 11)) {
      case 0 -> below(sides[0], times(slack, sides[1]));
      case 9 ->
          equal(pow(cycle, oneOf(k, plus(k, 1), plus(k, -1))), oneOf(1, cycle, Terms.dag(cycle)));
      case 10 ->
          equal(
              cov(p(1), sym(cycle)),
              over(
                  times(slack, k, minus(tr(O, pow(RHO, k)), times(tr(O, RHO), tr(pow(RHO, k))))),
                  Terms.N));
      default -> atMost(sides[0], times(slack, sides[1]));
    };
  }

  private Term[] traces(Term k) {
    Term power = pow(RHO, k);
    Term other = twoStates ? SIGMA : RHO;
    Term w = oneOf(O, O, O, A, plus(A, B), times(A, B));
    return switch (random.nextInt(9)) {
      case 0 -> new Term[] {tr(pow(RHO, plus(k, 1))), oneOf(1, tr(power))};
      case 1 -> new Term[] {tr(O, power), times(Terms.norm(O), oneOf(1, tr(power)))};
      case 2 -> new Term[] {pow(tr(w, power), 2), times(tr(w, w, power), tr(power))};
      case 3 -> new Term[] {pow(tr(RHO, other), 2), times(tr(RHO, RHO), tr(other, other))};
      case 4 -> new Term[] {tr(w, RHO, w, other), tr(w, w, RHO, other)};
      case 5 -> new Term[] {times(3, tr(RHO, RHO)), plus(1, times(2, tr(pow(RHO, 3))))};
      case 6 -> new Term[] {term(1), times(tr(1), tr(RHO, oneOf(RHO, other)))};
      case 7 -> new Term[] {times(-12, REAL), plus(9, times(4, REAL, REAL))};
      default -> new Term[] {pow(tr(RHO, RHO), 2), tr(pow(RHO, oneOf(3, 4)))};
    };
  }

  private Term[] variances(Term k) {
    Term x = p(k);
    Term y = oneOf(x, p(1), sym(shift(k, A, 1)), times(IMAGINARY, x));
    Term blocks = variance(t(k, oneOf(k, plus(k, 1))));
    return switch (random.nextInt(6)) {
      case 0 -> new Term[] {pow(cov(x, y), 2), times(variance(x), variance(y))};
      case 1 -> new Term[] {variance(plus(x, y)), times(2, plus(variance(x), variance(y)))};
      case 2 -> new Term[] {variance(x), at(variance(x), oneOf(k, plus(k, 1)))};
      case 3 -> new Term[] {at(variance(x), oneOf(k, plus(k, 1))), blocks};
      case 4 -> new Term[] {blocks, over(pow(Terms.norm(O), 2), oneOf(1, 1, 2))};
      default -> new Term[] {cov(x, p(1)), bound(over(plus(k, 1), 2))};
    };
  }

  private Term element(Term k, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 1 -> plus(element(k, depth - 1), element(k, depth - 1));
      case 2 -> times(element(k, depth - 1), leaf(k));
      case 3 -> times(scalar(k), element(k, depth - 1));
      case 4 -> Terms.dag(element(k, depth - 1));
      default -> leaf(k);
    };
  }

  private Term scalar(Term k) {
    return oneOf(2, -1, k, REAL, IMAGINARY, over(1, Terms.N), tr(A, B), tr(O, A, B));
  }

  private Term word() {
    return oneOf(
        O, O, O, O, 1, A, A, B, pow(A, 2), times(A, B), plus(A, B), times(IMAGINARY, A, B));
  }

  private Term leaf(Term k) {
    if (twoStates && random.nextBoolean()) {
      List<Term> images = new ArrayList<>(List.of(term(1), term(2), term(3), term(4)));
      Collections.shuffle(images, random);
      Term explicit = times(Terms.perm(images), Terms.place(oneOf(1, 1, A), oneOf(1, 3)));
      return sym(Terms.onCopies(explicit, states(), term(2)));
    }
    Term length = oneOf(k, k, 1, 2, twoStates ? k : plus(k, 1));
    Term shift = shift(length, word(), oneOf(1, 1, 1, 2, length));
    return sym(random.nextInt(5) == 0 ? times(shift, Terms.place(word(), term(2))) : shift);
  }
}
