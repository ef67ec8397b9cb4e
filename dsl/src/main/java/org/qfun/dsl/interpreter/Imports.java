package org.qfun.dsl.interpreter;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.syntax.Statement;

/** Runs each imported file once, and refuses a cycle. */
final class Imports {
  private final Workspace workspace;
  private final Consumer<ScriptSource> runner;
  private final List<Path> running = new ArrayList<>();

  Imports(Workspace workspace, Consumer<ScriptSource> runner) {
    this.workspace = workspace;
    this.runner = runner;
  }

  void runMain(ScriptSource source) {
    source.file().map(Imports::identity).ifPresent(running::add);
    runner.accept(source);
  }

  void run(Statement.Import inclusion) {
    Span span = inclusion.span();
    Path file =
        FaultLocator.at(span, () -> Sources.resolve(span.source().folder(), inclusion.path()));
    Path identity = identity(file);
    if (running.contains(identity)) {
      String cycle =
          Stream.concat(running.stream().dropWhile(p -> !p.equals(identity)), Stream.of(identity))
              .map(path -> String.valueOf(path.getFileName()))
              .collect(Collectors.joining(" → "));
      throw new ScriptException(
          span,
          "these imports form a cycle: " + cycle,
          "move what they share to a file of its own");
    }
    if (workspace.markImported(identity)) {
      Limit.NESTING.check(running.size(), "this chain of imports");
      ScriptSource source = FaultLocator.at(span, () -> Sources.read(file));
      running.add(identity);
      try {
        runner.accept(source);
      } catch (ScriptException e) {
        throw e.within("imported", span);
      }
      running.remove(identity);
    }
  }

  /** One path for all the names of a file. A missing file is reported when it is read. */
  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath();
    }
  }
}
