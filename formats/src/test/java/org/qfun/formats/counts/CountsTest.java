package org.qfun.formats.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.io.SourceText;

class CountsTest {
  private static final Counts.Width THREE = new Counts.Width(3, true, "three bits");
  private static final Counts SOME =
      new Counts(Map.of(BigInteger.valueOf(3), 114L, BigInteger.valueOf(4), 431L));

  static List<Counts> read(SourceText source, Counts.Width width, Counts.Order order) {
    return Counts.find(source, note -> {}).stream().map(found -> found.read(width, order)).toList();
  }

  private static List<Counts> read(String text) {
    return read(new SourceText("counts.json", text), THREE, Counts.Order.QISKIT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"011\": 114, \"100\": 431}",
        "{'0 11': 114, '1 00': 431,}",
        "{\"0X3\": 114.0, \"0x04\": 4.31e2}",
        "{3: 114, 4: 431}",
        "{011: 114, 100: 431}",
        "{'0b11': np.int64(114), np.str_('100'): np.int64(431)}",
        "# job {7}\nTotal counts: Counter({'100': 431, '011': 114})\n\n",
        "{\"shots\": 545, \"results\": [{\"header\": {}, \"data\": {\"counts\": {\"0x3\": 114,"
            + " \"0x4\": 431}}}]}",
        "{\"3\": 114, \"4\": 431}",
        "Counter({(0, 1, 1): 114, (np.int8(1), np.int8(0), np.False_): 431})",
        "{'date': datetime.datetime(2025, 1, 2, tzinfo=tzutc()), 'level': <Level.BITS: 2>,"
            + " 'counts': {'011': 114, '100': 431}}",
        ",0\n011,114\n100,431\n",
        "\t0\n3\t114\n4\t431\n",
        ",bits,count\n0,011,114\n1,100,431\n",
        "\tbits\tcount\n0\t011\t114\n1\t100\t431\n",
        "outcome,count\n011,114\n\n,\n\"100\",431\n",
        "0 11\t114\n1 00\t431 # the rest",
        "Counts of run 2\n011: 114\n100; 431"
      })
  void eachFormGivesTheSameCounts(String text) {
    assertThat(read(text)).containsExactly(SOME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[\"011\", \"100\", \"011\"]",
        "# shots [0]\nmemory = ['0x3', np.str_('1 00'), '011',]",
        "[\n [0, 1, 1],\n [1, 0, 0],\n [0, 1, 1]\n]",
        "array([[0, 1, 1], [1, 0, 0], [0, 1, 1]], dtype=uint8)",
        "array([(False, True, True), (true, false, false), (0, 1, 1,)])",
        "{\"results\": [{\"memory\": true, \"data\": {\"memory\": [\"0x3\", \"0x4\", \"0x3\"]}}]}",
        "{\"memory\": [\"0x3\", \"0x4\", \"0x3\"], \"counts\": {\"0x3\": 2, \"0x4\": 1}}",
        "shots [run 2]\n011\n\"100\",\n\n011 # last"
      })
  void eachListOfShotsGivesTheSameCounts(String text) {
    assertThat(read(text))
        .containsExactly(new Counts(Map.of(BigInteger.valueOf(3), 2L, BigInteger.valueOf(4), 1L)));
  }

  @Test
  void aListHoldsTheShotsOfSeveralCircuits() {
    assertThat(read("[['011', '100'], ['011']]")).map(Counts::shots).containsExactly(2L, 1L);
    assertThat(read("[[[0, 1, 1]], [[0, 1, 1], [1, 0, 0]]]"))
        .map(Counts::shots)
        .containsExactly(1L, 2L);
  }

  @Test
  @Timeout(30)
  void millionsOfBitsAreRead() {
    SplittableRandom random = new SplittableRandom(1);
    String text =
        Stream.generate(() -> random.ints(400, 0, 2).boxed().toList())
            .limit(10_000)
            .toList()
            .toString();
    Counts.Width wide = new Counts.Width(400, true, "");
    assertThat(read(new SourceText("", text), wide, Counts.Order.LEFT).get(0).byOutcome())
        .hasSize(10_000);
  }

  @Test
  void aListHoldsTheCountsOfSeveralCircuits() {
    assertThat(read("[ {'011': 114, '100': 431},\n {'0x3': 114, '0x4': 431}]"))
        .containsExactly(SOME, SOME);
  }

  @Test
  void theLeftOrderReversesBitsAndNumbers() {
    assertThat(read(new SourceText("", "{'110': 114, '0x1': 431}"), THREE, Counts.Order.LEFT))
        .containsExactly(SOME);
  }

  @Test
  void anEncodingOrWordProcessorChangesNothing(@TempDir Path folder) throws IOException {
    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      Path file =
          Files.writeString(
              folder.resolve("c"), "\uFEFF{“011”: 114,\r\n ‘100’:\u00A0431}\r\n", charset);
      assertThat(read(SourceText.read(file), THREE, Counts.Order.QISKIT)).containsExactly(SOME);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'011': 1,~ '10': 2}   | line 2, column 2: the key '10' has 2 bits, but the width must be 3
          {'0111': 1}            | line 1, column 2: the key '0111' has 4 bits
          {'0x8': 1}             | column 2: the key '0x8' needs 4 bits
          {'011': -4}            | column 9: the count of '011' is negative
          011,5~100,-4           | line 2, column 5: the count of '100' is negative
          011,many~100,4         | line 1, column 5: the count of '011' is not a number
          {'011': 0.25}          | column 9: the count of '011' is not a whole number
          {'011': 1, '0x3': 2}   | column 12: the key '0x3' repeats the outcome at line 1, column 2
          {'0': 1, '10': 2}      | column 2: the key '0' has 1 bit,
          {10: 1, 100: 2}        | column 2: the key '10' has 2 bits
          {'011': Fraction(1,2)} | column 9: the count of '011' is not a number
          ,0~0,011~1,100~2,011   | line 2, column 1: the key '0' has 1 bit,
          {'012': 1}             | column 2: the key '012' is neither
          {'011': 1 '100': 2}    | column 11: expected ',' or '}'
          {'011': 1              | but found the end of the file
          {'011': 1} 7           | column 12: expected counts here
          {'011': 0}             | no shots
          {'011': 1e30}          | more than 1e15
          011,2~100              | line 2, column 1: expected a key and a count
          011~10 1               | line 2, column 1: expected one shot on this line
          011~10                 | line 2, column 1: the key '10' has 2 bits
          ['011',~ '0111']       | line 2, column 2: the key '0111' has 4 bits
          [[0, 1, 1], [0, 2, 1]] | column 13: a shot must be a string of bits or a list of bits
          [[0, 1, 1], [0, 1]]    | column 13: the key '01' has 2 bits
          [114, 431]             | column 2: the key '114' is neither
          ['011', ..., '100']    | column 9: the key '...' is neither
          []                     | no shots
          """)
  void aFaultIsNamedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(QfunException.class)
        .hasMessageStartingWith("counts.json, line")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"O11,5\n100,4", "O11,5\n{'100': 4}"})
  void aSkippedLineThatMayHoldDataIsNoted(String text) {
    List<String> notes = new ArrayList<>();
    Counts.find(new SourceText("c", "bits,count\n" + text), notes::add);
    assertThat(notes).containsExactly("c: 'O11,5' is skipped as a title");
  }

  @Test
  void keysMustAgreeEvenIfTheWidthIsOpen() {
    Counts.Width open = new Counts.Width(2, false, "");
    assertThatThrownBy(
            () -> read(new SourceText("", "{'011': 1, '0011': 2}"), open, Counts.Order.LEFT))
        .hasMessageContaining("has 4 bits, but the width must be 3");
  }
}
