package org.qfun.verifier.kernel;

import static org.qfun.algebra.term.Terms.N;
import static org.qfun.algebra.term.Terms.dag;
import static org.qfun.algebra.term.Terms.estimator;
import static org.qfun.verifier.Paper.A;
import static org.qfun.verifier.Paper.B;
import static org.qfun.verifier.Paper.IMAGINARY;
import static org.qfun.verifier.Paper.J;
import static org.qfun.verifier.Paper.K;
import static org.qfun.verifier.Paper.O;
import static org.qfun.verifier.Paper.RHO;
import static org.qfun.verifier.Paper.SIGMA;
import static org.qfun.verifier.Paper.assuming;
import static org.qfun.verifier.Paper.at;
import static org.qfun.verifier.Paper.atMost;
import static org.qfun.verifier.Paper.below;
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
import static org.qfun.verifier.Paper.q;
import static org.qfun.verifier.Paper.t;
import static org.qfun.verifier.Paper.term;
import static org.qfun.verifier.Paper.times;
import static org.qfun.verifier.Paper.tr;
import static org.qfun.verifier.Paper.variance;
import static org.qfun.verifier.kernel.Rule.Plain.AVERAGING;
import static org.qfun.verifier.kernel.Rule.Plain.CAUCHY_SCHWARZ;
import static org.qfun.verifier.kernel.Rule.Plain.CLOSURE;
import static org.qfun.verifier.kernel.Rule.Plain.COLLECT;
import static org.qfun.verifier.kernel.Rule.Plain.DISJOINT;
import static org.qfun.verifier.kernel.Rule.Plain.EXPANSION;
import static org.qfun.verifier.kernel.Rule.Plain.TRANSFER;
import static org.qfun.verifier.kernel.Rule.Plain.VARIANCE;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/** For each side condition of the rules about elements, a false claim that it keeps out. */
class ElementRulesTest extends Derivations {
  private final Term v = variance(x);
  private final Term size = pow(Terms.norm(O), 2);

  private static Term moment(Term word, Object k) {
    return estimator(Terms.tr(pow(word, k)));
  }

  @Test
  void disjoint() {
    accepted(DISJOINT, commute(x, estimator(tr(A, pow(SIGMA, J)))));
    refused("share a state", DISJOINT, commute(x, estimator(tr(RHO, SIGMA))));
    refused("not both symmetric", DISJOINT, commute(A, B));
  }

  @Test
  void transfer() {
    Term word = times(RHO, SIGMA);
    accepted(TRANSFER, commute(moment(word, J), moment(word, K)));
    accepted(TRANSFER, commute(estimator(tr(word)), moment(word, K)));
    refused("words differ", TRANSFER, commute(moment(times(A, RHO), J), moment(times(B, RHO), K)));
    Term twice = times(A, RHO, B, RHO);
    refused("stands twice", TRANSFER, commute(moment(twice, J), moment(twice, K)));
    Term hidden = times(pow(RHO, 2), SIGMA);
    refused("no word", TRANSFER, commute(moment(hidden, J), moment(hidden, K)));
    refused("not the estimator", TRANSFER, commute(times(x, q(A, K)), moment(word, K)));
  }

  @Test
  void rotation() {
    Term s = Terms.cycle(K);
    Rule once = new Rule.Rotation(term(1));
    accepted(once, equal(pow(s, plus(K, -1)), dag(s)));
    refused("do not differ", once, equal(pow(s, plus(K, 1)), dag(s)));
    refused("not whole", new Rule.Rotation(over(1, K)), equal(s, 1));
    refused("no power of one cycle", once, equal(pow(s, K), pow(Terms.cycle(J), K)));
    refused("no power of one cycle", once, equal(pow(times(2, s), K), 1));
  }

  @Test
  void averagingOverMoreCopies() {
    accepted(AVERAGING, atMost(at(v, plus(N, 1)), v), real(x));
    refused("fewer copies", AVERAGING, atMost(v, at(v, plus(N, 1))), real(x));
    refused("fewer copies", AVERAGING, atMost(v, at(v, plus(K, 1))), real(x));
    refused("a claim with <=", AVERAGING, below(v, v), real(x));
    refused("elements differ", AVERAGING, atMost(v, variance(q(A, K))), real(x));
    Term turned = variance(times(IMAGINARY, x));
    refused(
        "not known to be Hermitian", AVERAGING, atMost(at(turned, plus(N, 1)), turned), real(x));
    Term growing = times(N, q(O, 1));
    refused(
        "changes with n",
        AVERAGING,
        atMost(at(variance(growing), 3), at(variance(growing), 2)),
        real(growing));
    refused("too few copies", VARIANCE, atMost(0, at(v, J)), real(x));
    refused("too few copies", VARIANCE, atMost(0, at(v, plus(N, -1))), real(x));
  }

  @Test
  void averagingAgainstBlocks() {
    Term m = plus(K, J);
    accepted(AVERAGING, atMost(at(v, m), variance(t(K, m))), real(x));
    refused("fewer copies", AVERAGING, atMost(v, variance(t(K, m))), real(x));
    refused("means differ", AVERAGING, atMost(at(v, m), variance(t(1, m))), real(x));
    suppose(atMost(m, N));
    accepted(AVERAGING, atMost(v, variance(t(K, m))), real(x));
  }

