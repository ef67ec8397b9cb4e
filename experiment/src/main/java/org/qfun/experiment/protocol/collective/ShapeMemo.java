package org.qfun.experiment.protocol.collective;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.qfun.experiment.tableau.Shape;

/** A function of shapes that remembers its first few thousand values. Threads may share it. */
final class ShapeMemo<T> {
  private static final int CAPACITY = 16_384;

  private final Map<Shape, T> known = new ConcurrentHashMap<>();
  private final Function<Shape, T> function;

  ShapeMemo(Function<Shape, T> function) {
    this.function = function;
  }

  /** How often so many runs call the function, if they fall on so many shapes. */
  static double misses(long runs, double shapes) {
    return shapes <= CAPACITY ? Math.min((double) runs, shapes) : (double) runs;
  }

  T get(Shape shape) {
    T value = known.get(shape);
    if (value == null) {
      value = function.apply(shape);
      if (known.size() < CAPACITY) {
        known.put(shape, value);
      }
    }
    return value;
  }
}
