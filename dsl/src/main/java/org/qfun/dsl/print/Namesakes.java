package org.qfun.dsl.print;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Term;
import org.qfun.dsl.call.Context;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.ProofContext.Part;

/** Says so when two letters or parameters of one name meet, since they look like one. */
public final class Namesakes {
  private Namesakes() {}

  public static void note(Claim claim, Context context) {
    claim.simpleParts().forEach(part -> note(part, context));
  }

  private static void note(Part part, Context context) {
    if (part.claim() instanceof Claim.ForAll forAll) {
      try {
        part.context()
            .instance(forAll, List.copyOf(forAll.indices()))
            .forEach(inner -> note(inner, context));
      } catch (QfunException noOneForm) {
        return; // The verdict gives the reason.
      }
    }
    note(
        part.claim().terms().stream()
            .flatMap(term -> term.parts().stream())
            .filter(term -> !part.context().binds(term)),
        context);
  }

  static void note(Stream<Term> parts, Context context) {
    Map<String, Term> first = new HashMap<>();
    parts
        .filter(part -> part instanceof Term.Symbol || part instanceof Term.Parameter)
        .distinct()
        .forEach(
            part -> {
              String name = Notation.TEXT.of(part);
              if (first.putIfAbsent(name, part) != null) {
                context.noteOnce(
                    ("two different symbols here are called %1$s: it was declared again, and what"
                            + " was defined before still holds the old one; repeat those"
                            + " definitions, or declare %1$s only once")
                        .formatted(name));
              }
            });
  }
}
