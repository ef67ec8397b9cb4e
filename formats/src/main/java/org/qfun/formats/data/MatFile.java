package org.qfun.formats.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MAT-files of level 5, which MATLAB writes up to -v7, and so do Octave and SciPy. */
final class MatFile {
  private static final int HEADER = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;

  private final String name;
  private double unpacked;
  private int arrays;

  private MatFile(String name) {
    this.name = name;
  }

  static Map<String, Stored> read(byte[] bytes, String name) {
    if (ArrayFiles.holds(bytes, 0, "MATLAB 7.3")) {
      throw new QfunException(
          "cannot load " + name + ": it is a MAT-file of version 7.3, which is HDF5",
          "save it again with save(\"rho.mat\", \"rho\", \"-v7\")");
    }
    MatFile file = new MatFile(name);
    Map<String, Stored> variables = new LinkedHashMap<>();
    try {
      ByteBuffer data = ByteBuffer.wrap(bytes);
      data.order(bytes[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      file.check(data.position(HEADER), 0);
      for (var entry :
          Mat5.newReader(Sources.wrap(bytes)).disableSubsystemProcessing().readMat().getEntries()) {
        variables.put(entry.getName(), file.stored(entry.getValue(), entry.getName()));
      }
    } catch (QfunException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      Cancellation.check();
      throw new QfunException(name + " is a MAT-file that is cut short or damaged");
    }
    return variables;
  }

  /** The library allocates whatever a tag or a shape asks for, so check first that it is there. */
  private void check(ByteBuffer data, int depth) throws IOException {
    Limit.NESTING.check(depth, name);
    double entries = 0;
    int kind = 0;
    int nameLength = 1;
    for (int k = 0; data.hasRemaining(); k++) {
      int tag = data.getInt();
      boolean small = tag >>> 16 != 0;
      int type = tag & 0xFFFF;
      int length = small ? tag >>> 16 : data.getInt();
      ByteBuffer body = data.slice(data.position(), length).order(data.order());
      int padding = type == COMPRESSED ? 0 : -length & (small ? 3 : 7);
      data.position(Math.min(data.limit(), data.position() + length + padding));
      if (type == COMPRESSED && depth == 0) {
        int size = Npz.inflate(body, 8, /* raw= */ false).order(data.order()).getInt(4);
        spend((double) Integer.toUnsignedLong(size));
        check(Npz.inflate(body, size + 8, /* raw= */ false).order(data.order()), 1);
      } else if (type == MATRIX) {
        Limit.ENTRIES.check(++arrays, name);
        check(body, depth + 1);
      } else if (k == 0) {
        // An array's elements are its class, its shape, its name, and then its contents.
        kind = body.getInt() & 0xFF;
      } else if (k == 1 && kind != MatlabType.Sparse.id() && kind != MatlabType.Opaque.id()) {
        entries = 1;
        while (body.hasRemaining()) {
          entries *= (double) Integer.toUnsignedLong(body.getInt());
        }
      } else if (kind == MatlabType.Structure.id() || kind == MatlabType.Object.id()) {
        int fields = kind == MatlabType.Structure.id() ? 4 : 5;
        nameLength = k == fields - 1 ? Math.max(1, body.getInt()) : nameLength;
        entries *= k == fields ? Math.max(1, length / nameLength) : 1;
      }
    }
    if (entries > data.limit()) {
      throw new IOException("more entries than bytes");
    }
  }

  private void spend(double bytes) {
    unpacked += bytes;
    Limit.FILE.check(unpacked, name + ", unpacked,");
  }

  private Stored stored(Array array, String place) {
    Cancellation.check();
    int[] shape = array.getDimensions();
    if (Arrays.stream(shape).anyMatch(length -> length < 0)) {
      throw new IllegalArgumentException("a negative length");
    }
    if (array instanceof Sparse sparse) {
      org.qfun.numeric.linear.Matrix.checkShape(shape[0], shape[1]);
      spend((sparse.isComplex() ? 16.0 : 8.0) * shape[0] * shape[1]);
      var matrix = new org.qfun.numeric.linear.Matrix.Builder(shape[0], shape[1]);
      sparse.forEach(
          (i, j, re, im) ->
              matrix.add(Objects.checkIndex(i, shape[0]), Objects.checkIndex(j, shape[1]), re, im));
      return NdArray.of(matrix.build());
    } else if (array instanceof Matrix matrix) {
      boolean unsigned = matrix.getType() == MatlabType.UInt64;
      NdArray numbers =
          new NdArray(
              shape,
              /* byColumns= */ true,
              unsigned ? k -> Npy.unsigned(matrix.getLong(k)) : matrix::getDouble,
              matrix.isComplex() ? matrix::getImaginaryDouble : null);
      if (numbers.size() > 0) {
        // The library finds a wrong type of entry only when one is read.
        numbers.re(numbers.size() - 1);
        numbers.im(numbers.size() - 1);
      }
      return numbers;
    } else if (array instanceof Char text && shape.length == 2) {
      // The rows of a character matrix are padded with spaces to one length.
      return shape[0] <= 1 || shape[1] == 0
          ? new Stored.Text(text.asCharSequence().toString())
          : cells(new int[] {shape[0], 1}, k -> new Stored.Text(text.getRow(k).stripTrailing()));
    } else if (array instanceof Cell cell) {
      return cells(shape, k -> stored(cell.get(k), place));
    } else if (array instanceof Struct struct && array.getType() == MatlabType.Structure) {
      return struct.getNumElements() == 1
          ? fields(struct, 0, place)
          : cells(shape, k -> fields(struct, k, place));
    }
    throw new QfunException(
        name + ": " + place + " is an object that only MATLAB can read",
        "save numbers, char arrays, cells and structs; convert with char, table2struct or double");
  }

  private Stored fields(Struct struct, int index, String place) {
    Map<String, Stored> fields = new LinkedHashMap<>();
    for (String field : struct.getFieldNames()) {
      fields.put(field, stored(struct.get(field, index), place + "." + field));
    }
    return new Stored.Struct(fields);
  }

  private static Stored cells(int[] shape, IntFunction<Stored> stored) {
    return new Stored.Cells(
        Arrays.stream(shape).boxed().toList(),
        IntStream.range(0, Arrays.stream(shape).reduce(1, Math::multiplyExact))
            .mapToObj(k -> stored.apply(NdArray.byColumns(shape, k)))
            .toList());
  }
}
