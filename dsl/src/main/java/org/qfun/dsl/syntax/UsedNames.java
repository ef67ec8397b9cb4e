package org.qfun.dsl.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the names that an expression mentions. */
public final class UsedNames {
  private UsedNames() {}

  /** A new set of them, with those that the expression binds itself. */
  public static Set<String> of(Expr expression) {
    Set<String> names = new HashSet<>();
    Deque<Expr> waiting = new ArrayDeque<>(List.of(expression));
    while (!waiting.isEmpty()) {
      Expr next = waiting.pop();
      if (next instanceof Expr.Name name) {
        names.add(name.name());
      } else if (next instanceof Expr.Invocation call) {
        // In at(e, p=1), the label is a name too.
        call.arguments()
            .forEach(actual -> actual.label().ifPresent(label -> names.add(label.name())));
      }
      waiting.addAll(parts(next));
    }
    return names;
  }

  private static List<Expr> parts(Expr whole) {
    if (whole instanceof Expr.Negative e) {
      return List.of(e.operand());
    } else if (whole instanceof Expr.Not e) {
      return List.of(e.operand());
    } else if (whole instanceof Expr.Chain e) {
      return e.operands();
    } else if (whole instanceof Expr.Range e) {
      return List.of(e.from(), e.to());
    } else if (whole instanceof Expr.Conditional e) {
      return List.of(e.condition(), e.ifTrue(), e.ifFalse());
    } else if (whole instanceof Expr.ForAll e) {
      return and(
          e.body(), e.binders().stream().map(binder -> binder.domain().orElse(binder.name())));
    } else if (whole instanceof Expr.Given e) {
      return and(e.claim(), e.hypotheses().stream());
    } else if (whole instanceof Expr.Lambda e) {
      return List.of(e.body());
    } else if (whole instanceof Expr.Invocation e) {
      return and(e.function(), e.arguments().stream().map(Expr.Actual::value));
    } else if (whole instanceof Expr.Subscript e) {
      return List.of(e.list(), e.index());
    } else if (whole instanceof Expr.Selection e) {
      return List.of(e.record());
    } else if (whole instanceof Expr.ListOf e) {
      return e.items();
    } else if (whole instanceof Expr.Comprehension e) {
      return and(e.item(), e.generators().stream().flatMap(UsedNames::parts));
    }
    return whole instanceof Expr.RecordOf e ? e.values() : List.of();
  }

  private static Stream<Expr> parts(Expr.Generator generator) {
    return Stream.concat(Stream.of(generator.domain()), generator.filter().stream());
  }

  private static List<Expr> and(Expr first, Stream<Expr> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }
}
