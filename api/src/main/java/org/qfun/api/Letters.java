package org.qfun.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Factoring;
import org.qfun.numeric.state.Factors;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.State;
import org.qfun.numeric.value.Bindings;
import org.qfun.numeric.value.Valuation;

/** What a workbench's letters stand for: matrices, and parts of states. */
final class Letters implements Bindings {
  private final Map<Letter, State> states = new HashMap<>();
  private final Map<Letter, Observable> observables = new HashMap<>();
  private final Map<Letter, State> reduced = new HashMap<>();
  private final Map<Letter, Part> parts = new HashMap<>();
  private final Map<Part, Letter> partLetters = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  void bind(Letter letter, Operator matrix) {
    if (letter.isState()) {
      states.put(letter, State.of(matrix, notes::add));
    } else {
      observables.put(letter, Observable.of(matrix, notes::add));
    }
  }

  Optional<Operator> find(Letter letter) {
    return Optional.ofNullable(observables.get(letter)).map(Observable::operator);
  }

  void note(String note) {
    notes.add(note);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  static Letter stateIn(Term term) {
    return term.letters().stream()
        .filter(letter -> letter.isState() && term.equals(Terms.letter(letter)))
        .findAny()
        .orElseThrow(() -> new QfunException("expected a state, or a part of one"));
  }

  /** The letter of the part that a step takes. It gets this id if it is new. */
  Letter partOf(
      Letter state, Optional<Factors> factors, Function<Factoring, Optional<Part>> step, int id) {
    Part from = part(state).orElseGet(() -> Part.of(state));
    OptionalLong size = declared(from.whole()).stream().mapToLong(State::dimension).findAny();
    Part part =
        step.apply(new Factoring(from, size, factors))
            .orElseThrow(
                () ->
                    new QfunException(
                        "this is no part of " + from.whole(),
                        "keep at least one factor, and group or split those of the state"));
    if (part.isWhole()) {
      return part.whole();
    }
    Letter letter = partLetters.computeIfAbsent(part, key -> Letter.state(key.name(), id));
    parts.put(letter, part);
    return letter;
  }

  Optional<Part> part(Letter letter) {
    return Optional.ofNullable(parts.get(letter));
  }

  boolean isTransposed(Letter letter) {
    return part(letter).filter(part -> !part.transposed().isEmpty()).isPresent();
  }

  boolean hasParts() {
    return !parts.isEmpty();
  }

  void refuseParts(Term term) {
    if (hasParts()) {
      for (Letter letter : term.letters()) {
        if (parts.containsKey(letter)) {
          throw new QfunException(letter + " can only be measured or evaluated");
        }
      }
    }
  }

  /** The matrix that a state was declared with. */
  Optional<State> declared(Letter state) {
    return Optional.ofNullable(states.get(state));
  }

  boolean haveValues(Term term) {
    return term.freeSymbols().isEmpty()
        && term.letters().stream()
            .map(x -> part(x).map(Part::whole).orElse(x))
            .allMatch(x -> states.containsKey(x) || observables.containsKey(x));
  }

  /** Whether some letters have different dimensions, as far as those are known. */
  boolean differInDimension(Collection<Letter> letters) {
    return letters.stream().flatMap(letter -> rows(letter).stream()).distinct().count() > 1;
  }

  private Optional<Long> rows(Letter letter) {
    Part part = parts.get(letter);
    if (part == null) {
      return find(letter).or(() -> declared(letter).map(State::operator)).map(Operator::rows);
    }
    return part.keep().isEmpty()
        ? rows(part.whole())
        : Optional.of(part.keptDimension().orElseThrow());
  }

  /** A transposed part is no state, so it is evaluated as an observable of the same name. */
  Functional withoutTransposes(Functional functional, Expansion expansion) {
    Map<Term, Term> standIns = new HashMap<>();
    for (Letter letter : functional.letters()) {
      if (isTransposed(letter)) {
        Letter standIn = Letter.observable(letter.name(), letter.id());
        observables.computeIfAbsent(standIn, key -> Observable.of(operator(letter), notes::add));
        standIns.put(Terms.letter(letter), Terms.letter(standIn));
      }
    }
    return standIns.isEmpty()
        ? functional
        : expansion.functional(Reification.EXACT.of(functional).replace(standIns));
  }

  @Override
  public Operator operator(Letter letter) {
    Part part = parts.get(letter);
    return part != null && isTransposed(letter)
        ? part.of(operator(part.whole()))
        : Bindings.super.operator(letter);
  }

  @Override
  public State state(Letter letter) {
    Part part = parts.get(letter);
    if (part == null) {
      return present(states.get(letter), letter);
    }
    State whole = state(part.whole());
    return reduced.computeIfAbsent(letter, key -> State.of(part.of(whole.operator())));
  }

  @Override
  public Observable observable(Letter letter) {
    return present(observables.get(letter), letter);
  }

  private static <T> T present(@Nullable T matrix, Letter letter) {
    if (matrix == null) {
      throw new QfunException(letter + " has no matrix behind it");
    }
    return matrix;
  }

  Scalar constant(Functional functional, OptionalInt dimension) {
    return dimension.isPresent()
        ? new Valuation(this, dimension::getAsInt, notes::add).of(functional)
        : value(functional, functional.letters());
  }

  /** The dimension, should the functional hold tr(1), is that of these letters. */
  Scalar value(Functional functional, Set<Letter> letters) {
    return new Valuation(
            this,
            () ->
                dimension(letters)
                    .orElseThrow(() -> new QfunException("no letter gives tr(1) a dimension")),
            notes::add)
        .of(functional);
  }
}
