package org.qfun.dsl.interpreter;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.verifier.claim.Claim;

/**
 * The letters that stand for matrices written among letters, as Z is in {@code tr(Z*rho)}. Each is
 * named by its matrix, so that what is shown reads back.
 */
final class UnnamedLetters {
  /** Up to this dimension, matrices are told apart by their entries. */
  private static final int SMALL = 64;

  private static final int LONGEST_NAME = 100;

  /** For a name in the results of experiments. */
  static final int LONGEST_BRIEF = 48;

  private static final Map<String, String> BUILT_IN =
      Map.of(
          "[[1, 0], [0, 1]]", "I",
          "[[0, 1], [1, 0]]", "X",
          "[[0, -1i], [1i, 0]]", "Y",
          "[[1, 0], [0, -1]]", "Z");

  private final Map<Object, Letter> byMatrix = new HashMap<>();
  private final Set<Letter> letters = new HashSet<>();
  private final Map<Letter, String> spellings = new HashMap<>();

  void addAll(UnnamedLetters others) {
    byMatrix.putAll(others.byMatrix);
    letters.addAll(others.letters);
    spellings.putAll(others.spellings);
  }

  /**
   * Equal matrices share a letter, so that one measurement serves their targets.
   *
   * @param taken whether the script has its own meaning for a name
   * @param declare makes a new letter of a given name
   */
  Letter of(MatrixValue matrix, Predicate<String> taken, Function<String, Letter> declare) {
    Letter letter =
        byMatrix.computeIfAbsent(key(matrix), key -> declare.apply(name(matrix, taken)));
    letters.add(letter);
    return letter;
  }

  /** Notes how a letter's matrix was last written. A spelling stands for one matrix at a time. */
  void spell(Letter letter, String spelling) {
    spellings.values().remove(spelling);
    spellings.put(letter, spelling);
  }

  /** A letter for the same matrix, with a name that fits in a table. Any other letter stays. */
  Letter brief(Letter letter) {
    if (!letters.contains(letter)) {
      return letter;
    }
    String own =
        letter.name().length() <= LONGEST_BRIEF ? letter.name() : "<matrix " + letter.id() + ">";
    Letter brief = Letter.observable(spellings.getOrDefault(letter, own), letter.id());
    letters.add(brief);
    return brief;
  }

  boolean occurIn(Claim claim) {
    return !letters.isEmpty()
        && claim.simpleParts().stream()
            .flatMap(part -> part.claim().terms().stream())
            .flatMap(term -> term.letters().stream())
            .anyMatch(letters::contains);
  }

  private static Object key(MatrixValue matrix) {
    if (matrix.operator().rows() <= SMALL) {
      int d = matrix.rows();
      return IntStream.range(0, d * d).mapToObj(k -> matrix.get(k / d, k % d)).toList();
    }
    return matrix.operator() instanceof PauliSum sum
        ? List.of(sum.qubits(), sum.terms())
        : matrix.operator();
  }

  private String name(MatrixValue matrix, Predicate<String> taken) {
    if (matrix.operator() instanceof PauliSum || matrix.operator().rows() <= SMALL) {
      String text = ValuePrinter.line(matrix);
      String known = BUILT_IN.get(text);
      if (known != null && !taken.test(known)) {
        return known;
      } else if (text.length() <= LONGEST_NAME) {
        // Decimals would read back as exact.
        return matrix.operator().isExact() || text.startsWith("num(") ? text : "num(" + text + ")";
      }
    }
    return "<%s matrix %d>".formatted(matrix.operator().shape(), byMatrix.size() + 1);
  }
}
