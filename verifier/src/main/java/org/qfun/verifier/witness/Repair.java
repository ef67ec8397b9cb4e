package org.qfun.verifier.witness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.matrix.ExactMatrix;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;

/**
 * Moves drawn points until they meet the hypotheses, one after the other, each time keeping those
 * that are met. A move is a guess: a new matrix for one letter, or a step along a line.
 */
final class Repair {
  /** The tests of a constraint in one dimension. It ends the search if nothing meets them. */
  private static final int TESTS = 8_000;

  private static final int REDRAWS = 16;
  private static final int MOST_LEVELS = 3;
  private static final List<Rational> STEPS =
      Stream.of(1, 2, 10, 1000, 1_000_000).map(Rational::of).toList();

  private final Random random;
  private final LetterModels models;
  private final List<Constraint> constraints;
  private final Predicate<Point> valid;
  private long testsLeft;

  /** One of so many that share the work in a dimension. */
  Repair(
      Random random,
      LetterModels models,
      List<Constraint> constraints,
      Predicate<Point> valid,
      int shares) {
    this.random = random;
    this.models = models;
    this.constraints = new ArrayList<>(constraints);
    this.valid = valid;
    this.testsLeft = TESTS / shares;
  }

  boolean isSpent() {
    return testsLeft <= 0;
  }

  Optional<Point> of(Point drawn) {
    if (!constraints.isEmpty() && !valid.test(drawn)) {
      return Optional.empty();
    }
    // No one order suits all: a shift spoils a norm, and a scale spoils a trace other than 0.
    Collections.shuffle(constraints, random);
    constraints.sort(Comparator.comparing(Constraint::kind));
    Optional<Point> point = Optional.of(drawn);
    for (int i = 0; i < constraints.size(); i++) {
      Constraint next = constraints.get(i);
      List<Constraint> met = constraints.subList(0, i);
      point = point.flatMap(p -> next.isMet(p) ? Optional.of(p) : meet(next, met, p));
    }
    return point;
  }

  private Optional<Point> meet(Constraint next, List<Constraint> met, Point point) {
    List<Supplier<List<Point>>> moves = new ArrayList<>();
    if (next.kind() != Constraint.Kind.WHOLE) {
      directions(met, point).stream()
          .filter(direction -> matters(direction, next))
          .forEach(direction -> moves.add(() -> along(new Line(point, direction), next)));
    }
    Collections.shuffle(moves, random);
    // An equation between operators is seldom met on a line, and then by a special point.
    int first =
        next.kind() == Constraint.Kind.ZERO_OPERATOR || random.nextInt(4) == 0 ? 0 : moves.size();
    moves.addAll(first, Collections.nCopies(REDRAWS, () -> List.of(redrawn(next, point))));
    moves.add(
        0,
        () ->
            next.solvedForALetter(point).entrySet().stream()
                .map(solved -> point.with(Map.ofEntries(solved)))
                .toList());
    for (Supplier<List<Point>> move : moves) {
      for (Point guess : move.get()) {
        Point moved = followed(guess, point, met);
        testsLeft -=
            Math.max(1, moved.matrices().size() * point.dimension() * point.dimension() / 4);
        if (next.isMet(moved) && met.stream().allMatch(c -> c.isMet(moved)) && valid.test(moved)) {
          return Optional.of(moved);
        }
      }
    }
    return Optional.empty();
  }

  /** Letters that an equation gives in terms of others move with those. */
  private static Point followed(Point moved, Point before, List<Constraint> met) {
    Point result = moved;
    for (Constraint equation : met) {
      for (Map.Entry<Letter, ExactMatrix> solved : equation.solvedForALetter(result).entrySet()) {
        if (Objects.equals(
            result.matrices().get(solved.getKey()), before.matrices().get(solved.getKey()))) {
          result = result.with(Map.ofEntries(solved));
          break;
        }
      }
    }
    return result;
  }

  private static boolean matters(Point direction, Constraint constraint) {
    return direction.numbers().keySet().stream().anyMatch(constraint::mentions)
        || !Collections.disjoint(direction.matrices().keySet(), constraint.letters());
  }

  /** With other values for some of what a constraint is about. */
  private Point redrawn(Constraint constraint, Point point) {
    Point changed = point;
    for (Letter letter : new TreeSet<>(constraint.letters())) {
      if (constraint.letters().size() == 1 || random.nextInt(3) > 0) {
        changed = changed.with(models.redraw(letter, changed));
      }
    }
    for (Term symbol : point.numbers().keySet()) {
      if (constraint.mentions(symbol) && random.nextInt(3) > 0) {
        boolean whole = constraint.kind() == Constraint.Kind.WHOLE || symbol.equals(Terms.N);
        Rational above = Rational.of(point.number(symbol).abs().ceil());
        boolean near = whole && random.nextBoolean();
        changed =
            changed.with(symbol, near ? above : Rational.of(random.nextInt(9), whole ? 1 : 8));
      }
    }
    return changed;
  }

