package org.qfun.cli.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryFileTest {
  @TempDir Path folder;

  @Test
  void onlyAHistoryOrANewFileIsWrittenTo() throws Exception {
    Path file = folder.resolve("history");
    assertThat(HistoryFile.objection(file)).isEmpty();
    Files.writeString(file, "1766600000000:show 1\n");
    assertThat(HistoryFile.objection(file)).isEmpty();
    Files.writeString(file, "10:30 seminar\n");
    assertThat(HistoryFile.objection(file)).contains("holds something else");
    assertThat(HistoryFile.objection(folder)).contains("is a folder");
  }
}
