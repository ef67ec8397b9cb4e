package org.qfun.formats.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.numeric.linear.Matrix;

/**
 * NumPy's .npz archives, and SciPy's sparse matrices in them. The archive is read by its directory,
 * in place: ZipInputStream fails on what NumPy writes to a stream, and ZipFile cannot read a pipe.
 */
final class Npz {
  private static final int ENTRY = 0x02014b50;
  private static final int END = 0x06054b50;

  private Npz() {}

  static Map<String, Stored> read(byte[] bytes, String name) {
    Map<String, Stored> arrays = new LinkedHashMap<>();
    ByteBuffer zip = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    try {
      int end = bytes.length - 22;
      while (zip.getInt(end) != END) {
        end--;
      }
      int at = zip.getInt(end + 16);
      double unpacked = 0;
      for (int left = zip.getChar(end + 10); left > 0 || zip.getInt(at) == ENTRY; left--) {
        String member = new String(bytes, at + 46, zip.getChar(at + 28), StandardCharsets.UTF_8);
        if (!member.endsWith(".npy")) {
          throw new QfunException(
              name + " is an archive, but not of NumPy arrays",
              "save a spreadsheet as CSV, and unpack any other archive");
        }
        unpacked +=
            (double) Math.max(Integer.toUnsignedLong(zip.getInt(at + 24)), zip.getInt(at + 20));
        Limit.FILE.check(unpacked, name + ", unpacked,");
        Stored array = Npy.read(unpack(zip, at), name + ":" + member);
        if (arrays.put(member.substring(0, member.length() - 4), array) != null) {
          throw new QfunException(name + " holds two arrays called " + member);
        }
        at += 46 + zip.getChar(at + 28) + zip.getChar(at + 30) + zip.getChar(at + 32);
      }
      return arrays.get("format") instanceof Stored.Text format
              && arrays.keySet().containsAll(List.of("shape", "data"))
          ? Map.of("array", NdArray.of(sparse(format.text(), arrays)))
          : arrays;
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new QfunException(name + " is an archive that is cut short or damaged");
    }
  }

  /** The contents of the member whose entry in the directory is at an offset. */
  private static ByteBuffer unpack(ByteBuffer zip, int entry) throws IOException {
    int local = zip.getInt(entry + 42);
    int start = local + 30 + zip.getChar(local + 26) + zip.getChar(local + 28);
    ByteBuffer contents = zip.slice(start, zip.getInt(entry + 20));
    if (zip.getChar(entry + 10) == ZipEntry.DEFLATED) {
      contents = inflate(contents, zip.getInt(entry + 24), /* raw= */ true);
    }
    CRC32 sum = new CRC32();
    sum.update(contents.duplicate());
    if ((int) sum.getValue() != zip.getInt(entry + 16)) {
      throw new IOException("wrong checksum");
    }
    return contents;
  }

  /** Unpacks up to a number of bytes. Deflation shrinks nothing more than 1,032 times. */
  static ByteBuffer inflate(ByteBuffer packed, int most, boolean raw) throws IOException {
    ByteBuffer into = ByteBuffer.allocate((int) Math.min(most, 1032L * packed.remaining()));
    Inflater inflater = new Inflater(raw);
    try {
      inflater.setInput(packed.duplicate());
      inflater.inflate(into);
      return into.flip();
    } catch (DataFormatException e) {
      throw new IOException(e);
    } finally {
      inflater.end();
    }
  }

  /** What scipy.sparse.save_npz writes. Entries at one place add up. */
  private static Matrix sparse(String format, Map<String, Stored> parts) throws IOException {
    NdArray shape = part(parts, "shape");
    NdArray data = part(parts, "data");
    int rows = (int) shape.re(0);
    int columns = (int) shape.re(1);
    if (shape.size() != 2 || rows < 1 || columns < 1) {
      throw new IOException("no matrix");
    }
    Matrix.Builder matrix = new Matrix.Builder(rows, columns);
    // One of SciPy's entries is a block in the format bsr, and a whole diagonal in dia.
    int height = format.equals("bsr") ? data.shape().get(1) : 1;
    int width = data.shape().size() > 1 ? data.shape().get(data.shape().size() - 1) : 1;
    int line = 0;
    for (int k = 0; k < data.size(); k++) {
      int entry = k / (height * width);
      int row;
      int column;
      if (format.equals("coo")) {
        row = (int) part(parts, "row").re(k);
        column = (int) part(parts, "col").re(k);
      } else if (format.equals("dia")) {
        column = k % width;
        row = column - (int) part(parts, "offsets").re(entry);
        if (row < 0 || row >= rows || column >= columns) {
          continue;
        }
      } else {
        while (part(parts, "indptr").re(line + 1) <= entry) {
          line++;
        }
        int index = (int) part(parts, "indices").re(entry);
        row = format.equals("csc") ? index : line * height + k / width % height;
        column = format.equals("csc") ? line : index * width + k % width;
      }
      matrix.add(
          Objects.checkIndex(row, rows),
          Objects.checkIndex(column, columns),
          data.re(k),
          data.im(k));
    }
    return matrix.build();
  }

  private static NdArray part(Map<String, Stored> parts, String name) throws IOException {
    if (parts.get(name) instanceof NdArray array) {
      return array;
    }
    throw new IOException("no " + name);
  }
}
