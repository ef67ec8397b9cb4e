package org.qfun.algebra.print;

import java.util.List;
import java.util.stream.IntStream;
import org.qfun.algebra.term.Operation;

/** The language's own syntax. */
final class TextStyle implements Style {
  @Override
  public String name(String name) {
    return name;
  }

  @Override
  public String number(String digits) {
    return digits.replace('E', 'e');
  }

  @Override
  public String brackets(String inside) {
    return "(" + inside + ")";
  }

  /** Spaces keep a/b * c from reading as a/(b*c). */
  @Override
  public String times(String left, String right) {
    int depth = 0;
    for (int i = 0; i < left.length(); i++) {
      char c = left.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == '/' && depth == 0) {
        return " * ";
      }
    }
    return "*";
  }

  @Override
  public boolean stacks() {
    return false;
  }

  @Override
  public String fraction(String numerator, String denominator) {
    return numerator + "/" + denominator;
  }

  @Override
  public String power(String base, String exponent) {
    return base + "^" + exponent;
  }

  @Override
  public String place(String operator, String copy) {
    return operator + "@" + copy;
  }

  @Override
  public String call(Operation operation, List<String> arguments) {
    String first = arguments.get(0);
    String all = String.join(", ", arguments);
    return switch (operation) {
      case SHIFT -> "cycle([" + all + "])";
      case PERM -> "perm([" + all + "])";
      case ON_COPIES ->
          "on_copies(%s, %s, n=%s)"
              .formatted(first, arguments.subList(2, arguments.size()), arguments.get(1));
      case EXPAND, BLOCKS -> "%s(%s, n=%s)".formatted(operation.label(), first, arguments.get(1));
      case SYM, MEAN, VAR -> operation.label() + "(" + String.join(", state=", arguments) + ")";
      case COV ->
          "cov("
              + first
              + ", "
              + String.join(", state=", arguments.subList(1, arguments.size()))
              + ")";
      case MATRIX -> {
        int d = Integer.parseInt(first);
        yield IntStream.range(0, d)
            .mapToObj(i -> arguments.subList(1 + i * d, 1 + i * d + d))
            .toList()
            .toString();
      }
      case LIMIT -> "limit(" + first + ", n, inf)";
      case ESTIMATOR_ON ->
          "estimator(" + first + ", copies={" + Printer.bindings(arguments, ": ") + "})";
      case AT, PUT -> "at(" + first + ", " + Printer.bindings(arguments, "=") + ")";
      case RENYI -> arguments.get(1).equals("1") ? "entropy(" + first + ")" : "renyi(" + all + ")";
      default -> operation.label() + "(" + all + ")";
    };
  }
}
