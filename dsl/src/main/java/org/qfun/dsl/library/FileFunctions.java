package org.qfun.dsl.library;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Topic;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.print.Display;
import org.qfun.dsl.print.TexDocument;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.ShadowsValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.formats.data.DataFiles;
import org.qfun.formats.data.Datum;
import org.qfun.formats.data.Loading;
import org.qfun.formats.io.AtomicFiles;
import org.qfun.formats.shadow.ShadowWriter;

/** Loading and saving data. */
final class FileFunctions {
  static final Topic TOPIC =
      Topic.of(
          "Files",
          Builtin.function("load(file, qubits=, shape=)")
              .help(
                  "The matrix, vector, Pauli sum or table in a file from NumPy, QuTiP, Qiskit,"
                      + " OpenFermion, PennyLane, MATLAB, Julia, Mathematica or a spreadsheet. Its"
                      + " numbers are floats, except in exact JSON from `save`."
                      + " `qubits` widens a Pauli sum on numbered qubits."
                      + " `shape` is \"vector\", \"matrix\", \"table\" or \"pauli\", and settles a"
                      + " file that has two readings.")
              .example("save(Y, \"y.csv\")", "assert load(\"y.csv\") == Y")
              .exactly(FileFunctions::load),
          Builtin.function("save(e, file)")
              .help(
                  "Writes a matrix, a list or a table as .npy, .json, .csv, .tsv, .txt or .dat, and"
                      + " gives the file's name. Only JSON keeps a matrix exact; JSON and .txt keep"
                      + " a Pauli sum a sum. A .tex file is a whole LaTeX document, and also takes"
                      + " formulas, claims and explanations. A data set of `shadows` is saved as"
                      + " .npz or .json.")
              .example("save([{k: k, moment: tr(mixed(2)^k)} for k in 1..3], \"moments.csv\")")
              .as(FileFunctions::save));

  private FileFunctions() {}

  private static Value load(Call call) {
    Path file = call.get("file").path();
    OptionalInt qubits = OperatorFunctions.qubits(call);
    Optional<Loading.Shape> shape = call.find("shape").map(s -> s.choice(Loading.Shape.class));
    Loading loading = new Loading(qubits, shape, call.context()::noteOnce);
    return call.context()
        .read(List.of(file, qubits, shape), () -> value(DataFiles.load(file, loading)));
  }

  private static Value save(Call call) {
    Path file = call.get("file").path();
    if (call.get("e").value() instanceof ShadowsValue set) {
      ShadowWriter.save(set.data(), file);
    } else if (file.toString().toLowerCase(Locale.ROOT).endsWith(".tex")) {
      AtomicFiles.write(
          file, TexDocument.of(Display.forTex(call.get("e").value(), call.context())));
    } else {
      DataFiles.save(datum(call.get("e"), call.context()), file, call.context()::noteOnce);
    }
    return call.get("file").value();
  }

  private static Value value(Datum datum) {
    if (datum instanceof Datum.Numeral numeral) {
      return NumberValue.of(numeral.value());
    } else if (datum instanceof Datum.Text text) {
      return new TextValue(text.text());
    } else if (datum instanceof Datum.Truth truth) {
      return new TruthValue(truth.holds());
    } else if (datum instanceof Datum.Array array) {
      return new MatrixValue(array.operator());
    } else if (datum instanceof Datum.Items list) {
      return ListValue.of(list.items().stream().map(FileFunctions::value).toList());
    }
    RecordValue.Builder record = RecordValue.builder();
    ((Datum.Fields) datum).fields().forEach((name, field) -> record.with(name, value(field)));
    return record.build();
  }

  /** A declared letter saves its matrix, and so does a square list of rows. */
  private static Datum datum(Argument e, Context context) {
    boolean square =
        e.value() instanceof ListValue rows
            && rows.mark().kind() == ListValue.Kind.PLAIN
            && rows.isMatrix()
            && rows.items().stream()
                .allMatch(
                    row ->
                        row instanceof ListValue cells
                            && cells.size() == rows.size()
                            && cells.items().stream().allMatch(NumberValue.class::isInstance));
    return square || e.asLetter().isPresent()
        ? new Datum.Array(Matrices.operator(e, context))
        : datum(e.value(), context, 0);
  }

  static Datum datum(Value value, Context context, int depth) {
    if (depth > Datum.DEEPEST) {
      throw new QfunException(
          "cannot save lists and records that are nested more than " + Datum.DEEPEST + " deep",
          "put the parts side by side in one list");
    }
    if (value instanceof NumberValue number) {
      return new Datum.Numeral(number.scalar());
    } else if (value instanceof TextValue text) {
      return new Datum.Text(text.text());
    } else if (value instanceof TruthValue || value instanceof ClaimValue) {
      return new Datum.Truth(new Argument(value, "a saved condition", context).truth());
    } else if (value instanceof MatrixValue matrix) {
      return new Datum.Array(matrix.operator());
    } else if (value instanceof ListValue list) {
      return new Datum.Items(
          list.items().stream().map(item -> datum(item, context, depth + 1)).toList());
    } else if (value instanceof RecordValue record) {
      Map<String, Datum> fields = new LinkedHashMap<>();
      record.fields().forEach((name, field) -> fields.put(name, datum(field, context, depth + 1)));
      return new Datum.Fields(fields);
    }
    if (value instanceof ShadowsValue) {
      throw new QfunException(
          "a data set cannot be saved inside another value", "give it a file of its own");
    }
    return new Datum.Text(Captions.of(value, context));
  }
}
