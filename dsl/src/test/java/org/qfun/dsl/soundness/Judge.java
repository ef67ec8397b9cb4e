package org.qfun.dsl.soundness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.soundness.Names.Declared;
import org.qfun.dsl.soundness.Names.Procedure;
import org.qfun.dsl.soundness.Names.Thunk;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.witness.Witness;

/** Holds the verdict on a script's last claim against that claim's values at some points. */
final class Judge {
  /** What the judge makes of a verdict. All but the first two are faults. */
  enum Finding {
    SOUND,
    UNCHECKED,
    PROVED_BUT_FALSE,
    PROVED_BUT_A_TERM_NEVER_EXISTS,
    PROVED_WITHOUT_NAMING_AN_ASSUMPTION,
    REFUTED_BUT_TRUE_AT_THE_WITNESS,
    REFUTED_WHERE_A_TERM_DOES_NOT_EXIST,
    REFUTED_AGAINST_AN_ASSUMPTION,
    REFUTED_AT_ANOTHER_N_THAN_THE_CLAIM_FIXES,
    DECIDED_WITH_A_LETTER_BOTH_READ_AND_FREE
  }

  /** The dimension and the n of each sampled point. */
  private static final int[][] SIZES = {{2, 2}, {2, 1}, {2, 3}, {1, 4}, {3, 1}, {2, 2}, {3, 2}};

  private static final Pattern FAILS_AT = Pattern.compile("fails at n = (\\d+)");

  private final Random random;

  /** If so, the n of a witness may be the fixed one, of which no hypothesis speaks. */
  private final boolean fixesN;

  private final List<Declared> letters = new ArrayList<>();
  private final Map<Character, Tensor> declared = new HashMap<>();
  private final List<Thunk> assumptions = new ArrayList<>();
  private final Map<String, String> squares = new HashMap<>();
  private Names scope = Names.EMPTY;
  private boolean hasLet;
  private boolean readAndFree;
  private Tree claim = Tree.of("1");

  Judge(String script) {
    random = new Random(script.hashCode());
    fixesN = script.contains("n=") || script.contains("forall n");
    for (Tree statement : Tree.parse(script)) {
      Tree first = statement.get(0);
      switch (statement.op()) {
        case "prove", "refute" -> {
          claim = first;
          statement.args().stream().skip(1).forEach(this::assume);
        }
        case "assume" -> statement.args().forEach(this::assume);
        case "lemma" -> {}
        case "let" -> define(first.get(0), first.get(1));
        default -> statement.args().forEach(name -> declare(statement.op(), name));
      }
    }
  }

  private void define(Tree head, Tree body) {
    String name = (head.is("()") ? head.get(0) : head).op();
    Object meaning =
        head.is("()")
            ? new Procedure(name, head.get(1), body, scope)
            : new Thunk(body, scope, true);
    scope = scope.with(name, meaning);
    hasLet = true;
  }

  private void declare(String kind, Tree t) {
    char symbol = (char) ((kind.equals("state") ? 'A' : 'a') + letters.size());
    Declared letter = new Declared(symbol, kind, (t.is("=") ? t.get(0) : t).op());
    if (t.is("=")) {
      Point nowhere = new Point(2, Num.ONE, Map.of(), Map.of());
      declared.put(
          symbol,
          ((Operand) new Semantics(declared, Map.of()).of(t.get(1), scope, nowhere)).tensor());
    }
    letters.add(letter);
    scope = scope.with(letter.name(), letter);
    // A default state that is declared again stays the default.
    Declared first = (Declared) scope.find("state");
    if (kind.equals("state") && (first == null || first.name().equals(letter.name()))) {
      scope = scope.with("state", letter);
    }
  }

