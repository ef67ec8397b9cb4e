package org.qfun.cli.repl;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the REPL keeps its history. JLine would empty a file that holds anything else. */
final class HistoryFile {
  /** JLine starts each line with a time. */
  private static final Pattern ENTRY = Pattern.compile("[0-9]{12,}:.*|\\s*", Pattern.DOTALL);

  private HistoryFile() {}

  /** Empty, with a note, if the file cannot serve. */
  static Optional<Path> usual(PrintStream notes) {
    String chosen = System.getenv("QFUN_HISTORY");
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path file = chosen != null ? Path.of(chosen) : Path.of(home, ".qfun_history");
    Optional<String> objection = objection(file);
    objection.ifPresent(
        why -> notes.println("note: the history is not kept, as " + file + " " + why));
    return objection.isPresent() ? Optional.empty() : Optional.of(file);
  }

  static Optional<String> objection(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.of(Files.isDirectory(file) ? "is a folder" : "is no plain file")
          .filter(why -> Files.exists(file));
    }
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.allMatch(ENTRY.asMatchPredicate())
          ? Optional.empty()
          : Optional.of("holds something else");
    } catch (IOException | UncheckedIOException e) {
      return Optional.of("cannot be read");
    }
  }
}
