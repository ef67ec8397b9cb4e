package org.qfun.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.cli.output.Output;
import org.qfun.dsl.call.Progress;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.event.Listener;
import org.qfun.dsl.event.Replay;
import org.qfun.dsl.interpreter.Supervisor;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;
import org.qfun.dsl.syntax.Statement;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.verifier.Verdict;

/** Writes the certificates of a run to a folder, and replays certificates. */
final class Certificates implements Listener {
  private static final String EXTENSION = ".qcert";

  private final Path folder;
  private final Listener next;
  private final Map<String, Integer> written = new HashMap<>();
  private final Set<String> cleared = new HashSet<>();

  private Certificates(Path folder, Listener next) {
    this.folder = folder;
    this.next = next;
  }

  /** Creates the folder, and gives a listener that writes there and passes every event on. */
  static Certificates writtenTo(Path folder, Listener next) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      String why = Files.isRegularFile(folder) ? ": it is a file" : "";
      throw new QfunException("cannot create the folder " + folder + why);
    }
    return new Certificates(folder, next);
  }

  @Override
  public void on(Event event) {
    next.on(event);
    Statement statement = event.statement();
    clear(statement.span().source());
    if (event instanceof Event.Decided decided
        && decided.verdict() instanceof Verdict.Proved proved) {
      Path file = folder.resolve(name(statement));
      certificate(proved, statement).ifPresent(text -> AtomicFiles.write(file, text));
    }
  }

  /** The verdict stands without a certificate, so its lack is only a note. */
  private Optional<String> certificate(Verdict.Proved proved, Statement statement) {
    try {
      return Optional.of(proved.proof().certificate(statement.span().text()));
    } catch (QfunException e) {
      next.on(new Event.Noted(statement, e.getMessage() + e.hint().map("; "::concat).orElse("")));
      return Optional.empty();
    }
  }

  /** Removes what earlier runs wrote for a script, since its lines may have changed. */
  void clear(ScriptSource source) {
    if (!cleared.add(script(source))) {
      return;
    }
    String own = Pattern.quote(script(source)) + "-line[0-9]+(-[0-9]+)?" + Pattern.quote(EXTENSION);
    for (Path file : listed(folder)) {
      try {
        if (String.valueOf(file.getFileName()).matches(own) && Files.isRegularFile(file)) {
          Files.deleteIfExists(file);
        }
      } catch (IOException e) {
        throw new QfunException("cannot remove the old certificate " + file);
      }
    }
  }

  @Override
  public Progress progress(String label, long total) {
    return next.progress(label, total);
  }

  /** After the script and the line, with a count where those are not enough. */
  private String name(Statement statement) {
    String stem = script(statement.span().source()) + "-line" + statement.line();
    int count = written.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
    return stem + (count == 1 ? "" : "-" + count) + EXTENSION;
  }

  private static String script(ScriptSource source) {
    String name = source.file().map(Path::getFileName).map(Path::toString).orElse(source.name());
    return name.replaceFirst("\\.qfun$", "").replaceAll("[<>]", "");
  }

  /** Replays files, and the certificates in folders. Tells whether all were accepted. */
  static boolean check(List<String> paths, Map<Limit, Long> limits, Output output) {
    boolean accepted = true;
    for (Path file :
        paths.stream().flatMap(path -> files(Sources.resolve(Path.of(""), path))).toList()) {
      Replay replay = new Supervisor(output).run(limits, () -> Replay.of(file), file::toString);
      output.checked(replay);
      accepted &= replay.accepted();
    }
    return accepted;
  }

  private static Stream<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    List<Path> found = listed(path);
    if (found.isEmpty()) {
      throw new QfunException("the folder " + path + " holds no " + EXTENSION + " file");
    }
    return found.stream();
  }

  private static List<Path> listed(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.toString().endsWith(EXTENSION)).sorted().toList();
    } catch (IOException e) {
      throw new QfunException("cannot read the folder " + folder);
    }
  }
}
