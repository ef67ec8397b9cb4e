package org.qfun.formats.data;

import java.util.List;
import java.util.Map;

/** A variable of a NumPy or MATLAB file, in the shape that it has there. */
public sealed interface Stored permits NdArray, Stored.Cells, Stored.Struct, Stored.Text {
  /** An array of cells, of structs or of strings. Its items run with the last index fastest. */
  record Cells(List<Integer> shape, List<Stored> items) implements Stored {}

  /** Variables or fields by name, in the file's order. */
  record Struct(Map<String, Stored> fields) implements Stored {}

  /** A string. */
  record Text(String text) implements Stored {}
}
