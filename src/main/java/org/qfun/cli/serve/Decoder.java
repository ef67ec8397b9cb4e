package org.qfun.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliString;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;

/** Reads the value of a request. A number is exact only if it says so. */
final class Decoder {
  private static final Pattern FRACTION = Pattern.compile("(-?[0-9]+)(?:/(0*[1-9][0-9]*))?");

  private final byte[] bytes;

  private Decoder(byte[] bytes) {
    this.bytes = bytes;
  }

  static Value of(Message request) {
    return new Decoder(request.bytes()).value(request.json().path("value"));
  }

  private Value value(JsonNode json) {
    Cancellation.check();
    if (json.isTextual()) {
      return new TextValue(json.textValue());
    } else if (json.isBoolean()) {
      return new TruthValue(json.booleanValue());
    } else if (json.isArray()) {
      Limit.ENTRIES.check(json.size(), "this list");
      return ListValue.of(json.valueStream().map(this::value).toList());
    }
    return switch (json.path("type").asText()) {
      case "list" -> value(list(json, "items"));
      case "record" -> record(json.path("fields"));
      case "array" -> array(json);
      case "pauli" -> pauli(json);
      case "pure" -> pure(value(json.path("amplitudes")));
      default -> number(json);
    };
  }

  private Value record(JsonNode fields) {
    if (!fields.isObject()) {
      throw new QfunException("'fields' must be an object");
    }
    RecordValue.Builder record = RecordValue.builder();
    fields.forEachEntry((name, field) -> record.with(name, value(field)));
    return record.build();
  }

  private static NumberValue number(JsonNode json) {
    if (json.isNumber()) {
      return FloatNumber.of(json.doubleValue());
    }
    return switch (json.path("type").asText()) {
      case "exact" ->
          new ExactNumber(
              new ExactComplex(
                  fraction(json, "re"), json.has("im") ? fraction(json, "im") : Rational.ZERO));
      case "float" ->
          rounded(
              json.path("re").asDouble(Double.NaN),
              json.has("im") ? json.path("im").asDouble(Double.NaN) : 0);
      default ->
          throw new QfunException(
              "a value is missing, or has no known 'type'",
              "the types are exact, float, list, record, array, pauli and pure");
    };
  }

  private static FloatNumber rounded(double re, double im) {
    if (Double.isNaN(re) || Double.isNaN(im)) {
      throw new QfunException("this value holds NaN, which is no number");
    }
    return new FloatNumber(re, im);
  }

  private static Rational fraction(JsonNode json, String field) {
    Matcher parts = FRACTION.matcher(Message.text(json, field));
    if (!parts.matches()) {
      throw new QfunException("'" + field + "' of an exact number must be like \"3\" or \"-3/4\"");
    }
    return Rational.of(
        integer(parts.group(1)), integer(Objects.requireNonNullElse(parts.group(2), "1")));
  }

  private static BigInteger integer(String digits) {
    Limit.DIGITS.check(digits.length(), "this number");
    return new BigInteger(digits);
  }

  /** A list if it has one axis, and a matrix if it has two. */
  private Value array(JsonNode json) {
    JsonNode shape = list(json, "shape");
    if (shape.isEmpty() || shape.size() > 2) {
      throw new QfunException("'shape' must have one or two entries");
    }
    long height = Message.count(shape.path(0), "shape");
    long width = shape.size() == 1 ? 1 : Message.count(shape.path(1), "shape");
    if (height == 0 || width == 0) {
      throw new QfunException("an array must have entries");
    } else if (shape.size() == 1) {
      Limit.ENTRIES.check((double) height, "this list");
    } else {
      Matrix.checkShape((double) height, (double) width);
    }
    int rows = (int) Math.min(height, Integer.MAX_VALUE);
    int columns = (int) width;
    if (json.has("exact")) {
      return new MatrixValue(exact(list(json, "exact"), rows, columns));
    }
    String dtype = Message.text(json, "dtype");
    ByteBuffer block = block(json, dtype, (long) rows * columns);
    if (shape.size() == 1) {
      return ListValue.of(IntStream.range(0, rows).mapToObj(k -> entry(block, dtype, k)).toList());
    } else if (dtype.equals("int64")) {
      return new MatrixValue(
          ExactMatrix.of(rows, columns, (i, j) -> whole(block.getLong(8 * (i * columns + j)))));
    }
    return new MatrixValue(Operator.of(floats(block, dtype.equals("complex128"), rows, columns)));
  }

