package org.qfun.formats.data;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.formats.data.Loading.Shape;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.PauliSum;

/** Rows under a header: a table, a Pauli sum, a labelled matrix, or a vector in two parts. */
final class TableReader {
  private static final int MOST_TITLES = 50;
  private static final String AS_TABLE =
      "read as a table; shape=\"matrix\" gives its numbers as a matrix";
  private static final Pattern PAULI = Pattern.compile("-?i?[IXYZ]++|[ixyz]{2,}+");
  private static final Pattern PARTS =
      Pattern.compile("(?i)(\\w+[_.])?re(al)?([_ (].*)?\n(\\w+[_.])?im(ag(inary)?)?([_ (].*)?");
  private static final Pattern COEFFICIENT = Pattern.compile("(?is)([ck]oef|weight|re\\b|real).*");
  private static final Pattern STATISTIC =
      Pattern.compile("(?is).*(mean|count|shots|copies|expect|estimat|prob|error|varian).*");

  private final Dialect dialect;
  private final Loading loading;
  private final Cursor header;
  private final List<String> names;
  private final List<Cursor> rows;

  private TableReader(Dialect dialect, Loading loading, List<Cursor> lines) {
    this.dialect = dialect;
    this.loading = loading;
    header = lines.get(0);
    names = dialect.cells(header).stream().map(Dialect::textOf).toList();
    rows = lines.subList(1, lines.size());
  }

  /**
   * What the lines hold, if one of them is a header with a cell for each column.
   *
   * @param original the text before its signs were made plain, from which labels are taken
   */
  static Optional<Datum> read(
      List<Cursor> lines, Dialect dialect, Loading loading, Cursor original) {
    IntFunction<TableReader> from =
        k -> new TableReader(dialect, loading, lines.subList(k, lines.size()));
    for (int k = 0; k < Math.min(lines.size() - 1, MOST_TITLES); k++) {
      TableReader table = from.apply(k);
      // A title may have as many commas as the header below it.
      boolean title =
          table.header.rest().strip().contains(" ")
              && k + 2 < lines.size()
              && from.apply(k + 1).isHeaded()
              && dialect.cells(lines.get(k + 2)).stream().anyMatch(dialect::isNumber);
      if (!title && table.isHeaded()) {
        loading.skip(lines.subList(0, k));
        return Optional.of(table.read(new Records(dialect, original, loading)));
      }
      if (Dialect.startsAsData(lines.get(k))) {
        break;
      }
    }
    return Optional.empty();
  }

  private boolean isHeaded() {
    List<Cursor> head = dialect.cells(header);
    List<Cursor> first = dialect.allCells(rows.get(0));
    int width = head.size();
    boolean spaced = dialect.separator() == ' ';
    if (width == 0
        || !(fits(rows.get(0)) || fits(rows.get(rows.size() - 1)))
        || first.size() < width
        || Set.copyOf(names).size() < width) {
      return false;
    } else if (loading.wants(Shape.TABLE)) {
      return names.get(0).isEmpty() || head.stream().noneMatch(this::isNumeral);
    } else if (width == 1
        || (spaced && !namesParts(names))
        || !Stream.concat(head.stream(), first.stream()).allMatch(TableReader::isWhole)) {
      return false;
    }
    // The first term of a sum is no header, even if its coefficient is damaged.
    IntPredicate named =
        j ->
            !names.get(j).isEmpty()
                && !isNumeral(head.get(j))
                && !Dialect.startsAsData(head.get(j))
                && !(isPauli(head.get(j)) && isPauli(first.get(j)));
    if (IntStream.range(0, width).allMatch(named)) {
      return true;
    }
    boolean numbered = DelimitedText.counts(width - 1, j -> head.get(j + 1));
    if (names.get(0).isEmpty()) {
      // Among other numbers than integers, an empty corner is a missing entry.
      return head.stream().noneMatch(this::isNumeral)
          || numbered
          || (labelsRepeat() && names.stream().allMatch(name -> name.matches("-?\\d*+")));
    }
    boolean corner = named.test(0) && !dialect.isNumber(head.get(0)) && rows.size() > 1;
    return (corner && numbered && (isIndexed() || (width == 2 && isPauli(first.get(0)))))
        || (DelimitedText.counts(width, head::get)
            && first.stream().anyMatch(TableReader::isPauli));
  }

  /** In a header, i and im are names. */
  private boolean isNumeral(Cursor cell) {
    return dialect.isNumber(cell) && !Dialect.textOf(cell).matches("\\p{L}++");
  }

  private boolean fits(Cursor row) {
    return dialect.cells(row).size() <= names.size()
        && dialect.allCells(row).size() >= names.size();
  }

