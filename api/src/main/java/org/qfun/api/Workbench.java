package org.qfun.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Relations;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.Devices;
import org.qfun.experiment.device.LabelOrder;
import org.qfun.experiment.targets.PartTerms;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.state.Factoring;
import org.qfun.numeric.state.Factors;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.value.AssumptionCheck;
import org.qfun.verifier.Verifier;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.write.ClaimText;

/**
 * Declares letters, holds assumptions, and answers questions about expressions in them. Use one
 * workbench from one thread at a time. Interrupting that thread cancels long work.
 */
public final class Workbench {
  final Letters letters = new Letters();
  private final PartTerms partTerms = new PartTerms(letters::part, this::constant);
  private Expansion expansion = new Expansion(Assumptions.NONE);
  private @Nullable Letter firstState;
  private int nextId;

  /** A workbench with no letters and no assumptions. */
  public Workbench() {}

  /** A formal Hermitian operator. */
  public Expression observable(String name) {
    return declare(Letter.observable(name, nextId++), null);
  }

  /** An observable with a matrix behind it. In algebra and proofs it is still a letter. */
  public Expression observable(String name, Matrix matrix) {
    return declare(Letter.observable(name, nextId++), matrix);
  }

  /** A formal density matrix. */
  public Expression state(String name) {
    return declare(Letter.state(name, nextId++), null);
  }

  /** A state with a matrix behind it. In algebra and proofs it is still a letter. */
  public Expression state(String name, Matrix matrix) {
    return declare(Letter.state(name, nextId++), matrix);
  }

  private Expression declare(Letter letter, @Nullable Matrix matrix) {
    return expression(
        () -> {
          if (matrix != null) {
            letters.bind(letter, matrix.operator);
            matrix.notes.forEach(letters::note);
          }
          firstState = firstState == null && letter.isState() ? letter : firstState;
          return Terms.letter(letter);
        });
  }

  /** A real symbol. */
  public Expression parameter(String name) {
    return expression(() -> new Term.Parameter(name, nextId++));
  }

  /** The symbol n, the number of copies. */
  public Expression copies() {
    return expression(() -> Terms.N);
  }

  /** An integer. Divide two for a fraction. */
  public Expression number(long value) {
    return expression(() -> Terms.number(value));
  }

  /** The imaginary unit. */
  public Expression imaginaryUnit() {
    return expression(() -> Terms.number(ExactComplex.I));
  }

  /** The cyclic shift of the first copies. */
  public Expression cycle(Expression length) {
    return expression(() -> Terms.cycle(own(length)));
  }

  /** The permutation that sends copy i to the i-th of these; copies count from 1. */
  public Expression permutation(int... images) {
    return expression(() -> Terms.perm(Arrays.stream(images).mapToObj(Terms::number).toList()));
  }

  /** Assumes a polynomial in one observable, or that two commute or anticommute, from here on. */
  public void assume(Expression left, Expression right) {
    expansion =
        Requests.answer(
            () -> {
              Assumptions more = Relations.assume(expansion.assumptions(), own(left), own(right));
              AssumptionCheck.requireMet(more, letters::find);
              return new Expansion(more);
            });
  }

  /**
   * A claim for all integers from 1. The body is called once, with a symbol, and the claim is what
   * it builds from that. A variable called n is the number of copies.
   */
  public Statement forAll(String name, Function<Expression, Statement> body) {
    Term.Index index = new Term.Index(name, nextId++);
    return new Statement(
        this, () -> Claim.ForAll.of(index, own(body.apply(expression(() -> index)))));
  }

  /** Proves a claim, refutes it, or says why neither was possible. */
  public Decision decide(Statement statement) {
    Claim claim = own(statement);
    Letter usual = firstState == null ? Letter.state("rho", nextId) : firstState;
    return Requests.answer(
        () ->
            new Decision(
                new Verifier(expansion).decide(claim), ClaimText.of(claim, usual).orElse("")));
  }

  /** The value of a functional, exact if the matrices are. */
  public Value value(Expression functional) {
    return Requests.answer(
        () -> {
          Scalar value = value(functional(functional), functional.term);
          // The normal form cancels tr(O)/tr(O) also where tr(O) is 0.
          for (Term below : Denominators.of(List.of(functional.term), expansion)) {
            if (below.sort() == Sort.SCALAR
                && letters.haveValues(below)
                && value(expansion.functional(below), functional.term).isZero()) {
              throw new QfunException(
                  "this is undefined, as " + write(below, Notation.TEXT) + " is 0");
            }
          }
          return new Value(value);
        });
  }