  private static ExactComplex whole(long value) {
    return value == 0 ? ExactComplex.ZERO : ExactComplex.of(value);
  }

  private static NumberValue entry(ByteBuffer block, String dtype, int k) {
    return switch (dtype) {
      case "int64" -> ExactNumber.of(block.getLong(8 * k));
      case "float64" -> rounded(block.getDouble(8 * k), 0);
      default -> rounded(block.getDouble(16 * k), block.getDouble(16 * k + 8));
    };
  }

  private static Matrix floats(ByteBuffer block, boolean complex, int rows, int columns) {
    double[] re = new double[rows * columns];
    double[] im = complex ? new double[re.length] : null;
    for (int k = 0; k < re.length; k++) {
      re[k] = block.getDouble();
      if (im != null) {
        im[k] = block.getDouble();
      }
      if (!Double.isFinite(re[k]) || (im != null && !Double.isFinite(im[k]))) {
        throw new QfunException(
            "entry [%d, %d] of this matrix is not finite".formatted(k / columns, k % columns));
      }
    }
    return Matrix.wrap(rows, columns, re, im);
  }

  private ByteBuffer block(JsonNode json, String dtype, long entries) {
    long size =
        switch (dtype) {
          case "int64", "float64" -> 8 * entries;
          case "complex128" -> 16 * entries;
          default -> throw new QfunException("'dtype' must be int64, float64 or complex128");
        };
    long offset = Message.count(json.path("offset"), "offset");
    if (offset > bytes.length - size) {
      throw new QfunException("this array reaches past the request's bytes");
    }
    return ByteBuffer.wrap(bytes, (int) offset, (int) size).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ExactMatrix exact(JsonNode entries, int rows, int columns) {
    Map<Long, ExactComplex> nonzero = new HashMap<>();
    for (JsonNode entry : entries) {
      long i = Message.count(entry.path(0), "row");
      long j = Message.count(entry.path(1), "column");
      if (i >= rows
          || j >= columns
          || !(number(entry.path(2)) instanceof ExactNumber x)
          || nonzero.put(i * columns + j, x.value()) != null) {
        throw new QfunException("'exact' must give places in the matrix, each one exact number");
      }
    }
    return ExactMatrix.of(
        rows, columns, (i, j) -> nonzero.getOrDefault((long) i * columns + j, ExactComplex.ZERO));
  }

  private static Value pauli(JsonNode json) {
    long qubits = Message.count(json.path("qubits"), "qubits");
    PauliString.checkQubits(qubits);
    PauliSum.Builder sum = new PauliSum.Builder((int) qubits);
    for (JsonNode term : list(json, "terms")) {
      String label = term.path(0).asText();
      if (label.length() != qubits || !label.matches("[IXYZ]+")) {
        throw new QfunException("'" + label + "' is no Pauli label on " + qubits + " qubits");
      }
      sum.add(PauliString.of(label), number(term.path(1)).scalar());
    }
    return new MatrixValue(sum.build());
  }

  private static Value pure(Value amplitudes) {
    if (!(amplitudes instanceof MatrixValue column) || column.columns() != 1) {
      throw new QfunException("'amplitudes' must be a matrix of one column");
    }
    return new MatrixValue(Projector.onto(column.operator().dense()));
  }

  private static JsonNode list(JsonNode json, String field) {
    if (!json.path(field).isArray()) {
      throw new QfunException("'" + field + "' must be an array");
    }
    return json.path(field);
  }
}
