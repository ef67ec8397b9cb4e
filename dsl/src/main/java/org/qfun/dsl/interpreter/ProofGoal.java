package org.qfun.dsl.interpreter;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Relations;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Judged;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.print.Namesakes;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.Spelling;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.numeric.value.AssumptionCheck;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.Verifier;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.claim.ProofContext;

/** What a statement asks the verifier: a claim with its hypotheses and lemmas. */
final class ProofGoal {
  private final Run run;
  private final Evaluator evaluator;
  private final Scope scope;
  private final List<Claim> hypotheses = new ArrayList<>();
  private final Set<Condition> conditions = new LinkedHashSet<>();
  private Assumptions assumptions;

  ProofGoal(Run run, Evaluator evaluator, Scope scope) {
    this.run = run;
    this.evaluator = evaluator;
    this.scope = scope;
    this.assumptions = run.assumptions();
  }

  Judged decide(Expr expression) {
    Expr own = expression;
    List<Claim> lemmas = new ArrayList<>();
    if (expression instanceof Expr.Given given) {
      own = given.claim();
      given.hypotheses().forEach(this::suppose);
      given.lemmas().forEach(name -> lemmas.addAll(lemma(name)));
    }
    Claim claim = claim(own, "what is to be decided");
    claim =
        conditions.isEmpty() || claim instanceof Claim.Undecidable
            ? claim
            : new Claim.Within(conditions, claim);
    Claim.Given whole =
        new Claim.Given(claim, hypotheses, List.copyOf(run.workspace().hypotheses()), lemmas);
    Namesakes.note(whole, run);
    String written = expression.span().text();
    Verdict verdict = new Verifier(run.claims().expansion(assumptions)).decide(whole, written);
    // The verifier cannot tell the relations that are given here from those that stay assumed.
    if (verdict instanceof Verdict.Unknown open
        && !assumptions.relations().equals(run.assumptions().relations())) {
      verdict =
          new Verdict.Unknown(open.reason(), open.scope(), open.remaining().map(x -> written));
    }
    return new Judged(whole, verdict);
  }

  private Claim claim(Expr claim, String role) {
    List<Claim> all =
        Stream.concat(hypotheses.stream(), run.workspace().hypotheses().stream()).toList();
    return run.claims()
        .of(
            claim,
            scope,
            assumptions,
            all,
            () -> evaluator.read(claim, scope, role, Argument::claim));
  }

  private List<Claim> lemma(Expr.Name name) {
    Map<String, List<Claim>> lemmas = run.workspace().lemmas();
    List<Claim> offered = lemmas.get(name.name());
    if (offered == null) {
      throw new ScriptException(
          name.span(),
          "there is no lemma '" + name.name() + "'",
          Spelling.suggest(name.name(), lemmas.keySet())
              .orElse("state it first: lemma " + name.name() + ": .."));
    }
    return offered;
  }

  /** Takes a hypothesis as given, for this claim. */
  void suppose(Expr hypothesis) {
    FaultLocator.run(
        hypothesis.span(),
        () -> claim(hypothesis, "a hypothesis").simpleParts().forEach(this::suppose));
  }

  /** Makes what was supposed hold from here on. */
  void assume() {
    Workspace workspace = run.workspace();
    if (conditions.stream()
            .anyMatch(
                condition -> condition.isHypothesis() || condition.kind() == Condition.Kind.NEEDED)
        && !hypotheses.isEmpty()) {
      throw new QfunException(
          "this holds only under conditions of its own",
          "state it with 'given' where it is needed");
    }
    workspace.assume(assumptions);
    AssumptionCheck.requireMet(
        assumptions, letter -> run.matrixOf(letter).map(MatrixValue::operator));
    hypotheses.forEach(this::requireMet);
    workspace.hypotheses().addAll(hypotheses);
    // A claim that is plainly true is an error if its hypotheses contradict each other.
    if (!hypotheses.isEmpty()) {
      new Verifier(run.expansion())
          .decide(new Claim.Given(Claim.of(true), hypotheses, workspace.hypotheses(), List.of()));
    }
  }

