package org.qfun.cli.repl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.cli.output.Console;
import org.qfun.cli.output.Output;
import org.qfun.cli.output.TextOutput;
import org.qfun.cli.output.Version;
import org.qfun.dsl.help.Help;
import org.qfun.dsl.interpreter.Session;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.source.Exhaustion;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Signature;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;

/** Reads an entry, runs it, and reports; an error or Ctrl-C ends only that entry. */
public final class Repl {
  private static final int LONGEST_VALUE = 60;
  private static final Path HERE = Path.of("");

  private final Console console;
  private final Settings settings;
  private final Shortener shortener = new Shortener();
  private final Output output;
  private Session session;
  private Transcript transcript = new Transcript();
  private int line = 1;
  private boolean timing;
  private IntSupplier width = () -> 0;

  private Repl(Console console, Settings settings) {
    this.console = console;
    this.settings = settings;
    this.output = TextOutput.interactive(console, shortener, this::fold);
    this.session = new Session(settings, output);
  }

  /** Runs until {@code :quit} or the end of the input. */
  public static void start(Console console, Settings settings) {
    Repl repl = new Repl(console, settings);
    try (Input input =
        console.interactive()
            ? TerminalInput.open(console, () -> repl.session.definitions())
            : new PipeInput(console.in())) {
      repl.width = input::width;
      if (console.interactive()) {
        console
            .out()
            .println("qfun " + Version.number() + ". Type :help for help, :quit to leave.");
      }
      Optional<String> entry = input.read();
      // With nobody to read the results, as after `qfun | head`, there is no point in going on.
      while (entry.isPresent() && repl.handle(entry.get()) && !console.out().checkError()) {
        entry = input.read();
      }
    }
  }

  private String fold(String text) {
    // The details of a verdict are indented by two.
    return Folding.of(text, width.getAsInt() - 2);
  }

  /** Tells whether to go on. */
  private boolean handle(String entry) {
    try {
      return Limit.with(settings.limits(), () -> dispatch(entry));
    } catch (QfunException e) {
      output.error(e);
    } catch (CancellationException e) {
      console.err().println("\ninterrupted; the definitions are as they were");
    } catch (OutOfMemoryError e) {
      output.error(Exhaustion.memory());
    } catch (RuntimeException e) {
      output.bug(e);
    } finally {
      line += (int) Math.max(1, entry.lines().count());
    }
    return true;
  }

  private boolean dispatch(String entry) {
    String text = entry.strip();
    if (!text.startsWith(":")) {
      run(entry, timing);
      return true;
    }
    String[] words = text.split("\\s+", 2);
    String rest = words.length > 1 ? words[1] : "";
    ReplCommand command = ReplCommand.named(words[0]);
    switch (command) {
      case HELP -> print(rest.isEmpty() ? ReplCommand.summary() : Help.about(rest));
      case ENV -> print(environment());
      case LOAD -> load(command.file(rest));
      case SAVE -> print(transcript.save(command.file(rest)));
      case LATEX -> latex(rest.isEmpty() ? "_" : rest);
      case FULL -> print(shortener.whole());
      case TIME -> time(rest);
      case RESET -> reset();
      case QUIT -> {
        return false;
      }
    }
    return true;
  }

  private void run(String statements, boolean timed) {
    long start = System.nanoTime();
    session.run(announce(ScriptSource.of("<repl>", HERE, statements, line)));
    transcript.add(statements);
    if (timed) {
      String seconds = String.format(Locale.ROOT, "%.3f s", (System.nanoTime() - start) / 1e9);
      print(console.outStyle().faint(seconds));
    }
  }

  private void load(Path file) {
    ScriptSource source = announce(Sources.read(file));
    session.run(source);
    transcript.addFile(file, source);
  }

  private void latex(String expression) {
    ScriptSource source = ScriptSource.of("<repl>", HERE, "latex(" + expression + "\n)", line);
    session.branch(new TextOutput(console)).run(source);
  }

  private void time(String statements) {
    if (statements.isEmpty()) {
      timing = !timing;
      print("timing is " + (timing ? "on" : "off"));
    } else {
      run(statements, true);
    }
  }

  private void reset() {
    session = new Session(settings, output);
    transcript = new Transcript();
    print("all definitions are forgotten");
  }

  private ScriptSource announce(ScriptSource source) {
    output.start(source, source.file().isPresent());
    return source;
  }

  private void print(String text) {
    console.out().println(text);
  }

  /** What {@code :env} prints. It expands nothing, so it is always quick. */
  private String environment() {
    List<String> lines = new ArrayList<>();
    session.definitions().forEach((name, value) -> lines.add(describe(name, value)));
    session.assumptions().forEach(relation -> lines.add("assume " + relation));
    return lines.isEmpty() ? "nothing is defined yet" : String.join("\n", lines);
  }

  private static String describe(String name, Value value) {
    if (value instanceof FunctionValue function) {
      return new Signature(name, function.signature().parameters()) + ": " + value.kind();
    } else if (value instanceof ListValue list) {
      return name + ": a list of " + list.size();
    }
    boolean plain =
        value instanceof NumberValue || value instanceof TextValue || value instanceof TruthValue;
    String text = plain ? ValuePrinter.line(value) : "";
    return text.isEmpty() || text.length() > LONGEST_VALUE
        ? name + ": " + value.kind()
        : name + " = " + text;
  }
}
