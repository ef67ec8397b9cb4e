package org.qfun.verifier.witness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.matrix.ExactValuation;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expanded;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Hypotheses;

/** Looks for the smallest matrices and number of copies at which a simple claim fails. */
public final class WitnessSearch {
  /** Dimensions, and how often each is tried. Dimension 1 hides the most, so it comes last. */
  private static final int[][] SCHEDULE = {{2, 10}, {3, 4}, {4, 6}, {5, 1}, {6, 2}, {8, 3}, {1, 1}};

  /** An identity that fails does so almost everywhere; a comparison may fail in a small corner. */
  private static final int MORE_FOR_COMPARISONS = 12;

  /** Few draws can be brought to meet some hypotheses. */
  private static final int MORE_FOR_HYPOTHESES = 6;

  private static final int LARGEST_DIMENSION = 64;
  private static final int MOST_TERMS_SOLVED = 30;
  private static final Functional PENALTY = Functional.of(-20);
  private static final int TERMS_EVALUATED = 400_000;
  private static final List<Rational> PARAMETERS =
      Stream.of(4, -2, 1, 6, 0, 2, -1, 20, -14, 2001).map(x -> Rational.of(x, 2)).toList();

  private final Random random = new Random(2505);
  private final Claim claim;
  private final Runnable timeCheck;
  private final Expanded difference;
  private final List<Term.Parameter> parameters = new ArrayList<>();
  private final Set<Term> denominators;
  private final List<ExplicitElement> explicit;
  private final int least;
  private final boolean hasNorm;
  private final Expansion free;
  private final Sides sides;
  private final LetterModels models;
  private final List<Constraint> constraints;
  private final Map<Map<Term, Rational>, Optional<Sides.Fixed>> fixed = new HashMap<>();

  /**
   * The claim is exact and has no index. The time check throws to end the search.
   *
   * @param context the terms that must exist at a witness, those of the claim among them
   * @param least the least n at which they do
   * @param hypotheses what a witness must meet; its claims are simple too
   */
  public WitnessSearch(
      Expansion expansion,
      Claim claim,
      List<Term> context,
      int least,
      Hypotheses hypotheses,
      Runnable timeCheck) {
    List<Term> terms = claim instanceof Claim.Compare ? claim.terms() : claim.asEquation().terms();
    Term both = Terms.difference(terms.get(0), terms.get(1));
    this.claim = claim;
    this.timeCheck = timeCheck;
    this.difference = expansion.of(both);
    List<Term> needed = Stream.concat(context.stream(), hypotheses.terms().stream()).toList();
    this.denominators = Denominators.of(needed, expansion);
    // The sides are expanded without the assumptions, where a limit has other leading coefficients.
    if (!expansion.assumptions().isEmpty()
        && needed.stream().flatMap(t -> t.parts().stream()).anyMatch(x -> x.is(Operation.LIMIT))) {
      denominators.addAll(Denominators.of(needed, expansion.withoutAssumptions()));
    }
    List<Term> parts =
        Stream.of(List.of(both), denominators, hypotheses.terms())
            .flatMap(Collection::stream)
            .flatMap(term -> term.parts().stream())
            .distinct()
            .toList();
    parts.stream()
        .filter(Term.Parameter.class::isInstance)
        .forEach(p -> parameters.add((Term.Parameter) p));
    this.hasNorm = parts.stream().anyMatch(part -> part.is(Operation.NORM));
    Set<Letter> letters = both.letters();
    denominators.forEach(below -> letters.addAll(below.letters()));
    hypotheses.terms().forEach(term -> letters.addAll(term.letters()));
    letters.addAll(LetterModels.tied(expansion.assumptions(), needed));
    this.free =
        expansion.assumptions().about(letters).isEmpty()
            ? expansion
            : new Expansion(Assumptions.NONE);
    this.sides = new Sides(free, terms.get(0), terms.get(1), needed, denominators);
    this.constraints = Constraint.of(hypotheses, free);
    this.models = new LetterModels(random, expansion.assumptions(), letters);
    this.explicit =
        both.sort() == Sort.EXPLICIT ? terms.stream().map(expansion::explicit).toList() : List.of();
    int floor =
        hypotheses.terms().stream()
            .mapToInt(term -> free.of(term).leastCopies())
            .reduce(least, Math::max);
    this.least =
        explicit.stream()
            .mapToInt(x -> x.layout().isAssigned() ? x.layout().n() : loose(x))
            .reduce(floor, Math::max);
  }

  /** The copies of each state that an element without states of its own takes up. */
  private int loose(ExplicitElement element) {
    return ((ExplicitElement) difference.value()).layout().states().size() > 1
        ? 1
        : element.degree();
  }

