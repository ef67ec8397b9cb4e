package org.qfun.dsl.library;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.qfun.dsl.call.Call;
import org.qfun.numeric.state.Factoring;
import org.qfun.numeric.state.Factors;
import org.qfun.numeric.state.Part;

/** Reads a call of {@code reduce} or {@code transpose} as a part of a declared state. */
public final class PartCalls {
  private PartCalls() {}

  /** The part that the call gives, if it gives one, when its first argument is {@code from}. */
  public static Optional<Part> of(Call call, Part from) {
    OptionalLong dimension =
        call.context().matrixOf(from.whole()).stream()
            .mapToLong(m -> m.operator().rows())
            .findAny();
    Optional<Factors> dims = StateFunctions.dims(call);
    if (call.signature().name().equals("transpose")) {
      Factoring factoring =
          new Factoring(
              from, dimension, call.has("qubits") ? dims : dims.or(() -> asOne(from, dimension)));
      return factoring.transpose(
          call.has("qubits")
              ? StateFunctions.indices(call.get("qubits"))
              : IntStream.range(0, factoring.count()).toArray());
    }
    int[] keep = StateFunctions.indices(call.get("keep"));
    if (call.get("order").choice("left", "qiskit").equals("left")) {
      return new Factoring(from, dimension, dims).reduce(keep);
    }
    return new Factoring(from, dimension, dims.map(Factors::mirrored)).reduceFromTheRight(keep);
  }

  /** The whole transpose needs no qubits, so what is not made of them is a single factor. */
  private static Optional<Factors> asOne(Part part, OptionalLong ofWhole) {
    int size =
        part.dimensions().isEmpty()
            ? (part.isWhole() ? (int) ofWhole.orElse(2) : 2)
            : part.dimension(part.wholeDimension()).orElseThrow();
    return Integer.bitCount(size) == 1
        ? Optional.empty()
        : Optional.of(new Factors(new int[] {size}));
  }
}
