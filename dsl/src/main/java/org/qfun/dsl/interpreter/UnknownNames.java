package org.qfun.dsl.interpreter;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.Spelling;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.syntax.Lexeme;

/** The error for a name that means nothing, with the likeliest remedy. */
final class UnknownNames {
  private UnknownNames() {}

  static ScriptException explain(Expr.Name name, Scope scope, Workspace workspace) {
    return new ScriptException(
        name.span(), "unknown name '" + name.name() + "'", hint(name.name(), scope, workspace));
  }

  private static String hint(String name, Scope scope, Workspace workspace) {
    if (workspace.find(name) != null) {
      return "a function sees only the names defined before it, so define '" + name + "' first";
    }
    Set<String> known = new HashSet<>(scope.names());
    known.addAll(workspace.names());
    known.addAll(Library.names());
    known.addAll(Lexeme.KEYWORDS);
    Optional<String> near = Spelling.suggest(name, known);
    return switch (name) {
      case "rho", "sigma", "ρ", "σ" -> "declare it first: state " + name;
      case "O", "A", "B", "H" -> near.orElse("declare it first: observable " + name);
      case "i", "j" -> "the imaginary unit is written 1i";
      case "e" -> "write exp(1)";
      case "_" -> "it is the last result, and nothing has been shown yet";
      case "ln" -> "the natural logarithm is log";
      case "log2", "log10" -> "write log(x)/log(" + name.substring(3) + ")";
      case "round" -> "write floor(x + 1/2)";
      case "conj", "adjoint", "dagger" -> "dag gives the conjugate of a number, and the adjoint";
      case "collective",
          "chain",
          "stream",
          "swap",
          "pair",
          "young",
          "shadow",
          "gaussian",
          "auto",
          "tight",
          "paper",
          "qiskit" ->
          "as an option's value it takes quotes: \"" + name + "\"";
      case "len", "size" -> "did you mean 'length'?";
      case "trace" -> "did you mean 'tr'?";
      case "print" -> "write: show e";
      case "range" -> "write a range as 1..5";
      case "help", "quit", "exit" -> "in the REPL, type :" + (name.equals("help") ? name : "quit");
      default -> near.orElse("define it with let, or declare it with observable, state or param");
    };
  }
}
