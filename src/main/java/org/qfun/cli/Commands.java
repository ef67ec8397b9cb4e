package org.qfun.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.cli.output.Console;
import org.qfun.cli.output.Output;
import org.qfun.cli.output.Version;
import org.qfun.cli.repl.Repl;
import org.qfun.cli.serve.Server;
import org.qfun.dsl.event.Listener;
import org.qfun.dsl.help.Help;
import org.qfun.dsl.interpreter.Session;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;

/** What each command does. */
final class Commands {
  private static final Path HERE = Path.of("");

  private final Console console;
  private final Output output;

  Commands(Console console, Output output) {
    this.console = console;
    this.output = output;
  }

  ExitStatus execute(ParsedCommand request) {
    return switch (request.command()) {
      case "run" -> run(request, this::read);
      case "eval" -> run(request, statements -> ScriptSource.of("<eval>", HERE, statements));
      case "check" ->
          ExitStatus.of(
              Certificates.check(request.operands(), Options.settings(request).limits(), output));
      case "help" -> print(help(request.operands()));
      case "--help" -> print(Syntax.usage(request.operands().get(0)).orElseThrow());
      case "--version" -> print("qfun " + Version.number());
      case "completion" -> print(Syntax.completion());
      case "serve" -> {
        Server.start(console, Options.settings(request));
        yield ExitStatus.SUCCESS;
      }
      default -> {
        Repl.start(console, Options.settings(request));
        yield ExitStatus.SUCCESS;
      }
    };
  }

  private ExitStatus run(ParsedCommand request, Function<String, ScriptSource> reader) {
    Settings settings = Options.settings(request);
    List<ScriptSource> sources =
        Limit.with(settings.limits(), () -> request.operands().stream().map(reader).toList());
    Optional<Certificates> certificates =
        request
            .last("--certificates")
            .map(folder -> Certificates.writtenTo(Sources.resolve(HERE, folder), output));
    Listener listener = certificates.isPresent() ? certificates.get() : output;
    boolean succeeded = true;
    for (ScriptSource source : sources) {
      output.start(source, sources.size() > 1);
      certificates.ifPresent(folder -> folder.clear(source));
      succeeded &= new Session(settings, listener).run(source);
    }
    return ExitStatus.of(succeeded);
  }

  private ScriptSource read(String file) {
    if (!file.equals("-")) {
      return Sources.read(Sources.resolve(HERE, file));
    }
    try {
      return ScriptSource.of("<stdin>", HERE, Sources.text("standard input", console.in()));
    } catch (IOException e) {
      throw new QfunException("cannot read standard input: " + e.getMessage());
    }
  }

  private static String help(List<String> name) {
    if (name.isEmpty()) {
      String usage = Syntax.usage("qfun").orElseThrow();
      return usage + "\n\n" + Help.overview() + "\n\nFor one of them: qfun help NAME";
    }
    return Syntax.usage(name.get(0)).orElseGet(() -> Help.about(name.get(0)));
  }

  private ExitStatus print(String text) {
    console.out().println(text);
    return ExitStatus.SUCCESS;
  }
}
