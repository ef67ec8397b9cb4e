package org.qfun.formats.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Matrix;

/** NumPy's .npy format, versions 1 to 3. */
final class Npy {
  static final String MAGIC = "\u0093NUMPY";

  private static final Pattern TYPE =
      Pattern.compile(
          "['\"]descr['\"] *: *['\"]([<>|=]?)(f[248]|c8|c16|[iu][1248]|b1|[SU][1-9]\\d{0,7})['\"]");
  private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"] *: *(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"] *: *\\(((?: *\\d{1,9}L? *(?:,|(?=\\)))){0,32}) *\\)");

  private Npy() {}

  static Stored read(ByteBuffer bytes, String name) {
    ByteBuffer data = bytes.order(ByteOrder.LITTLE_ENDIAN);
    String header = header(data, name);
    Matcher lengths = SHAPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    if (!lengths.find() || !order.find()) {
      throw new QfunException(name + " has a damaged header");
    }
    Matcher type = TYPE.matcher(header);
    if (!type.find()) {
      throw new QfunException(
          name + " holds neither real nor complex numbers of up to 64 bits, nor text",
          "convert it with astype(complex); for a Qobj save q.full(), for a sparse matrix use"
              + " scipy.sparse.save_npz, and for a table use to_csv");
    }
    int[] shape =
        Pattern.compile("\\d+")
            .matcher(lengths.group(1))
            .results()
            .mapToInt(length -> Integer.parseInt(length.group()))
            .toArray();
    char kind = type.group(2).charAt(0);
    int width = Integer.parseInt(type.group(2).substring(1)) * (kind == 'U' ? 4 : 1);
    double needed = Arrays.stream(shape).asDoubleStream().reduce(width, (a, b) -> a * b);
    if (data.remaining() != needed) {
      throw new QfunException(
          "%s %s: its header promises %.0f bytes of numbers, and %d follow"
              .formatted(
                  name,
                  data.remaining() < needed ? "is cut short" : "holds more than one array",
                  needed,
                  data.remaining()));
    }
    ByteBuffer body =
        data.slice()
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    boolean byColumns = order.group(1).equals("True");
    if (kind == 'S' || kind == 'U') {
      return strings(body, kind, width, shape, byColumns);
    }
    IntToDoubleFunction at = reader(body, type.group(2));
    return new NdArray(
        shape,
        byColumns,
        k -> at.applyAsDouble(k * width),
        kind == 'c' ? k -> at.applyAsDouble(k * width + width / 2) : null);
  }

  /** Strings are padded with zeros to one width. Each is decoded when it is asked for. */
  private static Stored strings(
      ByteBuffer body, char kind, int width, int[] shape, boolean byColumns) {
    Charset charset =
        kind == 'S'
            ? StandardCharsets.UTF_8
            : Charset.forName(body.order().equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
    List<Stored> items =
        new AbstractList<>() {
          @Override
          public Stored get(int position) {
            Objects.checkIndex(position, size());
            int k = byColumns ? NdArray.byColumns(shape, position) : position;
            String padded = charset.decode(body.slice(k * width, width)).toString();
            return new Stored.Text(padded.substring(0, (padded + '\0').indexOf(0)));
          }

          @Override
          public int size() {
            return body.limit() / width;
          }
        };
    return shape.length == 0
        ? items.get(0)
        : new Stored.Cells(Arrays.stream(shape).boxed().toList(), items);
  }

  /** Writes version 1.0, as float64 or complex128. A flat array has one dimension. */
  static void write(Matrix matrix, boolean flat, OutputStream out) throws IOException {
    int width = matrix.columns();
    int[] shape = flat ? new int[] {matrix.rows()} : new int[] {matrix.rows(), width};
    if (matrix.isReal()) {
      write("f8", shape, k -> matrix.re(k / width, k % width), out);
    } else {
      write(
          "c16",
          shape,
          k ->
              k % 2 == 0
                  ? matrix.re(k / 2 / width, k / 2 % width)
                  : matrix.im(k / 2 / width, k / 2 % width),
          out);
    }
  }

  /** The type is u1, i4, f8 or c16, of which each entry takes two numbers. */
  static void write(String type, int[] shape, IntToDoubleFunction number, OutputStream out)
      throws IOException {
    String lengths = Arrays.toString(shape).replaceAll("[\\[\\]]", "");
    String header =
        "{'descr': '<%s', 'fortran_order': False, 'shape': (%s), }"
            .formatted(type, lengths + (shape.length == 1 ? "," : ""));
    // The numbers start at a multiple of 64 bytes.
    header += " ".repeat(Math.floorMod(-(header.length() + 11), 64)) + "\n";
    out.write(MAGIC.getBytes(StandardCharsets.ISO_8859_1));
    out.write(new byte[] {1, 0, (byte) header.length(), 0});
    out.write(header.getBytes(StandardCharsets.ISO_8859_1));
    int count = Arrays.stream(shape).reduce(type.equals("c16") ? 2 : 1, Math::multiplyExact);
    char kind = type.charAt(0);
    ByteBuffer piece = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < count; k++) {
      switch (kind) {
        case 'u' -> piece.put((byte) number.applyAsDouble(k));
        case 'i' -> piece.putInt((int) number.applyAsDouble(k));
        default -> piece.putDouble(number.applyAsDouble(k));
      }
      if (!piece.hasRemaining() || k + 1 == count) {
        Cancellation.check();
        out.write(piece.array(), 0, piece.position());
        piece.clear();
      }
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

  /** Reads the real number at an offset in bytes. */
  private static IntToDoubleFunction reader(ByteBuffer data, String type) {
    return switch (type) {
      case "f8", "c16" -> data::getDouble;
      case "f4", "c8" -> data::getFloat;
      case "f2" -> at -> half(data.getShort(at));
      case "i8" -> at -> (double) data.getLong(at);
      case "u8" -> at -> unsigned(data.getLong(at));
      case "i4" -> data::getInt;
      case "u4" -> at -> (double) Integer.toUnsignedLong(data.getInt(at));
      case "i2" -> data::getShort;
      case "u2" -> at -> Short.toUnsignedInt(data.getShort(at));
      case "i1" -> data::get;
      default -> at -> Byte.toUnsignedInt(data.get(at));
    };
  }

  static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** IEEE 754's binary16. Its infinities come out as NaN, which is refused as they would be. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    double fraction = (bits & 1023) + (exponent == 0 ? 0 : 1024);
    double size = exponent == 31 ? Double.NaN : Math.scalb(fraction, Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }
}
