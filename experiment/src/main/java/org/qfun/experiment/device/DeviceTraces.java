package org.qfun.experiment.device;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Setup;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TargetReader;
import org.qfun.experiment.targets.Weight;
import org.qfun.formats.io.Plural;
import org.qfun.numeric.state.Part;

/** The traces that some targets need from a device, checked against the sizes of the systems. */
public final class DeviceTraces {
  private final Setup setup;
  private final Function<Letter, OptionalInt> systems;
  private final List<Target> targets;
  private final List<WordFamily> families;

  /**
   * Reads the targets.
   *
   * @param k the highest power, if the user gave one
   * @param systems the qubits of each declared state, where the caller knows their number
   */
  public DeviceTraces(
      List<Functional> functionals,
      Setup setup,
      OptionalInt k,
      Function<Letter, OptionalInt> systems) {
    this.setup = setup;
    this.systems = systems;
    this.targets =
        TargetReader.read(functionals, setup.withUsualDimension(usualDimension(functionals)));
    Map<List<Object>, List<Quantity>> byWord = new LinkedHashMap<>();
    for (Quantity q : Target.quantities(targets)) {
      byWord
          .computeIfAbsent(
              List.of(q.source().word(), q.source().imaginary()), key -> new ArrayList<>())
          .add(q);
    }
    if (byWord.isEmpty()) {
      throw new QfunException(
          "these targets are plain numbers, so a circuit has nothing to measure",
          "use traces of a declared state, such as tr(rho^2)");
    }
    // Sorted, so that counts still find their circuits if the targets come in another order.
    this.families =
        byWord.values().stream()
            .map(own -> new WordFamily(own, power(own, k), qubits(own)))
            .sorted(Comparator.comparing(WordFamily::toString))
            .toList();
  }

  public List<Target> targets() {
    return targets;
  }

  public List<WordFamily> families() {
    return families;
  }

  /** What a letter stands for: all of a state, or a part. */
  public Part part(Letter state) {
    return setup.partOrAll(state);
  }

  /** Which qubits of a copy are transposed, by their places among its own. */
  public List<Integer> transposed(Letter state, int qubits) {
    Part part = part(state);
    List<List<Integer>> factors = part.qubits(qubits);
    List<Integer> kept = factors.stream().flatMap(List::stream).toList();
    return part.transposed().stream()
        .flatMap(place -> factors.get(place).stream())
        .map(kept::indexOf)
        .toList();
  }

  /** How a copy of a state or of a part is made. */
  Prepared prepared(Letter state, Map<Letter, Prepared> wholes) {
    Prepared whole = Objects.requireNonNull(wholes.get(part(state).whole()));
    return whole.keeping(places(part(state), whole.system().size()));
  }

  /** The places in the system of a part's qubits. Their number counts if it keeps all. */
  public static List<Integer> places(Part part, int qubits) {
    return part.qubits(qubits).stream().flatMap(List::stream).toList();
  }

  /** The qubits of all of a state, if anything tells their number. */
  public OptionalInt size(Letter whole) {
    Stream<OptionalInt> beside =
        families.stream().filter(f -> f.source().state().equals(whole)).map(WordFamily::qubits);
    return Stream.concat(Stream.of(qubits(Part.of(whole))), beside)
        .flatMapToInt(OptionalInt::stream)
        .findFirst();
  }

  private static int power(List<Quantity> quantities, OptionalInt given) {
    if (given.isEmpty() && !quantities.stream().allMatch(MomentSum.class::isInstance)) {
      throw new QfunException(
          "a target that is no polynomial in the state does not fix the length of the chain",
          "give the highest power to measure as k=");
    }
    int needed =
        quantities.stream()
            .mapToInt(q -> q instanceof MomentSum sum ? sum.degree() : 1)
            .reduce(1, Math::max);
    if (given.orElse(needed) < needed) {
      throw new QfunException(
          "k = " + given.getAsInt() + " is below the highest power in the targets, " + needed);
    }
    return given.orElse(needed);
  }

  private OptionalInt qubits(List<Quantity> quantities) {
    Source source = quantities.get(0).source();
    OptionalInt qubits = OptionalInt.empty();
    for (Letter state : source.word().stream().map(Source.Copy::state).distinct().toList()) {
      OptionalInt own = qubits(part(state));
      if (own.isPresent() && qubits.orElse(own.getAsInt()) != own.getAsInt()) {
        throw new QfunException(
            "%s is on %s, but another state in its trace is on %s"
                .formatted(state, Plural.of(own.getAsInt(), "qubit"), qubits.getAsInt()),
            "name the qubits that carry each state with system=");
      }
      qubits = own.isPresent() ? own : qubits;
    }
    for (Quantity quantity : quantities) {
      Weight weight = quantity.source().weight();
      if (!weight.isIdentity()) {
        qubits = agreed(qubits, weight.observable().operator().rows(), "the observable " + weight);
      }
    }
    if (source.rows().isPresent()) {
      qubits = agreed(qubits, source.rows().getAsLong(), "the state " + source.state());
    }
    qubits.ifPresent(own -> source.word().forEach(copy -> requireFits(part(copy.state()), own)));
    return qubits;
  }

  private OptionalInt qubits(Part part) {
    OptionalInt whole = systems.apply(part.whole());
    OptionalInt dimension = setup.dimension(part.whole());
    if (dimension.isPresent()) {
      whole = agreed(whole, dimension.getAsInt(), "the state " + part.whole());
    }
    if (part.keep().isEmpty()) {
      return whole;
    }
    whole.ifPresent(qubits -> part.requireFits(1L << qubits));
    return OptionalInt.of(part.qubits(0).stream().mapToInt(List::size).sum());
  }

  private static void requireFits(Part part, int qubits) {
    if (part.keep().isEmpty()) {
      part.requireFits(1L << qubits);
    }
  }

  private static OptionalInt agreed(OptionalInt qubits, long dimension, String what) {
    int own = qubitsOf(dimension, what);
    if (qubits.orElse(own) != own) {
      throw new QfunException(
          what + " is on " + Plural.of(own, "qubit") + ", but the system has " + qubits.getAsInt());
    }
    return OptionalInt.of(own);
  }

  private static int qubitsOf(long dimension, String what) {
    if (dimension < 2 || Long.bitCount(dimension) != 1) {
      throw new QfunException(
          "a circuit needs qubits, but " + what + " has dimension " + dimension);
    }
    return Long.numberOfTrailingZeros(dimension);
  }

  /** The size of the systems gives the dimension if no matrix does. An entropy needs it. */
  private OptionalInt usualDimension(List<Functional> functionals) {
    int[] sizes =
        functionals.stream()
            .flatMap(functional -> functional.letters().stream())
            .filter(Letter::isState)
            .flatMapToInt(state -> systems.apply(part(state).whole()).stream())
            .distinct()
            .toArray();
    return sizes.length == 1 && sizes[0] < Integer.SIZE - 1
        ? OptionalInt.of(1 << sizes[0])
        : OptionalInt.empty();
  }
}
