package org.qfun.dsl.library;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.ListValue.Kind;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.protocol.Sample;
import org.qfun.experiment.shadow.ShadowAnalysis;
import org.qfun.experiment.simulation.Outcome;

/** The results of experiments, as records and lists that are marked with their kind. */
final class Results {
  private Results() {}

  /**
   * The record of {@code estimate} and its like.
   *
   * @param targets what names each row
   * @param truths each row's true value, if the state is known
   * @param remarks notes about the targets
   */
  static RecordValue estimate(
      Estimate estimate,
      OptionalLong seed,
      List<Value> targets,
      Optional<List<Value>> truths,
      List<String> remarks) {
    List<Value> rows = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      Row row = estimate.rows().get(i);
      RecordValue.Builder fields =
          RecordValue.builder()
              .with("target", targets.get(i))
              .with("estimate", row.estimate())
              .with("low", row.interval().low())
              .with("high", row.interval().high());
      if (truths.isPresent()) {
        fields.with("truth", truths.get().get(i));
      }
      fields.with("error", row.error());
      row.raw().ifPresent(raw -> fields.with("raw", raw));
      rows.add(fields.build());
    }
    RecordValue.Builder result =
        RecordValue.builder()
            .with("method", estimate.method())
            .with("approximate", estimate.approximate())
            .with("copies", ExactNumber.of(estimate.copies()));
    seed.ifPresent(value -> result.with("seed", value));
    return result
        .with("groups", estimate.groups())
        .with("rows", marked(rows, Kind.ESTIMATE, List.of(), estimate.approximate()))
        .with("notes", texts(Stream.concat(remarks.stream(), estimate.notes().stream()).toList()))
        .build();
  }

  /** The record of an estimate, with the formulas of randomized measurements and the rows' bias. */
  static RecordValue shadows(RecordValue estimate, ShadowAnalysis.Result result) {
    Map<String, Value> fields = new LinkedHashMap<>(estimate.fields());
    List<Value> rows = new ArrayList<>(((ListValue) estimate.field("rows").orElseThrow()).items());
    for (int i = 0; i < result.biases().size(); i++) {
      Map<String, Value> row = new LinkedHashMap<>(((RecordValue) rows.get(i)).fields());
      row.put("bias", FloatNumber.of(result.biases().get(i)));
      rows.set(i, new RecordValue(row));
    }
    fields.put("rows", marked(rows, Kind.ESTIMATE, List.of(), true));
    fields.put(
        "formula",
        new TextValue(
            result.formulas().stream().map(Object::toString).collect(Collectors.joining(" and "))));
    return new RecordValue(fields);
  }

  static RecordValue plan(Plan plan, List<String> remarks) {
    RecordValue.Builder result =
        RecordValue.builder()
            .with("method", plan.method())
            .with("copies", ExactNumber.of(plan.copies()))
            .with("n", ExactNumber.of(plan.n()))
            .with("repeats", plan.repeats())
            .with("groups", plan.groups());
    if (plan.approximate()) {
      result.with("approximate", true);
    }
    List<String> notes = new ArrayList<>(remarks);
    notes.addAll(plan.notes());
    if (plan.copies().doubleValue() >= 1e15) {
      notes.add(
          String.format(
              Locale.ROOT,
              "that is about %.1e copies, far more than any experiment has",
              new BigDecimal(plan.copies())));
    }
    return notes.isEmpty() ? result.build() : result.with("notes", texts(notes)).build();
  }

  static ListValue law(List<Outcome> outcomes, List<String> names) {
    List<RecordValue> rows =
        outcomes.stream()
            .map(
                o ->
                    RecordValue.builder()
                        .with("outcome", ListValue.ofFloats(o.values()))
                        .with("p", o.probability())
                        .build())
            .toList();
    return marked(rows, Kind.LAW, names, false);
  }

  static ListValue sample(Sample sample, List<String> names) {
    List<ListValue> runs = sample.runs().stream().map(ListValue::ofFloats).toList();
    return marked(runs, Kind.SAMPLE, names, sample.approximate());
  }

  static ListValue table(List<Value> rows) {
    return marked(rows, Kind.TABLE, List.of(), false);
  }

  private static ListValue marked(
      List<? extends Value> rows, Kind kind, List<String> targets, boolean approximate) {
    return ListValue.of(rows).marked(new ListValue.Mark(kind, targets, approximate));
  }

  private static ListValue texts(List<String> lines) {
    return ListValue.of(lines.stream().map(TextValue::new).toList());
  }
}