  /** A comparison is tried on fewer matrices unless the search is to be thorough. */
  public Optional<Witness> find(boolean thorough) {
    // O@1 is equal to itself on a copy of any state, so those are not said to differ.
    boolean alike = explicit.size() == 2 && explicit.get(0).sum().equals(explicit.get(1).sum());
    if (alike || denominators.stream().anyMatch(below -> below.sort() != Sort.SCALAR)) {
      return Optional.empty();
    }
    boolean comparison = claim instanceof Claim.Compare;
    boolean tied = constraints.stream().anyMatch(constraint -> constraint.mentions(Terms.N));
    List<BigInteger> copies =
        Copies.toTry(difference, least, comparison, tied || !denominators.isEmpty());
    int size = copies.size() * Differences.coefficients(difference.value()).size();
    int repeats =
        comparison && thorough
            ? Math.max(1, Math.min(MORE_FOR_COMPARISONS, TERMS_EVALUATED / 30 / Math.max(1, size)))
            : 1;
    List<int[]> rounds = rounds();
    if (rounds.isEmpty()) {
      return Optional.empty();
    }
    int d = rounds.get(0)[0];
    if (comparison && !thorough) {
      return search(d, 4, copies, constraints, copies.size());
    }
    Optional<Witness> found = search(rounds, repeats, copies);
    return claim instanceof Claim.Compare compare
        ? found.or(() -> solved(compare, d, copies)).or(() -> worst(compare, d, copies))
        : found;
  }

  /**
   * Takes the claim's failure as one more hypothesis, which finds a narrow range of a parameter.
   */
  private Optional<Witness> solved(Claim.Compare compare, int d, List<BigInteger> copies) {
    if ((parameters.isEmpty() && constraints.isEmpty())
        || Differences.coefficients(difference.value()).size() > MOST_TERMS_SOLVED) {
      return Optional.empty();
    }
    Claim failure =
        switch (compare.order()) {
          case AT_MOST ->
              new Claim.Compare(
                  /* left= */ compare.right(), Claim.Order.BELOW, /* right= */ compare.left());
          case BELOW ->
              new Claim.Compare(
                  /* left= */ compare.right(), Claim.Order.AT_MOST, /* right= */ compare.left());
          case DIFFERENT -> new Claim.Equal(compare.left(), compare.right());
        };
    List<Constraint> all = new ArrayList<>(constraints);
    all.add(Constraint.of(failure, free));
    return search(d, PARAMETERS.size(), copies.stream().limit(1).toList(), all, 16);
  }

