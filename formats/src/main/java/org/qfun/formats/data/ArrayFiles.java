package org.qfun.formats.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.qfun.algebra.support.QfunException;

/** The variables of .npy, .npz and MAT-files, with their shapes as stored. */
public final class ArrayFiles {
  private ArrayFiles() {}

  /** Reads the variables in a file's bytes, which the caller must not change afterwards. */
  public static Map<String, Stored> read(byte[] bytes, String name) {
    if (isMatlab(bytes)) {
      return MatFile.read(bytes, name);
    } else if (holds(bytes, 0, Npy.MAGIC)) {
      return Map.of("array", Npy.read(ByteBuffer.wrap(bytes), name));
    } else if (holdsArrays(bytes)) {
      return Npz.read(bytes, name);
    }
    throw new QfunException(name + " is no .npy, .npz or MAT-file");
  }

  /** Writes an .npy array of the type u1, i4 or f8, whose last index runs fastest. */
  public static void write(String type, int[] shape, IntToDoubleFunction entry, OutputStream out)
      throws IOException {
    Npy.write(type, shape, entry, out);
  }

  /** Whether these bytes begin as one of the three formats does. */
  public static boolean holdsArrays(byte[] bytes) {
    return holds(bytes, 0, Npy.MAGIC) || holds(bytes, 0, "PK\u0003\u0004") || isMatlab(bytes);
  }

  /** The header's text is free, but its version and byte order are not. */
  static boolean isMatlab(byte[] bytes) {
    return holds(bytes, 0, "MATLAB 5.0 MAT-file")
        || holds(bytes, 0, "MATLAB 7.3 MAT-file")
        || (holds(bytes, 124, "\0\1IM") && !holds(bytes, 0, "PK"));
  }

  static boolean holds(byte[] bytes, int offset, String mark) {
    return bytes.length >= offset + mark.length()
        && new String(bytes, offset, mark.length(), StandardCharsets.ISO_8859_1).equals(mark);
  }
}
