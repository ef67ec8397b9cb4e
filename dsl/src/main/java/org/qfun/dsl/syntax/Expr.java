package org.qfun.dsl.syntax;

import java.util.List;
import java.util.Optional;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.Signature;
import org.qfun.dsl.value.Value;

/** An expression, with its place in the script. */
public sealed interface Expr {
  Span span();

  /** A number, a string or a truth value. */
  record Literal(Span span, Value value) implements Expr {}

  /** A use of a name. */
  record Name(Span span, String name) implements Expr {}

  /** {@code -x}. */
  record Negative(Span span, Expr operand) implements Expr {}

  /** {@code not c}. */
  record Not(Span span, Expr operand) implements Expr {}

  /**
   * Operands joined by operators of one precedence, held flat so that a long sum is not deep.
   *
   * @param operators one fewer than the operands
   */
  record Chain(Span span, List<Expr> operands, List<Infix> operators) implements Expr {}

  /** {@code from..to}. */
  record Range(Span span, Expr from, Expr to) implements Expr {}

  /** {@code if c then a else b}. */
  record Conditional(Span span, Expr condition, Expr ifTrue, Expr ifFalse) implements Expr {}

  /** {@code forall i, j in 1..6: c}. */
  record ForAll(Span span, List<Binder> binders, Expr body) implements Expr {}

  /** {@code c given h1, h2 using lemma}. */
  record Given(Span span, Expr claim, List<Expr> hypotheses, List<Name> lemmas) implements Expr {}

  /** A function's parameters and body, from {@code x -> e} or {@code let f(x) = e}. */
  record Lambda(Span span, Signature signature, Expr body) implements Expr {}

  /** {@code f(x, eps=0.1)}. */
  record Invocation(Span span, Expr function, List<Actual> arguments) implements Expr {}

  /** {@code xs[i]}. */
  record Subscript(Span span, Expr list, Expr index) implements Expr {}

  /** {@code record.field}. */
  record Selection(Span span, Expr record, Name field) implements Expr {}

  /** {@code [a, b]}. */
  record ListOf(Span span, List<Expr> items) implements Expr {}

  /** {@code [e for k in xs if c]}. */
  record Comprehension(Span span, Expr item, List<Generator> generators) implements Expr {}

  /** {@code {a: 1, b: 2}}. */
  record RecordOf(Span span, List<Name> names, List<Expr> values) implements Expr {}

  /** A variable of a {@code forall}. Without a domain it runs over all integers from 1. */
  record Binder(Name name, Optional<Expr> domain) {}

  /** {@code for k in xs if c}. */
  record Generator(Name name, Expr domain, Optional<Expr> filter) {}

  /** An argument as written, with its name if it has one. */
  record Actual(Optional<Name> label, Expr value) {}
}
