package org.qfun.cli.repl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.value.TextValue;
import org.qfun.formats.io.AtomicFiles;

/** The entries that ran without an error, as a script that replays them. */
final class Transcript {
  private final List<String> entries = new ArrayList<>();
  private final Set<Path> loaded = new HashSet<>();

  void add(String entry) {
    if (!entry.isBlank()) {
      entries.add(entry.stripTrailing());
    }
  }

  /** An import runs a file only once, so a file that is loaded again is copied in. */
  void addFile(Path file, ScriptSource source) {
    Path absolute = file.toAbsolutePath().normalize();
    add(
        loaded.add(absolute)
            ? "import " + ValuePrinter.line(new TextValue(absolute.toString()))
            : source.text());
  }

  /** Writes the script, and says what was written. */
  String save(Path file) {
    if (loaded.contains(file.toAbsolutePath().normalize())) {
      throw new QfunException(
          "this work builds on " + file + ", which saving would overwrite", "choose another name");
    }
    String script = entries.stream().map(entry -> entry + "\n").collect(Collectors.joining());
    AtomicFiles.write(file, script);
    return "saved "
        + entries.size()
        + (entries.size() == 1 ? " entry" : " entries")
        + " to "
        + file;
  }
}
