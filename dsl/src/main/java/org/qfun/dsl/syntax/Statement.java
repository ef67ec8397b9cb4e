package org.qfun.dsl.syntax;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.source.Span;

/**
 * One statement of a script.
 *
 * @param line where it starts, from 1
 */
public record Statement(Span span, int line, Form form) {
  /** What a statement says. */
  public sealed interface Form {}

  /** {@code observable A, B = e} or {@code state rho}. */
  public record Declaration(Letter.Kind kind, List<Declared> letters) implements Form {}

  /** One letter of a declaration, with the expression for its matrix. */
  public record Declared(Expr.Name name, Optional<Expr> matrix) {}

  /** {@code param p, q}. */
  public record Parameters(List<Expr.Name> names) implements Form {}

  /** {@code let} or {@code functional}. With parameters, the value is an {@link Expr.Lambda}. */
  public record Definition(Expr.Name name, Expr value, boolean isFunctional) implements Form {}

  /** {@code import "file"}. */
  public record Import(Span span, String path) implements Form {}

  /** {@code lemma name: c}. */
  public record Lemma(Expr.Name name, Expr claim) implements Form {}

  /** A keyword and an expression. A bare expression is a {@code show}. */
  public record Command(Verb verb, Expr expression) implements Form {}

  /** The keyword of a command. */
  public enum Verb {
    SHOW,
    PROVE,
    REFUTE,
    ASSERT,
    ASSUME,
    EXPLAIN,
    LEMMA
  }
}