  private void assume(Tree relation) {
    assumptions.add(new Thunk(relation, scope, true));
    if (hasLet) {
      // A question in an earlier let may be answered with this relation or without it.
      squares.put(Point.OTHER, "");
    }
    Tree left = relation.get(0);
    Tree right = relation.get(1);
    // A hypothesis on a state never changes an estimator, so it is no rule for words.
    if (left.is("^")
        && left.get(1).is("2")
        && (right.is("1") || right.equals(left.get(0)))
        && scope.find(left.get(0).op()) instanceof Declared letter
        && letter.kind().equals("observable")) {
      String x = String.valueOf(letter.symbol());
      if (squares.put(x + x, right.is("1") ? "" : x) == null) {
        return;
      }
    }
    squares.put(Point.OTHER, "");
  }

  /** For a verdict that is proved or refuted. */
  Finding of(Verdict verdict) {
    Finding finding =
        verdict instanceof Verdict.Refuted refuted
            ? refuted(refuted.witness(), verdict.scope())
            : proved(verdict.scope());
    return readAndFree ? Finding.DECIDED_WITH_A_LETTER_BOTH_READ_AND_FREE : finding;
  }

  private Finding proved(String words) {
    Finding finding = search();
    if (finding != Finding.SOUND || assumptions.isEmpty() || !words.contains("no assumptions")) {
      return finding;
    }
    assumptions.clear();
    squares.clear();
    return search() == Finding.PROVED_BUT_FALSE
        ? Finding.PROVED_WITHOUT_NAMING_AN_ASSUMPTION
        : finding;
  }

  /** Looks for a point at which the claim fails. */
  private Finding search() {
    Finding finding = Finding.UNCHECKED;
    for (int[] size : SIZES) {
      Truth truth = at(size[0], size[1]);
      if (truth == Truth.NEVER) {
        return Finding.PROVED_BUT_A_TERM_NEVER_EXISTS;
      } else if (truth == Truth.FALSE) {
        return Finding.PROVED_BUT_FALSE;
      } else if (truth == Truth.TRUE || truth == Truth.LIKELY) {
        finding = Finding.SOUND;
      }
    }
    return finding;
  }

  private Finding refuted(Witness witness, String words) {
    Map<Character, Tensor> given = new HashMap<>();
    witness.matrices().forEach((x, m) -> given.put(symbol(x.name(), x.id()), dense(m)));
    witness.parameters().forEach((x, r) -> given.put(symbol(x.name(), x.id()), number(r)));
    Map<String, Integer> cases = new HashMap<>();
    witness
        .bindings()
        .forEach(
            (name, term) -> {
              if (term instanceof Term.Constant c && c.value().isInteger()) {
                cases.put(name, c.value().re().numerator().intValue());
              }
            });
    int d = Math.max(1, witness.dimension());
    // The cases of a forall have their own terms, and 'and' stops at a 'not' that is false.
    boolean beside = claim.is("and") && hasOwnContext(claim);
    Finding finding = beside ? Finding.UNCHECKED : Finding.REFUTED_WHERE_A_TERM_DOES_NOT_EXIST;
    // A witness may leave out letters that cancel, so a few values are tried for those.
    for (int i = 0; i < 8; i++) {
      Optional<Point> point = sample(d, witness.n().longValue(), given);
      if (point.isEmpty()) {
        return breaksAssumption(point(d, witness.n().longValue(), given), given.keySet())
            ? Finding.REFUTED_AGAINST_AN_ASSUMPTION
            : Finding.UNCHECKED;
      }
      Truth truth = truth(point.get(), cases);
      if (truth == Truth.FALSE) {
        return namesAnotherN(words)
            ? Finding.REFUTED_AT_ANOTHER_N_THAN_THE_CLAIM_FIXES
            : Finding.SOUND;
      } else if (truth == Truth.BEYOND || truth == Truth.LIKELY) {
        return search() == Finding.PROVED_BUT_FALSE ? Finding.SOUND : Finding.UNCHECKED;
      } else if (truth == Truth.TRUE) {
        finding = Finding.REFUTED_BUT_TRUE_AT_THE_WITNESS;
      }
    }
    return finding;
  }

