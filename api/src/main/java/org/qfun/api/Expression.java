package org.qfun.api;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.state.Factoring;
import org.qfun.numeric.state.Factors;
import org.qfun.numeric.state.Part;
import org.qfun.verifier.claim.Claim;

/**
 * A scalar, a functional, an operator or an element, as in the language. It is immutable, and costs
 * nothing until it is printed, evaluated or proved about.
 */
public final class Expression {
  final Workbench workbench;
  final Term term;

  Expression(Workbench workbench, Supplier<Term> term) {
    this.workbench = workbench;
    this.term = Requests.answer(() -> workbench.checked(term.get()));
  }

  private Expression map(UnaryOperator<Term> operation) {
    return new Expression(workbench, () -> operation.apply(term));
  }

  private Expression with(Expression other, BinaryOperator<Term> operation) {
    return map(own -> operation.apply(own, workbench.own(other)));
  }

  /** The sum. */
  public Expression plus(Expression other) {
    return with(other, Terms::sum);
  }

  /** The difference. */
  public Expression minus(Expression other) {
    return with(other, Terms::difference);
  }

  /** The product, with this on the left. */
  public Expression times(Expression other) {
    return with(other, Terms::product);
  }

  /** The quotient. */
  public Expression over(Expression other) {
    return with(other, Terms::quotient);
  }

  /** A whole power. */
  public Expression pow(int exponent) {
    return map(base -> Terms.power(base, exponent));
  }

  /** A power, whose exponent may be the variable of {@link Workbench#forAll}. */
  public Expression pow(Expression exponent) {
    return with(exponent, Terms::power);
  }

  /** The adjoint. */
  public Expression dag() {
    return map(Terms::dag);
  }

  /** The trace of an operator. */
  public Expression trace() {
    return map(Terms::tr);
  }

  /** The real part of a scalar, or the Hermitian part of an operator. */
  public Expression re() {
    return map(Terms::re);
  }

  /** The imaginary part. */
  public Expression im() {
    return map(Terms::im);
  }

  /** The absolute value. */
  public Expression abs() {
    return map(x -> Terms.apply(Operation.ABS, x));
  }

  /** The square root of a scalar, or of an operator in one state. */
  public Expression sqrt() {
    return map(x -> Terms.apply(Operation.SQRT, x));
  }

  /** The natural logarithm of a scalar, or of an operator in one state. */
  public Expression log() {
    return map(x -> Terms.apply(Operation.LOG, x));
  }

  /** The exponential of a scalar, or of an operator in one state. */
  public Expression exp() {
    return map(x -> Terms.apply(Operation.EXP, x));
  }

  /** The von Neumann entropy of a state or a part, in nats. */
  public Expression entropy() {
    return renyi(workbench.number(1));
  }

  /** The Rényi entropy of a state or a part, in nats. The order is a number from 0. */
  public Expression renyi(Expression order) {
    return entropyOf(order, Terms::renyi);
  }

  /** The Tsallis entropy of a state or a part. The order is a number from 0. */
  public Expression tsallis(Expression order) {
    return entropyOf(order, Terms::tsallis);
  }

  private Expression entropyOf(Expression order, BiFunction<Letter, Term, Term> family) {
    return with(
        order,
        (state, a) -> {
          Requests.require(
              workbench.constant(a).filter(z -> z.im() == 0 && z.re() >= 0).isPresent(),
              "the order of an entropy must be a number from 0");
          Letter letter = Letters.stateIn(state);
          Requests.require(
              !workbench.letters.isTransposed(letter),
              letter + " may have negative eigenvalues, so only polynomials of it can be taken");
          return family.apply(letter, a);
        });
  }

  /**
   * The part of a state on some qubits, in that order; the leftmost is 0. A part can be measured
   * and evaluated, but enters no element and no claim.
   */
  public Expression reduce(int... keep) {
    return part(Optional.empty(), factoring -> factoring.reduce(keep));
  }

