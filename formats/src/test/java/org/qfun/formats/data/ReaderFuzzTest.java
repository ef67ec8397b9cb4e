package org.qfun.formats.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.operator.PauliSum;

/** Damaged samples give data or a user's error. {@code -Dfuzz.inputs=1000000} runs for longer. */
class ReaderFuzzTest {
  private static final String PIECES = "[]{}(),;\t\n \"'+-*/.#%@^`:=eEijIJXYZ0129";

  private static final int INPUTS = Integer.getInteger("fuzz.inputs", 10_000);

  private static List<byte[]> samples() throws IOException, URISyntaxException {
    List<byte[]> seeds = new ArrayList<>();
    for (String folder : List.of("/inputs", "/files", "/released")) {
      try (Stream<Path> files =
          Files.list(Path.of(ReaderFuzzTest.class.getResource(folder).toURI()))) {
        for (Path sample : files.sorted().toList()) {
          seeds.add(Files.readAllBytes(sample));
        }
      }
    }
    Stream.of(
            DataFilesTest.states(),
            DataFilesTest.sums(),
            List.of(
                "target,low,high\n'=a,-inf,1\nb,0.5,true",
                "[[[0.6, 0], [0.1, -0.2]], [[0.1, 0.2], [0.4, 0]]]",
                "{\"qfun\":1,\"real\":[[0.5,0],[0,0.5]],\"imag\":[[0,0],[0,0]],\"exact\":[[\"1/2\",\"0\"],[\"0\",\"1/2\"]]}",
                "{\"qfun\":1,\"real\":[0.6,0.8],\"imag\":[0,0],\"exact\":[\"3\",\"4\"]}",
                "{\"qfun\":1,\"qubits\":2,\"pauli\":\"1/2*XZ - (1 + 2i/3)*ZI\",\"exact\":true}"))
        .flatMap(List::stream)
        .forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
    return seeds;
  }

  @Property(seed = "1", tries = 4, shrinking = ShrinkingMode.OFF)
  void noInputGivesAnythingButDataOrAClearError(@ForAll long seed)
      throws IOException, URISyntaxException {
    List<byte[]> seeds = samples();
    Random random = new Random(seed);
    int inputs = INPUTS / 4;
    int loaded = 0;
    for (int k = 0; k < inputs; k++) {
      byte[] input = seeds.get(random.nextInt(seeds.size()));
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        input = mutate(input, seeds.get(random.nextInt(seeds.size())), random);
      }
      Optional<Loading.Shape> shape =
          Stream.of(Loading.Shape.values()).skip(random.nextInt(10)).findFirst();
      Loading loading =
          new Loading(OptionalInt.empty(), shape, note -> assertThat(note).isNotBlank());
      loaded += loads(input, random.nextInt(5) == 0 ? "fuzz.json" : "fuzz.txt", loading) ? 1 : 0;
    }
    assertThat(loaded).as("inputs that still load").isBetween(inputs / 50, inputs / 2);
  }

  private static boolean loads(byte[] input, String name, Loading loading) {
    try {
      Datum datum =
          Limit.with(
              Map.of(Limit.DIMENSION, 64L, Limit.DIGITS, 1000L),
              () -> DataFiles.read(input, name, loading));
      if (datum instanceof Datum.Array array) {
        assertThat(
                array.operator().rows() * array.operator().columns() != 0
                    || array.operator() instanceof PauliSum)
            .isTrue();
      }
      return true;
    } catch (QfunException e) {
      assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception", "com.fasterxml");
      return false;
    } catch (RuntimeException | AssertionError | VirtualMachineError e) {
      throw new AssertionError(name + " = " + new String(input, StandardCharsets.ISO_8859_1), e);
    }
  }

  /** Replaces a stretch by nothing, a character, any byte, or a stretch of another sample. */
  private static byte[] mutate(byte[] input, byte[] other, Random random) {
    int from = random.nextInt(input.length + 1);
    int to =
        Math.min(input.length, from + (random.nextInt(10) == 0 ? input.length : random.nextInt(3)));
    int start = random.nextInt(other.length);
    // Binary formats keep their offsets only if nothing is put in or left out.
    if (ArrayFiles.holdsArrays(input) && from < input.length && random.nextInt(4) > 0) {
      byte[] changed = input.clone();
      changed[from] = (byte) random.nextInt(random.nextBoolean() ? 20 : 256);
      return changed;
    }
    String text = new String(input, StandardCharsets.ISO_8859_1);
    String patch =
        switch (random.nextInt(5)) {
          case 0 -> "";
          case 1 -> String.valueOf((char) random.nextInt(256));
          case 2 ->
              new String(
                  other,
                  start,
                  Math.min(other.length - start, random.nextInt(20)),
                  StandardCharsets.ISO_8859_1);
          default -> String.valueOf(PIECES.charAt(random.nextInt(PIECES.length())));
        };
    return (text.substring(0, from) + patch + text.substring(to))
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
