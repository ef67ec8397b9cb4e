package org.qfun.dsl.elaborator;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Condition;

/** What a name means to the elaborator. */
public sealed interface Definition {

  /** One entry of a list that has a definition. */
  static Definition entry(Definition list, int index, Span span, Circumstances moment) {
    Expr entry =
        new Expr.Subscript(
            span, new Expr.Name(span, "list"), new Expr.Literal(span, ExactNumber.of(index)));
    return new Deferred(
        entry, new Names.Kept(Map.of("list", list), Optional.empty()), moment, false);
  }

  /**
   * A value, and what it rests on.
   *
   * @param entries for a list or a record that a {@code let} stores, each entry by its index or
   *     name
   */
  record Known(Value value, Set<Condition> conditions, Map<Object, Known> entries)
      implements Definition {
    public Known(Value value, Set<Condition> conditions) {
      this(value, conditions, Map.of());
    }

    public Known(Value value) {
      this(value, Set.of());
    }
  }

  /** The expression of a {@code let}, which is elaborated once a claim needs it. */
  final class Deferred implements Definition {
    final Expr expression;
    final Names names;
    final Circumstances moment;
    final boolean isFunctional;

    public Deferred(Expr expression, Names names, Circumstances moment, boolean isFunctional) {
      this.expression = expression;
      this.names = names.usedBy(expression);
      this.moment = moment;
      this.isFunctional = isFunctional;
    }
  }

  /** A function's argument. What it rests on goes where it is used, or else to the caller. */
  final class Passed implements Definition {
    final Known known;
    boolean used;

    Passed(Known known) {
      this.known = known;
    }
  }
}
