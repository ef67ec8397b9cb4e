package org.qfun.notices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoticesTest {
  private static final String ELF = "\177ELF";

  @TempDir Path folder;

  @Test
  void namesTheNativeLibrariesAndShadedCodeThatAreThere() throws IOException {
    String notices =
        notices(
            jar("openblas-1-linux.jar", Map.of("x/libopenblas.so.0", ELF, "x/libgcc_s.so.1", ELF)),
            jar("reflectasm-1.jar", Map.of("com/esotericsoftware/asm/Type.class", "")));
    assertThat(notices)
        .contains("LAPACK.txt", "GCC-exception-3.1.txt", "native: x/libgcc_s.so.1", "ASM.txt")
        .doesNotContain("libquadmath", "Kryo");
  }

  @Test
  void quotesEachTextOfTheJarsOnceInItsOwnEncoding() throws IOException {
    Map<String, String> files = Map.of("META-INF/NOTICE.txt", "© Bösecke");
    assertThat(notices(jar("kryo-1.jar", files), jar("minlog-1.jar", files)))
        .containsOnlyOnce("© Bösecke")
        .contains("kryo-1.jar: META-INF/NOTICE.txt\nminlog-1.jar: META-INF/NOTICE.txt\n");
  }

  @ParameterizedTest
  @CsvSource({
    "kryo-extras-1.jar, com/esotericsoftware/kryo/A.class, '', kryo-extras-1.jar",
    "kryo-1.jar, com/esotericsoftware/asm/A.class, '', package com/esotericsoftware/asm/",
    "kryo-1.jar, com/esotericsoftware/kryo/shaded/A.class, '', kryo/shaded/",
    "kryo-1.jar, META-INF/versions/11/org/other/A.class, '', package org/other/",
    "kryo-1.jar, com/esotericsoftware/kryo/helper, \177ELF, binary com/",
    "openblas-1.jar, org/bytedeco/openblas/libomp.dll, MZ.., libomp.dll",
    "kryo-1.jar, inner.jar, PK\3\4., binary inner.jar",
    "matheclipse-external-1.jar, com/baeldung/A.class, '', missing text com.baeldung/LICENSE"
  })
  void refusesWhatTheTableDoesNotCover(String name, String entry, String content, String gap)
      throws IOException {
    Path jar = jar(name, Map.of(entry, content));
    assertThatThrownBy(() -> notices(jar)).hasMessageContainingAll("does not cover", gap);
  }

  private static String notices(Path... jars) throws IOException {
    return Notices.of(List.of(jars));
  }

  private Path jar(String name, Map<String, String> files) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return jar;
  }
}