  /** The exact matrices behind its letters must meet it. */
  private void requireMet(Claim hypothesis) {
    Term all = Terms.sum(hypothesis.terms());
    if (all.letters().isEmpty()
        || !all.freeSymbols().isEmpty()
        || all.dependsOnCopies()
        || !all.letters().stream()
            .allMatch(x -> run.matrixOf(x).filter(m -> m.operator().isExact()).isPresent())) {
      return;
    }
    Term gap = Terms.difference(hypothesis.terms().get(1), hypothesis.terms().get(0));
    Term number = gap.sort() == Sort.SCALAR ? gap : Terms.tr(Terms.product(gap, Terms.dag(gap)));
    Matrices.valuation(all.letters(), run)
        .exactly(run.expansion().functional(number))
        .map(
            x ->
                hypothesis instanceof Claim.Compare sides
                    ? new Claim.Compare(Terms.ZERO, sides.order(), Terms.number(x))
                    : new Claim.Equal(Terms.ZERO, Terms.number(x)))
        .filter(closed -> !new Verifier(run.expansion()).proves(closed.simpleParts()))
        .ifPresent(
            closed -> {
              throw new QfunException("the matrices behind the letters break this assumption");
            });
  }

  private void suppose(ProofContext.Part part) {
    Claim claim = part.claim();
    if (claim instanceof Claim.Undecidable) {
      throw new QfunException(
          "only an equation or a comparison between letters can be assumed, and this one has a"
              + " matrix, a float or a condition",
          "write O^2 == 1, rho^2 == rho or norm(O) <= 1; a matrix needs a name, as in 'observable O"
              + " = Z'");
    }
    Term all = Terms.sum(claim.terms());
    if (claim.terms().isEmpty()
        || all.sort().isElement()
        || part.context().copies().isPresent()
        || all.parts().stream().anyMatch(part.context()::binds)) {
      throw new QfunException(
          "only an equation between operators or scalars, or a comparison of scalars, can be"
              + " assumed",
          "write O^2 == 1, rho^2 == rho, tr(1) == 2 or norm(O) <= 1");
    }
    for (ProofContext context = part.context();
        context != null;
        context = context.outer().orElse(null)) {
      conditions.addAll(context.conditions());
    }
    if (claim instanceof Claim.Compare) {
      hypotheses.add(claim);
    } else if (all.sort() == Sort.OPERATOR && !all.has(Term.Feature.STATE)) {
      assumptions =
          Relations.assume(assumptions, claim.asEquation().left(), claim.asEquation().right());
      // Its letters belong to the statement, so a witness has matrices for them.
      all.letters()
          .forEach(x -> conditions.add(new Condition(Condition.Kind.DROPPED, Terms.letter(x))));
    } else if (!new Expansion(Assumptions.NONE)
        .of(Terms.difference(claim.asEquation().left(), claim.asEquation().right()))
        .isZero()) {
      hypotheses.add(plain(claim.asEquation()));
    }
  }

  /** The rules know a pure state and a fixed dimension in one form each. */
  private static Claim plain(Claim.Equal sides) {
    for (Letter state : Terms.sum(sides.terms()).states()) {
      Term rho = Terms.letter(state);
      Term square = Terms.power(rho, 2);
      if (Stream.of(
              Set.of(square, rho),
              Set.of(Terms.product(rho, rho), rho),
              Set.of(Terms.tr(square), Terms.ONE))
          .anyMatch(Set.copyOf(sides.terms())::equals)) {
        return Claim.pure(state);
      }
    }
    return sides.right().equals(Terms.tr(Terms.ONE))
        ? new Claim.Equal(/* left= */ sides.right(), /* right= */ sides.left())
        : sides;
  }
}
