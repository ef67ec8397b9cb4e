package org.qfun.dsl.interpreter;

import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.operation.MatrixOperations;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;

/** The statements that introduce names and relations. */
final class Declarations {
  private final Run run;
  private final Evaluator evaluator;
  private final Workspace workspace;

  Declarations(Run run, Evaluator evaluator) {
    this.run = run;
    this.evaluator = evaluator;
    this.workspace = run.workspace();
  }

  void declare(Statement.Declaration declaration) {
    for (Statement.Declared declared : declaration.letters()) {
      Letter letter = workspace.newLetter(declared.name().name(), declaration.kind());
      workspace.declare(letter, declared.matrix().map(matrix -> bind(letter, matrix)));
    }
  }

  private Binding bind(Letter letter, Expr matrix) {
    String role = (letter.isState() ? "the state " : "the observable ") + letter.name();
    Value bound =
        evaluator.read(matrix, workspace, role, m -> MatrixOperations.bind(letter, m, run));
    return run.binding(bound, matrix, false);
  }

  void declare(Statement.Parameters parameters) {
    for (Expr.Name name : parameters.names()) {
      if (name.name().equals("n")) {
        throw new ScriptException(
            name.span(), "n is already a symbol: the number of copies", "use it as it is");
      }
      Term symbol = new Term.Parameter(name.name(), workspace.nextId());
      workspace.define(name.name(), new Binding(new TermValue(symbol)));
    }
  }

  void define(Statement.Definition definition) {
    StateReads.Traced<Value> traced = run.stateReads().trace(() -> value(definition));
    workspace.define(
        definition.name().name(),
        run.binding(traced.value(), definition.value(), definition.isFunctional())
            .after(traced.reads()));
  }

  private Value value(Statement.Definition definition) {
    if (definition.value() instanceof Expr.Lambda lambda) {
      return new Closure(lambda, workspace, definition.isFunctional());
    }
    return definition.isFunctional()
        ? evaluator.functional(definition.value(), workspace, definition.name().name())
        : evaluator.evaluate(definition.value(), workspace);
  }

  void assume(Expr relation) {
    ProofGoal goal = new ProofGoal(run, evaluator, workspace);
    goal.suppose(relation);
    goal.assume();
  }
}
