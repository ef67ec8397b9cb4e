package org.qfun.formats.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.qfun.numeric.linear.Matrix;

/**
 * Numbers with any count of indices. They stay in the file's own bytes, so that an array of int8
 * takes one byte an entry. An entry's position counts with the last index fastest, whatever the
 * file's order: in a shape (a, b, c), [i, j, k] is at (i b + j) c + k. Entries may be NaN.
 */
public final class NdArray implements Stored {
  private final int[] shape;
  private final int size;
  private final boolean byColumns;
  private final IntToDoubleFunction re;
  private final @Nullable IntToDoubleFunction im;

  /** The parts take a position in storage, where the first index runs fastest if by columns. */
  NdArray(
      int[] shape, boolean byColumns, IntToDoubleFunction re, @Nullable IntToDoubleFunction im) {
    this.shape = shape;
    this.size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    this.byColumns = byColumns;
    this.re = re;
    this.im = im;
  }

  static NdArray of(Matrix matrix) {
    int width = matrix.columns();
    return new NdArray(
        new int[] {matrix.rows(), width},
        /* byColumns= */ false,
        k -> matrix.re(k / width, k % width),
        matrix.isReal() ? null : k -> matrix.im(k / width, k % width));
  }

  /** The length of each index. A NumPy scalar has none, and a MATLAB array at least two. */
  public List<Integer> shape() {
    return Arrays.stream(shape).boxed().toList();
  }

  /** The number of entries. */
  public int size() {
    return size;
  }

  /** Whether the file holds imaginary parts, which may all be zero. */
  public boolean isComplex() {
    return im != null;
  }

  /** The real part at a position. True is 1, and an integer past 2^53 is rounded. */
  public double re(int position) {
    return re.applyAsDouble(stored(position));
  }

  /** The imaginary part at a position. */
  public double im(int position) {
    return im == null ? 0 : im.applyAsDouble(stored(position));
  }

  private int stored(int position) {
    Objects.checkIndex(position, size);
    return byColumns ? byColumns(shape, position) : position;
  }

  /** Where an entry lies when the first index runs fastest. */
  static int byColumns(int[] shape, int position) {
    int stored = 0;
    int rest = position;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      stored = stored * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return stored;
  }
}
