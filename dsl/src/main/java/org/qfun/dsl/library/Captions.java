package org.qfun.dsl.library;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.print.Display;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;

/** Any value as the text of a cell or a legend. */
final class Captions {
  private static final Map<String, String> GREEK =
      Map.of("rho", "ρ", "sigma", "σ", "tau", "τ", "psi", "ψ", "phi", "φ", "omega", "ω");
  private static final Pattern SYMBOL =
      Pattern.compile("\\^\\d++(?![.\\p{L}])|[\\p{L}_][\\p{L}\\w]*+|\\*(?!\\d)| - ");

  private Captions() {}

  /** For a figure: a formula as a paper has it, tr(O ρ²), and a string as it is. */
  static String typeset(Value value, Context context) {
    return value instanceof TermValue ? typeset(of(value, context)) : of(value, context);
  }

  static String typeset(String formula) {
    return SYMBOL.matcher(formula).replaceAll(match -> symbol(match.group()));
  }

  private static String symbol(String text) {
    return switch (text.charAt(0)) {
      case '^' ->
          text.chars()
              .skip(1)
              .mapToObj(digit -> String.valueOf("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')))
              .collect(Collectors.joining());
      case '*' -> " ";
      case ' ' -> " − ";
      default -> GREEK.getOrDefault(text, text);
    };
  }

  static String of(Value value, Context context) {
    return value instanceof TextValue text
        ? text.text()
        : ValuePrinter.line(Display.of(value, context));
  }
}
