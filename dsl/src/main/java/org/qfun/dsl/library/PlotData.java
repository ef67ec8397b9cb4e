package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.value.RecordValue;
import org.qfun.formats.plot.Curve;
import org.qfun.formats.plot.Histogram;

/** Reads the numbers of a figure from a script's values. */
final class PlotData {
  /** Up to this many points a curve has markers. */
  private static final int FEW_POINTS = 40;

  private PlotData() {}

  static boolean hasField(Argument x, String name) {
    return x.value() instanceof RecordValue record && record.field(name).isPresent();
  }

  /** From the lists {@code y}, against one {@code x} or one each, or else against 1, 2, 3, … */
  static List<Curve> curves(Call call) {
    List<Argument> ys = several(call.get("y"));
    List<Argument> xs = call.has("x") ? several(call.get("x")) : List.of();
    if (xs.size() > 1 && xs.size() != ys.size()) {
      throw call.get("x").error("x has " + xs.size() + " lists, but y has " + ys.size(), null);
    }
    List<Curve> series = new ArrayList<>();
    for (int k = 0; k < ys.size(); k++) {
      double[] y = ys.get(k).reals();
      double[] x =
          xs.isEmpty()
              ? IntStream.rangeClosed(1, y.length).asDoubleStream().toArray()
              : xs.get(k % xs.size()).reals();
      series.add(new Curve("", style(call, y.length), x, y));
    }
    return series;
  }

  /** From the columns of a table that {@code x} and {@code y} name. */
  static List<Curve> columns(Argument table, Call call) {
    double[] x = column(table, call.get("x").text());
    return call.get("y").oneOrMany().stream()
        .map(
            y ->
                new Curve(
                    call.get("y").isList() ? y.text() : "",
                    style(call, x.length),
                    x,
                    column(table, y.text())))
        .toList();
  }

  /** An entry may be infinite, as the end of an interval can be. */
  static double[] column(Argument table, String name) {
    return table.list().stream()
        .map(row -> row.field(name))
        .mapToDouble(cell -> cell.number().isReal() ? cell.number().re() : cell.real())
        .toArray();
  }

  /** The law of each target, from runs of equal weight or from records {@code {outcome, p}}. */
  static List<Histogram> laws(Argument rows) {
    boolean exact = rows.list().get(0).value() instanceof RecordValue;
    if (exact && !hasField(rows.list().get(0), "outcome")) {
      throw rows.error(
          "this table is no estimate and no distribution",
          "name its columns with x=\"..\" and y=\"..\"");
    }
    List<double[]> outcomes =
        rows.list().stream()
            .map(
                row ->
                    (exact ? row.field("outcome") : row)
                        .oneOrMany().stream().mapToDouble(Argument::real).toArray())
            .toList();
    int targets = outcomes.get(0).length;
    if (targets == 0 || outcomes.stream().anyMatch(outcome -> outcome.length != targets)) {
      throw rows.error("each run must have one number for each target", null);
    }
    double[] weights =
        rows.list().stream()
            .mapToDouble(row -> exact ? row.field("p").between(0, 1 + 1e-9) : 1.0 / outcomes.size())
            .toArray();
    return IntStream.range(0, targets)
        .mapToObj(
            k ->
                new Histogram(
                    outcomes.stream().mapToDouble(outcome -> outcome[k]).toArray(), weights))
        .toList();
  }

  private static List<Argument> several(Argument lists) {
    List<Argument> each =
        !lists.list().isEmpty() && lists.list().get(0).isList() ? lists.list() : List.of(lists);
    if (each.stream().anyMatch(list -> list.list().isEmpty())) {
      throw lists.error("there are no points to draw", null);
    }
    return each;
  }

  private static Curve.Style style(Call call, int points) {
    if (call.has("style")) {
      return Curve.Style.valueOf(
          call.get("style").choice("line", "points", "both").toUpperCase(Locale.ROOT));
    }
    return points <= FEW_POINTS ? Curve.Style.BOTH : Curve.Style.LINE;
  }
}
