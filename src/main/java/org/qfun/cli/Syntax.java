package org.qfun.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.source.Spelling;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands and their options. They are built by hand because reading annotations is slow. */
final class Syntax {
  private Syntax() {}

  private static CommandLine commandLine() {
    CommandSpec root =
        running(
            command(
                "qfun",
                "Verified algebra and exact simulation for nonlinear functionals of quantum states."
                    + " With no command, it starts the REPL."));
    root.addOption(flag("Print the version.", "-V", "--version").versionHelp(true).build());
    root.usageMessage()
        .footer(
            "", "Exit status: 0; 1 if a prove, refute, assert or check failed; 2 for an error.");
    CommandSpec eval = command("eval", "Run statements, separated by ; or line breaks.");
    eval.addPositional(operand("STATEMENTS", "1", "In quotes, as one argument.").build());
    // A statement may start with a minus sign.
    eval.parser().unmatchedOptionsArePositionalParams(true);
    CommandSpec run = command("run", "Run scripts, each on its own.");
    run.addPositional(operand("FILE", "1..*", "A script, or - for standard input.").build());
    CommandSpec check = command("check", "Replay the proofs in certificates.");
    check.addPositional(operand("CERTIFICATE", "1..*", "A file, or a folder of them.").build());
    CommandSpec help = command("help", "Describe a command or a function, or list them all.");
    help.addPositional(
        operand("NAME", "0..1", "A command, a keyword or a function.")
            .completionCandidates(() -> new TreeSet<>(Library.names()).iterator())
            .build());
    root.addSubcommand("run", batch(run))
        .addSubcommand("eval", batch(eval))
        .addSubcommand("repl", running(command("repl", "Work interactively.")))
        .addSubcommand(
            "serve", running(command("serve", "Keep a session for a program, in lines of JSON.")))
        .addSubcommand("check", check.addOption(json()).addOption(limit()))
        .addSubcommand("help", help)
        .addSubcommand(
            "completion", command("completion", "Print a completion script for bash or zsh."));
    return new CommandLine(root).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  private static OptionSpec limit() {
    return option("--limit", "NAME=VALUE", "Raise or lower a limit. 'qfun help limits' lists them.")
        .type(List.class)
        .auxiliaryTypes(String.class)
        .build();
  }

  /** The usage of "qfun" or of a command. */
  static Optional<String> usage(String name) {
    CommandLine root = commandLine();
    return Optional.ofNullable(name.equals("qfun") ? root : root.getSubcommands().get(name))
        .map(command -> command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
  }

  /** A script for bash or zsh. Where it offers nothing, the shell completes file names. */
  static String completion() {
    return AutoComplete.bash("qfun", commandLine());
  }

  static ParsedCommand parse(String... arguments) {
    try {
      ParseResult root = commandLine().parseArgs(arguments);
      if (root.hasSubcommand()
          && !root.matchedOptions().isEmpty()
          && !root.isUsageHelpRequested()) {
        String command = root.subcommand().commandSpec().name();
        throw new QfunException(
            "options follow the command",
            "write: qfun " + command + " " + root.matchedOptions().get(0).longestName() + " ..");
      }
      return request(
          root.hasSubcommand() && root.matchedOptions().isEmpty() ? root.subcommand() : root);
    } catch (ParameterException e) {
      throw explain(e);
    }
  }

  private static ParsedCommand request(ParseResult parsed) {
    String name = parsed.commandSpec().name();
    if (parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested()) {
      return new ParsedCommand(
          parsed.isUsageHelpRequested() ? "--help" : "--version", List.of(name), Map.of());
    }
    List<String> operands =
        parsed.hasMatchedPositional(0) ? parsed.matchedPositional(0).stringValues() : List.of();
    if (name.equals("eval") && operands.get(0).matches("--[a-z][a-z-]+(=.*)?")) {
      throw unknownOption(parsed.commandSpec(), operands.get(0));
    }
    Map<String, List<String>> options = new HashMap<>();
    parsed
        .matchedOptions()
        .forEach(option -> options.put(option.longestName(), option.stringValues()));
    return new ParsedCommand(name, operands, options);
  }

  private static QfunException explain(ParameterException error) {
    CommandSpec spec = error.getCommandLine().getCommandSpec();
    String usage = "see '" + spec.qualifiedName() + " --help'";
    if (!(error instanceof UnmatchedArgumentException unmatched)) {
      String cause = String.valueOf(error.getMessage());
      return new QfunException(Character.toLowerCase(cause.charAt(0)) + cause.substring(1), usage);
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      return unknownOption(spec, word);
    } else if (spec.parent() != null) {
      return new QfunException(
          "'" + word + "' is one argument too many",
          spec.name().equals("eval") ? "put all the statements in one pair of quotes" : usage);
    }
    return new QfunException(
        "unknown command '" + word + "'",
        word.endsWith(".qfun")
            ? "write: qfun run " + word
            : Spelling.suggest(word, spec.subcommands().keySet()).orElse(usage));
  }

  private static QfunException unknownOption(CommandSpec spec, String word) {
    return new QfunException(
        "unknown option '" + word + "'",
        Spelling.suggest(word, spec.optionsMap().keySet())
            .orElse("see '" + spec.qualifiedName() + " --help'"));
  }

  private static CommandSpec command(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(description).sortOptions(false).width(100);
    return spec.addOption(flag("Print this help.", "-h", "--help").usageHelp(true).build());
  }

  private static CommandSpec batch(CommandSpec spec) {
    return running(spec)
        .addOption(json())
        .addOption(
            option("--certificates", "DIR", "Write a certificate there for each statement proved.")
                .build());
  }

  private static CommandSpec running(CommandSpec spec) {

    return spec.addOption(option("--seed", "N", "Fix the seeds of calls that name none.").build())
        .addOption(option("--threads", "N", "Use at most N threads (default: all cores).").build())
        .addOption(limit());
  }

  private static OptionSpec json() {
    return flag("Print one JSON object a line, and nothing else.", "--json").build();
  }

  private static OptionSpec.Builder flag(String description, String... names) {
    return OptionSpec.builder(names).description(description).type(boolean.class);
  }

  private static OptionSpec.Builder option(String name, String label, String description) {
    return OptionSpec.builder(name).paramLabel(label).description(description).type(String.class);
  }

  private static PositionalParamSpec.Builder operand(String label, String arity, String text) {
    PositionalParamSpec.Builder operand =
        PositionalParamSpec.builder().paramLabel(label).arity(arity).description(text);
    return arity.endsWith("*")
        ? operand.required(true).type(List.class).auxiliaryTypes(String.class)
        : operand.required(arity.equals("1")).index("0").type(String.class);
  }
}
