package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.dsl.Script;

/** The statistics of a calibration, on a device whose swap test has the factor 0.7. */
class CalibrationTest {
  private static final String STATE = "state rho = diag([0.9, 0.1])\n";

  @TempDir private Path folder;

  private final Random random = new Random(3);

  private String counts(int shots, double mean) {
    long plus = random.doubles(shots).filter(x -> x < (1 + mean) / 2).count();
    return "{'0': %d, '1': %d}".formatted(plus, shots - plus);
  }

  /** Where the references have few shots, nearly all of the error is theirs. */
  @ParameterizedTest
  @CsvSource({"20000, 300", "2000, 2000"})
  void intervalsAndErrorsCountTheShotsOfBothKinds(int shots, int references) throws IOException {
    StringBuilder script = new StringBuilder(STATE + AdaptiveTest.CHECKS + "let runs = [");
    for (int run = 0; run < 60; run++) {
      Files.writeString(folder.resolve(run + ".json"), counts(shots, 0.7 * 0.82));
      Files.write(
          folder.resolve(run + "-cal.json"),
          List.of(counts(references, 0.7), counts(references, 0.7), counts(references, 0.7)));
      script.append(
          "from_counts(tr(rho^2), \"%1$d.json\", method=\"swap\", delta=0.2, calibration=\"%1$d-cal.json\"),"
              .formatted(run));
    }
    Script.check(
        folder,
        script
            + """
            ]
            assert misses(runs, 1) <= 12 and misses(runs, 1/5) > 12
            let spread = sqrt(var([r.rows[0].estimate for r in runs]))
            assert abs(spread/mean([r.rows[0].error for r in runs]) - 1) < 0.25
            assert max([r.rows[0].raw for r in runs]) < 0.7
            """);
  }

  /** The counts are exact, for a qubit with ⟨X⟩ = 0.8 whose bits flip one time in ten. */
  @Test
  void theErrorsOfAPairsThreeFactorsAddUp() throws IOException {
    Files.writeString(
        folder.resolve("c.json"),
        "{'00': 378000000, '10': 378000000, '01': 122000000, '11': 122000000}");
    StringBuilder script =
        new StringBuilder(
            "state rho = [[1/2, 2/5], [2/5, 1/2]]\n" + AdaptiveTest.CHECKS + "let runs = [");
    for (int run = 0; run < 60; run++) {
      Files.write(folder.resolve(run + ".json"), List.of(shots(0, 2), shots(1, 2), shots(0, 1)));
      script.append(
          "from_counts(tr(rho^2), \"c.json\", method=\"pair\", delta=0.2, calibration=\"%d.json\"),"
              .formatted(run));
    }
    Script.check(
        folder,
        script
            + """
            ]
            assert misses(runs, 1) <= 12 and misses(runs, 1/20) > 12
            let spread = sqrt(var([r.rows[0].estimate for r in runs]))
            assert abs(spread/mean([r.rows[0].error for r in runs]) - 1) < 0.25
            """);
  }

  /** Each is one of two outcomes, misread. */
  private String shots(int one, int other) {
    IntSupplier flip = () -> random.nextDouble() < 0.1 ? 1 : 0;
    return IntStream.range(0, 1000)
        .map(i -> (random.nextBoolean() ? one : other) ^ flip.getAsInt() ^ (2 * flip.getAsInt()))
        .mapToObj(bits -> "'0x" + bits + "'")
        .toList()
        .toString();
  }

  @Test
  void aResultSaysWhatItsIntervalsCover() throws IOException {
    Files.writeString(folder.resolve("c.json"), "{'0': 800, '1': 200}");
    Files.writeString(folder.resolve("cal.json"), "{'0': 900, '1': 100}\n".repeat(3));
    String call = STATE + "show from_counts(tr(rho^2), \"c.json\", method=\"swap\"%s).notes";
    assertThat(Script.check(folder, call.formatted("")).text()).contains("cover sampling alone");
    assertThat(Script.check(folder, call.formatted(", calibration=\"cal.json\"")).text())
        .contains("approximate: divided by calibration factors from 0.800")
        .doesNotContain("sampling alone", "large-n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'0': 52, '1': 48} | 3 | cannot tell that from 0
          {'0': 5, '1': 95}  | 3 | gives -0.900
          {'0': 95, '1': 5}  | 2 | take 3 reference circuits, but there are counts of 2
          {'00': 95}         | 3 | the width must be 1
          """)
  void referencesThatCannotServeAreRefused(String counts, int circuits, String message)
      throws IOException {
    Files.writeString(folder.resolve("c.json"), "{'0': 800, '1': 200}");
    Files.writeString(folder.resolve("cal.json"), (counts + "\n").repeat(circuits));
    assertThat(
            Script.error(
                folder,
                STATE
                    + "from_counts(tr(rho^2), \"c.json\", method=\"swap\","
                    + " calibration=\"cal.json\")"))
        .hasMessageContaining(message);
  }
}
