package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts operators or matrices in the place of letters, all at once. */
final class Replacement {
  private final Algebra algebra;
  private final Algebra source;
  private final Map<Character, Term> values;
  private final Map<Character, Operator> operators = new HashMap<>();
  private final Map<Character, Matrix> matrices = new HashMap<>();

  /** The source is the algebra that made the formula, and has numbered its norms. */
  Replacement(Term put, Evaluator evaluator, Algebra source) {
    this.algebra = evaluator.algebra();
    this.source = source;
    this.values = put.pairs();
    values.forEach((letter, value) -> read(letter, value, evaluator));
    if (!matrices.isEmpty()) {
      Rejection.unless(put.sort() == Sort.SCALAR, "matrices go only into a scalar");
      Rejection.unless(
          operators.isEmpty()
              && matrices.values().stream().map(Matrix::dimension).distinct().count() == 1,
          "the values are not all matrices of one dimension");
    }
  }

  /** Replaces no letter, and only numbers the norms anew. */
  Replacement(Algebra algebra, Algebra source) {
    this.algebra = algebra;
    this.source = source;
    this.values = Map.of();
  }

  /** A normal form has used that letters are Hermitian, and that states have trace 1. */
  private void read(char letter, Term value, Evaluator evaluator) {
    boolean hermitian;
    Scalar trace;
    if (value.is(Op.MATRIX)) {
      Matrix matrix = Matrix.of(value, evaluator);
      matrices.put(letter, matrix);
      hermitian = matrix.isHermitian(algebra);
      trace = matrix.trace();
    } else {
      Operator operator = Operator.of(evaluator.value(value));
      operators.put(letter, operator);
      hermitian = algebra.isHermitian(operator);
      trace = (Scalar) algebra.simplified(operator.trace());
    }
    Rejection.unless(hermitian, "a value is not Hermitian");
    Rejection.unless(
        !Words.isState(letter) || trace.minus(Scalar.ONE).isZero(),
        "the value of a state does not have trace 1");
  }

  Value of(Value formula) {
    Substitution inScalars = new Substitution(this::atom);
    if (formula instanceof Scalar scalar) {
      return inScalars.of(scalar);
    }
    List<Operator> parts = new ArrayList<>();
    ((Operator) formula)
        .terms()
        .forEach((word, c) -> parts.add(word(word).mapScalars(inScalars.of(c)::times)));
    return Operator.sum(parts);
  }

  private Scalar atom(Atom atom) {
    return switch (atom.kind()) {
      case SYMBOL, COUNT -> Substitution.itself(atom);
      case TRACE, CYCLE -> trace(atom.key());
      case LOG -> Evaluator.log(trace(atom.key()).cancelled());
      case NORM -> norm(source.normed(atom));
    };
  }

  private Operator word(String word) {
    Operator product = Operator.word("");
    for (int i = 0; i < word.length(); i++) {
      Operator letter = Operator.word(word.substring(i, i + 1));
      product = product.times(operators.getOrDefault(word.charAt(i), letter));
    }
    return product;
  }

  private Scalar trace(String word) {
    if (word.isEmpty() && !matrices.isEmpty()) {
      return Scalar.of(Exact.of(matrices.values().iterator().next().dimension()));
    }
    List<Matrix> factors =
        word.chars().mapToObj(c -> matrices.get((char) c)).filter(m -> m != null).toList();
    if (factors.isEmpty()) {
      return (Scalar) algebra.simplified(word(word).trace());
    }
    Rejection.unless(factors.size() == word.length(), "a trace holds a matrix beside a letter");
    return factors.stream().reduce(Matrix::times).orElseThrow().trace();
  }

  /** Every rule takes a norm to be free of states. */
  private Scalar norm(Operator operator) {
    Stream<String> traced =
        operator.terms().values().stream()
            .flatMap(Scalar::atoms)
            .filter(atom -> atom.kind() == Atom.Kind.TRACE)
            .map(Atom::key);
    Rejection.unless(
        Stream.concat(operator.terms().keySet().stream(), traced)
            .flatMapToInt(String::chars)
            .mapToObj(letter -> values.get((char) letter))
            .allMatch(value -> value == null || value.is(Op.OBSERVABLE)),
        "only an observable can be put into a norm");
    return algebra.norm(algebra.simplified(of(operator)));
  }
}
