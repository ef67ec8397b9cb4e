package org.qfun.formats.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.formats.data.Loading.Shape;
import org.qfun.formats.io.TextFiles;
import org.qfun.numeric.operator.Operator;

/** Chooses the reader for a file of text, and refuses one of another kind. */
final class TextData {
  private static final Pattern JSON = Pattern.compile("\\s*+(?:\\[\\s*+)*+\\{\\s*+[\"}]");
  private static final Pattern FENCE = Pattern.compile("(?m)^[ \t]*+```\\w*+[ \t]*+$");

  /** A comment, or in the group a quoted cell, which holds none. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?m)^[ \t]*+\"?(?:#(?!N/A|[A-Z/0]++[!?])|%|//|```).*+|^\"?sep=.\"?$"
              + "|[ \t]#(?!N/A|[A-Z/0]++[!?])[^\"\n]*+$|((?<![^,;\t\n\"])\"[^\"]*+\")");

  private static final Pattern STATED_SHAPE = Pattern.compile("(?i)QuTiP: (\\d{1,9})x(\\d{1,9})");
  private static final Pattern CIRCUIT =
      Pattern.compile(
          "(?m)^[ \t]*+(?:OPENQASM +\\d|include +\"|qreg +\\w++ *\\[|qubit(?:\\[\\d++\\])?"
              + " +\\w++;)");

  /** Only a single plain matrix of Octave's is rows of numbers under comments. */
  private static final Pattern OCTAVE =
      Pattern.compile("(?m)^# (?:type: (?!matrix|scalar)|ndims)|\n\n# name");

  private static final int HEAD = 1 << 14;

  /** Formats that only their own programs can read, by their first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u0089HDF", "an HDF5 file; save the array with numpy.save or as CSV",
          "\u0080", "a Python pickle; save the array with numpy.save, for a Qobj from q.full()",
          "\u001f\u008b", "compressed with gzip; unpack it first",
          "\u00d0\u00cf\u0011", "an Excel workbook; save the sheet as CSV",
          "%PDF-", "a PDF document; copy the numbers to a CSV file",
          "<?xml", "XML; save the numbers as CSV",
          "<table", "HTML; save the numbers as CSV",
          "<!DOCTYPE", "HTML; save the numbers as CSV");

  private TextData() {}

  static Datum read(byte[] bytes, String name, Loading loading) {
    FOREIGN.forEach(
        (magic, advice) -> {
          if (ArrayFiles.holds(bytes, 0, magic)) {
            throw new QfunException("cannot load " + name + ": it is " + advice);
          }
        });
    if (DataFiles.extension(name).equals("mat") && ArrayFiles.holds(bytes, 2, "\0\0")) {
      throw new QfunException(
          "cannot load " + name + ": it is a MAT-file of version 4", "save it with the option -v7");
    }
    String text = TextFiles.decode(bytes, name);
    String bare = text.contains("```") ? FENCE.matcher(text).replaceAll(TextData::blank) : text;
    if (DataFiles.extension(name).equals("json") || JSON.matcher(bare).lookingAt()) {
      return new JsonMatrices(name, loading).whole(json(bare, name, loading));
    }
    Cursor original = new Cursor(text, name);
    boolean table = loading.shape().isEmpty() || loading.wants(Shape.TABLE);
    return (table ? Records.marked(original) : Optional.<Datum>empty())
        .orElseGet(() -> read(original, name, loading));
  }

  /** Labels in JSON stay as they are, unless a word processor has spoiled its quotes and signs. */
  private static Datum json(String text, String name, Loading loading) {
    try {
      return JsonReader.read(new Cursor(text, name), loading);
    } catch (QfunException e) {
      String plain = TextFiles.plain(text);
      if (plain.equals(text)) {
        throw e;
      }
      return json(plain, name, loading);
    }
  }

  private static Datum read(Cursor original, String name, Loading loading) {
    String text = TextFiles.plain(original.text);
    Cursor body = new Cursor(withoutComments(text), name);
    if (head(CIRCUIT, text).find()) {
      throw new QfunException(
          "cannot load " + name + ": it is an OpenQASM circuit",
          "prepared(\"" + name + "\") gives the state that it prepares");
    }
    if (text.startsWith("# Created by Octave") && OCTAVE.matcher(text).find()) {
      throw new QfunException(
          "cannot load " + name + ": it is in Octave's own format", "save it with the option -v7");
    }
    Matcher market = head(MatrixMarket.MARK, text);
    if (market.find()) {
      loading.skip(body.over(0, market.start()).lines());
      Cursor banner = new Cursor(text, name).over(market.end(), text.length());
      return new Datum.Array(Operator.of(MatrixMarket.read(banner, body)));
    } else if (DataFiles.extension(name).equals("mtx") && loading.shape().isEmpty()) {
      throw body.error("the line %%MatrixMarket is missing", "shape=\"matrix\" reads plain rows");
    }
    List<Cursor> lines = body.lines();
    if (lines.isEmpty()) {
      throw body.error("there is no data in this file", null);
    }
    Dialect dialect = Dialect.of(lines);
    Datum datum =
        TableReader.read(lines, dialect, loading, original)
            .or(
                () ->
                    loading.wants(Shape.TABLE)
                        ? Optional.of(new Records(dialect, original, loading).lists(lines))
                        : PauliText.find(lines, loading))
            .or(() -> BracketedText.read(body, loading))
            .orElseGet(() -> DelimitedText.read(lines, dialect, loading));
    Matcher stated = head(STATED_SHAPE, text);
    if (stated.find() && stated.start() < lines.get(0).position) {
      long promised = Long.parseLong(stated.group(1)) * Long.parseLong(stated.group(2));
      if (datum.numbers().filter(m -> (long) m.rows() * m.columns() == promised).isEmpty()) {
        throw body.error(
            "the header promises a %s×%s matrix, but the file holds none"
                .formatted(stated.group(1), stated.group(2)),
            "it may have been cut short");
      }
    }
    return datum;
  }

  /** Most files have comments only at their top, and the search need go no further. */
  private static String withoutComments(String text) {
    int last =
        Stream.of("#", "%", "//", "```", "sep=").mapToInt(text::lastIndexOf).max().orElseThrow();
    if (last < 0) {
      return text;
    }
    int line = text.indexOf('\n', last);
    int end = line < 0 || text.contains("\"") ? text.length() : line;
    return COMMENT.matcher(text.substring(0, end)).replaceAll(TextData::blank)
        + text.substring(end);
  }

  private static Matcher head(Pattern pattern, String text) {
    return pattern.matcher(text).region(0, Math.min(text.length(), HEAD));
  }

  /** Spaces keep the places of later errors right. */
  private static String blank(MatchResult match) {
    return match.groupCount() > 0 && match.group(1) != null
        ? "$1"
        : " ".repeat(match.group().length());
  }
}
