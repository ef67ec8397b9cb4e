package org.qfun.dsl.operation;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.operator.Entries;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.state.State;
import org.qfun.numeric.state.States;
import org.qfun.numeric.value.Bindings;
import org.qfun.numeric.value.Valuation;

/** Reads arguments as matrices, states and observables. A declared letter stands for its matrix. */
public final class Matrices {
  /** Rounding explains a vector's length up to this far from 1. */
  private static final double ROUNDING = 1e-4;

  private Matrices() {}

  /** The matrices behind the letters of a script. */
  public static Bindings bindings(Context context) {
    return new Bindings() {
      @Override
      public State state(Letter letter) {
        return behind(letter, context).state();
      }

      @Override
      public Observable observable(Letter letter) {
        return behind(letter, context).observable();
      }
    };
  }

  /**
   * Evaluates functionals. tr(1) is the dimension of the given letters or, if there are none, that
   * of the first state declared.
   */
  public static Valuation valuation(Collection<Letter> letters, Context context) {
    Bindings bindings = bindings(context);
    return new Valuation(
        bindings,
        () -> bindings.dimension(letters).orElseGet(() -> defaultDimension(context)),
        context::note);
  }

  /**
   * Refuses traces of the identity in two dimensions. The normal form has one tr(1) for both, and
   * may have cancelled them.
   */
  public static void requireOneDimension(Term term, Context context) {
    Predicate<Letter> sized = letter -> context.matrixOf(letter).isPresent();
    Bindings bindings = bindings(context);
    if (term.letters().stream()
            .filter(sized)
            .map(letter -> bindings.operator(letter).rows())
            .distinct()
            .count()
        > 1) {
      bindings.dimension(
          term.parts().stream()
              .filter(part -> part.is(Operation.TR))
              .filter(
                  trace -> context.expansion().functional(trace).atoms().contains(Trace.DIMENSION))
              .flatMap(trace -> trace.letters().stream())
              .filter(sized)
              .toList());
    }
  }

  /** The dimension of the first state declared. */
  public static long defaultDimension(Context context) {
    return context
        .matrixOf(context.defaultState())
        .orElseThrow(
            () ->
                new QfunException(
                    "nothing here says what the dimension is",
                    "declare a state with a matrix behind it, such as: state rho = mixed(2)"))
        .operator()
        .rows();
  }

  private static MatrixValue behind(Letter letter, Context context) {
    Letter declared = context.partOf(letter).map(Part::whole).orElse(letter);
    return context
        .matrixOf(letter)
        .orElseThrow(
            () ->
                new QfunException(
                    declared + " has no matrix behind it", howToGiveMatrix(declared, context)));
  }

  private static String howToGiveMatrix(Letter letter, Context context) {
    String name = letter.name();
    boolean replaced =
        context.lookUp(name).orElse(null) instanceof TermValue now
            && now.letter().filter(x -> x.name().equals(name) && !x.equals(letter)).isPresent();
    return replaced
        ? name
            + " was declared again, and this holds the old one; repeat the definitions that use it"
        : "give it one where it is declared: "
            + (letter.isState() ? "state " : "observable ")
            + name
            + " = ..";
  }

  /** A matrix, a list of rows, a list of numbers as a column, or a polynomial in letters. */
  public static Operator operator(Argument x, Context context) {
    if (x.value() instanceof MatrixValue matrix) {
      return matrix.operator();
    }
    if (x.value() instanceof TermValue symbolic && symbolic.term().sort() == Sort.OPERATOR) {
      Term term = symbolic.term();
      if (term.has(Term.Feature.STATE)) {
        context.stateWasRead();
      }
      requireOneDimension(term, context);
      Valuation valuation = valuation(term.letters(), context);
      return new NormalFormCheck(context, valuation)
          .like(term, valuation.of(context.expansion().operator(term)));
    }
    if (!x.isList() || x.list().isEmpty()) {
      throw x.mustBe("a matrix", "write it by rows, as in [[1, 0], [0, -1]]");
    }
    return literal(x);
  }

  /** A list of rows, or a list of numbers as a column. */
  static Operator literal(Argument x) {
    boolean nested = x.list().get(0).isList();
    List<List<Scalar>> rows =
        x.list().stream().map(row -> nested ? scalars(row) : List.of(scalar(row))).toList();
    int width = rows.get(0).size();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).size() != width || width == 0) {
        throw x.error(
            "this is no matrix: row %d has %d entries%s"
                .formatted(i + 1, rows.get(i).size(), i == 0 ? "" : ", but row 1 has " + width),
            null);
      }
    }
    Entries entries = (i, j) -> rows.get(i).get(j);
    boolean exact = rows.stream().flatMap(List::stream).allMatch(Scalar.Exact.class::isInstance);
    return entries.toOperator(rows.size(), width, exact);
  }

  /** A density matrix or a unit vector. A defect that rounding explains is repaired. */
  public static State state(Argument x, Context context) {
    Optional<Letter> letter = x.asLetter().filter(Letter::isState);
    if (letter.isPresent()) {
      context.stateWasRead();
      return behind(letter.get(), context).state();
    }
    Operator matrix = operator(x, context);
    boolean vector = (matrix.rows() == 1) != (matrix.columns() == 1);
    return x.blamed(() -> State.of(vector ? unitVector(matrix, context) : matrix, context::note));
  }

  public static Observable observable(Argument x, Context context) {
    Optional<Letter> letter = x.asLetter().filter(named -> !named.isState());
    if (letter.isPresent()) {
      return behind(letter.get(), context).observable();
    }
    Operator matrix = operator(x, context);
    return x.blamed(() -> Observable.of(matrix, context::note));
  }

  private static Operator unitVector(Operator vector, Context context) {
    double length = vector.dense().length();
    if (Math.abs(length - 1) > ROUNDING) {
      throw new QfunException(
          "this vector is not a state: its length is " + FloatNumber.of(length).toString(6),
          "pure(v) normalizes amplitudes, and diag(p) makes a state of probabilities");
    }
    if (Math.abs(length - 1) > 1e-9) {
      context.note("the state vector was normalized: its length was " + FloatNumber.of(length));
    }
    // An exact vector that only rounding keeps from length 1 stands for some other state.
    boolean unit =
        vector.isExact()
            && Operators.traceOfProduct(vector, Operators.adjoint(vector)).equals(Scalar.ONE);
    return States.pure(unit ? vector : Operators.approximate(vector));
  }

  public static Scalar scalar(Argument x) {
    Scalar number = x.number().scalar();
    if (number instanceof Complex z && !z.isFinite()) {
      throw x.mustBe("finite");
    }
    return number;
  }

  public static List<Scalar> scalars(Argument list) {
    return list.list().stream().map(Matrices::scalar).toList();
  }
}
