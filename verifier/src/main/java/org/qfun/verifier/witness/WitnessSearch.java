package org.qfun.verifier.witness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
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
  private final Sides sides;
  private final Models models;
  private final Map<List<?>, Optional<Sides.Fixed>> fixed = new HashMap<>();

  /**
   * The claim is exact and has no index. The time check throws to end the search.
   *
   * @param context the terms that must exist at a witness, those of the claim among them
   * @param least the least n at which they do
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
    this.denominators = Denominators.of(context, expansion);
    List<Term> parts =
        Stream.concat(Stream.of(both), denominators.stream())
            .flatMap(term -> term.parts().stream())
            .distinct()
            .toList();
    parts.stream()
        .filter(Term.Parameter.class::isInstance)
        .forEach(p -> parameters.add((Term.Parameter) p));
    this.hasNorm = parts.stream().anyMatch(part -> part.is(Operation.NORM));
    Set<Letter> letters = both.letters();
    denominators.forEach(below -> letters.addAll(below.letters()));
    // Assumptions on the other letters of the statement can rule a dimension out.
    Set<Letter> others = new HashSet<>();
    context.forEach(term -> others.addAll(term.letters()));
    expansion.assumptions().about(others).relations().forEach(x -> letters.addAll(x.letters()));
    Expansion free =
        expansion.assumptions().about(letters).isEmpty()
            ? expansion
            : new Expansion(Assumptions.NONE);
    this.sides = new Sides(free, terms.get(0), terms.get(1), context, denominators);
    this.models = new Models(random, expansion.assumptions(), letters);
    this.explicit =
        both.sort() == Sort.EXPLICIT ? terms.stream().map(expansion::explicit).toList() : List.of();
    this.least =
        explicit.stream()
            .mapToInt(x -> x.layout().isAssigned() ? x.layout().n() : loose(x))
            .reduce(least, Math::max);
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
    List<BigInteger> copies = Copies.toTry(difference, least, comparison, !denominators.isEmpty());
    int size = copies.size() * Differences.coefficients(difference.value()).size();
    int repeats =
        comparison && thorough
            ? Math.max(1, Math.min(MORE_FOR_COMPARISONS, TERMS_EVALUATED / 30 / Math.max(1, size)))
            : 1;
    for (int[] round : comparison && !thorough ? new int[][] {{2, 4}} : SCHEDULE) {
      for (BigInteger n : copies) {
        for (int trial = 0; trial < round[1] * (round[0] <= 2 ? repeats : 1); trial++) {
          timeCheck.run();
          Optional<Witness> found = attempt(round[0], n, trial);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Witness> attempt(int d, BigInteger n, int trial) {
    boolean corner = claim instanceof Claim.Compare && trial % 2 == 0;
    Map<Letter, ExactMatrix> matrices = models.draw(d, hasNorm || corner, corner);
    Map<Term.Parameter, Rational> values = new LinkedHashMap<>();
    for (Term.Parameter parameter : parameters) {
      boolean plain = trial < PARAMETERS.size() && values.isEmpty();
      values.put(
          parameter,
          plain
              ? PARAMETERS.get(trial)
              : Rational.of(random.nextInt(41) - 20, 1 + random.nextInt(5)));
    }
    if (!models.areValid(matrices)) {
      return Optional.empty();
    }
    ExactValuation valuation = new ExactValuation(matrices, d);
    return fixed
        .computeIfAbsent(List.of(n, values), key -> sides.at(n, values))
        .flatMap(at -> read(at, valuation))
        .filter(this::fails)
        .map(
            r ->
                new Witness(
                    Map.of(),
                    n,
                    differing(n),
                    d,
                    matrices,
                    values,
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
