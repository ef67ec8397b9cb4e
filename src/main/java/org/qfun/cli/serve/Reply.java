package org.qfun.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.print.TexLines;
import org.qfun.algebra.support.QfunException;
import org.qfun.cli.output.Colours;
import org.qfun.cli.output.ErrorText;
import org.qfun.dsl.call.Progress;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.event.Listener;
import org.qfun.dsl.print.Verdicts;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.value.TextValue;
import org.qfun.verifier.Verdict;

/** The lines that answer one request: its events, and then exactly one that ends it. */
final class Reply implements Listener {
  private static final long PROGRESS_DELAY = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long PROGRESS_PERIOD = TimeUnit.MILLISECONDS.toNanos(100);

  private final @Nullable JsonNode id;
  private final PrintStream out;

  /** Cancelling has a lock of its own, so that it never waits for a client that is not reading. */
  private final Object cancelling = new Object();

  private boolean cancelled;
  private @Nullable Thread thread;
  private boolean ended;
  private long nextProgress;
  private Event.@Nullable Drawn drawn;

  Reply(@Nullable JsonNode id, PrintStream out) {
    this.id = id;
    this.out = out;
  }

  boolean answers(@Nullable JsonNode request) {
    return Objects.equals(id, request);
  }

  /** From now on, cancelling interrupts this thread. */
  synchronized void begin() {
    nextProgress = System.nanoTime() + PROGRESS_DELAY;
    synchronized (cancelling) {
      thread = Thread.currentThread();
      if (cancelled) {
        throw new CancellationException();
      }
    }
  }

  void cancel() {
    synchronized (cancelling) {
      cancelled = true;
      if (thread != null) {
        thread.interrupt();
      }
    }
  }

  synchronized void end(String event, ObjectNode fields) {
    synchronized (cancelling) {
      thread = null;
      // An interrupt that came too late must not stop the next request.
      Thread.interrupted();
    }
    send(line(event).setAll(fields), List.of());
    ended = true;
  }

  void fail(QfunException error) {
    ObjectNode fields = JsonNodeFactory.instance.objectNode().put("error", error.getMessage());
    error.hint().ifPresent(hint -> fields.put("hint", hint));
    if (error instanceof ScriptException placed) {
      fields.put("file", placed.span().source().name());
      fields.put("line", placed.span().line()).put("column", placed.span().column());
      ErrorText.trace(placed).forEach(fields.putArray("trace")::add);
    }
    end("error", fields.put("text", new ErrorText(new Colours(false)).of(error)));
  }

  @Override
  public boolean isRich() {
    return true;
  }

  @Override
  public void on(Event event) {
    Encoder encoder = new Encoder();
    ObjectNode line;
    if (event instanceof Event.Shown shown) {
      if (isOfPlot(shown)) {
        return;
      }
      line = line("show").put("text", shown.text());
      line.set("value", encoder.of(shown.value()));
      Encoder.tex(shown.value(), shown.text()).ifPresent(tex -> line.put("tex", tex));
    } else if (event instanceof Event.Decided decided) {
      line = verdict(decided, encoder);
    } else if (event instanceof Event.Asserted asserted) {
      line = check("assert", event).put("holds", asserted.holds());
      asserted.detail().ifPresent(detail -> line.put("detail", detail));
    } else if (event instanceof Event.Drawn plot) {
      drawn = plot;
      line = line("plot").put("svg", plot.picture().svg()).put("saved", plot.file());
    } else {
      line = line("note").put("text", ((Event.Noted) event).message());
    }
    line.put("file", event.statement().span().source().name());
    send(line.put("line", event.statement().line()), encoder.blocks());
  }

  /** Whether it is only the file's name, which a plot gives and has already reported. */
  private boolean isOfPlot(Event.Shown shown) {
    return drawn != null
        && drawn.statement().span().equals(shown.statement().span())
        && shown.value().equals(new TextValue(drawn.file()));
  }

  private ObjectNode verdict(Event.Decided decided, Encoder encoder) {
    ObjectNode line = check("verdict", decided).put("claim", decided.claim());
    Verdicts.record(decided.verdict()).fields().forEach((key, x) -> line.set(key, encoder.of(x)));
    if (decided.verdict() instanceof Verdict.Unknown unknown) {
      line.put("remaining", unknown.remaining().orElse(decided.claim()));
    }
    if (decided.claim().length() <= Encoder.LONGEST_TYPESET) {
      decided.tex().get().ifPresent(tex -> line.put("tex", TexLines.inMath(tex)));
    }
    return line.put("detail", Verdicts.details(decided.verdict()));
  }

  private ObjectNode check(String kind, Event event) {
    return line(kind)
        .put("statement", event.statement().span().text())
        .put("failed", event.isFailure());
  }

  @Override
  public Progress progress(String label, long total) {
    AtomicLong done = new AtomicLong();
    return new Progress() {
      @Override
      public void advance(long steps) {
        report(label, done.addAndGet(steps), total);
      }

      @Override
      public void close() {}
    };
  }

  private synchronized void report(String label, long done, long total) {
    if (System.nanoTime() - nextProgress >= 0) {
      nextProgress = System.nanoTime() + PROGRESS_PERIOD;
      Double share = total == Progress.UNKNOWN ? null : Math.min(1, (double) done / total);
      send(line("progress").put("label", label).put("share", share), List.of());
    }
  }

  private ObjectNode line(String event) {
    return JsonNodeFactory.instance.objectNode().<ObjectNode>set("id", id).put("event", event);
  }

  /** Work that was given up may go on for a while, and is not heard. */
  private synchronized void send(ObjectNode line, List<byte[]> blocks) {
    if (!ended) {
      Message.write(line, blocks, out);
    }
  }
}
