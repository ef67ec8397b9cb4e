package org.qfun.verifier.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.matrix.ExactValuation;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;

/** Draws matrices for letters, meeting the assumptions. What it draws is checked before use. */
final class LetterModels {
  /** Past this dimension exact arithmetic is too slow on all but diagonal matrices. */
  static final int LARGEST_DENSE = 8;

  private static final int TRIES = 60;

  private final Random random;
  private final RandomMatrices draw;
  private final Assumptions assumptions;
  private final SortedSet<Letter> letters;
  private final SortedSet<Letter> exchanging = new TreeSet<>();
  private final Map<Letter, AllowedEigenvalues> spectra = new HashMap<>();

  /** For these letters, and for those that exchange relations tie to them. */
  LetterModels(Random random, Assumptions all, Set<Letter> named) {
    this.random = random;
    this.draw = new RandomMatrices(random);
    this.letters = new TreeSet<>(named);
    for (int before = 0; before < letters.size(); ) {
      before = letters.size();
      for (Relation relation : all.relations()) {
        if (relation instanceof Relation.Exchange
            && !Collections.disjoint(relation.letters(), letters)) {
          letters.addAll(relation.letters());
          exchanging.addAll(relation.letters());
        }
      }
    }
    this.assumptions = all.about(letters);
    letters.forEach(
        letter ->
            all.polynomial(letter).ifPresent(p -> spectra.put(letter, AllowedEigenvalues.of(p))));
  }

  /**
   * The observables whose relations can rule a dimension out for some terms: those related to their
   * letters and, if a trace shows the dimension, any invertible ones that anticommute. All other
   * relations can be met in every dimension.
   */
  static Set<Letter> tied(Assumptions all, List<Term> terms) {
    List<Term> parts =
        all.isEmpty() ? List.of() : terms.stream().flatMap(term -> term.parts().stream()).toList();
    boolean sized = parts.stream().anyMatch(x -> x.is(Operation.TR) && !x.has(Term.Feature.STATE));
    Set<Letter> tied = new TreeSet<>();
    for (Relation relation : all.relations()) {
      if (relation.letters().stream().map(Terms::letter).anyMatch(parts::contains)
          || (sized
              && relation instanceof Relation.Exchange exchange
              && exchange.sign() < 0
              && relation.letters().stream().allMatch(all::isInvertible))) {
        tied.addAll(relation.letters());
      }
    }
    return tied;
  }

  /** Whether these are true states, and Hermitian observables that meet every relation. */
  boolean areValid(Map<Letter, ExactMatrix> matrices) {
    return matrices.keySet().equals(letters)
        && matrices.entrySet().stream().allMatch(entry -> isValid(entry.getKey(), entry.getValue()))
        && meet(matrices);
  }

  private static boolean isValid(Letter letter, ExactMatrix matrix) {
    return letter.isState()
        ? matrix.isPositiveSemidefinite() && matrix.trace().equals(ExactComplex.ONE)
        : matrix.isHermitian();
  }

  /** Whether the relations hold among the letters that have a matrix. */
  private boolean meet(Map<Letter, ExactMatrix> matrices) {
    return assumptions.about(matrices.keySet()).relations().stream()
        .allMatch(
            relation -> {
              int d = matrices.values().iterator().next().rows();
              ExactValuation values = new ExactValuation(matrices, d);
              return relation.zero().entrySet().stream()
                  .map(term -> values.of(term.getKey()).times(ExactComplex.of(term.getValue())))
                  .reduce(ExactMatrix::plus)
                  .orElseThrow()
                  .isZero();
            });
  }

  /** Some letters are left out if no matrix was found for them. */
  Map<Letter, ExactMatrix> draw(int d, boolean diagonalObservables, boolean diagonalStates) {
    Map<Letter, ExactMatrix> matrices = new TreeMap<>(exchanging.isEmpty() ? Map.of() : blocks(d));
    for (Letter letter : letters) {
      if (letter.isState()) {
        matrices.put(
            letter,
            diagonalStates ? draw.diagonalState(d) : draw.state(d, random.nextInt(4) == 0 ? 1 : d));
      } else if (!exchanging.contains(letter)) {
        observable(letter, d, diagonalObservables).ifPresent(m -> matrices.put(letter, m));
      }
    }
    return matrices;
  }

  List<Ansatz> families(boolean exactNorms, IntPredicate dimensions) {
    return WorstCase.toTry(letters, assumptions, exactNorms, dimensions);
  }

