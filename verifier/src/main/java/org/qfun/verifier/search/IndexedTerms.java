package org.qfun.verifier.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Substitution;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Term;
import org.qfun.verifier.family.Families;

/** Writes forms back as terms in their indices, for bounds and scopes that people read. */
public final class IndexedTerms {
  private final Map<Atom.Variable, Functional> counts = new HashMap<>();
  private final Map<Term, Term> indices = new HashMap<>();

  /** For forms in the indices of this term. */
  public IndexedTerms(Families families, Term source) {
    for (Term part : source.parts()) {
      if (part instanceof Term.Index index) {
        Term.Parameter parameter = new Term.Parameter(index.name(), index.id());
        Atom count = families.scalar(index).atoms().iterator().next();
        counts.put(
            (Atom.Variable) count, Functional.of(parameter.variable()).minus(Functional.ONE));
        indices.put(parameter, index);
      }
    }
  }

  public Term term(Functional form) {
    return Reification.EXACT
        .of(new Substitution(Optional.empty(), counts).apply(form))
        .replace(indices);
  }

  /**
   * The same for a scalar whose variances cancel. One that keeps a symbolic trace stays as it is.
   */
  static Term tidied(Families families, Term scalar) {
    Functional form = families.scalar(scalar);
    Term term = new IndexedTerms(families, scalar).term(form);
    return isWritten(term) ? term : scalar;
  }

  /** Whether a term is free of the letters and variables that only forms have. */
  static boolean isWritten(Term term) {
    return term.parts().stream()
        .noneMatch(
            x ->
                (x instanceof Term.Symbol s && s.letter().id() < 0)
                    || (x instanceof Term.Parameter p && p.id() < 0));
  }

  /** A scalar in normal form; one that holds a state is left as it is. */
  static Term tidy(Expansion expansion, Term scalar) {
    if (scalar.has(Term.Feature.STATE)) {
      return scalar;
    }
    Families families = new Families(expansion, mean -> mean, List.of());
    return new IndexedTerms(families, scalar).term(families.scalar(scalar));
  }
}
