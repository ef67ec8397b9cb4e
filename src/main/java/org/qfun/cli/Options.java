package org.qfun.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.Spelling;

/** Reads and checks the options that set up a run. */
final class Options {
  private static final int MOST_THREADS = 1_024;

  private Options() {}

  static Settings settings(ParsedCommand request) {
    OptionalLong seed =
        request
            .last("--seed")
            .map(text -> OptionalLong.of(integer("--seed", text, Long.MIN_VALUE, Long.MAX_VALUE)))
            .orElse(OptionalLong.empty());
    int threads =
        request
            .last("--threads")
            .map(text -> (int) integer("--threads", text, 1, MOST_THREADS))
            .orElse(Settings.standard().threads());
    Map<Limit, Long> limits = new EnumMap<>(Limit.class);
    for (String change : request.all("--limit")) {
      int equals = change.indexOf('=');
      if (equals < 0) {
        throw new QfunException(
            "--limit takes NAME=VALUE, not '" + change + "'", "for one: --limit recursion=10000");
      }
      Limit limit = limit(change.substring(0, equals).strip());
      String value = change.substring(equals + 1).strip();
      limits.put(limit, integer("the limit '" + limit.label() + "'", value, 1, Long.MAX_VALUE));
    }
    return new Settings(seed, threads, limits);
  }

  private static Limit limit(String name) {
    List<String> labels = Arrays.stream(Limit.values()).map(Limit::label).toList();
    if (!labels.contains(name.toLowerCase(Locale.ROOT))) {
      throw new QfunException(
          "there is no limit '" + name + "'",
          Spelling.suggest(name, labels).orElse("the limits are " + String.join(", ", labels)));
    }
    return Limit.valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Also as 1e7, or with the separators that messages print. */
  private static long integer(String what, String text, long least, long most) {
    String range =
        most < Long.MAX_VALUE
            ? " from " + least + " to " + most
            : least > 0 ? " from " + least + " up" : "";
    try {
      long value = new BigDecimal(text.replace("_", "").replace(",", "")).longValueExact();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      range += " that fits in 64 bits";
    }
    throw new QfunException(what + " must be an integer" + range + ", not '" + text + "'");
  }
}
