package org.qfun.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.qfun.algebra.number.Rational;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;

/** Values as JSON. */
final class Json {
  private static final int EXACT_BITS = 1_000;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  static void writeLine(Value value, PrintStream out) {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      write(value, json);
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Value value, JsonGenerator json) throws IOException {
    if (value instanceof NumberValue number && number.isReal()) {
      part(number, true, json);
    } else if (value instanceof NumberValue number) {
      json.writeStartObject();
      json.writeFieldName("re");
      part(number, true, json);
      json.writeFieldName("im");
      part(number, false, json);
      json.writeEndObject();
    } else if (value instanceof TruthValue truth) {
      json.writeBoolean(truth.holds());
    } else if (value instanceof MatrixValue matrix
        && (matrix.operator().rows() <= 256 || matrix.formula().isEmpty())) {
      write(matrix.asRows(), json);
    } else if (value instanceof ListValue list) {
      json.writeStartArray();
      for (Value item : list.items()) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof RecordValue record) {
      json.writeStartObject();
      for (Map.Entry<String, Value> field : record.fields().entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else {
      json.writeString(ValuePrinter.text(value));
    }
  }

  /** An integer in full, unless readers could not take it; an unbounded end as null. */
  private static void part(NumberValue number, boolean real, JsonGenerator json)
      throws IOException {
    double rounded = real ? number.re() : number.im();
    if (number instanceof ExactNumber exact) {
      Rational x = real ? exact.value().re() : exact.value().im();
      if (x.isInteger() && x.numerator().bitLength() <= EXACT_BITS) {
        json.writeNumber(x.numerator());
        return;
      } else if (Double.isInfinite(rounded) || rounded == 0) {
        BigDecimal top = new BigDecimal(x.numerator());
        json.writeNumber(top.divide(new BigDecimal(x.denominator()), MathContext.DECIMAL64));
        return;
      }
    }
    if (Double.isFinite(rounded)) {
      json.writeNumber(rounded);
    } else {
      json.writeNull();
    }
  }
}
