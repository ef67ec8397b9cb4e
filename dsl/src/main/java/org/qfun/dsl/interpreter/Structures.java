package org.qfun.dsl.interpreter;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.source.Spelling;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.ShadowsValue;
import org.qfun.dsl.value.Value;

/** Makes lists and records, and takes them apart. */
final class Structures {
  private final Evaluator evaluator;
  private final Twins twins;

  Structures(Evaluator evaluator, Twins twins) {
    this.twins = twins;
    this.evaluator = evaluator;
  }

  Value evaluate(Expr expression, Scope scope) {
    if (expression instanceof Expr.Range range) {
      return ListValue.range(
          evaluator.read(range.from(), scope, "the start of a range", Argument::integer),
          evaluator.read(range.to(), scope, "the end of a range", Argument::integer));
    } else if (expression instanceof Expr.ListOf list) {
      return bounded(ListValue.of(values(list.items(), scope)));
    } else if (expression instanceof Expr.Comprehension comprehension) {
      return new Comprehender(evaluator, comprehension).list(scope);
    } else if (expression instanceof Expr.RecordOf record) {
      return record(record, scope);
    } else if (expression instanceof Expr.Subscript subscript) {
      return entry(subscript, scope);
    }
    return field((Expr.Selection) expression, scope);
  }

  /** The entries of a list, or the rows of a matrix. */
  static List<Value> items(Argument list) {
    if (list.value() instanceof MatrixValue matrix) {
      return matrix.asRows().items();
    } else if (list.value() instanceof ListValue entries) {
      return entries.items();
    }
    throw list.mustBe("a list", "write a range as 1..5");
  }

  private List<Value> values(List<Expr> expressions, Scope scope) {
    List<Value> values = new ArrayList<>(expressions.size());
    for (Expr expression : expressions) {
      values.add(evaluator.evaluate(expression, scope));
    }
    return values;
  }

  private Value record(Expr.RecordOf record, Scope scope) {
    RecordValue.Builder fields = RecordValue.builder();
    List<Value> values = values(record.values(), scope);
    for (int i = 0; i < values.size(); i++) {
      fields.with(record.names().get(i).name(), values.get(i));
    }
    return bounded(fields.build());
  }

  private static Value bounded(Value whole) {
    Limit.ENTRIES.check((double) whole.entries(), "this list or record");
    return whole;
  }

  private Value entry(Expr.Subscript subscript, Scope scope) {
    Value whole = evaluator.evaluate(subscript.list(), scope);
    if (whole instanceof MatrixValue matrix) {
      twins.read(matrix);
      return matrix.row(index(subscript.index(), scope, matrix.rows()));
    } else if (whole instanceof ListValue list) {
      return list.items().get(index(subscript.index(), scope, list.size()));
    }
    throw new QfunException(
        whole.kind() + " has no entries to take with [ ]",
        whole instanceof FunctionValue function
            ? "call it with round brackets: " + function.signature()
            : whole instanceof RecordValue record ? fieldsOf(record) : null);
  }

  private int index(Expr index, Scope scope, int size) {
    BigInteger at = evaluator.read(index, scope, "an index", Argument::integer);
    if (at.signum() < 0 || at.compareTo(BigInteger.valueOf(size)) >= 0) {
      String shown = at.bitLength() < Long.SIZE ? "the index " + at : "this index";
      throw new ScriptException(
          index.span(),
          shown + " is outside this list, whose length is " + size,
          size == 0 ? null : "indices run from 0 to " + (size - 1));
    }
    return at.intValue();
  }

  private Value field(Expr.Selection selection, Scope scope) {
    Value found = evaluator.evaluate(selection.record(), scope);
    Value whole = found instanceof ShadowsValue data ? data.sizes() : found;
    String name = selection.field().name();
    Span span = selection.field().span();
    if (whole instanceof RecordValue record) {
      return record
          .field(name)
          .orElseThrow(
              () ->
                  new ScriptException(
                      span,
                      "this record has no field '" + name + "'",
                      Spelling.suggest(name, record.fields().keySet()).orElse(fieldsOf(record))));
    }
    throw new ScriptException(
        span,
        whole.kind() + " has no field '" + name + "'",
        whole instanceof ListValue
            ? "for a field of each entry, write [x." + name + " for x in xs]"
            : null);
  }

  private static String fieldsOf(RecordValue record) {
    return "its fields are " + String.join(", ", record.fields().keySet());
  }
}
