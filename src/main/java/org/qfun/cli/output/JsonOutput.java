package org.qfun.cli.output;

import java.util.Locale;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.event.Replay;
import org.qfun.dsl.print.Verdicts;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.verifier.Verdict;

/** One JSON object a line on standard output, errors included. */
public final class JsonOutput extends Output {
  private JsonOutput(Console console) {
    super(console);
  }

  public static Output on(Console console) {
    return new JsonOutput(console);
  }

  @Override
  public void error(QfunException error) {
    RecordValue.Builder object = RecordValue.builder();
    if (error instanceof ScriptException placed) {
      Span span = placed.span();
      object.with("line", span.line()).with("column", span.column());
      object.with("file", span.source().name());
    }
    object.with("error", error.getMessage());
    error.hint().ifPresent(hint -> object.with("hint", hint));
    if (error instanceof ScriptException placed && !placed.frames().isEmpty()) {
      object.with(
          "trace", ListValue.of(ErrorText.trace(placed).stream().map(TextValue::new).toList()));
    }
    Json.writeLine(object.build(), console().out());
  }

  @Override
  public void checked(Replay replay) {
    RecordValue.Builder object =
        RecordValue.builder()
            .with("file", replay.file().toString())
            .with("statement", "check")
            .with("valid", replay.accepted())
            .with(replay.accepted() ? "claim" : "reason", replay.text());
    replay.statement().ifPresent(words -> object.with("unchecked_source", words));
    Json.writeLine(object.build(), console().out());
  }

  @Override
  void result(Event event) {
    RecordValue.Builder object = RecordValue.builder().with("line", event.statement().line());
    if (event instanceof Event.Shown shown) {
      object.with("statement", "show").with("text", shown.text()).with("value", shown.value());
    } else if (event instanceof Event.Asserted asserted) {
      object.with("statement", "assert").with("holds", asserted.holds());
      asserted.detail().ifPresent(detail -> object.with("detail", detail));
    } else if (event instanceof Event.Decided decided) {
      object.with("statement", decided.verb().name().toLowerCase(Locale.ROOT));
      Verdicts.record(decided.verdict()).fields().forEach(object::with);
      object.with("claim", decided.claim());
      if (decided.verdict() instanceof Verdict.Unknown unknown) {
        object.with("remaining", unknown.remaining().orElse(decided.claim()));
      }
    }
    file(event.statement()).ifPresent(name -> object.with("file", name));
    Json.writeLine(object.build(), console().out());
  }
}