  @Test
  void averagingAgainstAnExplicitElement() {
    Term one = q(O, 1);
    Term first = Terms.place(O, term(1));
    accepted(
        AVERAGING,
        atMost(variance(one), variance(first)),
        real(one),
        derive(EXPANSION, hermitian(first)));
    Term half = over(first, 2);
    refused(
        "means differ",
        AVERAGING,
        atMost(variance(one), variance(half)),
        real(one),
        derive(EXPANSION, hermitian(half)));
    Term second = Terms.place(O, term(2));
    Term two = over(plus(first, second), 2);
    refused(
        "fewer copies",
        AVERAGING,
        atMost(variance(one), variance(two)),
        real(one),
        derive(EXPANSION, hermitian(two)));
    Term skew = plus(first, times(IMAGINARY, minus(first, second)));
    refused(
        "not known to be Hermitian",
        AVERAGING,
        atMost(at(variance(one), 2), variance(skew)),
        real(one));
    Term moving = plus(first, times(N, minus(first, second)));
    refused(
        "holds n",
        AVERAGING,
        atMost(at(variance(one), 2), variance(moving)),
        real(one),
        derive(EXPANSION, hermitian(moving)));
  }

  @Test
  void blocks() {
    Theorem f = real(tr(O, pow(RHO, K)));
    Term whole = variance(t(K, times(J, K)));
    accepted(new Rule.Blocks(J), atMost(whole, over(size, J)), f);
    refused(
        "not the rule's",
        new Rule.Blocks(J),
        atMost(whole, over(times(over(99, 100), size), J)),
        f);
    refused("fewer blocks", new Rule.Blocks(plus(J, 1)), atMost(whole, over(size, plus(J, 1))), f);
    refused("fewer blocks", new Rule.Blocks(term(-1)), atMost(whole, times(-1, size)), f);
    Term m = plus(K, J, -1);
    Term fewest = over(m, plus(K, K, -1));
    accepted(new Rule.Blocks(fewest), atMost(variance(t(K, m)), over(size, fewest)), f);
    refused(
        "fewer blocks",
        new Rule.Blocks(over(m, K)),
        atMost(variance(t(K, m)), over(size, over(m, K))),
        f);
    refused("no variance of blocks", new Rule.Blocks(J), atMost(v, over(size, J)), f);
    refused("too few copies", new Rule.Blocks(term(1)), atMost(variance(t(K, J)), size), f);
  }

  @Test
  void blocksOfOtherTargets() {
    Rule one = new Rule.Blocks(term(1));
    Term sum = plus(tr(O, RHO), tr(A, RHO));
    refused("more than one product", one, atMost(variance(Terms.blocks(sum, K)), size), real(sum));
    Term both = times(tr(O, RHO), tr(pow(SIGMA, 2)));
    refused(
        "more than one state",
        new Rule.Blocks(term(2)),
        atMost(variance(Terms.blocks(both, term(2))), over(size, 2)),
        real(both));
    Term turned = times(IMAGINARY, tr(O, RHO));
    refused(
        "not known to be Hermitian",
        one,
        atMost(variance(Terms.blocks(turned, K)), times(-1, size)));
  }

  @Test
  void blocksOfExchangeableLettersNeedNotBeHermitian() {
    kernel = new Kernel(new Expansion(assuming(times(O, B), times(B, O))));
    Term f = plus(tr(O, B, RHO, O, RHO, RHO), tr(O, B, RHO, RHO, O, RHO));
    Term blocks = Terms.blocks(f, term(3));
    refused("assumed to commute", CLOSURE, hermitian(blocks), real(f));
    refused(
        "assumed to commute", new Rule.Blocks(term(1)), atMost(variance(blocks), size), real(f));
    refused(
        "assumed to commute",
        AVERAGING,
        atMost(variance(estimator(f)), variance(blocks)),
        real(estimator(f)));
  }

  @Test
  void cauchySchwarz() {
    Term y = q(A, J);
    Term square = pow(cov(x, y), 2);
    Term both = times(v, variance(y));
    accepted(CAUCHY_SCHWARZ, atMost(square, both), real(x), real(y));
    refused("not the rule's", CAUCHY_SCHWARZ, atMost(square, pow(v, 2)), real(x), real(y));
    refused("not the rule's", CAUCHY_SCHWARZ, atMost(cov(x, y), both), real(x), real(y));
    Term z = times(IMAGINARY, y);
    refused(
        "not known to be Hermitian",
        CAUCHY_SCHWARZ,
        atMost(pow(cov(x, z), 2), times(v, variance(z))),
        real(x));
    refused("no covariance", CAUCHY_SCHWARZ, atMost(at(cov(p(1), p(2)), 2), 0));
  }

  @Test
  void theMeanOfAProductIsKnownOnlyForOneCopyAndAPlainCycle() {
    Term plain = tr(pow(RHO, K));
    Term off = times(tr(O, RHO), plain);
    Term formula = plus(off, over(times(K, minus(tr(O, pow(RHO, K)), off)), N));
    accepted(COLLECT, equal(mean(times(q(O, 1), estimator(plain))), formula));
    refused("different terms", COLLECT, equal(mean(times(q(O, 1), estimator(plain))), off));
    for (Term other : List.of(q(A, K), estimator(tr(pow(SIGMA, K))), estimator(pow(plain, 2)))) {
      refused("different terms", COLLECT, equal(mean(times(q(O, 1), other)), formula));
    }
  }

  @Test
  void closure() {
    Term turned = times(IMAGINARY, tr(O, RHO));
    refused("not known to be Hermitian", CLOSURE, hermitian(Terms.blocks(turned, K)), real(O));
    accepted(CLOSURE, hermitian(tr(pow(times(A, B), K))), real(A), real(B));
    refused(
        "not known to be Hermitian",
        CLOSURE,
        hermitian(tr(pow(times(A, B, O), K))),
        real(A),
        real(B),
        real(O));
    Term mixed = variance(times(plus(1, IMAGINARY), x));
    refused("not known to be Hermitian", CLOSURE, hermitian(at(mixed, K)), real(x));
  }
}
