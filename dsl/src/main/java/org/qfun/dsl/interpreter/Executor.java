package org.qfun.dsl.interpreter;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Judged;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.print.Display;
import org.qfun.dsl.print.Namesakes;
import org.qfun.dsl.print.Verdicts;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.syntax.ScriptParser;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.write.ClaimText;

/** Runs statements. */
final class Executor {
  private final Run run;
  private final Evaluator evaluator;
  private final Workspace workspace;
  private final Imports imports;

  private final Declarations declarations;

  Executor(Run run, Evaluator evaluator) {
    this.run = run;
    this.evaluator = evaluator;
    this.workspace = run.workspace();
    this.declarations = new Declarations(run, evaluator);
    this.imports = new Imports(workspace, this::statements);
  }

  void script(ScriptSource source) {
    imports.runMain(source);
  }

  private void statements(ScriptSource source) {
    statements(FaultLocator.at(new Span(source, 0, 0), () -> ScriptParser.parse(source)));
  }

  void statements(List<Statement> statements) {
    Statement previous = null;
    for (Statement statement : statements) {
      Cancellation.check();
      run.begin(statement);
      if (previous != null && seemsToContinue(previous, statement)) {
        run.note(
            "this line is a statement of its own; to continue the one above, end that with the"
                + " sign");
      }
      FaultLocator.run(statement.span(), () -> execute(statement));
      previous = statement;
    }
  }

  /** On paper a long sum breaks before its sign. Here that would drop terms from a definition. */
  private static boolean seemsToContinue(Statement previous, Statement next) {
    Span span = next.span();
    char first = span.source().text(span.start(), span.start() + 1).charAt(0);
    return (first == '+' || first == '-' || first == '−')
        && span.before().isBlank()
        && (first == '+' || span.column() > previous.span().column());
  }

  private void execute(Statement statement) {
    Statement.Form form = statement.form();
    if (form instanceof Statement.Definition definition) {
      declarations.define(definition);
    } else if (form instanceof Statement.Import inclusion) {
      imports.run(inclusion);
    } else if (form instanceof Statement.Command command) {
      FaultLocator.run(command.expression().span(), () -> command(statement, command));
    } else if (form instanceof Statement.Lemma lemma) {
      FaultLocator.run(lemma.claim().span(), () -> lemma(statement, lemma));
    } else if (form instanceof Statement.Declaration letters) {
      declarations.declare(letters);
    } else {
      declarations.declare((Statement.Parameters) form);
    }
  }

  private void command(Statement statement, Statement.Command command) {
    Expr expression = command.expression();
    switch (command.verb()) {
      case SHOW -> show(statement, expression, () -> evaluator.evaluate(expression, workspace));
      case ASSERT -> {
        ClaimValue claim =
            evaluator.read(expression, workspace, "what is asserted", Argument::claim);
        boolean holds = run.decide(claim);
        if (!holds) {
          Namesakes.note(claim.claim(), run);
        }
        Optional<String> detail = holds ? Optional.empty() : evaluator.logic().whyFalse(claim);
        run.emit(new Event.Asserted(statement, holds, detail));
      }
      case ASSUME -> declarations.assume(expression);
      case PROVE, REFUTE, LEMMA -> decide(statement, command.verb(), expression);
      case EXPLAIN ->
          show(
              statement,
              expression,
              () ->
                  Verdicts.explanation(
                      new ProofGoal(run, evaluator, workspace).decide(expression), run));
    }
  }

  private Judged decide(Statement statement, Statement.Verb verb, Expr expression) {
    Judged decided = new ProofGoal(run, evaluator, workspace).decide(expression);
    Letter usual = workspace.fallbackState();
    Optional<String> text = ClaimText.of(decided.claim(), usual);
    run.emit(
        new Event.Decided(
            statement,
            verb,
            decided.verdict(),
            text.orElse(expression.span().text()),
            text.isPresent() && ClaimText.differsFromSource(decided.claim()),
            () -> ClaimText.of(decided.claim(), usual, Notation.TEX)));
    return decided;
  }

  private void lemma(Statement statement, Statement.Lemma lemma) {
    Judged decided = decide(statement, Statement.Verb.LEMMA, lemma.claim());
    Claim.Given claim = decided.claim();
    List<Claim> offered =
        Stream.of(claim.hypotheses(), claim.lemmas(), List.of(claim.claim()))
            .flatMap(List::stream)
            .toList();
    workspace
        .lemmas()
        .put(
            lemma.name().name(), decided.verdict() instanceof Verdict.Proved ? offered : List.of());
  }

  private void show(Statement statement, Expr expression, Supplier<Value> work) {
    StateReads.Traced<Value> traced = run.stateReads().trace(work);
    Value value = traced.value();
    Value shown = Display.of(value, run);
    run.emit(new Event.Shown(statement, shown, run.text(shown)));
    Binding binding =
        value instanceof FormulaValue ? new Binding(value) : run.binding(value, expression, false);
    workspace.define("_", binding.after(traced.reads()));
  }
}