  private Scalar value(Functional functional, Term whole) {
    return letters.value(letters.withoutTransposes(functional, expansion), whole.letters());
  }

  /** An experiment on these real functionals, to plan, to bound or to simulate. */
  public Experiment experiment(List<Expression> targets) {
    return new Experiment(this, targets(targets));
  }

  /** The way to a device and back, for these real functionals. The states need no matrices. */
  public Device device(List<Expression> targets) {
    return new Device(this, targets(targets));
  }

  /** Estimates of these real functionals from randomized measurements. No state needs a matrix. */
  public Shadows shadows(List<Expression> targets) {
    return new Shadows(this, targets(targets));
  }

  /**
   * The state that an OpenQASM program prepares, in floats.
   *
   * @param noise the probability that a gate on two qubits leaves them maximally mixed
   * @param system the program's qubits that carry the state; by default, all
   */
  public Matrix prepared(Path program, double noise, Device.QubitOrder order, int... system) {
    LabelOrder labels = LabelOrder.valueOf(order.name());
    return new Matrix(
        () -> Devices.prepared(program, Device.given(system), noise, labels, letters::note));
  }

  private List<Expression> targets(List<Expression> targets) {
    Requests.require(!targets.isEmpty(), "there must be at least one target");
    targets.forEach(this::own);
    return List.copyOf(targets);
  }

  /**
   * Plans and simulates an experiment in which no interval is wider than 2 eps. {@link #experiment}
   * has more options.
   *
   * @param delta the chance that some interval misses, between 0 and 1/2
   * @param seed the same seed gives the same result
   */
  public Estimates estimate(
      List<Expression> targets, double eps, double delta, Protocol protocol, long seed) {
    if (targets.isEmpty() || !(eps > 0 && delta > 0 && delta < 0.5)) {
      throw new IllegalArgumentException("estimate needs a target, eps > 0 and 0 < delta < 1/2");
    }
    return experiment(targets).protocol(protocol).estimate(eps, delta, seed);
  }

  /** What has been noted so far, such as that a matrix's rounding was repaired. */
  public List<String> notes() {
    return letters.notes();
  }

  Functional functional(Expression expression) {
    Term term = own(expression);
    if (term.sort() != Sort.SCALAR) {
      throw new QfunException("expected a functional, not " + term.sort().description());
    }
    // The normal form has one tr(1) for all dimensions, and may have cancelled two that differ.
    if (letters.differInDimension(term.letters())
        && term.parts().stream().anyMatch(this::isSized)) {
      throw new QfunException(
          "this holds tr(1), and letters of different dimensions",
          "write the dimension that is meant as a number");
    }
    return expansion.functional(term);
  }

  private boolean isSized(Term term) {
    return term.is(Operation.TR) && expansion.functional(term).atoms().contains(Trace.DIMENSION);
  }

  Optional<Complex> constant(Term term) {
    return term.sort() == Sort.SCALAR && term.freeSymbols().isEmpty()
        ? expansion.functional(term).constant().map(z -> Scalar.of(z).approximate())
        : Optional.empty();
  }

  Term part(Letter state, Optional<Factors> factors, Function<Factoring, Optional<Part>> step) {
    return Terms.letter(letters.partOf(state, factors, step, nextId++));
  }

  /** A new term, held to the rules for parts: they enter arithmetic and traces alone. */
  Term checked(Term term) {
    if (!letters.hasParts() || partTerms.in(term).findAny().isEmpty()) {
      return term;
    }
    if (term.sort() != Sort.SCALAR && term.sort() != Sort.OPERATOR) {
      letters.refuseParts(term);
    }
    partTerms.check(term);
    return partTerms.sized(term, expansion).orElse(term);
  }

  String write(Term term, Notation notation) {
    Reification form =
        firstState == null ? Reification.EXACT : Reification.EXACT.withUsualState(firstState);
    return Requests.answer(() -> notation.of(form.of(expansion.of(term).value())));
  }

  Letter firstState() {
    if (firstState == null) {
      throw new QfunException("declare a state first");
    }
    return firstState;
  }

  Term own(Expression expression) {
    requireOwn(expression.workbench);
    return expression.term;
  }

  Claim own(Statement statement) {
    requireOwn(statement.workbench);
    return statement.claim;
  }

  /** Two workbenches number their letters alike, so mixing them would confuse the letters. */
  private void requireOwn(Workbench owner) {
    if (!equals(owner)) {
      throw new IllegalArgumentException("this comes from another workbench");
    }
  }

  private Expression expression(Supplier<Term> term) {
    return new Expression(this, term);
  }
}