  /** Climbs to the worst matrices, at the least n and at one of about a hundred. */
  private Optional<Witness> worst(Claim.Compare compare, int d, List<BigInteger> copies) {
    for (int i = 0; i < copies.size() && compare.order() != Claim.Order.DIFFERENT; i += 4) {
      Repair repair = new Repair(random, models, constraints, this::isValid, 8);
      BigInteger n = copies.get(i);
      Optional<Witness> found =
          IntStream.range(0, PARAMETERS.size())
              .mapToObj(
                  trial ->
                      repair.isSpent() ? Optional.<Point>empty() : repair.of(draw(d, n, trial)))
              .flatMap(Optional::stream)
              .findFirst()
              .flatMap(start -> worst(start, compare.order() == Claim.Order.BELOW, repair));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The start gives n and the parameters. */
  private Optional<Witness> worst(Point start, boolean strict, Repair repair) {
    Optional<Sides.Fixed> at = fixed.computeIfAbsent(start.numbers(), sides::at);
    // Without an exact value, as with an entropy, nothing could be confirmed.
    if (start.matrices().isEmpty() || at.flatMap(x -> read(x, start.valuation())).isEmpty()) {
      return Optional.empty();
    }
    Functional excess =
        ((Functional) at.orElseThrow().left())
            .plus(((Functional) at.orElseThrow().right()).negate());
    Functional penalty = Functional.total(constraints.stream().map(c -> c.penalty(start)).toList());
    return new WorstCase(excess.plus(penalty.times(PENALTY)), strict, timeCheck)
        .find(
            models.families(hasNorm, this::allows),
            (d, matrices) -> {
              Point point = new Point(d, matrices, start.numbers());
              return (d > LetterModels.LARGEST_DENSE ? Optional.of(point) : repair.of(point))
                  .flatMap(this::confirm);
            });
  }

  /** The schedule within the dimensions that the hypotheses allow, or else the least they allow. */
  private List<int[]> rounds() {
    List<int[]> usual = Stream.of(SCHEDULE).filter(round -> allows(round[0])).toList();
    Stream<int[]> others =
        IntStream.rangeClosed(7, LARGEST_DIMENSION)
            .filter(d -> d != 8 && allows(d))
            .limit(usual.size() == SCHEDULE.length ? 0 : 2)
            .mapToObj(d -> new int[] {d, 1});
    return Stream.concat(usual.stream(), others).toList();
  }

  private boolean allows(int d) {
    Point bare = new Point(d, Map.of(), Map.of());
    return constraints.stream().allMatch(c -> !c.isAboutDimensionAlone() || c.isMet(bare));
  }

  private Optional<Witness> search(List<int[]> rounds, int repeats, List<BigInteger> copies) {
    for (int[] round : rounds) {
      // The repeats go to the first dimension that is allowed, as it is the cheapest.
      int more = round[0] <= Math.min(4, rounds.get(0)[0]) ? repeats : 1;
      boolean early = rounds.indexOf(round) < 2;
      int trials =
          round[1] * Math.max(more, early && !constraints.isEmpty() ? MORE_FOR_HYPOTHESES : 1);
      Optional<Witness> found = search(round[0], trials, copies, constraints, copies.size());
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Witness> search(
      int d, int trials, List<BigInteger> copies, List<Constraint> toMeet, int shares) {
    for (BigInteger n : copies) {
      Repair repair = new Repair(random, models, toMeet, this::isValid, shares);
      for (int trial = 0; trial < trials && !repair.isSpent(); trial++) {
        timeCheck.run();
        Optional<Witness> found = repair.of(draw(d, n, trial)).flatMap(this::confirm);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private Point draw(int d, BigInteger n, int trial) {
    boolean corner =
        (claim instanceof Claim.Compare && trial % 2 == 0) || d > LetterModels.LARGEST_DENSE;
    Map<Letter, ExactMatrix> matrices = models.draw(d, hasNorm || corner, corner);
    Map<Term, Rational> values = new LinkedHashMap<>(Map.of(Terms.N, Rational.of(n)));
    for (Term.Parameter parameter : parameters) {
      boolean plain = trial < PARAMETERS.size() && values.size() == 1;
      values.put(
          parameter,
          plain
              ? PARAMETERS.get(trial)
              : Rational.of(random.nextInt(41) - 20, 1 + random.nextInt(5)));
    }
    return new Point(d, matrices, values);
  }

  private boolean isValid(Point point) {
    timeCheck.run();
    return Copies.allows(difference, least, point.number(Terms.N))
        && models.areValid(point.matrices());
  }

  /** The one way to a witness: all is checked here, exactly, however the point was found. */
  private Optional<Witness> confirm(Point point) {
    if (!isValid(point) || !constraints.stream().allMatch(constraint -> constraint.isMet(point))) {
      return Optional.empty();
    }
    BigInteger n = point.number(Terms.N).numerator();
    return fixed
        .computeIfAbsent(point.numbers(), sides::at)
        .flatMap(at -> read(at, point.valuation()))
        .filter(this::fails)
        .map(
            r ->
                new Witness(
                    Map.of(),
                    n,
                    differing(n),
                    point.dimension(),
                    point.matrices(),
                    point.parameters(),
                    quantity(r),
                    r.left(),
                    r.right()));
  }

  private Optional<Probe.Reading> read(Sides.Fixed at, ExactValuation valuation) {
    try {
      boolean defined =
          at.denominators().stream()
              .allMatch(f -> valuation.of(f).filter(x -> !x.isZero()).isPresent());
      return defined ? new Probe(valuation, random).read(at.left(), at.right()) : Optional.empty();
    } catch (QfunException dividesByZero) {
      return Optional.empty();
    }
  }

  /** The sides of {@code a >= b} were swapped when the claim was made. */
  private String quantity(Probe.Reading reading) {
    return claim instanceof Claim.Compare compare && compare.order() != Claim.Order.DIFFERENT
        ? "the supposed lower and upper sides"
        : reading.quantity();
  }

  private boolean fails(Probe.Reading reading) {
    if (!(claim instanceof Claim.Compare compare)) {
      return reading.differs();
    }
    boolean real = reading.left().isReal() && reading.right().isReal();
    int sign = reading.left().re().compareTo(reading.right().re());
    return switch (compare.order()) {
      case AT_MOST -> !real || sign > 0;
      case BELOW -> !real || sign >= 0;
      case DIFFERENT -> !reading.differs();
    };
  }

  private Optional<Witness.Difference> differing(BigInteger n) {
    return claim instanceof Claim.Compare
        ? Optional.empty()
        : Differences.first(difference.value(), n);
  }
}
