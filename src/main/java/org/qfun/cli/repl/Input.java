package org.qfun.cli.repl;

import java.nio.file.Path;
import java.util.Optional;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.syntax.ScriptParser;

/** Where the REPL's entries come from. An entry is a command, or lines that end a statement. */
interface Input extends AutoCloseable {
  /** The next entry, or nothing at the end of the input. */
  Optional<String> read();

  /** The columns of the terminal now, or 0 if there is none. */
  default int width() {
    return 0;
  }

  @Override
  void close();

  /** Whether the lines so far need another. */
  static boolean isUnfinished(String entry) {
    // In ":time EXPRESSION" and ":latex EXPRESSION", only the expression counts.
    String statements = entry.replaceFirst("^\\s*:(t|la)\\w*", "");
    return !statements.stripLeading().startsWith(":")
        && statements.length() <= Limit.SCRIPT.value()
        && ScriptParser.isUnfinished(ScriptSource.of("", Path.of(""), statements));
  }
}
