package org.qfun.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.target.Setup;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;
import org.qfun.numeric.value.Bindings;
import org.qfun.numeric.value.Valuation;

/** The matrices behind a workbench's letters. */
final class Letters implements Bindings, Setup {
  private final Map<Letter, State> states = new HashMap<>();
  private final Map<Letter, Observable> observables = new HashMap<>();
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

  List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public State state(Letter letter) {
    return present(states.get(letter), letter);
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

  @Override
  public OptionalInt dimension(Letter state) {
    return OptionalInt.of(state(state).dimension());
  }

  @Override
  public Scalar constant(Functional functional, OptionalInt dimension) {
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
