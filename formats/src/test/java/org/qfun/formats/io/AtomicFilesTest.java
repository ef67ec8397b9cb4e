package org.qfun.formats.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.AtomicFiles.Contents;

class AtomicFilesTest {
  @TempDir Path folder;

  private List<Path> oldNewAndLast() throws IOException {
    return List.of(
        Files.writeString(folder.resolve("a"), "old"), folder.resolve("b"), folder.resolve("c"));
  }

  @Test
  void writesEveryFile() throws IOException {
    List<Path> files = oldNewAndLast();
    AtomicFiles.write(files, k -> Contents.of("file " + k));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b", "c");
    IntStream.range(0, 3).forEach(k -> assertThat(files.get(k)).hasContent("file " + k));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFailureOnTheLastFileLeavesTheOthersAsTheyWere(boolean inRenaming) throws IOException {
    List<Path> files = oldNewAndLast();
    Contents failing =
        out -> {
          if (!inRenaming) {
            throw new IOException("No space left on device");
          }
          // Its draft is the one that is still empty.
          Stream.of(folder.toFile().listFiles())
              .filter(file -> file.length() == 0)
              .forEach(file -> file.delete());
        };
    assertThatThrownBy(() -> AtomicFiles.write(files, k -> k < 2 ? Contents.of("new") : failing))
        .isInstanceOf(QfunException.class)
        .hasMessageContaining("cannot write " + files.get(2));
    assertThat(folder.toFile().list()).containsExactly("a");
    assertThat(files.get(0)).hasContent("old");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalLeavesNoDraft() throws IOException, InterruptedException {
    Path file = oldNewAndLast().get(0);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process writer =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Stalls.class.getName(),
                file.toString())
            .start();
    assertThat(writer.getInputStream().read()).isEqualTo('\n');
    assertThat(folder.toFile().list()).hasSize(2);
    writer.destroy();
    writer.waitFor();
    assertThat(folder.toFile().list()).containsExactly("a");
    assertThat(file).hasContent("old");
  }

  /** Prints a line once its draft is open, and then waits. */
  static final class Stalls {
    private Stalls() {}

    public static void main(String[] arguments) {
      AtomicFiles.write(
          Path.of(arguments[0]),
          out -> {
            System.out.println();
            LockSupport.parkNanos(60_000_000_000L);
          });
    }
  }
}
