package org.qfun.cli.output;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.call.Progress;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.event.Listener;
import org.qfun.dsl.event.Replay;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.syntax.Statement;

/** Where a run's events and its error go. Notes and progress always go to standard error. */
public abstract class Output implements Listener {
  private final Console console;
  private @Nullable ScriptSource main;

  Output(Console console) {
    this.console = console;
  }

  /**
   * Announces a script.
   *
   * @param oneOfMany whether its lines need its name, as those of an imported file do
   */
  public void start(ScriptSource source, boolean oneOfMany) {
    main = oneOfMany ? null : source;
  }

  /** Reports a user's error. */
  public abstract void error(QfunException error);

  /** Reports the replay of a certificate. */
  public abstract void checked(Replay replay);

  /** Reports a fault in qfun itself. */
  public void bug(Throwable fault) {
    error(console.bug(fault));
  }

  @Override
  public void on(Event event) {
    if (event instanceof Event.Noted noted) {
      String label = console.errStyle().doubtful("note");
      console.err().println(label + ": " + place(event.statement()) + ": " + noted.message());
    } else {
      result(event);
    }
  }

  @Override
  public Progress progress(String label, long total) {
    return console.errIsTerminal()
        ? new ProgressBar(console.err(), label, total, System::nanoTime)
        : Listener.super.progress(label, total);
  }

  abstract void result(Event event);

  Console console() {
    return console;
  }

  /** The name of a statement's file, if its line alone would be ambiguous. */
  Optional<String> file(Statement statement) {
    ScriptSource source = statement.span().source();
    return source == main ? Optional.empty() : Optional.of(source.name());
  }

  String place(Statement statement) {
    return file(statement).map(name -> name + ":").orElse("line ") + statement.line();
  }
}
