package org.qfun.cli.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qfun.cli.Main;

/** The REPL in a real terminal: a tmux server of the test's own, on a socket in its folder. */
class TerminalTest {
  @TempDir Path folder;

  private static boolean hasTmux() {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(directory -> new File(directory, "tmux").canExecute());
  }

  @BeforeEach
  void needTmux() {
    assumeTrue(hasTmux(), "tmux is not installed, so the REPL is not tested in a terminal");
  }

  @AfterEach
  void stop() throws Exception {
    if (hasTmux()) {
      tmux("kill-server");
    }
  }

  @Test
  void editsCompletesInterruptsAndRemembers() throws Exception {
    start("first", "NO_COLOR=");
    keys("let fib(k) = if k < 2 then k else", "Enter");
    await("  ...");
    keys("fib(k - 1) + fib(k - 2)", "Enter");
    keys("fib(20) + factori", "Tab");
    await("fib(20) + factorial");
    assertThat(tmux("capture-pane", "-p", "-e")).as("highlighting").contains("\033[36mfactorial");
    keys("(3)", "Enter");
    await("\n6771\n");

    keys("show 111*111; let fib = fib(200)", "Enter");
    await("\n12321\n");
    keys("C-c");
    await("interrupted");
    keys("half a line", "C-c");
    keys("fib(10) != 0 and fib(10) == 55", "Enter");
    await("\ntrue\n");
    keys("C-d");
    await("status 0");

    start("second", "NO_COLOR=1");
    keys("Up");
    await("qfun> fib(10) != 0 and fib(10) == 55");
    keys("Enter");
    await("unknown name 'fib'");
    assertThat(tmux("capture-pane", "-p", "-e")).doesNotContain("\033[");
  }

  @Test
  void keepsWhatIsTypedBeforeThePromptAndShowsThatItIsWorking() throws Exception {
    launch("first", "NO_COLOR=1");
    keys(
        "let fib(k) = if k < 2 then k else fib(k - 1) + fib(k - 2); show 111*111; fib(200)",
        "Enter");
    await("\n12321\n");
    await("line 1: working for");
  }

  private void start(String window, String colour) throws Exception {
    launch(window, colour);
    await("qfun>");
  }

  private void launch(String window, String colour) throws Exception {
    Files.writeString(
        folder.resolve("arguments"),
        "-cp \"" + System.getProperty("java.class.path") + "\" " + Main.class.getName());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String shell =
        "trap : INT; env QFUN_HISTORY=history %s '%s' @arguments; echo status $?; sleep 60"
            .formatted(colour, java);
    String[] where =
        window.equals("first")
            ? new String[] {"new-session", "-d", "-x", "120", "-y", "40"}
            : new String[] {"new-window"};
    tmux(
        Stream.concat(Stream.of(where), Stream.of("-c", folder.toString(), "sh", "-c", shell))
            .toArray(String[]::new));
  }

  private void keys(String... keys) throws Exception {
    for (String key : keys) {
      tmux("send-keys", key);
    }
    // Typing ahead of the next prompt would be echoed raw, and a Ctrl-C drops what follows it.
    Thread.sleep(200);
  }

  private void await(String text) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!tmux("capture-pane", "-p").contains(text) && System.nanoTime() < deadline) {
      Thread.sleep(50);
    }
    assertThat(tmux("capture-pane", "-p")).contains(text);
  }

  private String tmux(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of("tmux", "-u", "-f", "/dev/null", "-S", folder.resolve("s").toString()));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }
}
