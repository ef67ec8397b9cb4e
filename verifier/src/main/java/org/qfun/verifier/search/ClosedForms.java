package org.qfun.verifier.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Word;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.kernel.Kernel;

/** Writes the collected form of a scalar as a term, with its powers of states: tr(O*rho^k). */
public final class ClosedForms {
  private ClosedForms() {}

  /**
   * A formula that holds where these parameters are whole numbers from 1, if the rules give one.
   */
  public static Optional<Term> of(Term scalar, List<Term.Parameter> counts, Expansion expansion) {
    // A form does not remember that it is approximate.
    if (scalar.sort() != Sort.SCALAR || !scalar.isExact() || scalar.has(Term.Feature.UNVERIFIED)) {
      return Optional.empty();
    }
    Map<Term, Term> indices = new HashMap<>();
    Map<Term, Term> back = new HashMap<>();
    counts.forEach(p -> indices.put(p, new Term.Index(p.name(), p.id())));
    indices.forEach((p, index) -> back.put(index, p));
    Term indexed = scalar.replace(indices);
    try {
      Kernel kernel = new Kernel(expansion);
      kernel.admit(indexed, false);
      Families families = new Prover(kernel, new Deadline()).families();
      return Optional.of(written(families, indexed).replace(back)).filter(IndexedTerms::isWritten);
    } catch (Refusal noRule) {
      return Optional.empty();
    }
  }

  private static Term written(Families families, Term scalar) {
    IndexedTerms writer = new IndexedTerms(families, scalar);
    Term term = writer.term(families.scalar(scalar));
    Map<Term, Term> powers = new HashMap<>();
    for (Term part : term.parts()) {
      // A form holds a symbolic power of a state as the square of a letter of its own.
      if (part.is(Operation.POWER)
          && part.argument(0) instanceof Term.Symbol half
          && half.letter().id() < 0
          && part.argument(1).equals(Terms.number(2))) {
        families
            .degrees(Monomial.of(new Trace(Word.power(half.letter(), 2))))
            .forEach(
                (state, k) -> powers.put(part, Terms.power(Terms.letter(state), writer.term(k))));
      }
    }
    return term.replace(powers);
  }
}
