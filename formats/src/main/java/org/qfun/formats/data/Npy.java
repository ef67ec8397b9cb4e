package org.qfun.formats.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;

/** NumPy's .npy format, versions 1 to 3, and .npz archives of it. */
final class Npy {
  static final String MAGIC = "\u0093NUMPY";

  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"] *: *['\"]([<>|=]?)(f[48]|c8|c16|[iu][1248]|b1)['\"]");
  private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"] *: *(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"] *: *\\( *(\\d{1,9})L? *, *(?:(\\d{1,9})L? *,? *)?\\)");

  private Npy() {}

  static Datum read(byte[] bytes, String name) {
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    String header = header(data, name);
    Matcher type =
        find(
            TYPE,
            header,
            name,
            "holds neither real nor complex numbers of 32 or 64 bits",
            "convert it with astype(complex); for a Qobj, save q.full()");
    Matcher shape =
        find(
            SHAPE,
            header,
            name,
            "holds neither a vector nor a matrix",
            "reshape it to (d,) or (d, d)");
    boolean byColumns =
        find(ORDER, header, name, "has a damaged header", null).group(1).equals("True");
    int rows = Integer.parseInt(shape.group(1));
    int columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
    if (rows == 0 || columns == 0) {
      throw new QfunException(name + " holds an empty array");
    }
    Matrix.checkShape(rows, columns);
    String kind = type.group(2);
    long needed = (long) rows * columns * Integer.parseInt(kind.substring(1));
    if (data.remaining() != needed) {
      throw new QfunException(
          "%s %s: its header promises %d bytes of numbers, and %d follow"
              .formatted(
                  name,
                  data.remaining() < needed ? "is cut short" : "holds more than one array",
                  needed,
                  data.remaining()));
    }
    data.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Matrix.Builder matrix = new Matrix.Builder(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      int row = byColumns ? k % rows : k / columns;
      int column = byColumns ? k / rows : k % columns;
      Complex entry = new Complex(next(data, kind), kind.charAt(0) == 'c' ? next(data, kind) : 0);
      if (!entry.isFinite()) {
        throw new QfunException(
            "%s: the entry [%d, %d] is not a finite number".formatted(name, row, column));
      }
      matrix.add(row, column, entry);
    }
    return shape.group(2) == null
        ? Datum.vector(matrix.build())
        : new Datum.Array(Operator.of(matrix.build()));
  }

  /** The one array of an archive, or a record of its arrays. */
  static Datum readArchive(byte[] bytes, String name) {
    Map<String, Datum> arrays = new LinkedHashMap<>();
    long room = Math.min(Limit.FILE.value(), Integer.MAX_VALUE - 16);
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.getName().endsWith(".npy") || entry.getName().equals("format.npy")) {
          throw new QfunException(
              name + " is an archive, but not of dense NumPy arrays",
              "save a spreadsheet as CSV, and a sparse matrix with scipy.io.mmwrite");
        }
        Limit.FILE.check((double) entry.getSize(), name + ", unpacked,");
        byte[] array = zip.readNBytes((int) room + 1);
        room -= array.length;
        if (room < 0) {
          throw Limit.FILE.exceeded(Double.POSITIVE_INFINITY, name + ", unpacked,");
        }
        arrays.put(
            entry.getName().replaceFirst("\\.npy$", ""), read(array, name + ":" + entry.getName()));
      }
    } catch (IOException | IllegalArgumentException e) {
      arrays.clear();
    }
    if (arrays.isEmpty()) {
      throw new QfunException(name + " is an archive that is cut short or damaged");
    }
    return arrays.size() == 1 ? arrays.values().iterator().next() : new Datum.Fields(arrays);
  }

  /** Writes version 1.0, as float64 or complex128. A flat array has one dimension. */
  static void write(Matrix matrix, boolean flat, OutputStream out) throws IOException {
    String shape = matrix.rows() + "," + (flat ? "" : " " + matrix.columns());
    String header =
        "{'descr': '<%s', 'fortran_order': False, 'shape': (%s), }"
            .formatted(matrix.isReal() ? "f8" : "c16", shape);
    // The numbers start at a multiple of 64 bytes.
    header += " ".repeat(Math.floorMod(-(header.length() + 11), 64)) + "\n";
    out.write(MAGIC.getBytes(StandardCharsets.ISO_8859_1));
    out.write(new byte[] {1, 0, (byte) header.length(), 0});
    out.write(header.getBytes(StandardCharsets.ISO_8859_1));
    ByteBuffer row = ByteBuffer.allocate(16 * matrix.columns()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < matrix.rows(); i++) {
      row.clear();
      for (int j = 0; j < matrix.columns(); j++) {
        row.putDouble(matrix.re(i, j));
        if (!matrix.isReal()) {
          row.putDouble(matrix.im(i, j));
        }
      }
      out.write(row.array(), 0, row.position());
    }
  }

  private static String header(ByteBuffer data, String name) {
    int version = data.limit() < 12 ? 1 : data.get(6);
    if (version < 1 || version > 3) {
      throw new QfunException(
          name + " is in version " + version + " of the .npy format, which qfun does not know");
    }
    int start = version == 1 ? 10 : 12;
    int length =
        data.limit() < 12
            ? -1
            : version == 1 ? Short.toUnsignedInt(data.getShort(8)) : data.getInt(8);
    if (length < 0 || length > data.limit() - start) {
      throw new QfunException(name + " is cut short within its header");
    }
    byte[] header = new byte[length];
    data.position(start).get(header);
    return new String(header, StandardCharsets.ISO_8859_1);
  }

  private static Matcher find(
      Pattern pattern, String header, String name, String fault, @Nullable String hint) {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw new QfunException(name + " " + fault, hint);
    }
    return matcher;
  }

  private static double next(ByteBuffer data, String kind) {
    return switch (kind) {
      case "f8", "c16" -> data.getDouble();
      case "f4", "c8" -> data.getFloat();
      case "i8" -> (double) data.getLong();
      case "u8" -> Double.parseDouble(Long.toUnsignedString(data.getLong()));
      case "i4" -> data.getInt();
      case "u4" -> (double) Integer.toUnsignedLong(data.getInt());
      case "i2" -> data.getShort();
      case "u2" -> Short.toUnsignedInt(data.getShort());
      case "i1" -> data.get();
      default -> Byte.toUnsignedInt(data.get());
    };
  }
}
