package org.qfun.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.interpreter.Session;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Value;

/** Runs a script for a test: {@code Script.run("show 1 + 1").text()}. */
public record Script(List<Event> events, boolean succeeded) {
  /** Runs a script, whatever its checks say. An error is thrown as a {@link ScriptException}. */
  public static Script run(String text) {
    return run(Path.of(""), text);
  }

  /** Runs a script as if it were a file in {@code folder}. */
  public static Script run(Path folder, String text) {
    return run(Settings.standard(), ScriptSource.of("test.qfun", folder, text));
  }

  public static Script run(Settings settings, ScriptSource source) {
    List<Event> events = new ArrayList<>();
    boolean succeeded = new Session(settings, events::add).run(source);
    return new Script(events, succeeded);
  }

  /** Runs a script, and requires that its every prove, refute and assert succeeds. */
  public static Script check(String text) {
    return check(Path.of(""), text);
  }

  public static Script check(Path folder, String text) {
    Script script = run(folder, text);
    assertThat(script.events().stream().filter(Event::isFailure).map(Script::describe)).isEmpty();
    return script;
  }

  /** The error that a script must stop at. */
  public static ScriptException error(String text) {
    return error(Path.of(""), text);
  }

  public static ScriptException error(Path folder, String text) {
    try {
      run(folder, text);
    } catch (ScriptException expected) {
      return expected;
    }
    throw new AssertionError("no error in: " + text);
  }

  /** The events of one type. */
  public <E extends Event> List<E> all(Class<E> type) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The text of each {@code show}. */
  public List<String> texts() {
    return all(Event.Shown.class).stream().map(Event.Shown::text).toList();
  }

  /** The text of the last {@code show}. */
  public String text() {
    return last().text();
  }

  /** The value of the last {@code show}. */
  public Value value() {
    return last().value();
  }

  /** The real part of the number that was shown last. */
  public double number() {
    return ((NumberValue) value()).re();
  }

  public List<String> notes() {
    return all(Event.Noted.class).stream().map(Event.Noted::message).toList();
  }

  private Event.Shown last() {
    List<Event.Shown> shown = all(Event.Shown.class);
    return shown.get(shown.size() - 1);
  }

  private static String describe(Event event) {
    return "line "
        + event.statement().line()
        + ": "
        + event.statement().span().text()
        + " "
        + event;
  }
}
