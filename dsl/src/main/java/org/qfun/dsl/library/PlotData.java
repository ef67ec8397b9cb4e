package org.qfun.dsl.library;

import java.util.List;
import java.util.stream.IntStream;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.ListValue.Kind;
import org.qfun.dsl.value.RecordValue;
import org.qfun.formats.plot.Histogram;

/** A result as a figure reads it: its rows, and what they are. */
record PlotData(Argument rows, Kind kind, List<String> targets, boolean approximate) {
  /** What a script built or loaded has no mark. Here, and only here, its fields tell its kind. */
  static PlotData of(Argument result) {
    Argument rows = result.value() instanceof RecordValue ? result.field("rows") : result;
    if (!(rows.value() instanceof ListValue list) || list.size() == 0) {
      throw result.mustBe(
          "an estimate, a sample, a distribution or a weighted permutation",
          "for curves, write plot(\"file.svg\", x=[..], y=[..])");
    }
    Argument first = rows.list().get(0);
    Kind kind = list.mark().kind();
    if (kind == Kind.PLAIN && first.value() instanceof RecordValue) {
      kind = has(first, "estimate") ? Kind.ESTIMATE : has(first, "outcome") ? Kind.LAW : Kind.TABLE;
    }
    return new PlotData(
        rows,
        kind == Kind.PLAIN ? Kind.SAMPLE : kind,
        list.mark().targets(),
        list.mark().approximate()
            || (kind == Kind.ESTIMATE
                && has(result, "approximate")
                && result.field("approximate").truth()));
  }

  /** The estimates that it is: itself, those that it lists, or none. */
  List<PlotData> estimates() {
    Argument first = rows.list().get(0);
    boolean listed =
        kind == Kind.TABLE
            ? has(first, "rows")
            : first.isList() && first.items().stream().anyMatch(RecordValue.class::isInstance);
    if (!listed) {
      return kind == Kind.ESTIMATE ? List.of(this) : List.of();
    }
    List<PlotData> all = rows.list().stream().map(PlotData::of).toList();
    if (all.stream().anyMatch(each -> each.kind != Kind.ESTIMATE)) {
      throw rows.error("of several results, only estimates can share a plot", null);
    }
    return all;
  }

  /** From an estimate for each point, one for each row, named by its target. */
  static List<PlotData> byRow(List<PlotData> estimates, Context context) {
    Argument first = estimates.get(0).rows;
    if (estimates.stream().anyMatch(each -> each.rows.items().size() != first.items().size())) {
      throw first.error("estimates along x must have equally many rows", null);
    }
    return IntStream.range(0, first.items().size())
        .mapToObj(
            row ->
                new PlotData(
                    first.holding(
                        ListValue.of(
                            estimates.stream().map(each -> each.rows.items().get(row)).toList())),
                    Kind.ESTIMATE,
                    List.of(
                        Captions.typeset(first.list().get(row).field("target").value(), context)),
                    estimates.stream().anyMatch(PlotData::approximate)))
        .toList();
  }

  private static boolean has(Argument x, String name) {
    return x.value() instanceof RecordValue record && record.field(name).isPresent();
  }

  /** An estimate from a device's counts has no true values. */
  boolean hasTruths() {
    return has(rows.list().get(0), "truth");
  }

  /** An entry may be infinite, as the end of an interval can be. */
  double[] column(String name) {
    return rows.list().stream()
        .map(row -> row.field(name))
        .mapToDouble(cell -> cell.number().isReal() ? cell.number().re() : cell.real())
        .toArray();
  }

  /** The law of each target, from runs of equal weight or from records {@code {outcome, p}}. */
  List<Histogram> laws() {
    if (kind == Kind.TABLE) {
      throw rows.error(
          "this table is no estimate and no distribution",
          "name its columns with x=\"..\" and y=\"..\"");
    }
    boolean exact = kind == Kind.LAW;
    List<double[]> outcomes =
        rows.list().stream()
            .map(row -> (exact ? row.field("outcome") : row).oneOrMany())
            .map(outcome -> outcome.stream().mapToDouble(Argument::real).toArray())
            .toList();
    int count = outcomes.get(0).length;
    if (count == 0 || outcomes.stream().anyMatch(outcome -> outcome.length != count)) {
      throw rows.error("each run must have one number for each target", null);
    }
    double[] weights =
        rows.list().stream()
            .mapToDouble(row -> exact ? row.field("p").between(0, 1 + 1e-9) : 1.0 / outcomes.size())
            .toArray();
    return IntStream.range(0, count)
        .mapToObj(k -> new Histogram(outcomes.stream().mapToDouble(x -> x[k]).toArray(), weights))
        .toList();
  }
}
