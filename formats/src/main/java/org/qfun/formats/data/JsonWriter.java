package org.qfun.formats.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.support.Cancellation;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Entries;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;

/** Writes JSON. A matrix has floats for other programs, and beside them its exact entries. */
final class JsonWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Datum.DEEPEST + 3).build())
          .build();

  private final JsonGenerator json;

  private JsonWriter(JsonGenerator json) {
    this.json = json;
  }

  static void write(Datum datum, OutputStream out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      new JsonWriter(json).write(datum);
      json.writeRaw('\n');
    }
  }

  private void write(Datum datum) throws IOException {
    if (datum instanceof Datum.Numeral numeral) {
      number(numeral.value());
    } else if (datum instanceof Datum.Text text) {
      json.writeString(text.text());
    } else if (datum instanceof Datum.Truth truth) {
      json.writeBoolean(truth.holds());
    } else if (datum instanceof Datum.Array array) {
      write(own(array.operator()));
    } else if (datum instanceof Datum.Items list) {
      Cancellation.check();
      json.writeStartArray();
      for (Datum item : list.items()) {
        write(item);
      }
      json.writeEndArray();
    } else {
      json.writeStartObject();
      for (Map.Entry<String, Datum> field : ((Datum.Fields) datum).fields().entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue());
      }
      json.writeEndObject();
    }
  }

  private void number(Scalar value) throws IOException {
    Complex z = value.approximate();
    if (value instanceof Scalar.Exact exact && exact.value().isInteger()) {
      json.writeNumber(exact.value().re().numerator());
    } else if (!z.isFinite()) {
      json.writeNull();
    } else if (z.isReal()) {
      json.writeNumber(z.re());
    } else {
      json.writeStartObject();
      json.writeNumberField("re", z.re());
      json.writeNumberField("im", z.im());
      json.writeEndObject();
    }
  }

  private static Datum own(Operator operator) {
    Map<String, Datum> fields = new LinkedHashMap<>();
    fields.put("qfun", new Datum.Numeral(Scalar.of(JsonMatrices.VERSION, 1)));
    if (operator instanceof PauliSum sum) {
      fields.put("qubits", new Datum.Numeral(Scalar.of(sum.qubits(), 1)));
      fields.put("pauli", new Datum.Text(sum.toString()));
      fields.put("exact", new Datum.Truth(sum.isExact()));
      return new Datum.Fields(fields);
    }
    boolean flat = operator instanceof Projector;
    Matrix floats = operator instanceof Projector pure ? pure.vector() : operator.dense();
    fields.put(
        "real", array(floats, flat, (i, j) -> new Datum.Numeral(Complex.of(floats.re(i, j)))));
    fields.put(
        "imag", array(floats, flat, (i, j) -> new Datum.Numeral(Complex.of(floats.im(i, j)))));
    if (operator.isExact()) {
      Entries exact = operator instanceof Projector pure ? amplitudes(pure) : Entries.of(operator);
      fields.put("exact", array(floats, flat, (i, j) -> new Datum.Text(exact.at(i, j).toString())));
    }
    return new Datum.Fields(fields);
  }

  private static Entries amplitudes(Projector pure) {
    Map<Integer, ExactComplex> amplitudes = pure.amplitudes().orElseThrow();
    return (i, j) -> Scalar.of(amplitudes.getOrDefault(i, ExactComplex.ZERO));
  }

  private static Datum array(
      Matrix shape, boolean flat, BiFunction<Integer, Integer, Datum> entry) {
    return view(
        shape.rows(),
        i -> flat ? entry.apply(i, 0) : view(shape.columns(), j -> entry.apply(i, j)));
  }

  /** A list whose items are made as they are written, so that a large matrix is not copied. */
  private static Datum view(int size, IntFunction<Datum> item) {
    return new Datum.Items(
        new AbstractList<>() {
          @Override
          public Datum get(int index) {
            return item.apply(index);
          }

          @Override
          public int size() {
            return size;
          }
        });
  }
}
