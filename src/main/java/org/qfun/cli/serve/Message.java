package org.qfun.cli.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;

/**
 * A line of JSON, and the bytes that follow it if its field {@code bytes} counts any.
 *
 * @param fault why it could not be read, if it could not
 */
record Message(JsonNode json, byte[] bytes, Optional<QfunException> fault) {
  /** The limit on a line bounds its strings. */
  private static final StreamReadConstraints ANY_LENGTH =
      StreamReadConstraints.builder()
          .maxStringLength(Integer.MAX_VALUE)
          .maxNameLength(Integer.MAX_VALUE)
          .build();

  private static final JsonMapper JSON =
      JsonMapper.builder(JsonFactory.builder().streamReadConstraints(ANY_LENGTH).build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /** The next message, or nothing at the end of the input. Empty lines are passed over. */
  static Optional<Message> read(InputStream in) throws IOException {
    long most = Math.min(Limit.FILE.value(), Integer.MAX_VALUE - 16L);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int c = in.read(); c >= 0 && (c != '\n' || line.size() == 0); c = in.read()) {
      if (line.size() <= most && (line.size() > 0 || !Character.isWhitespace(c))) {
        line.write(c);
      }
    }
    if (line.size() == 0) {
      return Optional.empty();
    }
    JsonNode json = JSON.missingNode();
    try {
      if (line.size() > most) {
        throw Limit.FILE.exceeded(Double.POSITIVE_INFINITY, "this request");
      }
      json = JSON.readTree(line.toByteArray());
      return Optional.of(new Message(json, bytes(json, in, most), Optional.empty()));
    } catch (JsonProcessingException e) {
      return faulty(json, new QfunException("this request is no JSON: " + e.getOriginalMessage()));
    } catch (EOFException e) {
      return faulty(json, new QfunException("the input ends inside this request's bytes"));
    } catch (QfunException e) {
      return faulty(json, e);
    }
  }

  private static byte[] bytes(JsonNode json, InputStream in, long most) throws IOException {
    long count = json.has("bytes") ? count(json.path("bytes"), "bytes") : 0;
    if (count > most) {
      // A pipe cannot skip, and the next request must be found.
      for (long left = count; left > 0; left -= most) {
        if (in.readNBytes((int) Math.min(left, most)).length == 0) {
          break;
        }
      }
      throw Limit.FILE.exceeded((double) count, "this request");
    }
    byte[] bytes = new byte[(int) count];
    if (in.readNBytes(bytes, 0, bytes.length) < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private static Optional<Message> faulty(JsonNode json, QfunException fault) {
    return Optional.of(new Message(json, new byte[0], Optional.of(fault)));
  }

  static void write(ObjectNode json, List<byte[]> blocks, PrintStream out) {
    if (!blocks.isEmpty()) {
      json.put("bytes", blocks.stream().mapToLong(block -> block.length).sum());
    }
    try {
      out.writeBytes(JSON.writeValueAsBytes(json));
    } catch (JsonProcessingException e) {
      throw new QfunException("this value is nested too deeply to be sent");
    }
    out.write('\n');
    blocks.forEach(out::writeBytes);
    out.flush();
  }

  static long count(JsonNode json, String what) {
    if (!json.isIntegralNumber() || !json.canConvertToLong() || json.longValue() < 0) {
      throw new QfunException("'" + what + "' must be a whole number from 0");
    }
    return json.longValue();
  }

  static String text(JsonNode json, String field) {
    if (!json.path(field).isTextual()) {
      throw new QfunException("'" + field + "' must be a string");
    }
    return json.path(field).textValue();
  }

  String text(String field) {
    return text(json, field);
  }

  String text(String field, String fallback) {
    return json.has(field) ? text(field) : fallback;
  }
}
