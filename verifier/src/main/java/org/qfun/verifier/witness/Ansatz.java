package org.qfun.verifier.witness;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;
import org.qfun.algebra.number.Polynomial;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;

/**
 * States and observables as functions of free real coordinates, so that a search has no
 * constraints. The coordinates fill a Hermitian H for each letter. A state is H² over its trace. An
 * observable is sin(πH / 2‖H‖), which has no kink where two eigenvalues reach ±1, or has the
 * eigenvectors of H and the eigenvalues that are assumed.
 *
 * @param multiplicities how often each level is repeated; all 1 unless all letters are diagonal
 * @param spectra the eigenvalues of the observables that are under an assumption
 */
record Ansatz(
    List<Letter> letters,
    Set<Letter> diagonal,
    List<Integer> multiplicities,
    Map<Letter, List<Rational>> spectra) {

  /** Empty if an assumption ties two letters, or allows an irrational eigenvalue. */
  static Optional<Map<Letter, List<Rational>>> spectra(Assumptions all, Set<Letter> letters) {
    Map<Letter, List<Rational>> spectra = new HashMap<>();
    for (Letter letter : letters) {
      Optional<Polynomial> polynomial = all.polynomial(letter);
      if (polynomial.isPresent()) {
        List<Rational> roots = AllowedEigenvalues.of(polynomial.get()).roots();
        if (roots.size() < polynomial.get().degree()) {
          return Optional.empty();
        }
        spectra.put(letter, roots);
      }
    }
    boolean tied =
        all.about(letters).relations().stream().anyMatch(Relation.Exchange.class::isInstance);
    return tied ? Optional.empty() : Optional.of(spectra);
  }

  /** One more letter is diagonal: a change of basis changes no functional. */
  static Ansatz dense(
      Set<Letter> letters, Set<Letter> diagonal, int d, Map<Letter, List<Rational>> spectra) {
    List<Letter> ordered =
        letters.stream()
            .sorted(Comparator.comparing(Letter::isState).thenComparing(Comparator.naturalOrder()))
            .toList();
    Set<Letter> plain =
        diagonal.isEmpty() ? Set.copyOf(ordered.stream().limit(1).toList()) : diagonal;
    return new Ansatz(ordered, plain, Collections.nCopies(d, 1), spectra);
  }

  int dimension() {
    return multiplicities.stream().mapToInt(m -> m).sum();
  }

  int coordinates() {
    return letters.stream().mapToInt(this::coordinates).sum();
  }

  private int coordinates(Letter letter) {
    return multiplicities.size() * (diagonal.contains(letter) ? 1 : multiplicities.size());
  }

  Map<Letter, FloatMatrix> at(double[] x) {
    Map<Letter, FloatMatrix> matrices = new TreeMap<>();
    int offset = 0;
    for (Letter letter : letters) {
      matrices.put(
          letter, matrix(letter, Arrays.copyOfRange(x, offset, offset + coordinates(letter))));
      offset += coordinates(letter);
    }
    return matrices;
  }

  private FloatMatrix matrix(Letter letter, double[] x) {
    int size = multiplicities.size();
    // Each level gets a share of the trace that does not depend on its multiplicity.
    FloatMatrix h =
        FloatMatrix.of(
            size,
            (i, j) ->
                diagonal.contains(letter)
                    ? new Complex(
                        i.equals(j)
                            ? x[i] / Math.sqrt(letter.isState() ? multiplicities.get(i) : 1)
                            : 0)
                    : new Complex(
                            x[i * size + j] + x[j * size + i], x[i * size + j] - x[j * size + i])
                        .divide(2));
    if (letter.isState()) {
      FloatMatrix square = h.times(h);
      return square.over(square.trace(multiplicities).getReal());
    }
    List<Rational> roots = spectra.get(letter);
    if (roots != null) {
      return h.map(y -> roots.get(Math.floorMod((long) Math.floor(y), roots.size())).doubleValue());
    }
    return h.over(h.norm()).map(y -> Math.sin(Math.PI / 2 * y));
  }
}