  /** A comma between brackets belongs to a printed list, and separates no cells. */
  private static boolean isWhole(Cursor cell) {
    String text = cell.rest().strip();
    return text.startsWith("\"")
        || text.chars().map(c -> "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0).sum()
            == 0;
  }

  private static boolean isPauli(Cursor cell) {
    return PAULI.matcher(Dialect.textOf(cell)).matches();
  }

  private static boolean namesParts(List<String> names) {
    return PARTS.matcher(String.join("\n", names)).matches();
  }

  private Stream<Cursor> column(int j) {
    return rows.stream().map(row -> Records.cells(row, names.size(), dialect).get(j));
  }

  /** Whether the first column labels the rows, though the corner has a name. */
  private boolean isIndexed() {
    return (names.get(1).matches("\\d++") && labelsRepeat())
        || (names.get(1).equals("0")
            && DelimitedText.counts(rows.size(), i -> dialect.allCells(rows.get(i)).get(0)));
  }

  /** Whether the first column has the labels of the others. */
  private boolean labelsRepeat() {
    return rows.size() == names.size() - 1
        && rows.stream()
            .map(row -> Dialect.textOf(dialect.allCells(row).get(0)))
            .collect(Collectors.toSet())
            .equals(Set.copyOf(names.subList(1, names.size())));
  }

  private Datum read(Records records) {
    if (loading.wants(Shape.TABLE)) {
      return records.read(header, rows);
    }
    List<Cursor> first = Records.cells(rows.get(0), names.size(), dialect);
    Optional<Datum> sum = pauliSum(first);
    if (sum.isPresent()) {
      return sum.get();
    }
    boolean square = loading.wants(Shape.MATRIX) && names.size() == rows.size() + 1;
    int labels = names.get(0).isEmpty() || isIndexed() || square ? 1 : 0;
    if (records.holdsWords(rows, labels, names.size())) {
      if (labelsRepeat()) {
        loading.chose(header, AS_TABLE);
      }
      return records.read(header, rows);
    }
    List<String> columns = names.subList(labels, names.size());
    boolean numbered =
        columns.stream().map(name -> name.replaceAll("\\d", "")).distinct().count() == 1;
    // Labels such as c0, c1 or H, V name no quantity, and words with spaces may be a title.
    boolean plain =
        numbered
            || labelsRepeat()
            || columns.stream().allMatch(name -> name.length() <= 2)
            || columns.stream().anyMatch(name -> name.contains(" "));
    boolean certain = loading.shape().isPresent() || namesParts(columns) || (plain && labels == 1);
    if (certain || columns.size() == rows.size()) {
      Matrix matrix = records.matrix(rows, labels, names.size());
      if (certain || plain || DelimitedText.isHermitian(matrix)) {
        return array(matrix, labels, first);
      }
    }
    records.requireNumbers(rows, labels, names.size());
    if (numbered || columns.size() == rows.size()) {
      loading.chose(header, AS_TABLE);
    }
    return records.read(header, rows);
  }

  private Datum array(Matrix matrix, int labels, List<Cursor> first) {
    if (labels == 1 && loading.shape().isEmpty()) {
      requireOrder();
    }
    if (namesParts(names.subList(labels, names.size())) && !loading.wants(Shape.MATRIX)) {
      return Datum.vector(
          Matrix.of(
              rows.size(),
              1,
              (i, j) -> matrix.get(i, 0).plus(matrix.get(i, 1).times(PauliTerms.I))));
    }
    if (!labelsRepeat() && !names.get(names.size() - 1).matches("\\d++")) {
      loading.chose(header, "skipped the header " + header.quoted() + "; shape=\"table\" keeps it");
    } else if (names.get(0).isEmpty()
        && first.stream().allMatch(cell -> cell.rest().matches("-?\\d++"))) {
      loading.chose(header, "the corner is empty, so the first row and column were read as labels");
    }
    return loading.vectorOrMatrix(matrix);
  }

  /** A frame that was sorted has its entries elsewhere than their labels say. */
  private void requireOrder() {
    List<String> labels =
        rows.stream().map(row -> Dialect.textOf(dialect.allCells(row).get(0))).toList();
    boolean ordered =
        labelsRepeat()
            ? labels.equals(names.subList(1, names.size()))
            : !labels.stream().allMatch(label -> label.matches("\\d++"))
                || DelimitedText.counts(rows.size(), i -> dialect.allCells(rows.get(i)).get(0));
    if (!ordered) {
      throw rows.get(0)
          .error(
              "the labels of the rows are out of order, or some are left out",
              "add shape=\"matrix\" or shape=\"vector\" to take the rows as they stand");
    }
  }

  /** A column of labels beside one of coefficients, or beside their two parts. */
  private Optional<Datum> pauliSum(List<Cursor> first) {
    int label =
        IntStream.range(0, first.size()).filter(j -> isPauli(first.get(j))).findFirst().orElse(-1);
    List<Integer> others =
        IntStream.range(0, names.size())
            .filter(j -> j != label && !names.get(j).isEmpty())
            .boxed()
            .toList();
    List<String> heads = others.stream().map(names::get).toList();
    if (label < 0
        || !(others.size() == 1
            || namesParts(heads)
            || (others.size() == 2 && loading.wants(Shape.PAULI)))) {
      return Optional.empty();
    }
    if (!loading.wants(Shape.PAULI) && !COEFFICIENT.matcher(heads.get(0)).matches()) {
      if (!column(label).allMatch(TableReader::isPauli)
          || column(others.get(0)).noneMatch(dialect::isNumber)) {
        return Optional.empty();
      } else if (STATISTIC.matcher(heads.get(0)).matches()) {
        loading.chose(header, "read as a table; shape=\"pauli\" gives a Pauli sum");
        return Optional.empty();
      }
      loading.chose(
          header, "read as a Pauli sum; shape=\"table\" keeps the header " + header.quoted());
    }
    PauliTerms terms = new PauliTerms();
    PauliSum.Builder sum = new PauliSum.Builder(PauliTerms.WIDTH);
    for (Cursor row : rows) {
      List<Cursor> cells = Records.cells(row, names.size(), dialect);
      Scalar c = dialect.number(cells.get(others.get(0)));
      if (others.size() == 2) {
        c = c.plus(dialect.number(cells.get(others.get(1))).times(PauliTerms.I));
      }
      terms.add(sum, Dialect.textOf(cells.get(label)), cells.get(label), c);
    }
    return Optional.of(
        new Datum.Array(terms.resize(sum.build(), loading.qubits()).map(Scalar::approximate)));
  }
}