  /** The same, for a state whose tensor factors have these dimensions. */
  public Expression reduce(int[] keep, int[] dimensions) {
    return part(factors(dimensions), factoring -> factoring.reduce(keep));
  }

  /** A state or a part with some qubits transposed. Only its polynomials can be taken. */
  public Expression partialTranspose(int... qubits) {
    Requests.require(qubits.length > 0, "name the qubits to transpose");
    return part(Optional.empty(), factoring -> factoring.transpose(qubits));
  }

  /** The same, for a state whose tensor factors have these dimensions. */
  public Expression partialTranspose(int[] transposed, int[] dimensions) {
    Requests.require(transposed.length > 0, "name the factors to transpose");
    return part(factors(dimensions), factoring -> factoring.transpose(transposed));
  }

  private Expression part(Optional<Factors> factors, Function<Factoring, Optional<Part>> step) {
    return map(state -> workbench.part(Letters.stateIn(state), factors, step));
  }

  private static Optional<Factors> factors(int[] dimensions) {
    Requests.require(
        dimensions.length > 0 && Arrays.stream(dimensions).allMatch(d -> d >= 1),
        "give the dimension of each factor, a number from 1");
    return Optional.of(new Factors(dimensions.clone()));
  }

  /** The operator norm of an observable. */
  public Expression norm() {
    return map(Terms::norm);
  }

  /** This operator on one copy, counted from 1: {@code O@copy}. */
  public Expression on(int copy) {
    return map(operator -> Terms.place(operator, Terms.number(copy)));
  }

  /** Φ of an explicit element, on copies of the first state. */
  public Expression sym() {
    return map(element -> Terms.sym(element, workbench.firstState()));
  }

  /** The symmetric element whose mean is this functional. */
  public Expression estimator() {
    return map(Terms::estimator);
  }

  /** A symmetric element written out on n copies. */
  public Expression expand(int n) {
    return map(element -> Terms.expand(element, Terms.number(n)));
  }

  /** The mean of an element. */
  public Expression mean() {
    return map(element -> Terms.mean(element, workbench.firstState()));
  }

  /** The variance of an element. */
  public Expression variance() {
    return map(element -> Terms.variance(element, workbench.firstState()));
  }

  /** The symmetrized covariance of two elements. */
  public Expression covariance(Expression other) {
    return with(other, (x, y) -> Terms.covariance(x, y, workbench.firstState()));
  }

  /** This at a number of copies. */
  public Expression at(long n) {
    return map(own -> Terms.at(own, Map.of(Terms.N, Terms.number(n))));
  }

  /** The claim that the two are equal. */
  public Statement isEqualTo(Expression other) {
    return new Statement(workbench, () -> new Claim.Equal(provable(this), provable(other)));
  }

  /** The claim that this scalar is at most the other. */
  public Statement isAtMost(Expression other) {
    return new Statement(
        workbench, () -> new Claim.Compare(provable(this), Claim.Order.AT_MOST, provable(other)));
  }

  /** The claim that this is Hermitian. */
  public Statement isHermitian() {
    return new Statement(workbench, () -> new Claim.Hermitian(provable(this)));
  }

  /** The claim that the two commute. */
  public Statement commutesWith(Expression other) {
    return new Statement(workbench, () -> new Claim.Commute(provable(this), provable(other)));
  }

  /** The verifier would take a part for a state of its own, unrelated to its whole. */
  private Term provable(Expression side) {
    Term own = workbench.own(side);
    workbench.letters.refuseParts(own);
    return own;
  }

  /** The normal form under the workbench's assumptions, in the language's syntax. */
  public String text() {
    return workbench.write(term, Notation.TEXT);
  }

  /** The normal form, for TeX's math mode. */
  public String tex() {
    return workbench.write(term, Notation.TEX);
  }

  /** The expression as it was built; {@link #text} works it out. */
  @Override
  public String toString() {
    return Notation.TEXT.of(term);
  }
}
