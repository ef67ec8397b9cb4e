package org.qfun.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.dsl.print.Tex;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.operator.Projector;

/** Writes shown values as JSON, and collects the blocks of bytes that their matrices need. */
final class Encoder {
  /** In characters of text. A browser takes seconds to typeset more. */
  static final int LONGEST_TYPESET = 5_000;

  /** Past so many rows, a Pauli sum stays a sum and a pure state a vector. */
  private static final int LARGEST_EXPANDED = 1_024;

  private static final int LARGEST_TYPESET = 16;
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private final List<byte[]> blocks = new ArrayList<>();
  private long offset;

  List<byte[]> blocks() {
    return blocks;
  }

  /** The TeX of a value with this text, unless it is too large to typeset. */
  static Optional<String> tex(Value value, String text) {
    // The text of a very long list is only its kind.
    boolean brief = text.length() < value.entries();
    return text.length() <= LONGEST_TYPESET && !brief && isSmall(value)
        ? Optional.of(Tex.of(value))
        : Optional.empty();
  }

  private static boolean isSmall(Value value) {
    if (value instanceof MatrixValue matrix) {
      return Math.max(matrix.operator().rows(), matrix.operator().columns()) <= LARGEST_TYPESET;
    } else if (value instanceof ListValue list) {
      return list.items().stream().allMatch(Encoder::isSmall);
    }
    return !(value instanceof RecordValue record)
        || record.fields().values().stream().allMatch(Encoder::isSmall);
  }

  JsonNode of(Value value) {
    Cancellation.check();
    if (value instanceof TextValue text) {
      return JSON.textNode(text.text());
    } else if (value instanceof TruthValue truth) {
      return JSON.booleanNode(truth.holds());
    } else if (value instanceof NumberValue number) {
      return number(number);
    } else if (value instanceof MatrixValue matrix) {
      return matrix(matrix.operator());
    } else if (value instanceof ListValue list) {
      return list(list);
    } else if (value instanceof RecordValue record) {
      ObjectNode node = typed("record").put("digits", ValuePrinter.digits(record));
      ObjectNode fields = node.putObject("fields");
      record.fields().forEach((name, field) -> fields.set(name, of(field)));
      return node;
    } else if (value instanceof FormulaValue formula) {
      ObjectNode node = typed(formula.isProse() ? "prose" : "formula").put("text", formula.text());
      tex(formula, formula.text()).ifPresent(tex -> node.put("tex", tex));
      return node;
    }
    return typed("other").put("text", ValuePrinter.text(value));
  }

  private JsonNode list(ListValue list) {
    ArrayNode items = JSON.arrayNode(list.size());
    list.items().forEach(item -> items.add(of(item)));
    if (list.mark().kind() == ListValue.Kind.PLAIN) {
      return items;
    }
    ObjectNode node = typed("list").put("approximate", list.mark().approximate());
    list.mark().targets().forEach(node.putArray("targets")::add);
    return node.set("items", items);
  }

  private static JsonNode number(NumberValue number) {
    if (number instanceof ExactNumber exact) {
      ObjectNode node = typed("exact").put("re", exact.value().re().toString());
      return number.isReal() ? node : node.put("im", exact.value().im().toString());
    }
    // JSON has no infinite number, so Jackson writes one as a string.
    return number.isReal() && Double.isFinite(number.re())
        ? JSON.numberNode(number.re())
        : typed("float").put("re", number.re()).put("im", number.im());
  }

  private ObjectNode matrix(Operator operator) {
    if (operator.rows() > LARGEST_EXPANDED && operator instanceof PauliSum sum) {
      ObjectNode node = typed("pauli").put("qubits", sum.qubits());
      ArrayNode terms = node.putArray("terms");
      sum.terms()
          .forEach(
              (string, c) ->
                  terms.addArray().add(string.label(sum.qubits())).add(number(NumberValue.of(c))));
      return node;
    } else if (operator.rows() > LARGEST_EXPANDED && operator instanceof Projector pure) {
      return typed("pure").set("amplitudes", array(pure.vector()));
    }
    ObjectNode node = array(operator.dense());
    operator.exact().ifPresent(exact -> nonzero(exact, node.putArray("exact")));
    return node;
  }

  private static void nonzero(ExactMatrix matrix, ArrayNode entries) {
    for (int i = 0; i < matrix.rows(); i++) {
      Cancellation.check();
      for (int j = 0; j < matrix.columns(); j++) {
        if (!matrix.get(i, j).isZero()) {
          entries.addArray().add(i).add(j).add(number(new ExactNumber(matrix.get(i, j))));
        }
      }
    }
  }

  private ObjectNode array(Matrix matrix) {
    long size = (matrix.isReal() ? 8L : 16L) * matrix.rows() * matrix.columns();
    Limit.FILE.check((double) offset + size, "this result");
    byte[] bytes = new byte[Math.toIntExact(size)];
    ByteBuffer block = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        block.putDouble(matrix.re(i, j));
        if (!matrix.isReal()) {
          block.putDouble(matrix.im(i, j));
        }
      }
    }
    ObjectNode node = typed("array").put("dtype", matrix.isReal() ? "float64" : "complex128");
    node.put("offset", offset).putArray("shape").add(matrix.rows()).add(matrix.columns());
    blocks.add(bytes);
    offset += size;
    return node;
  }

  private static ObjectNode typed(String type) {
    return JSON.objectNode().put("type", type);
  }
}
