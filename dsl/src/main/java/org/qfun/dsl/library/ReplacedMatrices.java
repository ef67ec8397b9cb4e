package org.qfun.dsl.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.elaborator.Assignment;
import org.qfun.dsl.operation.Constants;
import org.qfun.dsl.operation.MatrixOperations;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.state.Observable;

/** The script as one call of {@code value} sees it, with other matrices behind some letters. */
record ReplacedMatrices(Context script, Map<Letter, MatrixValue> matrices, Expansion expansion)
    implements Context {
  /** The new matrices are read in the script as it is, so all are replaced at once. */
  static Context of(Assignment assignment, Context script) {
    Map<Letter, MatrixValue> matrices = new HashMap<>();
    assignment
        .letters()
        .forEach(
            (letter, value) -> {
              Argument matrix = new Argument(value, "'" + letter + "' of value", script);
              matrices.put(letter, MatrixOperations.bind(letter, matrix, script));
            });
    return matrices.isEmpty()
        ? script
        : new ReplacedMatrices(script, matrices, assignment.expansion(script.expansion()));
  }

  @Override
  public Optional<MatrixValue> matrixOf(Letter letter) {
    return Optional.ofNullable(matrices.get(letter)).or(() -> script.matrixOf(letter));
  }

  @Override
  public Optional<NumberValue> number(Term term) {
    return Constants.of(term, expansion);
  }

  @Override
  public Path resolve(String path) {
    return script.resolve(path);
  }

  @Override
  public void note(String message) {
    script.note(message);
  }

  @Override
  public void noteOnce(String message) {
    script.noteOnce(message);
  }

  @Override
  public Letter letterFor(Observable matrix) {
    return script.letterFor(matrix);
  }

  @Override
  public boolean decide(ClaimValue claim) {
    return script.decide(claim);
  }

  @Override
  public Value read(List<?> request, Supplier<Value> reader) {
    return script.read(request, reader);
  }

  @Override
  public Letter defaultState() {
    return script.defaultState();
  }
}
