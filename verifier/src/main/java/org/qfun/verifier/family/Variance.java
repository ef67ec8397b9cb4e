package org.qfun.verifier.family;

import java.util.Optional;
import java.util.Set;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;

/**
 * A term of the form {@code var(X)} or {@code at(var(X), n=m)}.
 *
 * @param copies m, or else the symbol n
 */
public record Variance(Term element, Term copies) {

  public static Optional<Variance> in(Term term) {
    boolean fixed =
        term.is(Operation.AT)
            && term.substitutions().keySet().equals(Set.of(Terms.N))
            && term.arguments().size() == 3;
    Term inner = fixed ? term.argument(0) : term;
    return inner.is(Operation.VAR) && (!fixed || inner.argument(0).sort() == Sort.SYMMETRIC)
        ? Optional.of(new Variance(inner.argument(0), fixed ? term.argument(2) : Terms.N))
        : Optional.empty();
  }

  public static Variance of(Term term) {
    return in(term).orElseThrow(() -> new Refusal("it is no variance"));
  }
}
