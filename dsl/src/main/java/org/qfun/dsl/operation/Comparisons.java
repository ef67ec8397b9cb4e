package org.qfun.dsl.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.CycleTypeValue;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;

/** The claims that {@code == != < <= > >=} make. Between numbers their truth is known at once. */
public final class Comparisons {
  private final Calculator calculator;

  /** Tells a caller to try a function on a state's eigenvalues instead. */
  public static final class OperatorsHaveNoOrder extends QfunException {
    private static final long serialVersionUID = 1L;

    OperatorsHaveNoOrder(Infix written) {
      super(
          "'" + written + "' compares numbers, and one side is an operator",
          "only a function of one argument can compare a state's eigenvalues, as in tr(O*g(rho))");
    }
  }

  public Comparisons(Calculator calculator) {
    this.calculator = calculator;
  }

  public ClaimValue compare(Infix operator, Value left, Value right) {
    return switch (operator) {
      case EQUAL -> equal(left, right);
      case UNEQUAL -> unequal(left, right);
      case LESS -> order(left, Claim.Order.BELOW, right, operator);
      case AT_MOST -> order(left, Claim.Order.AT_MOST, right, operator);
      case GREATER -> order(right, Claim.Order.BELOW, left, operator);
      case AT_LEAST -> order(right, Claim.Order.AT_MOST, left, operator);
      default -> throw new IllegalArgumentException(operator + " is no comparison");
    };
  }

  private ClaimValue order(Value low, Claim.Order order, Value high, Infix written) {
    if (!Arithmetic.isScalar(low) || !Arithmetic.isScalar(high)) {
      boolean swapped = written == Infix.GREATER || written == Infix.AT_LEAST;
      if (Arithmetic.isOperator(low) || Arithmetic.isOperator(high)) {
        throw new OperatorsHaveNoOrder(written);
      }
      throw Arithmetic.undefined(written, swapped ? high : low, swapped ? low : high);
    }
    if (low instanceof NumberValue a && high instanceof NumberValue b) {
      boolean holds = Numbers.compare(a, b) < (order == Claim.Order.BELOW ? 0 : 1);
      return settled(a, b, holds, (x, y) -> new Claim.Compare(x, order, y));
    }
    return ClaimValue.open(new Claim.Compare(term(low), order, term(high)));
  }

  private ClaimValue unequal(Value left, Value right) {
    if (left instanceof NumberValue a && right instanceof NumberValue b) {
      return settled(a, b, !Numbers.areEqual(a, b), Comparisons::different);
    }
    if (Arithmetic.isScalar(left) && Arithmetic.isScalar(right)) {
      return ClaimValue.open(different(term(left), term(right)));
    }
    return ClaimValue.of(!calculator.holds(equal(left, right)));
  }

  private static Claim different(Term left, Term right) {
    return new Claim.Compare(left, Claim.Order.DIFFERENT, right);
  }

  public ClaimValue equal(Value left, Value right) {
    Cancellation.check();
    if (left instanceof NumberValue a && right instanceof NumberValue b) {
      return settled(a, b, Numbers.areEqual(a, b), Claim.Equal::new);
    } else if (TermValue.termOf(left).isPresent() && TermValue.termOf(right).isPresent()) {
      return ClaimValue.open(new Claim.Equal(term(left), term(right)));
    } else if (left instanceof ListValue a && right instanceof ListValue b) {
      return entries(a.items(), b.items());
    } else if (left.isMatrix() || right.isMatrix()) {
      return (ClaimValue) calculator.compute(Infix.EQUAL, left, right);
    } else if (left instanceof RecordValue a && right instanceof RecordValue b) {
      return a.fields().keySet().equals(b.fields().keySet())
          ? entries(inOrder(a), inOrder(b))
          : ClaimValue.of(false);
    } else if (left instanceof CycleTypeValue a && right instanceof CycleTypeValue b) {
      return types(traces(a), traces(b));
    } else if (isTruth(left) && isTruth(right)) {
      return ClaimValue.of(calculator.holds(left) == calculator.holds(right));
    } else if (left instanceof TextValue && right instanceof TextValue) {
      return ClaimValue.of(left.equals(right));
    }
    throw Arithmetic.undefined(Infix.EQUAL, left, right);
  }

  /**
   * Types are compared as they are written under the assumptions of now. A claim that is known to
   * be false cuts an {@code and} short, so no later assumption may make it provable.
   */
  private ClaimValue types(Term left, Term right) {
    Claim same = new Claim.Equal(left, right);
    return calculator.expansion().of(Terms.difference(left, right)).isZero()
        ? ClaimValue.settled(same, true)
        : ClaimValue.settled(new Claim.All(List.of(same, Claim.of(false))), false);
  }

  private ClaimValue entries(List<Value> left, List<Value> right) {
    if (left.size() != right.size()) {
      return equal(ExactNumber.of(left.size()), ExactNumber.of(right.size()));
    }
    return ClaimValue.all(
        IntStream.range(0, left.size()).boxed().toList(), i -> equal(left.get(i), right.get(i)));
  }

  /** The claim that every two of these commute. */
  public ClaimValue commute(List<Value> all) {
    if (all.stream().noneMatch(Value::isMatrix)) {
      return ClaimValue.open(Claim.commute(all.stream().map(Comparisons::term).toList()));
    }
    Arithmetic arithmetic = new Arithmetic(calculator);
    List<ClaimValue> pairs = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      for (int j = 0; j < i; j++) {
        Value ab = arithmetic.apply(Infix.TIMES, all.get(i), all.get(j));
        pairs.add(equal(ab, arithmetic.apply(Infix.TIMES, all.get(j), all.get(i))));
      }
    }
    return ClaimValue.all(pairs);
  }

  private static Term term(Value value) {
    return TermValue.termOf(value)
        .orElseThrow(() -> new QfunException("a claim cannot be about " + value.kind()));
  }

  private static ClaimValue settled(
      NumberValue a, NumberValue b, boolean holds, BiFunction<Term, Term, Claim> claim) {
    if (a instanceof FloatNumber || b instanceof FloatNumber) {

      return ClaimValue.settled(new Claim.Undecidable("it rests on a float"), holds);
    }
    return ClaimValue.settled(claim.apply(term(a), term(b)), holds);
  }

  private static List<Value> inOrder(RecordValue record) {
    return List.copyOf(new TreeMap<>(record.fields()).values());
  }

  private static Term traces(CycleTypeValue type) {
    return Reification.EXACT.monomial(type.type().traces());
  }

  private static boolean isTruth(Value value) {
    return value instanceof TruthValue || value instanceof ClaimValue;
  }
}
