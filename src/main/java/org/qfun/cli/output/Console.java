package org.qfun.cli.output;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.qfun.algebra.support.QfunException;

/**
 * The three standard streams, and which of them are terminals. Output is UTF-8 in any locale.
 *
 * @param interactive whether standard input and standard output are both a terminal
 */
public record Console(
    InputStream in,
    PrintStream out,
    PrintStream err,
    boolean interactive,
    boolean errIsTerminal,
    Colours outStyle,
    Colours errStyle) {

  /** Takes over this process's streams, so that a library's prints cannot spoil the output. */
  @SuppressWarnings("SystemConsoleNull") // It is only the fallback.
  public static Console ofProcess() {
    PrintStream err = stream(FileDescriptor.err);
    PrintStream stray = isDebugging() ? err : new PrintStream(OutputStream.nullOutputStream());
    System.setOut(stray);
    System.setErr(stray);
    // Java cannot ask which streams are terminals, so the launcher lists their numbers.
    String terminals = System.getProperty("qfun.terminals");
    terminals = terminals != null ? terminals : System.console() != null ? "012" : "";
    boolean dumb = "dumb".equals(System.getenv("TERM"));
    boolean colour = !dumb && Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty();
    return new Console(
        System.in,
        stream(FileDescriptor.out),
        err,
        terminals.contains("01"),
        !dumb && terminals.contains("2"),
        new Colours(colour && terminals.contains("1")),
        new Colours(colour && terminals.contains("2")));
  }

  /** Streams that are no terminals. */
  public static Console plain(InputStream in, PrintStream out, PrintStream err) {
    return new Console(in, out, err, false, false, new Colours(false), new Colours(false));
  }

  /** The error that reports a fault in qfun itself. */
  public QfunException bug(Throwable fault) {
    if (isDebugging()) {
      fault.printStackTrace(err);
    }
    return new QfunException(
        "this is a bug in qfun " + Version.number() + ": " + fault,
        "please report it with the script; QFUN_DEBUG=1 prints where it happened");
  }

  /** Whether to show what libraries print, and where a bug happened. */
  private static boolean isDebugging() {
    return System.getenv("QFUN_DEBUG") != null;
  }

  private static PrintStream stream(FileDescriptor descriptor) {
    return new PrintStream(
        new BufferedOutputStream(new FileOutputStream(descriptor)), true, StandardCharsets.UTF_8);
  }
}
