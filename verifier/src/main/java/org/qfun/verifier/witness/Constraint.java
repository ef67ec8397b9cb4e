package org.qfun.verifier.witness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.matrix.ExactValuation;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Sorts;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Hypotheses;

/** One hypothesis, tested exactly at points. */
final class Constraint {
  /** What is asked of right − left. The hardest to keep while moving a point come first. */
  enum Kind {
    WHOLE,
    ZERO_OPERATOR,
    ZERO,
    NOT_NEGATIVE,
    POSITIVE,
    SEMIDEFINITE,
    NOT_ZERO
  }

  private final Expansion free;
  private final Kind kind;
  private final Term left;
  private final Term right;
  private final Set<Letter> letters;
  private final Set<Term> symbols;
  private final Map<Map<Term, Term>, List<StarRing<?>>> fixed = new HashMap<>();

  private Constraint(Expansion free, Kind kind, Term left, Term right) {
    this.free = free;
    this.kind = kind;
    this.left = left;
    this.right = right;
    Term both = Terms.difference(right, left);
    this.letters = both.letters();
    this.symbols = new HashSet<>(both.freeSymbols());
    if (both.dependsOnCopies()) {
      symbols.add(Terms.N);
    }
  }

  /** The expansion must use no assumptions. */
  static List<Constraint> of(Hypotheses hypotheses, Expansion free) {
    List<Constraint> all = new ArrayList<>();
    hypotheses.claims().forEach(claim -> all.add(of(claim, free)));
    hypotheses
        .positive()
        .forEach(x -> all.add(new Constraint(free, Kind.SEMIDEFINITE, Terms.ZERO, x)));
    hypotheses.whole().forEach(x -> all.add(new Constraint(free, Kind.WHOLE, Terms.ZERO, x)));
    return all;
  }

  static Constraint of(Claim claim, Expansion free) {
    if (claim instanceof Claim.Compare compare) {
      Kind kind =
          switch (compare.order()) {
            case AT_MOST -> Kind.NOT_NEGATIVE;
            case BELOW -> Kind.POSITIVE;
            case DIFFERENT -> Kind.NOT_ZERO;
          };
      return new Constraint(free, kind, compare.left(), compare.right());
    }
    Claim.Equal equal = claim.asEquation();
    Kind kind = Sorts.common(equal.terms()) == Sort.SCALAR ? Kind.ZERO : Kind.ZERO_OPERATOR;
    return new Constraint(free, kind, equal.left(), equal.right());
  }

  Kind kind() {
    return kind;
  }

  Set<Letter> letters() {
    return letters;
  }

  /** Of n or a parameter. */
  boolean mentions(Term symbol) {
    return symbols.contains(symbol);
  }

  boolean isAboutDimensionAlone() {
    return letters.isEmpty() && symbols.isEmpty();
  }

  /** Not where a side is undefined or has no exact value. */
  boolean isMet(Point point) {
    List<ExactMatrix> sides = sides(point);
    if (sides.isEmpty()) {
      return false;
    }
    ExactMatrix gap = sides.get(1).minus(sides.get(0));
    boolean real = sides.stream().allMatch(ExactMatrix::isHermitian);
    return switch (kind) {
      case WHOLE -> gap.get(0, 0).isInteger() && gap.isPositiveSemidefinite();
      case ZERO, ZERO_OPERATOR -> gap.isZero();
      case NOT_NEGATIVE, SEMIDEFINITE -> real && gap.isPositiveSemidefinite();
      case POSITIVE -> real && gap.isPositiveSemidefinite() && !gap.isZero();
      case NOT_ZERO -> !gap.isZero();
    };
  }

  /** The real diagonal of right − left, whose zeros are where it may start to hold; or nothing. */
  List<Rational> margins(Point point) {
    List<ExactMatrix> sides = sides(point);
    return IntStream.range(0, sides.isEmpty() ? 0 : sides.get(0).rows())
        .mapToObj(i -> sides.get(1).get(i, i).minus(sides.get(0).get(i, i)).re())
        .toList();
  }

  /** For an equation with a letter alone on one side, the matrix of the other side. */
  Map<Letter, ExactMatrix> solvedForALetter(Point point) {
    List<ExactMatrix> sides = kind == Kind.ZERO_OPERATOR ? sides(point) : List.of();
    Map<Letter, ExactMatrix> solved = new TreeMap<>();
    for (int i = 0; i < sides.size(); i++) {
      if ((i == 0 ? left : right) instanceof Term.Symbol symbol) {
        solved.put(symbol.letter(), sides.get(1 - i));
      }
    }
    return solved;
  }

  /** The square of how far an equation or inequality in letters is missed; 0 for the others. */
  Functional penalty(Point point) {
    if (letters.isEmpty() || List.of(Kind.WHOLE, Kind.SEMIDEFINITE, Kind.NOT_ZERO).contains(kind)) {
      return Functional.ZERO;
    }
    Term gap = Terms.at(Terms.difference(right, left), values(point));
    if (kind == Kind.ZERO_OPERATOR) {
      return free.functional(Terms.tr(Terms.product(Terms.dag(gap), gap)));
    }
    Functional margin = free.functional(gap);
    return kind == Kind.ZERO
        ? margin.times(margin.adjoint())
        : Applied.of(Applied.Function.MIN, margin, Functional.ZERO).pow(2);
  }

  private Map<Term, Term> values(Point point) {
    Map<Term, Term> values = new LinkedHashMap<>();
    point.numbers().forEach((symbol, x) -> values.put(symbol, Terms.number(x)));
    values.keySet().retainAll(symbols);
    return values;
  }

  /** Both sides, scalars as 1×1 matrices; or nothing. */
  private List<ExactMatrix> sides(Point point) {
    ExactValuation valuation = point.valuation();
    try {
      List<ExactMatrix> sides =
          fixed.computeIfAbsent(values(point), this::expanded).stream()
              .flatMap(side -> matrix(side, valuation).stream())
              .toList();
      return sides.size() == 2 ? sides : List.of();
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException notDefined) {
      return List.of();
    }
  }

  private List<StarRing<?>> expanded(Map<Term, Term> values) {
    return List.of(
        free.of(Terms.at(left, values)).value(), free.of(Terms.at(right, values)).value());
  }

  private Optional<ExactMatrix> matrix(StarRing<?> side, ExactValuation valuation) {
    if (side instanceof Functional scalar) {
      int size =
          kind == Kind.ZERO_OPERATOR || kind == Kind.SEMIDEFINITE ? valuation.dimension() : 1;
      return valuation.of(scalar).map(ExactMatrix.identity(size)::times);
    }
    return side instanceof OperatorPolynomial operator ? valuation.of(operator) : Optional.empty();
  }
}
