package org.qfun.algebra.symmetric;

import static org.qfun.algebra.symmetric.NecklaceKeys.join;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/**
 * Two types X and Y as necklaces of chars, and what each char stands for.
 *
 * <p>A run is a power of a state within a trace. A long one is contracted: only its shared copies
 * are ever placed, and the r + 1 stretches around r of them are edges of unknown length. Any other
 * copy is a run of its own, which has no edges.
 */
final class NecklaceAlphabet {
  /** The two copies that are being identified. */
  static final char OF_X = 1;

  static final char OF_Y = 2;

  private static final int LONG_RUN = 3;

  /** With more long runs than this, their edges tell too many partial results apart. */
  private static final int MOST_LONG_RUNS = 6;

  /** What a char stands for. */
  enum Role {
    /** A letter of the answer. */
    SETTLED,
    /** A copy of X that may still be shared. */
    FREE,
    /** Some copies of a run of X that may still be shared. */
    EDGE_OF_X,
    /** Some private copies of a run of Y. */
    EDGE_OF_Y,
    /** The copies of a run of Y that are still to be decided. */
    UNDECIDED
  }

  /**
   * What one char stands for.
   *
   * @param settled the char of its letter in the answer
   * @param length the copies in its whole run
   */
  record Symbol(Role role, char settled, int length) {}

  /**
   * A run of Y.
   *
   * @param unshared what it leaves where it shares no further copy: its edge, or its one letter
   */
  record Run(char undecided, char unshared) {}

  private final List<Letter> letters;
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Run> runsOfY = new ArrayList<>();
  private final List<Character> edges = new ArrayList<>();
  private final String start;

  NecklaceAlphabet(Monomial x, Monomial y) {
    letters = List.copyOf(Functional.of(x.times(y)).letters());
    for (char c = 0; c <= OF_Y; c++) {
      add(Role.SETTLED, c, 0);
    }
    for (Letter letter : letters) {
      add(Role.SETTLED, settled(letter), 1);
      add(Role.FREE, settled(letter), 1);
    }
    List<String> necklaces = spell(x, this::ofX);
    necklaces.addAll(spell(y, this::ofY));
    start = normal(necklaces);
  }

  private List<String> spell(Monomial type, Function<Word.Run, Character> copies) {
    long longRuns =
        type.cycles().stream()
            .flatMap(c -> c.word().runs().stream())
            .filter(NecklaceAlphabet::isLong)
            .count();
    List<String> necklaces = new ArrayList<>();
    for (Trace cycle : type.cycles()) {
      // Edges would also tell equal cycles apart.
      boolean contract = longRuns <= MOST_LONG_RUNS && type.exponent(cycle) == 1;
      StringBuilder text = new StringBuilder();
      for (Word.Run run : cycle.word().runs()) {
        Letter letter = run.letter();
        if (contract && isLong(run)) {
          text.append(copies.apply(run));
        } else {
          for (int k = 0; k < run.length(); k++) {
            text.append(letter.isState() ? copies.apply(new Word.Run(letter, 1)) : settled(letter));
          }
        }
      }
      necklaces.add(text.toString());
    }
    return necklaces;
  }

  private static boolean isLong(Word.Run run) {
    return run.letter().isState() && run.length() >= LONG_RUN;
  }

  private char ofX(Word.Run run) {
    return run.length() == 1 ? free(settled(run.letter())) : edge(Role.EDGE_OF_X, run);
  }

  private char ofY(Word.Run run) {
    char settled = settled(run.letter());
    char undecided = add(Role.UNDECIDED, settled, run.length());
    runsOfY.add(new Run(undecided, run.length() == 1 ? settled : edge(Role.EDGE_OF_Y, run)));
    return undecided;
  }

  private char edge(Role role, Word.Run run) {
    char edge = add(role, settled(run.letter()), run.length());
    edges.add(edge);
    return edge;
  }

  private char add(Role role, char settled, int length) {
    if (symbols.size() > Character.MAX_VALUE) {
      throw new QfunException("this product has more copies and letters than qfun can number");
    }
    symbols.add(new Symbol(role, settled, length));
    return (char) (symbols.size() - 1);
  }

  static char free(char settled) {
    return (char) (settled + 1);
  }

  char settled(Letter letter) {
    return (char) (OF_Y + 1 + 2 * letters.indexOf(letter));
  }

  Symbol symbol(char c) {
    return symbols.get(c);
  }

  /** X and Y side by side. */
  String start() {
    return start;
  }

  List<Run> runsOfY() {
    return runsOfY;
  }

  /** The char of the edges of each contracted run. */
  List<Character> edges() {
    return edges;
  }

  /**
   * The one form of a partial result. Once nothing more will be shared, free copies are settled,
   * and neighbours in one state are sorted, as they all are powers of it.
   */
  String normal(List<String> necklaces) {
    if (!isOpen(necklaces)) {
      necklaces.replaceAll(this::sorted);
    }
    return join(necklaces);
  }

  private boolean isOpen(List<String> necklaces) {
    for (String necklace : necklaces) {
      if (!runsOfY.isEmpty()
          && necklace.indexOf(runsOfY.get(runsOfY.size() - 1).undecided()) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** By insertion, from a place at which the letter changes. */
  private String sorted(String necklace) {
    int length = necklace.length();
    int first = 1;
    while (first < length && sameLetter(necklace.charAt(0), necklace.charAt(first))) {
      first++;
    }
    char[] chars = new char[length];
    necklace.getChars(first, length, chars, 0);
    necklace.getChars(0, first, chars, length - first);
    for (int i = 0; i < length; i++) {
      Symbol symbol = symbol(chars[i]);
      char c = symbol.role() == Role.FREE ? symbol.settled() : chars[i];
      int place = i;
      for (; place > 0 && chars[place - 1] > c && sameLetter(chars[place - 1], c); place--) {
        chars[place] = chars[place - 1];
      }
      chars[place] = c;
    }
    return new String(chars);
  }

  private boolean sameLetter(char a, char b) {
    return symbol(a).settled() == symbol(b).settled();
  }

  /** Of a necklace of settled letters. */
  Trace trace(String necklace) {
    return new Trace(
        Word.of(necklace.chars().mapToObj(c -> letters.get((c - OF_Y - 1) / 2)).toList()));
  }
}
