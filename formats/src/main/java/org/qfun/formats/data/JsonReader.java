package org.qfun.formats.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;

/** Reads JSON as it stands. {@link JsonMatrices} then finds the matrices in it. */
final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              StreamReadFeature.STRICT_DUPLICATE_DETECTION,
              StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
          .enable(
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(1_000_001)
                  .build())
          .build();

  private final JsonParser parser;
  private final Cursor text;
  private @Nullable Cursor firstNull;

  private JsonReader(JsonParser parser, Cursor text) {
    this.parser = parser;
    this.text = text;
  }

  static Datum read(Cursor text, Loading loading) {
    try (JsonParser parser = FACTORY.createParser(text.text)) {
      try {
        parser.nextToken();
        JsonReader reader = new JsonReader(parser, text);
        Datum datum = reader.next(false);
        if (parser.nextToken() != null) {
          throw place(parser, text).error("there is more after the end of the JSON value", null);
        }
        if (reader.firstNull != null) {
          loading
              .notes()
              .accept(
                  reader.firstNull.describe(
                      "null is left out of a record, and is the text \"null\" in a list"));
        }
        return datum;
      } catch (JsonEOFException e) {
        throw text.over(text.limit, text.limit).expected("the rest of the JSON value");
      } catch (JsonProcessingException e) {
        String cause =
            e.getOriginalMessage().replaceAll("(?s)(: | \\(for | \\(start marker|, from `).*", "");
        throw place(parser, text).error("this is not valid JSON: " + cause, null);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An integer in a field is a count or a seed, and is exact. Entries of arrays are floats. */
  private Datum next(boolean field) throws IOException {
    JsonToken token = parser.currentToken();
    // A saved matrix adds three levels.
    if (parser.getParsingContext().getNestingDepth() > Datum.DEEPEST + 3) {
      throw place(parser, text).error("this is nested more than " + Datum.DEEPEST + " deep", null);
    }
    if (token == JsonToken.VALUE_NULL) {
      firstNull = firstNull == null ? place(parser, text) : firstNull;
      return new Datum.Text("null");
    }
    if (token == JsonToken.START_ARRAY) {
      Cancellation.check();
      List<Datum> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        Limit.ENTRIES.check(items.size() + 1, "this JSON list");
        items.add(next(false));
      }
      return new Datum.Items(items);
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Datum> fields = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        // qfun writes null for an unbounded end of an interval.
        if (parser.nextToken() != JsonToken.VALUE_NULL) {
          fields.put(name, next(true));
        } else if (name.equals("low") || name.equals("high")) {
          fields.put(
              name,
              new Datum.Numeral(
                  Complex.of((name.equals("low") ? -1 : 1) * Double.POSITIVE_INFINITY)));
        } else if (firstNull == null) {
          firstNull = place(parser, text);
        }
      }
      return new Datum.Fields(fields);
    }
    if (token == JsonToken.VALUE_NUMBER_INT && (field || parser.getTextLength() > 308)) {
      return new Datum.Numeral(
          Scalar.of(ExactComplex.of(Rational.of(parser.getBigIntegerValue()))));
    }
    if (token != null && token.isNumeric() && Double.isFinite(parser.getDoubleValue())) {
      return new Datum.Numeral(Complex.of(parser.getDoubleValue()));
    }
    if (token != null && token.isBoolean()) {
      return new Datum.Truth(parser.getBooleanValue());
    }
    if (token == JsonToken.VALUE_STRING) {
      return new Datum.Text(parser.getText());
    }
    throw place(parser, text).expected("a finite number");
  }

  private static Cursor place(JsonParser parser, Cursor text) {
    long offset = parser.currentTokenLocation().getCharOffset();
    return text.over((int) Math.max(0, Math.min(offset, text.limit)), text.limit);
  }
}
