package org.qfun.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qfun.cli.Launch;
import org.qfun.cli.Main;
import org.qfun.cli.output.Console;

/** The lines themselves. The Python client's tests cover what a user does with them. */
@Timeout(60)
class ServerTest {
  private static final String THIRD = "{'type':'exact','re':'1/3'}";

  /** The answers to some input, in which ' stands for ". */
  private static List<Message> serve(String lines, byte[] tail, String... options)
      throws IOException {
    ByteArrayOutputStream in = new ByteArrayOutputStream();
    in.writeBytes(lines.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    in.writeBytes(tail);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(out, true, StandardCharsets.UTF_8);
    Console console = Console.plain(new ByteArrayInputStream(in.toByteArray()), print, print);
    String[] command = Stream.concat(Stream.of("serve"), Stream.of(options)).toArray(String[]::new);
    assertThat(Main.run(console, command)).isZero();
    InputStream answers = new ByteArrayInputStream(out.toByteArray());
    assertThat(Message.read(answers).orElseThrow().json().path("protocol").asInt()).isOne();
    List<Message> all = new ArrayList<>();
    for (var next = Message.read(answers); next.isPresent(); next = Message.read(answers)) {
      all.add(next.get());
    }
    all.removeIf(line -> line.text("event").equals("progress"));
    return all;
  }

  private static List<JsonNode> serve(String... lines) throws IOException {
    return serve(String.join("\n", lines), new byte[0]).stream().map(Message::json).toList();
  }

  private static String run(String script) {
    return "{'op':'run','text':'" + script + "'}";
  }

  private static List<String> fields(List<JsonNode> lines, String name) {
    return lines.stream().filter(x -> x.has(name)).map(x -> x.get(name).asText()).toList();
  }

  @Test
  void theManualShowsARealExchange() throws IOException {
    List<String> page = Files.readAllLines(Launch.ROOT.resolve("docs/serve.md"));
    Function<String, List<String>> marked =
        sign -> page.stream().filter(x -> x.startsWith(sign)).map(x -> x.substring(2)).toList();
    Launch launch = Launch.withInput(String.join("\n", marked.apply("→ ")), "serve");
    assertThat(launch.out().lines().skip(1).filter(x -> !x.contains("progress")).toList())
        .isNotEmpty()
        .isEqualTo(marked.apply("← "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        THIRD + "| x < 1 | proved",
        THIRD + "| x > 1 | refuted",
        "0.25 | x < 1 | unknown",
        "0 | x < 1 | unknown",
        "[0.25, " + THIRD + "] | x[1] < 1 | proved",
        "[0.25, " + THIRD + "] | x[0] < 1 | unknown",
        "[0.25, " + THIRD + "] | forall y in x: y < 1 | unknown",
        "[0.25] | x == x | unknown",
        "[[0.25]] | tr(x) < 1 | unknown",
        "{'type':'record','fields':{'a':[0.25]}} | sum(x.a) < 1 | unknown",
        "{'type':'pauli','qubits':1,'terms':[['Z',1]]} | x == Z | unknown",
        "{'type':'pauli','qubits':1,'terms':[['Z'," + THIRD + "]]} | 3*x == Z | proved"
      })
  void onlyExactDataGoesIntoAProof(String value, String claim, String verdict) throws IOException {
    List<JsonNode> lines =
        serve("{'op':'let','name':'x','value':" + value + "}", run("prove " + claim));
    assertThat(fields(lines, "verdict")).containsExactly(verdict);
  }

  @Test
  void aMatrixTravelsAsBytesByRows() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putDouble(1).putDouble(2).putDouble(3).putDouble(4);
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    tail.writeBytes(bytes.array());
    tail.writeBytes(run("dag(m)").replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    String let =
        "{'op':'let','name':'m','bytes':32,"
            + "'value':{'type':'array','dtype':'complex128','shape':[1,2],'offset':0}}\n";
    Message shown = serve(let, tail.toByteArray()).get(1);
    double[] parts = new double[4];
    ByteBuffer.wrap(shown.bytes()).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(parts);
    assertThat(shown.json().at("/value/shape")).hasToString("[2,1]");
    assertThat(parts).containsExactly(1, -2, 3, -4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          show 1                                          | is no JSON
          {'op':'names'} {'op':'names'}                   | is no JSON
          [1]                                             | 'op' must be a string
          {'op':'fly'}                                    | there is no op 'fly'
          {'op':'run','text':'1','protocol':2}            | only protocol 1
          {'op':'run','text':'1','bytes':-1}              | 'bytes' must be a whole number
          {'op':'run','text':'let x = 2; 1/0'}            | division by zero
          {'op':'let','name':'x = 2 #','value':1}         | cannot be a name
          {'op':'let','name':'let','value':1}             | cannot be a name
          {'op':'let','name':'x'}                         | a value is missing
          {'op':'let','name':'x','value':{'type':'exact','re':'1/0'}} | must be like
          {'op':'let','name':'x','value':{'type':'float','re':'NaN'}} | NaN
          {'op':'state','name':'x','value':'mixed(2)'}    | must be a matrix
          {'op':'let','name':'x','value':{'type':'array','shape':[9999,9999]}} | limit
          {'op':'let','name':'x','value':{'type':'array','shape':[2],'dtype':'int64','offset':0}} | reaches past
          {'op':'let','name':'x','value':{'type':'array','shape':[1,1],'exact':[[0,0,1]]}} | exact number
          {'op':'let','name':'x','value':{'type':'pauli','qubits':2,'terms':[['Z',1]]}} | no Pauli label
          """)
  void aBadRequestChangesNothing(String request, String cause) throws IOException {
    List<JsonNode> lines = serve(run("let x = 1"), request, "\r", run("x"));
    assertThat(fields(lines, "event")).containsExactly("done", "error", "show", "done");
    assertThat(lines.get(1).path("error").asText()).contains(cause);
    assertThat(lines.get(2).path("text").asText()).isEqualTo("1");
  }

  @Test
  void theBytesOfARefusedRequestAreNotReadAsRequests() throws IOException {
    String inside = (run("2") + "\n").repeat(10);
    String lines = "{'op':'names','bytes':" + inside.length() + "}\n" + inside + run("1");
    List<Message> answers = serve(lines, new byte[0], "--limit", "file=100");
    assertThat(answers.stream().map(answer -> answer.text("event")))
        .containsExactly("error", "show", "done");
  }

  @Test
  void cancellingStopsOneRequestAndKeepsTheDefinitions() throws IOException {
    String endless = "let x = 2; let f(k) = if k == 0 then 0 else f(k - 1) + f(k - 1); f(99)";
    List<JsonNode> lines =
        serve(
            run("let x = 1"),
            "{'id':'slow','op':'run','text':'" + endless + "'}",
            "{'id':'slow','op':'cancel'}",
            run("x"));
    assertThat(fields(lines, "event")).containsExactly("done", "cancelled", "show", "done");
    assertThat(fields(lines, "text")).containsExactly("1");
  }
}