  /** Whether no assumption is about the letter. */
  boolean isFree(Letter letter) {
    return !spectra.containsKey(letter) && !exchanging.contains(letter);
  }

  /** Another matrix for a letter and those tied to it, of a kind that hypotheses often ask for. */
  Map<Letter, ExactMatrix> redraw(Letter letter, Point point) {
    int d = point.dimension();
    if (exchanging.contains(letter)) {
      return blocks(d);
    }
    if (!letter.isState()) {
      return observable(letter, d, random.nextInt(4) > 0)
          .map(m -> Map.of(letter, m))
          .orElse(Map.of());
    }
    ExactMatrix other = draw.oneOf(List.copyOf(point.matrices().values()));
    return Map.of(
        letter,
        switch (random.nextInt(d > LARGEST_DENSE ? 2 : 7)) {
          case 0 -> draw.diagonalState(d);
          case 1, 2 -> draw.classicalState(d);
          case 3, 4 -> draw.state(d, 1);
          case 5 -> draw.commutingState(other);
          default -> draw.state(d, d);
        });
  }

  private Optional<ExactMatrix> observable(Letter letter, int d, boolean diagonal) {
    AllowedEigenvalues spectrum = spectra.get(letter);
    if (spectrum == null) {
      return Optional.of(diagonal ? draw.diagonalObservable(d) : draw.hermitian(d));
    }
    return withSpectrum(spectrum, d)
        .map(m -> diagonal || random.nextBoolean() ? m : draw.rotated(m));
  }

  private Optional<ExactMatrix> withSpectrum(AllowedEigenvalues spectrum, int d) {
    List<ExactMatrix> blocks = new ArrayList<>(spectrum.pair().stream().toList());
    spectrum.roots().forEach(root -> blocks.add(RandomMatrices.diagonal(List.of(root))));
    Collections.shuffle(blocks, random);
    ExactMatrix sum = ExactMatrix.identity(0);
    for (int i = 0; !blocks.isEmpty() && sum.rows() < d; i++) {
      sum =
          RandomMatrices.directSum(
              sum, i < blocks.size() && random.nextInt(4) > 0 ? blocks.get(i) : draw.oneOf(blocks));
    }
    return Optional.of(sum).filter(matrix -> matrix.rows() == d);
  }

  /** A direct sum of blocks of qubits, on each of which every letter is a + b · (Pauli string). */
  private Map<Letter, ExactMatrix> blocks(int d) {
    Map<Letter, ExactMatrix> sum = new TreeMap<>();
    for (int left = d; left > 0; ) {
      int most = 31 - Integer.numberOfLeadingZeros(left);
      int qubits = random.nextBoolean() ? most : random.nextInt(most + 1);
      Map<Letter, ExactMatrix> block = new TreeMap<>();
      for (Letter letter : exchanging) {
        if (!extend(block, letter, qubits)) {
          return Map.of();
        }
      }
      block.forEach((letter, matrix) -> sum.merge(letter, matrix, RandomMatrices::directSum));
      left -= 1 << qubits;
    }
    return sum;
  }

  /** The later tries may be zero, which fits in anywhere and shows little. */
  private boolean extend(Map<Letter, ExactMatrix> block, Letter letter, int qubits) {
    for (int tries = 0; tries < TRIES; tries++) {
      Optional<ExactMatrix> candidate = candidate(letter, qubits);
      if (candidate.isPresent() && (tries > TRIES / 2 || !candidate.get().isZero())) {
        block.put(letter, candidate.get());
        if (meet(block)) {
          return true;
        }
      }
    }
    return false;
  }

  private Optional<ExactMatrix> candidate(Letter letter, int qubits) {
    List<Rational> free = LongStream.of(1, -1, 1, -1, 0, 2, -2).mapToObj(Rational::of).toList();
    AllowedEigenvalues spectrum =
        spectra.getOrDefault(letter, new AllowedEigenvalues(free, Optional.empty()));
    if (spectrum.roots().isEmpty()) {
      return spectrum
          .pair()
          .filter(pair -> qubits > 0)
          .map(pair -> pair.kron(ExactMatrix.identity(1 << (qubits - 1))));
    }
    Rational up = draw.oneOf(spectrum.roots());
    Rational down = draw.oneOf(spectrum.roots());
    ExactMatrix twice =
        ExactMatrix.identity(1 << qubits)
            .times(ExactComplex.of(up.plus(down)))
            .plus(draw.pauliString(qubits).times(ExactComplex.of(up.minus(down))));
    return Optional.of(twice.times(ExactComplex.of(Rational.of(1, 2))));
  }
}
