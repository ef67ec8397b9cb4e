package org.qfun.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the command line asks for.
 *
 * @param options the values given for each option that takes one, by its long name
 */
record ParsedCommand(String command, List<String> operands, Map<String, List<String>> options) {

  static ParsedCommand of(String... arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    words.remove("--json");
    // Loading the option parser is a third of the start-up, and most calls give it nothing to do.
    boolean plain =
        words.size() == 2
            && (arguments[0].equals("run") || arguments[0].equals("eval"))
            && !words.get(1).startsWith("-");
    return plain
        ? new ParsedCommand(words.get(0), List.of(words.get(1)), Map.of())
        : Syntax.parse(arguments);
  }

  List<String> all(String option) {
    return options.getOrDefault(option, List.of());
  }

  /** The value that was given last. */
  Optional<String> last(String option) {
    return all(option).stream().reduce((earlier, later) -> later);
  }
}
