package org.qfun.verifier.claim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Sorts;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;

/**
 * A statement about every dimension, every value of the letters that meets the assumptions, and
 * every n at which its terms exist. Making one checks the sorts of its terms and nothing else.
 */
public sealed interface Claim {
  /** A claim that holds, or fails, trivially. */
  static Claim pure(Letter state) {
    return new Equal(Terms.power(Terms.letter(state), 2), Terms.letter(state));
  }

  static Claim of(boolean truth) {
    return new Equal(Terms.ONE, truth ? Terms.ONE : Terms.ZERO);
  }

  /** The terms that it is directly about; none for a claim that is made of others. */
  default List<Term> terms() {
    return List.of();
  }

  /** Whether one of its terms holds the variable of a forall. */
  default boolean hasIndex() {
    return terms().stream().anyMatch(term -> term.has(Term.Feature.INDEX));
  }

  /** The equation that an Equal, a Hermitian or a Commute stands for. */
  default Equal asEquation() {
    if (this instanceof Hermitian hermitian) {
      return new Equal(hermitian.term(), Terms.dag(hermitian.term()));
    }
    return this instanceof Commute pair
        ? new Equal(Terms.product(pair.x(), pair.y()), Terms.product(pair.y(), pair.x()))
        : (Equal) this;
  }

  /** What holds just where a comparison or an equation of scalars fails, if its sides are real. */
  default Optional<Claim> opposite() {
    if (this instanceof Compare sides) {
      return Optional.of(
          switch (sides.order()) {
            case AT_MOST -> new Compare(sides.right(), Order.BELOW, sides.left());
            case BELOW -> new Compare(sides.right(), Order.AT_MOST, sides.left());
            case DIFFERENT -> new Equal(sides.left(), sides.right());
          });
    }
    return this instanceof Equal sides && Sorts.common(sides.terms()) == Sort.SCALAR
        ? Optional.of(new Compare(sides.left(), Order.DIFFERENT, sides.right()))
        : Optional.empty();
  }

  /** The parts that must all hold, each with its context. There is at least one. */
  default List<ProofContext.Part> simpleParts() {
    return ProofContext.partsOf(this);
  }

  /** The same claim about other terms. */
  default Claim map(UnaryOperator<Term> change) {
    if (this instanceof Equal equal) {
      return new Equal(change.apply(equal.left()), change.apply(equal.right()));
    } else if (this instanceof Hermitian hermitian) {
      return new Hermitian(change.apply(hermitian.term()));
    } else if (this instanceof Commute pair) {
      return new Commute(change.apply(pair.x()), change.apply(pair.y()));
    } else if (this instanceof Compare sides) {
      return new Compare(change.apply(sides.left()), sides.order(), change.apply(sides.right()));
    } else if (this instanceof All all) {
      return new All(all.parts().stream().map(part -> part.map(change)).toList());
    } else if (this instanceof ForAll inner) {
      return new ForAll(inner.indices(), values -> inner.body().apply(values).map(change));
    }
    throw new IllegalArgumentException("a claim with a context cannot be changed");
  }

  /** left == right. */
  record Equal(Term left, Term right) implements Claim {
    public Equal {
      Sorts.common(List.of(left, right));
    }

    @Override
    public List<Term> terms() {
      return List.of(left, right);
    }
  }

  /** The term is its own adjoint; for a scalar, it is real. */
  record Hermitian(Term term) implements Claim {
    @Override
    public List<Term> terms() {
      return List.of(term);
    }
  }

  /** xy == yx. */
  record Commute(Term x, Term y) implements Claim {
    public Commute {
      Sorts.common(List.of(x, y));
    }

    @Override
    public List<Term> terms() {
      return List.of(x, y);
    }
  }

  /** How two real numbers may compare. For ≥ and >, swap the sides. */
  enum Order {
    AT_MOST,
    BELOW,
    DIFFERENT
  }

  /** Two scalars are real and in this order; DIFFERENT asks only that they are never equal. */
  record Compare(Term left, Order order, Term right) implements Claim {
    public Compare {
      Sort sort = Sorts.common(List.of(left, right));
      if (sort != Sort.SCALAR) {
        throw new QfunException(
            "only numbers and functionals can be compared, not " + sort.description(),
            "to show that two things differ, write refute a == b");
      }
    }

    @Override
    public List<Term> terms() {
      return List.of(left, right);
    }
  }

  /** Each of some claims. */
  record All(List<Claim> parts) implements Claim {
    public All {
      parts = List.copyOf(parts);
    }
  }

  /** One case of a bounded forall: its variables' values, in order, and the claim about them. */
  record Case(Map<String, Term> bindings, Claim claim) implements Claim {
    /** Whether it is the one case of a forall over letters. */
    public boolean isOverLetters() {
      return bindings.isEmpty()
          && claim instanceof Within within
          && within.conditions().stream().anyMatch(c -> c.kind() == Condition.Kind.BOUND);
    }

    /**
     * Some bindings and one more, if its value is a term. Only a scalar can be a number of copies.
     */
    public static Map<String, Term> with(
        Map<String, Term> bindings, String name, Optional<Term> value) {
      Map<String, Term> more = new LinkedHashMap<>(bindings);
      value
          .filter(term -> term.sort() == Sort.SCALAR || !name.equals(ProofContext.COPIES))
          .ifPresent(term -> more.put(name, term));
      return more;
    }
  }

  /**
   * A whole statement's claim, wherever some others hold.
   *
   * @param hypotheses simple claims that are written in the statement
   * @param assumed those that hold from an earlier statement on, and count where they bear on it
   * @param lemmas claims that the search may prove on the way and use
   */
  record Given(Claim claim, List<Claim> hypotheses, List<Claim> assumed, List<Claim> lemmas)
      implements Claim {}

  /** A claim, with what it rests on. */
  record Within(Set<Condition> conditions, Claim claim) implements Claim {}

  /**
   * A claim for all integers from 1.
   *
   * @param body gives the claim for numbers or for symbols. For symbols it is either one that
   *     covers all their values, or {@link Undecidable}.
   */
  record ForAll(List<Term.Index> indices, Function<List<Term>, Claim> body) implements Claim {
    /** The claim about a symbol, for all its values. */
    public static ForAll of(Term.Index index, Claim claim) {
      return new ForAll(
          List.of(index), values -> claim.map(term -> term.replace(Map.of(index, values.get(0)))));
    }
  }

  /** Something that is no exact claim, such as a comparison of floats. */
  record Undecidable(String reason) implements Claim {}

  /** mean(element) == target, with unassigned copies in the given state. */
  static Claim unbiased(Term element, Term target, Letter state) {
    return new Equal(Terms.mean(element, state), target);
  }

  /** Every two of these commute. */
  static Claim commute(List<Term> terms) {
    Limit.ENTRIES.check(Math.pow(terms.size(), 2) / 2, "this list of pairs");
    List<Claim> pairs = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      for (int j = i + 1; j < terms.size(); j++) {
        pairs.add(new Commute(terms.get(i), terms.get(j)));
      }
    }
    return pairs.size() == 1 ? pairs.get(0) : new All(pairs);
  }
}
