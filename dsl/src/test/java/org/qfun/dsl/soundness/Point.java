package org.qfun.dsl.soundness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qfun.dsl.soundness.Formal.Diagram;
import org.qfun.dsl.soundness.Formal.Leg;

/**
 * Where a script is evaluated.
 *
 * @param values of the letters and parameters. A state's character is a capital.
 * @param squares what the assumptions make of the square of a letter
 * @param formal whether letters stay letters
 * @param counts the numbers of copies of those states that do not have n
 */
record Point(
    int d,
    Num n,
    Map<Character, Tensor> values,
    Map<String, String> squares,
    boolean formal,
    Map<Character, Num> counts) {
  /** A key of {@code squares} that says that the judge has no normal form under the assumptions. */
  static final String OTHER = "?";

  Point(int d, Num n, Map<Character, Tensor> values, Map<String, String> squares) {
    this(d, n, values, squares, false, Map.of());
  }

  Point withCounts(Map<Character, Num> own) {
    return new Point(d, n, values, squares, formal, own);
  }

  Point withSquares(Map<String, String> rules) {
    return new Point(d, n, values, rules, formal, counts);
  }

  Point withN(Num copies) {
    return new Point(d, copies, values, squares, formal, counts);
  }

  Point with(int dimension, Map<Character, Tensor> changes) {
    Map<Character, Tensor> all = new HashMap<>(values);
    all.putAll(changes);
    return new Point(dimension, n, all, squares, formal, counts);
  }

  Point formal(boolean letters) {
    return new Point(d, n, values, squares, letters, counts);
  }

  int copies() {
    if (!n.isWhole() || n.whole() < 1) {
      throw Gap.absent(n, "n is no number of copies");
    }
    Gap.unless(n.whole() <= 5, "too large");
    return n.whole();
  }

  /** How many copies there are of the state that a site belongs to. */
  int copiesAt(int site) {
    return withN(counts.getOrDefault((char) (site / 100), n)).copies();
  }

  Tensor word(String word, int site) {
    if (formal) {
      return of(new Diagram(Map.of(site, new Leg(site, word)), List.of()));
    }
    Tensor product = Dense.of(d, (i, j) -> i == j ? Num.ONE : Num.ZERO);
    for (int i = 0; i < word.length(); i++) {
      Tensor letter = values.get(word.charAt(i));
      product = i == 0 ? letter : product.times(letter);
    }
    return product.rename(zero -> site);
  }

  Tensor of(Diagram diagram) {
    if (formal) {
      return new Formal(Map.of(diagram, Num.ONE));
    }
    List<Integer> sites = diagram.legs().keySet().stream().sorted().toList();
    int[] from = Dense.digits(d, sites, sites.stream().map(s -> diagram.leg(s).from()).toList());
    Tensor product =
        sites.isEmpty() ? Num.ONE : Dense.of(d, sites, (i, j) -> i == from[j] ? Num.ONE : Num.ZERO);
    for (int site : sites) {
      String word = diagram.leg(site).word();
      product = word.isEmpty() ? product : word(word, site).times(product);
    }
    for (String trace : diagram.traces()) {
      product = product.times(word(trace, 0).close(0));
    }
    return product;
  }

  /**
   * Like terms collected. A trace goes into the coefficient if it has no state, or if it scales an
   * operator or an element.
   */
  Map<Diagram, Num> collect(Operand sum) {
    Map<Diagram, Num> terms = new LinkedHashMap<>();
    for (Map.Entry<Diagram, Num> term : Formal.of(sum.tensor()).terms().entrySet()) {
      Map<Integer, Leg> legs = new HashMap<>(term.getKey().legs());
      legs.replaceAll((site, leg) -> new Leg(leg.from(), reduce(leg.word())));
      legs.entrySet().removeIf(e -> e.getValue().equals(new Leg(e.getKey(), "")));
      List<String> traces = new ArrayList<>();
      Num c = term.getValue();
      for (String trace : term.getKey().traces()) {
        String word = necklace(trace);
        if (sum.sort() != Operand.Sort.SCALAR || word.chars().noneMatch(Character::isUpperCase)) {
          c = c.times(((Num) formal(false).word(word, 0).close(0)).marked(Num.FREE));
        } else if (word.length() > 1) {
          traces.add(word);
        }
      }
      terms.merge(new Diagram(legs, traces.stream().sorted().toList()), c, Num::plus);
    }
    return terms;
  }

  private String reduce(String word) {
    String shorter = word;
    for (Map.Entry<String, String> rule : squares.entrySet()) {
      shorter = shorter.replace(rule.getKey(), rule.getValue());
    }
    return shorter.equals(word) ? word : reduce(shorter);
  }

  /** The least rotation, which starts with a state if there is one. */
  private String necklace(String word) {
    List<String> turns =
        IntStream.rangeClosed(0, word.length())
            .mapToObj(i -> reduce(word.substring(i) + word.substring(0, i)))
            .sorted()
            .toList();
    return turns.stream()
        .filter(turn -> turn.length() < word.length())
        .findFirst()
        .map(this::necklace)
        .orElse(turns.get(0));
  }
}
