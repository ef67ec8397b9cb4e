package org.qfun.algebra.print;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.term.Operation;

/** TeX, in the paper's notation. */
final class TexStyle implements Style {
  private static final Pattern SUBSCRIPTED = Pattern.compile("(\\p{L}+)(?:_?([0-9]+)|_(\\p{L}+))");

  @Override
  public String name(String name) {
    if (name.endsWith("'")) {
      return name(name.substring(0, name.length() - 1)) + "'";
    }
    Matcher parts = SUBSCRIPTED.matcher(name);
    if (parts.matches() && (parts.group(2) != null || symbol(parts.group(1)).isPresent())) {
      String below = parts.group(2) != null ? parts.group(2) : name(parts.group(3));
      return name(parts.group(1)) + "_{" + below + "}";
    }
    return symbol(name).orElseGet(() -> "\\textit{" + TexText.escape(name) + "}");
  }

  private static Optional<String> symbol(String name) {
    return name.matches("[A-Za-z]") ? Optional.of(name) : TexText.greek(name);
  }

  @Override
  public String number(String digits) {
    return digits.replaceFirst("E(-?\\d+)", " \\\\times 10^{$1}");
  }

  @Override
  public String brackets(String inside) {
    return "\\left(" + inside + "\\right)";
  }

  @Override
  public String times(String left, String right) {
    return Character.isDigit(right.charAt(0)) || right.startsWith("\\frac") ? " \\cdot " : " ";
  }

  @Override
  public boolean stacks() {
    return true;
  }

  @Override
  public String fraction(String numerator, String denominator) {
    return "\\frac{" + numerator + "}{" + denominator + "}";
  }

  @Override
  public String power(String base, String exponent) {
    return base + "^{" + exponent + "}";
  }

  @Override
  public String place(String operator, String copy) {
    return operator + "^{(" + copy + ")}";
  }

  @Override
  public String call(Operation operation, List<String> arguments) {
    String first = arguments.get(0);
    String all = String.join(", ", arguments);
    return switch (operation) {
      case DAG -> "{" + brackets(first) + "^{\\dagger}}";
      case NORM -> "\\lVert " + first + "\\rVert";
      case ABS -> "\\left|" + first + "\\right|";
      case SQRT -> "\\sqrt{" + first + "}";
      case CYCLE -> "s_{" + first + "}";
      case SHIFT -> "s_{(" + all + ")}";
      case SYM ->
          "\\Phi" + (arguments.size() > 1 ? "_{" + arguments.get(1) + "}" : "") + brackets(first);
      case MEAN -> "\\operatorname{E}\\left[" + all + "\\right]";
      case VAR -> "\\operatorname{Var}\\left[" + all + "\\right]";
      case COV -> "\\operatorname{Cov}\\left[" + all + "\\right]";
      case AT, PUT -> "{" + brackets(first) + "_{" + Printer.bindings(arguments, " = ") + "}}";
      case MATRIX -> matrix(Integer.parseInt(first), arguments.subList(1, arguments.size()));
      case LIMIT -> "\\lim_{n \\to \\infty} " + brackets(first);
      case GRADIENT -> "\\nabla_{" + arguments.get(1) + "} " + brackets(first);
      case ESTIMATOR_ON ->
          operator(Operation.ESTIMATOR)
              + "_{"
              + Printer.bindings(arguments, "\\colon ")
              + "}"
              + brackets(first);
      case EXPAND, BLOCKS ->
          operator(operation) + "_{n = " + arguments.get(1) + "}" + brackets(first);
      case RENYI ->
          (arguments.get(1).equals("1") ? "S" : "S_{" + arguments.get(1) + "}") + brackets(first);
      default -> operator(operation) + brackets(all);
    };
  }

  private static String matrix(int d, List<String> entries) {
    return IntStream.range(0, d)
        .mapToObj(i -> String.join(" & ", entries.subList(i * d, (i + 1) * d)))
        .collect(
            Collectors.joining(
                " \\\\ ",
                "{\\left(\\begin{array}{" + "c".repeat(d) + "} ",
                " \\end{array}\\right)}"));
  }

  private static String operator(Operation operation) {
    return "\\operatorname{" + TexText.escape(operation.label()) + "}";
  }
}