  /** Directions along which the equations that are met stay so, if they are linear. */
  private List<Point> directions(List<Constraint> met, Point point) {
    int d = point.dimension();
    List<Point> directions = new ArrayList<>();
    point
        .numbers()
        .keySet()
        .forEach(x -> directions.add(new Point(d, Map.of(), Map.of(x, Rational.ONE))));
    point
        .matrices()
        .forEach(
            (letter, matrix) ->
                changes(letter, matrix)
                    .forEach(m -> directions.add(new Point(d, Map.of(letter, m), Map.of()))));
    Collections.shuffle(directions, random);
    for (Constraint equation : met) {
      if (equation.kind() == Constraint.Kind.ZERO) {
        eliminate(equation, point, directions);
      }
    }
    return directions;
  }

  /** An observable is shifted or scaled. A state is mixed with another, or given a coherence. */
  private List<ExactMatrix> changes(Letter letter, ExactMatrix matrix) {
    int d = matrix.rows();
    List<ExactMatrix> shifts = new ArrayList<>(List.of(ExactMatrix.identity(d)));
    IntStream.range(0, Math.min(d, MOST_LEVELS))
        .forEach(i -> shifts.add(RandomMatrices.projector(d, i)));
    if (!letter.isState()) {
      shifts.add(matrix);
      return models.isFree(letter) ? shifts : List.of();
    }
    shifts.replaceAll(target -> RandomMatrices.normalized(target).minus(matrix));
    for (ExactComplex z :
        List.of(ExactComplex.ONE, ExactComplex.I, ExactComplex.ONE.plus(ExactComplex.I))) {
      shifts.add(
          ExactMatrix.of(
              d, d, (i, j) -> i + j != 1 ? ExactComplex.ZERO : i == 0 ? z : z.conjugate()));
    }
    return shifts;
  }

  /** One step of Gaussian elimination. */
  private void eliminate(Constraint equation, Point point, List<Point> directions) {
    List<Rational> slopes =
        directions.stream()
            .map(x -> matters(x, equation) ? new Line(point, x).slope(equation) : Rational.ZERO)
            .toList();
    testsLeft -= slopes.size();
    for (int pivot = 0; pivot < slopes.size(); pivot++) {
      if (!slopes.get(pivot).isZero()) {
        for (int i = pivot + 1; i < slopes.size(); i++) {
          if (!slopes.get(i).isZero()) {
            Rational share = slopes.get(i).dividedBy(slopes.get(pivot)).negate();
            directions.set(i, directions.get(i).plus(share, directions.get(pivot)));
          }
        }
        directions.remove(pivot);
        return;
      }
    }
  }

  /** For an inequality, points between the zeros of all constraints too, and beyond them. */
  private List<Point> along(Line line, Constraint next) {
    List<Rational> steps = new ArrayList<>(line.zeros(next));
    testsLeft -= 3;
    if (next.kind().compareTo(Constraint.Kind.ZERO) > 0) {
      SortedSet<Rational> zeros = new TreeSet<>(List.of(Rational.ZERO));
      constraints.stream()
          .filter(c -> matters(line.direction(), c))
          .forEach(c -> zeros.addAll(line.zeros(c)));
      List<Rational> sorted = List.copyOf(zeros);
      List<Rational> inside = new ArrayList<>();
      for (int i = 1; i < sorted.size(); i++) {
        Rational width = sorted.get(i).minus(sorted.get(i - 1));
        inside.add(sorted.get(i - 1).plus(width.times(Rational.of(1 + random.nextInt(7), 8))));
      }
      for (Rational zero : steps) {
        inside.add(Rational.of(zero.floor().add(BigInteger.ONE)));
        inside.add(Rational.of(zero.ceil().subtract(BigInteger.ONE)));
      }
      Collections.shuffle(inside, random);
      steps.addAll(random.nextBoolean() ? 0 : steps.size(), inside);
      if (line.direction().matrices().isEmpty()) {
        STEPS.forEach(x -> steps.addAll(List.of(zeros.last().plus(x), zeros.first().minus(x))));
        STEPS.forEach(x -> steps.add(x.pow(2)));
      }
    }
    return steps.stream().distinct().map(line::at).toList();
  }
}
