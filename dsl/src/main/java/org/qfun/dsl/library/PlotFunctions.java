package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.formats.plot.Chart;
import org.qfun.formats.plot.Dataset;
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
                      + " or .png file. A list of estimates shares one plot; if `x` has an entry"
                      + " for each, each row is a curve. With `x` and `y` it draws curves: `y` is a"
                      + " list of numbers or a list of such lists, or both name columns of a table."
                      + " `legend` names the series, and `style` is \"line\", \"points\" or"
                      + " \"both\". In Python and in notebooks it needs no file.")
              .example(
                  "plot(cycle(3), \"shift.svg\")",
                  "plot(\"growth.svg\", x=1..8, y=[[k for k in 1..8], [k^2 for k in 1..8]],"
                      + " legend=[\"k\", \"k²\"], logy=true)")
              .as(call -> new PlotFunctions(call).plot()));

  /** Up to this many points a curve has markers. */
  private static final int FEW_POINTS = 40;

  private final Call call;

  private PlotFunctions(Call call) {
    this.call = call;
  }

  private Value plot() {
    boolean fileFirst =
        !call.has("file") && call.has("result") && call.get("result").value() instanceof TextValue;
    Picture picture = fileFirst || !call.has("result") ? lists() : of(call.get("result"));
    if (!fileFirst && !call.has("file") && call.context().show(picture, "")) {
      return new TextValue("");
    }
    Argument file = call.get(fileFirst ? "result" : "file");
    picture.save(file.path());
    call.context().show(picture, file.text());
    return file.value();
  }

  private Picture of(Argument result) {
    if (result.value() instanceof TermValue) {
      return diagram(result);
    }
    PlotData data = PlotData.of(result);
    if (call.has("y")) {
      return columns(data);
    }
    List<PlotData> estimates = data.estimates();
    if (estimates.isEmpty() && call.has("x")) {
      throw call.get("x").error("x= needs y=, unless the result is an estimate", null);
    }
    if (estimates.isEmpty()) {
      return laws(data);
    }
    int places = call.has("x") ? several(call.get("x")).get(0).list().size() : 0;
    boolean across = estimates.size() == places && estimates.get(0).rows().list().size() != places;
    return estimates(across ? PlotData.byRow(estimates, call.context()) : estimates);
  }

  /** From the lists {@code y}, against {@code x} or else against 1, 2, 3, … */
  private Picture lists() {
    List<Argument> ys = several(call.get("y"));
    List<Dataset> series = new ArrayList<>();
    for (int k = 0; k < ys.size(); k++) {
      double[] y = ys.get(k).reals();
      double[] x =
          call.has("x")
              ? x(k, ys.size(), "y")
              : IntStream.rangeClosed(1, y.length).asDoubleStream().toArray();
      series.add(new Dataset(name(k, ys.size(), "", false), style(y.length), x, y));
    }
    return curves(series, "", "");
  }

  /** From the columns of a table that {@code x} and {@code y} name. */
  private Picture columns(PlotData table) {
    double[] x = table.column(call.get("x").text());
    List<String> ys = call.get("y").oneOrMany().stream().map(Argument::text).toList();
    boolean listed = call.get("y").isList();
    List<Dataset> series = new ArrayList<>();
    for (String y : ys) {
      String name = name(series.size(), ys.size(), listed ? y : "", table.approximate());
      series.add(new Dataset(name, style(x.length), x, table.column(y)));
    }
    return curves(series, call.get("x").text(), listed ? "" : ys.get(0));
  }

  private Picture curves(List<Dataset> series, String xLabel, String yLabel) {
    Look look = look(xLabel, yLabel);
    long hidden = 0;
    for (Dataset s : series) {
      for (int k = 0; k < s.x().length; k++) {
        hidden += (look.logX() && s.x()[k] <= 0) || (look.logY() && s.y()[k] <= 0) ? 1 : 0;
      }
    }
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
    return Chart.of(series, look);
  }

  /** A series with error bars for each estimate, and one more for all the true values. */
  private Picture estimates(List<PlotData> all) {
    int count = all.size();
    boolean against = call.has("x");
    boolean known = all.stream().anyMatch(PlotData::hasTruths);
    // The legend may leave out the name of the true values.
    int names =
        known && call.has("legend") && call.get("legend").oneOrMany().size() > count
            ? count + 1
            : count;
    List<String> targets = new ArrayList<>();
    List<Dataset> series = new ArrayList<>();
    DoubleStream.Builder truthPlaces = DoubleStream.builder();
    DoubleStream.Builder truths = DoubleStream.builder();
    for (int k = 0; k < count; k++) {
      PlotData data = all.get(k);
      double[] values = data.column("estimate");
      double[] places =
          against
              ? x(k, count, "the list of estimates")
              : rows(data, targets, 0.7 * ((k + 0.5) / count - 0.5));
      if (places.length != values.length) {
        String cause =
            "x has " + places.length + " entries, but the estimate has " + values.length + " rows";
        throw call.get("x").error(cause, null);
      }
      String standard =
          count > 1
              ? "estimate " + (k + 1)
              : (data.approximate() ? "approximate " : "") + "estimate and interval";
      String name =
          name(
              k,
              names,
              data.targets().isEmpty() ? standard : data.targets().get(0),
              data.approximate());
      Dataset.Style style = against && count > 1 ? style(values.length) : Dataset.Style.POINTS;
      series.add(new Dataset(name, style, places, values, data.column("low"), data.column("high")));
      if (data.hasTruths()) {
        Arrays.stream(places).forEach(truthPlaces);
        Arrays.stream(data.column("truth")).forEach(truths);
      }
    }
    if (known) {
      String name = name(count, names, "true value", false);
      series.add(
          new Dataset(
              name,
              Dataset.Style.CROSSES,
              truthPlaces.build().toArray(),
              truths.build().toArray()));
    }
    return against ? curves(series, "", "value") : Chart.ofRows(targets, series, look("value", ""));
  }

  /** Estimates of one target share its row, each a little apart. A new target adds a row. */
  private double[] rows(PlotData data, List<String> targets, double shift) {
    List<@Nullable String> free = new ArrayList<>(targets);
    DoubleStream.Builder places = DoubleStream.builder();
    for (Argument row : data.rows().list()) {
      String target = Captions.typeset(row.field("target").value(), call.context());
      int place = free.indexOf(target);
      places.add(shift + (place < 0 ? targets.size() : place));
      if (place < 0) {
        targets.add(target);
      } else {
        free.set(place, null);
      }
    }
    return places.build().toArray();
  }

  /** One law for each target, in a sample or a distribution. */
  private Picture laws(PlotData data) {
    List<Histogram> laws = data.laws();
    List<String> labels = data.targets();
    boolean stems = !call.has("bins") && laws.stream().allMatch(Histogram::isDiscrete);
    OptionalInt bins =
        call.has("bins")
            ? OptionalInt.of(call.get("bins").intBetween(1, 1000))
            : OptionalInt.empty();
    List<Dataset> series = new ArrayList<>();
    for (int k = 0; k < laws.size(); k++) {
      String target =
          k < labels.size()
              ? Captions.typeset(labels.get(k))
              : laws.size() > 1 ? "target " + (k + 1) : "";
      String name = name(k, laws.size(), target, data.approximate());
      series.add(stems ? laws.get(k).stems(name) : laws.get(k).density(name, bins));
    }
    String mass = data.kind() == ListValue.Kind.LAW ? "probability" : "share of runs";
    return Chart.of(series, look("outcome", stems ? mass : "probability density"));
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
        word -> Captions.typeset(new TermValue(Reification.word(word)), call.context()),
        look("", ""));
  }

  /** The name of series k: {@code standard}, unless the legend gives {@code count} names. */
  private String name(int k, int count, String standard, boolean approximate) {
    String name = standard;
    if (call.has("legend") && call.get("legend").value() instanceof TruthValue shown) {
      name = shown.holds() ? standard : "";
    } else if (call.has("legend")) {
      List<Argument> names = call.get("legend").oneOrMany();
      if (names.size() != count) {
        String cause =
            "the legend has " + names.size() + " names, but there are " + count + " series";
        throw call.get("legend").error(cause, null);
      }
      name = k < count ? Captions.typeset(names.get(k).value(), call.context()) : standard;
    }
    return approximate && !name.contains("approximate") ? (name + " (approximate)").strip() : name;
  }

  /** The x of series k, from one list for all or from one for each. */
  private double[] x(int k, int count, String series) {
    List<Argument> xs = several(call.get("x"));
    if (xs.size() > 1 && xs.size() != count) {
      throw call.get("x")
          .error("x has " + xs.size() + " lists, but " + series + " has " + count, null);
    }
    return xs.get(k % xs.size()).reals();
  }

  private static List<Argument> several(Argument lists) {
    List<Argument> each =
        !lists.list().isEmpty() && lists.list().get(0).isList() ? lists.list() : List.of(lists);
    if (each.stream().anyMatch(list -> list.list().isEmpty())) {
      throw lists.error("there are no points to draw", null);
    }
    return each;
  }

  private Dataset.Style style(int points) {
    if (call.has("style")) {
      return Dataset.Style.valueOf(
          call.get("style").choice("line", "points", "both").toUpperCase(Locale.ROOT));
    }
    return points <= FEW_POINTS ? Dataset.Style.BOTH : Dataset.Style.LINE;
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
    return call.has(name) ? Captions.typeset(call.get(name).value(), call.context()) : standard;
  }
}
