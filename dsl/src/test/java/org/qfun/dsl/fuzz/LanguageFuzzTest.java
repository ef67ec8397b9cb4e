package org.qfun.dsl.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qfun.dsl.interpreter.Session;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.ScriptSource;

/** No script may end in anything but success, a failed check, or an error with its place. */
class LanguageFuzzTest {
  private static final int INPUTS = Integer.getInteger("qfun.fuzz.inputs", 3_000);
  private static final long SEED = Long.getLong("qfun.fuzz.seed", 2505);

  /** Some scripts are honest long work. They are interrupted, which must be clean too. */
  private static final long PATIENCE_MILLISECONDS = 2_000;

  private final Map<String, String> faults = new TreeMap<>();
  private int slow;
  private int finished;
  private final Session prepared =
      new Session(new Settings(OptionalLong.of(1), 1, Map.of()), event -> {});

  @Test
  void noScriptEndsInABug(@TempDir Path folder) {
    prepared.run(ScriptSource.of("setup", folder, ScriptGenerator.SETUP));
    ScriptGenerator generator = new ScriptGenerator(SEED);
    ScheduledExecutorService alarms = Executors.newSingleThreadScheduledExecutor();
    for (int i = 1; i <= INPUTS; i++) {
      Future<?> alarm =
          alarms.schedule(
              Thread.currentThread()::interrupt, PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS);
      run(generator.next(), folder);
      alarm.cancel(false);
      Thread.interrupted();
      if (i % 25_000 == 0 || i == INPUTS) {
        System.out.printf(
            "%,d scripts: %,d ran to the end, %d were interrupted, %d kinds of fault%n",
            i, finished, slow, faults.size());
      }
    }
    alarms.shutdownNow();

    assertThat(String.join("\n", faults.values())).isEmpty();
    assertThat(finished).as("scripts that ran to their end").isGreaterThan(INPUTS / 20);
  }

  private void run(String script, Path folder) {
    String shown = script.replace("\n", "; ");
    try {
      prepared.branch(event -> {}).run(ScriptSource.of("fuzz", folder, script));
      finished++;
    } catch (ScriptException e) {
      assertThat(e.span().line()).isPositive();
      if (e.getMessage()
          .matches("(?s).*(java\\.|org\\.qfun|Exception|\\bnull\\b|limit of the stack).*")) {
        report(e.getMessage(), e.getMessage() + " from: " + shown);
      }
    } catch (CancellationException e) {
      slow++;
      System.out.println("interrupted: " + shown);
    } catch (RuntimeException e) {
      String place =
          Arrays.stream(e.getStackTrace())
              .map(StackTraceElement::toString)
              .filter(frame -> frame.startsWith("org.qfun"))
              .findFirst()
              .orElse("");
      report(place, e + " at " + place + " from: " + shown);
    }
  }

  private void report(String kind, String example) {
    if (faults.putIfAbsent(kind, example) == null) {
      System.out.println("fault: " + example);
    }
  }
}
