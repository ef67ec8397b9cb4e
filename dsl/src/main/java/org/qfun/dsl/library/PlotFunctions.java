package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.permutation.WeightedPermutation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.formats.plot.Chart;
import org.qfun.formats.plot.Curve;
import org.qfun.formats.plot.Histogram;
import org.qfun.formats.plot.Look;
import org.qfun.formats.plot.Picture;
import org.qfun.formats.plot.WireDiagram;

/** Figures of results. */
final class PlotFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Plots",
          Builtin.function(
                  "plot(result=, file=, x=, y=, title=, xlabel=, ylabel=, legend=, logx=false,"
                      + " logy=false, style=, bins=, width=480, height=)")
              .help(
                  "Draws an estimate, a sample, a distribution or a weighted permutation to an .svg"
                      + " or .png file. With `x` and `y` it draws curves: `y` is a list of numbers"
                      + " or a list of such lists, or both name columns of a table. `legend` names"
                      + " the series, and `style` is \"line\", \"points\" or \"both\".")
              .example(
                  "plot(cycle(3), \"shift.svg\")",
                  "plot(\"growth.svg\", x=1..8, y=[[k for k in 1..8], [k^2 for k in 1..8]],"
                      + " legend=[\"k\", \"k²\"], logy=true)")
              .as(call -> new PlotFunctions(call).plot()));

  private final Call call;

  private PlotFunctions(Call call) {
    this.call = call;
  }

  private Value plot() {
    boolean fileFirst =
        !call.has("file") && call.has("result") && call.get("result").value() instanceof TextValue;
    Argument file = call.get(fileFirst ? "result" : "file");
    Picture picture =
        fileFirst || !call.has("result")
            ? curves(PlotData.curves(call), "", "")
            : of(call.get("result"));
    picture.save(file.path());
    return file.value();
  }

  private Picture of(Argument result) {
    if (result.value() instanceof TermValue) {
      return diagram(result);
    }
    Argument rows = result.value() instanceof RecordValue ? result.field("rows") : result;
    if (!rows.isList() || rows.list().isEmpty()) {
      throw result.mustBe(
          "an estimate, a sample, a distribution or a weighted permutation",
          "for curves, write plot(\"file.svg\", x=[..], y=[..])");
    }
    if (call.has("y")) {
      String y = call.get("y").isList() ? "" : call.get("y").text();
      return curves(PlotData.columns(rows, call), call.get("x").text(), y);
    }
    if (PlotData.hasField(rows.list().get(0), "estimate")) {
      return estimate(result, rows);
    }
    if (call.has("x")) {
      throw call.get("x").error("x= needs y=, unless the result is an estimate", null);
    }
    return laws(rows);
  }

  private Picture curves(List<Curve> series, String xLabel, String yLabel) {
    Look look = look(xLabel, yLabel);
    long hidden =
        series.stream()
            .mapToLong(
                s ->
                    IntStream.range(0, s.x().length)
                        .filter(
                            k -> (look.logX() && s.x()[k] <= 0) || (look.logY() && s.y()[k] <= 0))
                        .count())
            .sum();
    if (hidden == series.stream().mapToLong(s -> s.x().length).sum()) {
      throw new QfunException("a logarithmic axis needs positive values, and no point has them");
    }
    if (hidden > 0) {
      call.context()
          .note(
              "the logarithmic axis leaves out "
                  + hidden
                  + (hidden == 1 ? " point that is" : " points that are")
                  + " not positive");
    }
    return Chart.of(named(series), look);
  }

  private Picture estimate(Argument result, Argument rows) {
    boolean approximate =
        PlotData.hasField(result, "approximate") && result.field("approximate").truth();
    String name = approximate ? "approximate estimate and interval" : "estimate and interval";
    int count = rows.list().size();
    boolean against = call.has("x");
    double[] places =
        against ? call.get("x").reals() : IntStream.range(0, count).asDoubleStream().toArray();
    if (places.length != count) {
      throw call.get("x")
          .error(
              "x has " + places.length + " entries, but the estimate has " + count + " rows", null);
    }
    double[] estimates = PlotData.column(rows, "estimate");
    List<Curve> series = new ArrayList<>();
    series.add(
        new Curve(
            name,
            Curve.Style.POINTS,
            against ? places : estimates,
            against ? estimates : places,
            PlotData.column(rows, "low"),
            PlotData.column(rows, "high")));
    if (PlotData.hasField(rows.list().get(0), "truth")) {
      double[] truths = PlotData.column(rows, "truth");
      series.add(
          new Curve(
              "true value",
              Curve.Style.CROSSES,
              against ? places : truths,
              against ? truths : places));
    }
    if (against) {
      return curves(series, "", "value");
    }
    List<String> targets =
        rows.list().stream()
            .map(row -> Labels.typeset(row.field("target").value(), call.context()))
            .toList();
    return Chart.ofRows(targets, named(series), look("value", ""));
  }

  /** One law for each target, in a sample or a distribution. */
  private Picture laws(Argument rows) {
    List<Histogram> laws = PlotData.laws(rows);
    List<String> labels = ((ListValue) rows.value()).labels();
    boolean stems = !call.has("bins") && laws.stream().allMatch(Histogram::isDiscrete);
    OptionalInt bins =
        call.has("bins")
            ? OptionalInt.of(call.get("bins").intBetween(1, 1000))
            : OptionalInt.empty();
    List<Curve> series = new ArrayList<>();
    for (int k = 0; k < laws.size(); k++) {
      String name =
          k < labels.size()
              ? Labels.typeset(labels.get(k))
              : laws.size() > 1 ? "target " + (k + 1) : "";
      series.add(stems ? laws.get(k).stems(name) : laws.get(k).density(name, bins));
    }
    String mass = PlotData.hasField(rows.list().get(0), "p") ? "probability" : "share of runs";
    return Chart.of(named(series), look("outcome", stems ? mass : "probability density"));
  }

  private Picture diagram(Argument element) {
    Term term = element.term();
    if (term.sort() != Sort.EXPLICIT) {
      throw element.mustBe(
          "one weighted permutation",
          term.sort() == Sort.SYMMETRIC ? "draw the permutation inside sym(..)" : null);
    }
    ExplicitElement explicit = call.context().expansion().explicit(term);
    if (explicit.terms().size() != 1 || !explicit.terms().containsValue(Functional.ONE)) {
      throw element.error(
          "only one weighted permutation, without a coefficient, can be drawn",
          "terms(X) lists those of a sum");
    }
    WeightedPermutation permutation = explicit.terms().keySet().iterator().next();
    // A perm(..) may name fixed points that its normal form drops.
    int written =
        term.parts().stream()
            .filter(part -> part.is(Operation.PERM))
            .mapToInt(part -> part.arguments().size())
            .max()
            .orElse(1);
    return WireDiagram.of(
        permutation,
        Math.max(written, permutation.degree()),
        word -> Labels.typeset(new TermValue(Reification.word(word)), call.context()),
        look("", ""));
  }

  private List<Curve> named(List<Curve> series) {
    if (!call.has("legend")) {
      return series;
    }
    Argument legend = call.get("legend");
    if (legend.value() instanceof TruthValue shown) {
      return shown.holds() ? series : series.stream().map(s -> s.named("")).toList();
    }
    List<Argument> names = legend.oneOrMany();
    if (names.size() != series.size()) {
      throw legend.error(
          "the legend has " + names.size() + " names, but there are " + series.size() + " series",
          null);
    }
    return IntStream.range(0, series.size())
        .mapToObj(k -> series.get(k).named(Labels.typeset(names.get(k).value(), call.context())))
        .toList();
  }

  private Look look(String xLabel, String yLabel) {
    return new Look(
        text("title", ""),
        text("xlabel", xLabel),
        text("ylabel", yLabel),
        call.get("logx").truth(),
        call.get("logy").truth(),
        call.get("width").between(240, 4000),
        call.has("height")
            ? OptionalDouble.of(call.get("height").between(60, 4000))
            : OptionalDouble.empty());
  }

  private String text(String name, String standard) {
    return call.has(name) ? Labels.typeset(call.get(name).value(), call.context()) : standard;
  }
}
