package org.qfun.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.cli.output.Console;
import org.qfun.cli.output.Version;
import org.qfun.cli.repl.Completion;
import org.qfun.dsl.help.Help;
import org.qfun.dsl.interpreter.Session;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.Exhaustion;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;

/** Answers requests in order on one thread, while another reads on, and so can cancel them. */
public final class Server {
  private static final int PROTOCOL = 1;
  private static final long WATCH_MILLISECONDS = 200;

  private final Console console;
  private final Settings settings;
  private final Set<Reply> open = ConcurrentHashMap.newKeySet();
  private Session session;

  private Server(Console console, Settings settings) {
    this.console = console;
    this.settings = settings;
    this.session = new Session(settings, event -> {});
  }

  /** Runs until the input has ended and all of it is answered. */
  public static void start(Console console, Settings settings) {
    ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
    ProcessHandle.current().parent().ifPresent(parent -> endWith(parent, watch));
    try {
      Limit.with(settings.limits(), new Server(console, settings)::serve);
    } finally {
      watch.shutdownNow();
    }
  }

  /** A client that is killed cannot cancel, and its children may hold the input open. */
  @SuppressWarnings("FutureReturnValueIgnored") // It runs until it is shut down.
  private static void endWith(ProcessHandle parent, ScheduledExecutorService watch) {
    Runnable check =
        () -> {
          if (!ProcessHandle.current().parent().equals(Optional.of(parent))) {
            Runtime.getRuntime().halt(0);
          }
        };
    watch.scheduleWithFixedDelay(check, 0, WATCH_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  private boolean serve() {
    ObjectNode ready = JsonNodeFactory.instance.objectNode().put("event", "ready");
    ready.put("protocol", PROTOCOL).put("version", Version.number());
    ObjectNode limits = ready.putObject("limits");
    Arrays.stream(Limit.values()).forEach(limit -> limits.put(limit.label(), limit.value()));
    Message.write(ready, List.of(), console.out());

    ExecutorService worker = Executors.newSingleThreadExecutor();
    InputStream in = new BufferedInputStream(console.in());
    try {
      for (Optional<Message> next = Message.read(in); next.isPresent(); next = Message.read(in)) {
        accept(next.get(), worker);
      }
      worker.shutdown();
      return worker.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    } catch (IOException | InterruptedException e) {
      throw new QfunException("cannot read standard input: " + e.getMessage());
    } finally {
      worker.shutdownNow();
    }
  }

  private void accept(Message request, ExecutorService worker) {
    JsonNode id = request.json().get("id");
    if (request.json().path("op").asText().equals("cancel")) {
      open.stream().filter(reply -> reply.answers(id)).forEach(Reply::cancel);
      return;
    }
    Reply reply = new Reply(id, console.out());
    open.add(reply);
    worker.execute(() -> answer(request, reply));
  }

  private void answer(Message request, Reply reply) {
    try {
      reply.begin();
      reply.end("done", Limit.with(settings.limits(), () -> perform(request, reply)));
    } catch (QfunException e) {
      reply.fail(e);
    } catch (CancellationException e) {
      reply.end("cancelled", JsonNodeFactory.instance.objectNode());
    } catch (OutOfMemoryError e) {
      reply.fail(Exhaustion.memory());
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      reply.fail(console.bug(e));
    } finally {
      open.remove(reply);
    }
  }

  /** Gives the fields of the last line. The session changes only if nothing is thrown. */
  private ObjectNode perform(Message request, Reply reply) {
    if (request.fault().isPresent()) {
      throw request.fault().get();
    }
    if (request.json().has("protocol") && request.json().path("protocol").asInt() != PROTOCOL) {
      throw new QfunException("this qfun speaks only protocol " + PROTOCOL);
    }
    ObjectNode done = JsonNodeFactory.instance.objectNode();
    Path folder = Sources.resolve(Path.of(""), request.text("folder", "."));
    Session next = session.branch(reply);
    String op = request.text("op");
    switch (op) {
      case "run" -> done.put("succeeded", next.run(source(request, folder)));
      case "let" -> next.define(request.text("name"), Decoder.of(request));
      case "state", "observable" ->
          next.declare(
              Letter.Kind.valueOf(op.toUpperCase(Locale.ROOT)),
              request.text("name"),
              request.json().has("value") ? Optional.of(Decoder.of(request)) : Optional.empty());
      case "names" -> {
        ObjectNode names = done.putObject("names");
        next.definitions().forEach((name, value) -> names.put(name, value.kind()));
      }
      case "complete" -> {
        String text = request.text("text");
        ArrayNode matches = done.put("word", Completion.lastWord(text)).putArray("matches");
        new Completion(next::definitions, folder)
            .words(text, text.length()).stream()
                .filter(word -> !word.startsWith(":"))
                .forEach(matches::add);
      }
      case "help" -> done.put("text", Help.about(request.text("name", "functions")));
      case "reset" -> next = new Session(settings, reply);
      default ->
          throw new QfunException(
              "there is no op '" + op + "'",
              "the ops are run, let, state, observable, names, complete, help, reset and cancel");
    }
    if (request.json().path("keep").asBoolean(true)) {
      session = next;
    }
    return done;
  }

  private static ScriptSource source(Message request, Path folder) {
    return request.json().has("file")
        ? Sources.read(Sources.resolve(folder, request.text("file")))
        : ScriptSource.of(request.text("name", "<input>"), folder, request.text("text"));
  }
}
