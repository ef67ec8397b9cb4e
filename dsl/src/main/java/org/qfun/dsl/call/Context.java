package org.qfun.dsl.call;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.formats.plot.Picture;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.verifier.claim.Claim;

/** What a built-in may ask of the running script. Use it on the calling thread only. */
public interface Context {
  /**
   * A seed for a call that names none. With {@code --seed}, the seeds follow from it; without, one
   * is drawn and shown in a note.
   */
  default long nextSeed() {
    throw unavailable();
  }

  /** How many threads long work may use. */
  default int threads() {
    return 1;
  }

  /** A path that the script names, relative to that script's folder. */
  Path resolve(String path);

  /** Tells the user something on standard error, such as that a matrix was repaired. */
  void note(String message);

  /** Shows a plot beside the results, and tells whether there is such a place. */
  default boolean show(Picture picture, String file) {
    return false;
  }

  /** A note that the statement gives at most once. */
  default void noteOnce(String message) {
    note(message);
  }

  /** Records that the running built-in computes with the matrix behind a state's letter. */
  default void stateWasRead() {}

  /** The calls, as written, that read a state's matrix to make an argument of this built-in. */
  default List<String> stateReadsBehind(Value argument) {
    return List.of();
  }

  /**
   * What an experiment measures when this value is its target.
   *
   * @param parts whether it can measure the parts of states
   */
  default Measured measured(Value target, boolean parts) {
    return new Measured(target, List.of());
  }

  /** An equal value that is shown as the caption. */
  default Value captioned(TermValue value, Value caption) {
    return value;
  }

  default Optional<Value> captionOf(TermValue value) {
    return Optional.empty();
  }

  /** What a letter stands for, if it is a part or a transpose of a state. */
  default Optional<Part> partOf(Letter letter) {
    return Optional.empty();
  }

  /** Tells which value a letter from {@link #letterFor} stands for, so that results can name it. */
  default void standsFor(Letter letter, Value matrix) {}

  /** Starts a progress report. Close it when the work ends, also on failure. */
  default Progress progress(String label, long total) {
    throw unavailable();
  }

  /** The matrix behind a letter, if its declaration gave one. */
  Optional<MatrixValue> matrixOf(Letter letter);

  /** A letter for a matrix that is written among letters. No claim about it is decided. */
  Letter letterFor(Observable matrix);

  /** The normal forms under the assumptions in force. */
  Expansion expansion();

  default Assumptions assumptions() {
    return expansion().assumptions();
  }

  /** The number that a term is, if its normal form holds no symbol. */
  Optional<NumberValue> number(Term term);

  /** Those that were assumed, beside the relations between observables. */
  default List<Claim> hypotheses() {
    return List.of();
  }

  /** Whether a claim is true. It is an error if that cannot be found out. */
  boolean decide(ClaimValue claim);

  /** The claim that the running built-in was called with, and its verdict. */
  default Judged judged() {
    throw unavailable();
  }

  /** Reads a file, and keeps what it held for the proofs that use this statement later. */
  Value read(List<?> request, Supplier<Value> reader);

  /** What a name stands for where the call is written, unless it is a built-in. */
  default Optional<Value> lookUp(String name) {
    return Optional.empty();
  }

  /** The state that a call takes when it names none. */
  Letter defaultState();

  /** Calls a function with positional arguments. */
  default Value apply(FunctionValue function, List<Value> arguments) {
    return apply(function, arguments, claim -> Optional.empty());
  }

  /** The same, while an oracle may answer each simple claim that the function asks about. */
  default Value apply(
      FunctionValue function, List<Value> arguments, Function<Claim, Optional<Boolean>> oracle) {
    throw unavailable();
  }

  /** A computation for a proof has no chance, no names and no functions. */
  private static QfunException unavailable() {
    return new QfunException("this cannot be computed for a proof");
  }
}
