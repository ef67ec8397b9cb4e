package org.qfun.dsl.interpreter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.event.Listener;
import org.qfun.dsl.source.Exhaustion;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.write.ClaimText;

/** A series of scripts or REPL lines that share their definitions. Use it from one thread. */
public final class Session {

  private final Settings settings;
  private final Listener listener;
  private Workspace workspace = new Workspace();

  public Session(Settings settings, Listener listener) {
    this.settings = settings;
    this.listener = listener;
  }

  /**
   * Runs a script. If it throws, the session is as it was before.
   *
   * @return whether every prove, refute and assert succeeded
   * @throws QfunException at the script's first error; a {@link ScriptException} if it has a place
   * @throws CancellationException at once, if the calling thread is interrupted
   */
  public boolean run(ScriptSource source) {
    return run(source, executor -> executor.script(source));
  }

  /** Gives a name to data from outside, as {@code let} would. It fails as {@link #run} does. */
  public void define(String name, Value data) {
    run(DataStatements.definition(name, data));
  }

  /** Declares a letter with data from outside behind it, or with nothing. */
  public void declare(Letter.Kind kind, String name, Optional<Value> matrix) {
    run(DataStatements.declaration(kind, name, matrix));
  }

  private void run(Statement statement) {
    run(statement.span().source(), executor -> executor.statements(List.of(statement)));
  }

  private boolean run(ScriptSource source, Consumer<Executor> work) {
    Workspace draft = workspace.copy();
    Supervisor supervisor = new Supervisor(listener);
    Run run = new Run(settings, supervisor, draft, source);
    try {
      boolean succeeded =
          supervisor.run(
              settings.limits(), () -> run.execute(work), () -> "line " + run.place().line());
      workspace = draft;
      return succeeded;
    } catch (OutOfMemoryError e) {
      throw ScriptException.at(run.place(), Exhaustion.memory());
    }
  }

  /** A session that starts with this one's definitions, and cannot change them. */
  public Session branch(Listener other) {
    Session branch = new Session(settings, other);
    branch.workspace = workspace;
    return branch;
  }

  /** The relations assumed so far, as they would be written. */
  public List<String> assumptions() {
    return Stream.concat(
            workspace.assumptions().relations().stream().map(Notation.TEXT::of),
            workspace.hypotheses().stream().map(ClaimText::brief))
        .toList();
  }

  /** The names that scripts have defined, in order, with their values. */
  public Map<String, Value> definitions() {
    return workspace.definitions();
  }
}
