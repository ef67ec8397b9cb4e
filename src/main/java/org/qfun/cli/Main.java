package org.qfun.cli;

import java.util.Arrays;
import org.qfun.algebra.support.QfunException;
import org.qfun.cli.output.Console;
import org.qfun.cli.output.JsonOutput;
import org.qfun.cli.output.Output;
import org.qfun.cli.output.TextOutput;
import org.qfun.dsl.source.Exhaustion;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Libraries' threads would otherwise keep the JVM alive.
    System.exit(run(Console.ofProcess(), arguments));
  }

  /** Runs one command, and gives its exit status. */
  public static int run(Console console, String... arguments) {
    boolean json = Arrays.asList(arguments).contains("--json");
    Output output = json ? JsonOutput.on(console) : new TextOutput(console);
    ExitStatus status;
    try {
      status = new Commands(console, output).execute(ParsedCommand.of(arguments));
    } catch (QfunException e) {
      output.error(e);
      status = ExitStatus.ERROR;
    } catch (OutOfMemoryError e) {
      output.error(Exhaustion.memory());
      status = ExitStatus.ERROR;
    } catch (RuntimeException | LinkageError e) {
      output.bug(e);
      status = ExitStatus.BUG;
    }
    if (console.out().checkError() && status != ExitStatus.BUG) {
      console.err().println("error: standard output could not be written");
      return ExitStatus.ERROR.code();
    }
    return status.code();
  }
}