  private static boolean hasOwnContext(Tree t) {
    return t.is("forall")
        || t.is("not")
        || (t.is("and") && t.args().stream().anyMatch(Judge::hasOwnContext));
  }

  /** Only {@code at(e, n=k)} against a numeral is sure to speak of no other n. */
  private boolean namesAnotherN(String words) {
    Matcher named = FAILS_AT.matcher(words);
    if (!named.find() || claim.args().size() != 2 || !claim.get(1).op().matches("\\d+")) {
      return false;
    }
    Tree left = claim.get(0);
    boolean isAt = left.is("()") && left.get(0).is("at");
    Tree pin = isAt ? left.get(1).get(1) : left;
    return isAt
        && pin.get(0).is("n")
        && pin.get(1).op().matches("\\d+")
        && !pin.get(1).is(named.group(1));
  }

  /** Letters are numbered as they are declared. One that a forall binds is the latest so named. */
  private char symbol(String name, int id) {
    boolean numbered = id >= 0 && id < letters.size() && letters.get(id).name().equals(name);
    return (numbered ? letters.get(id) : (Declared) scope.find(name)).symbol();
  }

  /** The claim at a random point of dimension d, with n copies. */
  Truth at(int d, int n) {
    return sample(d, n, Map.of()).map(p -> truth(p, Map.of())).orElse(Truth.BEYOND);
  }

  private Truth truth(Point p, Map<String, Integer> cases) {
    Semantics semantics = new Semantics(declared, cases);
    try {
      Num holds = semantics.number(claim, scope, p);
      readAndFree |= semantics.mixed;
      return holds.isZero() ? Truth.FALSE : holds.is(Num.ROUGH) ? Truth.LIKELY : Truth.TRUE;
    } catch (Gap gap) {
      // An assumption may cancel the term that has no room, and the judge cannot tell.
      return gap.truth == Truth.NEVER && squares.containsKey(Point.OTHER)
          ? Truth.BEYOND
          : gap.truth;
    }
  }

  /** A point that meets the assumptions, with random values for all that is not given. */
  private Optional<Point> sample(int d, long n, Map<Character, Tensor> given) {
    return Stream.generate(() -> point(d, n, given))
        .limit(60)
        .filter(p -> assumptions.stream().allMatch(a -> meets(a, p).orElse(false)))
        .findFirst();
  }

  private Point point(int d, long n, Map<Character, Tensor> given) {
    Map<Character, Tensor> values = new HashMap<>(given);
    letters.forEach(l -> values.computeIfAbsent(l.symbol(), s -> Samples.of(l.kind(), d, random)));
    return new Point(d, Num.of(n).marked(Num.FREE), values, squares);
  }

  /** Only an assumption whose every name has its value from the witness can tell. */
  private boolean breaksAssumption(Point p, Set<Character> given) {
    return assumptions.stream()
        .filter(
            a ->
                a.tree
                    .tokens()
                    .noneMatch(
                        name ->
                            a.scope.find(name) instanceof Declared x
                                ? !given.contains(x.symbol())
                                : fixesN && name.equals("n")))
        .anyMatch(a -> !meets(a, p).orElse(true));
  }

  /** Empty if the judge cannot tell. */
  private Optional<Boolean> meets(Thunk assumption, Point p) {
    try {
      Semantics semantics = new Semantics(declared, Map.of());
      return Optional.of(!semantics.number(assumption.tree, assumption.scope, p).isZero());
    } catch (Gap gap) {
      return gap.truth == Truth.BEYOND ? Optional.empty() : Optional.of(false);
    }
  }

  private static Dense dense(ExactMatrix m) {
    return Dense.of(
        m.rows(), (i, j) -> number(m.get(i, j).re()).plus(number(m.get(i, j).im()).times(Num.I)));
  }

  private static Num number(Rational r) {
    return Num.of(r.numerator()).times(Num.of(r.denominator()).inverse()).marked(Num.FREE);
  }
}
