package org.qfun.cli.repl;

import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.qfun.algebra.support.QfunException;
import org.qfun.cli.output.Console;
import org.qfun.dsl.value.Value;

/** Entries from a terminal, with editing, history, highlighting and completion. */
final class TerminalInput implements Input {
  /** Held, since a logger that is collected forgets its level. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final Terminal terminal;
  private final LineReader reader;

  private TerminalInput(Terminal terminal, LineReader reader) {
    this.terminal = terminal;
    this.reader = reader;
  }

  /** From now on, Ctrl-C outside a prompt interrupts the calling thread. */
  static Input open(Console console, Supplier<Map<String, Value>> definitions) {
    JLINE_LOG.setLevel(Level.OFF);
    Terminal terminal;
    try {
      // To ask the terminal about grapheme clusters would swallow what was typed ahead.
      terminal =
          TerminalBuilder.builder()
              .system(true)
              .graphemeCluster(false)
              .encoding(StandardCharsets.UTF_8)
              .build();
    } catch (IOException e) {
      return new PipeInput(console.in());
    }
    Thread repl = Thread.currentThread();
    terminal.handle(Terminal.Signal.INT, signal -> repl.interrupt());
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("qfun")
            .parser(new EntryParser())
            .completer(new Completion(definitions))
            .variable(LineReader.HISTORY_SIZE, 5_000)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ... ")
            // Otherwise the ! of != would recall an earlier line.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.INSERT_TAB, true);
    HistoryFile.usual(console.err())
        .ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
    if (console.outStyle().coloured()) {
      builder.highlighter(new Highlighting());
    } else {
      for (String part : List.of("STARTING", "DESCRIPTION", "GROUP", "BACKGROUND")) {
        builder
            .variable("COMPLETION_STYLE_" + part, "")
            .variable("COMPLETION_STYLE_LIST_" + part, "");
      }
    }
    return new TerminalInput(terminal, builder.build());
  }

  @Override
  public Optional<String> read() {
    // A Ctrl-C that came as the last computation ended must not break the prompt.
    Thread.interrupted();
    try {
      return Optional.of(reader.readLine("qfun> "));
    } catch (UserInterruptException e) {
      return Optional.of("");
    } catch (EndOfFileException | IOError e) {
      return Optional.empty();
    }
  }

  @Override
  public int width() {
    return terminal.getColumns();
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException e) {
      throw new QfunException("cannot restore the terminal: " + e.getMessage(), "run 'reset'");
    }
  }
}
