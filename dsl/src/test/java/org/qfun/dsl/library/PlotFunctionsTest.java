package org.qfun.dsl.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.dsl.Script;
import org.qfun.formats.plot.Histogram;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PlotFunctionsTest {
  @TempDir Path folder;

  private List<Element> drawn(String script, String tag) throws Exception {
    Script.check(folder, script);
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("a.svg").toFile());
    NodeList found = svg.getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(k -> (Element) found.item(k)).toList();
  }

  private List<String> texts(String script) throws Exception {
    return drawn(script, "text").stream().map(Element::getTextContent).toList();
  }

  @Test
  void labelsStayText() throws Exception {
    assertThat(
            texts(
                "plot(\"a.svg\", y=[1, 2], title=\"<b>&amp;\", xlabel=\"=1+1\", ylabel=\"]]> $x$\","
                    + " legend=\"a < b & c\")"))
        .contains("<b>&amp;", "=1+1", "]]> $x$", "a < b & c");
  }

  @Test
  void aPowerLawIsStraightOnLogarithmicAxes() throws Exception {
    String points =
        drawn(
                "plot(\"a.svg\", x=[1, 10, 1000], y=[1, 100, 10^6], logx=true, logy=true,"
                    + " style=\"line\")",
                "polyline")
            .stream()
            .filter(line -> line.getAttribute("stroke").equals("#0072b2"))
            .findFirst()
            .orElseThrow()
            .getAttribute("points");
    double[] p = Stream.of(points.split("[ ,]")).mapToDouble(Double::parseDouble).toArray();
    assertThat((p[4] - p[0]) / (p[2] - p[0])).isCloseTo(3, within(0.01));
    assertThat((p[5] - p[1]) / (p[3] - p[1])).isCloseTo(3, within(0.01));
    assertThat(p[5]).isLessThan(p[1]);
  }

  @Test
  void anEstimateShowsItsTargetsAndSaysIfItIsApproximate() throws Exception {
    assertThat(
            texts(
                """
                state rho
                plot({approximate: true, rows: [{target: tr(rho^2), estimate: 0.5, low: -inf, high: 0.6, truth: 1/2}]}, "a.svg")
                """))
        .contains("tr(ρ²)", "approximate estimate and interval", "true value");
  }

  private static final String TWO =
      """
      let row(t) = {target: t, estimate: 0.5, low: 0.4, high: 0.6, truth: 1/2}
      let a = {rows: [row("p"), row("q")]}
      let b = {approximate: true, rows: [row("q"), row("r")]}
      """;

  @Test
  void severalEstimatesShareTheRowsOfTheirTargets() throws Exception {
    assertThat(texts(TWO + "plot([a, b], \"a.svg\", legend=[\"A\", \"B\"])"))
        .containsOnlyOnce("p", "q", "r", "A", "B (approximate)", "true value");
    assertThat(texts(TWO + "plot([a.rows, b], \"a.svg\", x=[[1, 2], [2, 3]])"))
        .contains("estimate 1", "estimate 2 (approximate)");
  }

  @Test
  void aSavedResultIsDrawnAsItWasBefore() throws Exception {
    String script = "state rho = mixed(2)\nlet r = estimate(tr(rho^2), n=100, seed=1)\n";
    List<String> fresh = texts(script + "plot(r, \"a.svg\", x=[1])");
    for (String file : List.of("\"r.json\"", "\"r.csv\"")) {
      assertThat(texts(script + "plot(load(save(r, " + file + ")), \"a.svg\", x=[1])"))
          .isEqualTo(fresh);
    }
  }

  @Test
  void aDiagramHasAWireForEachCopyAndABoxForEachWeight() throws Exception {
    assertThat(
            texts(
                "observable O\nplot(perm([2, 1, 3], weights=[2, 0, 0], observable=O), \"a.svg\")"))
        .containsExactly("1", "1", "2", "2", "3", "3", "O²");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y=[0]",
        "y=[5, 5]",
        "y=[1e-300, 1e300], logy=true",
        "y=[1e-320, 2e-320]",
        "y=[1, 1 + 1e-11]",
        "y=[-1e299, 1e299]",
        "y=[1e308], logy=true"
      })
  void everyRangeHasLabelledTicks(String data) throws Exception {
    assertThat(texts("plot(\"a.svg\", " + data + ")"))
        .hasSizeBetween(3, 30)
        .noneMatch(text -> text.contains("NaN"));
  }

  @Test
  void aHistogramOnALatticeHasNoRipples() {
    double[] outcomes = IntStream.range(0, 100).mapToDouble(k -> k / 7.0).toArray();
    double[] weights = DoubleStream.generate(() -> 0.01).limit(100).toArray();
    double[] heights = new Histogram(outcomes, weights).density("", OptionalInt.of(23)).y();
    assertThat(Arrays.stream(heights, 1, heights.length - 1).boxed())
        .allSatisfy(height -> assertThat(height).isCloseTo(0.07, within(1e-9)));
  }

  @Test
  void aPngIsDrawnWithoutADisplay() throws IOException {
    Script.check(folder, "plot([[0], [1], [1]], \"a.png\")");
    BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
    assertThat(image.getWidth()).isEqualTo(1440);
    assertThat(
            Arrays.stream(image.getRGB(0, 0, 1440, image.getHeight(), null, 0, 1440))
                .filter(rgb -> rgb == 0xFF0072B2)
                .count())
        .isGreaterThan(1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plot("a.svg", x=[1, 2], y=[1])              | x has 2 entries, but y has 1
          plot("a.svg", y=[-1], logy=true)            | needs positive values
          plot("a.svg", y=[1], legend=["a", "b"])     | 2 names, but there are 1
          plot([{rows: [1, 2]}], "a.svg")             | only estimates can share
          plot("a.pdf", y=[1])                        | format
          plot("no/a.svg", y=[1])                     | folder does not exist
          plot(cycle(2) + cycle(3), "a.svg")          | only one weighted permutation
          """)
  void errorsNameTheirCauseAndLeaveNoFile(String script, String cause) {
    assertThat(Script.error(folder, script)).hasMessageContaining(cause);
    assertThat(folder).isEmptyDirectory();
  }
}
