package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.ProofContext;
import org.qfun.verifier.kernel.Theorem;

/**
 * Proves lemmas anew, under the hypotheses of the claim that uses them. So one applies only where
 * it follows from those, and its proof is part of the claim's.
 */
public final class Lemmas {
  /** A lemma for all k is tried at the claim's own indices, or else at these first values. */
  private static final int FIRST_CASES = 6;

  private Lemmas() {}

  public static List<Theorem> proved(List<Claim> lemmas, Claim goal, Prover prover) {
    List<Term> indices =
        Terms.sum(goal.terms()).parts().stream().filter(Term.Index.class::isInstance).toList();
    List<Theorem> theorems = new ArrayList<>();
    for (Claim lemma : lemmas) {
      instances(lemma.simpleParts(), indices)
          .forEach(
              claim ->
                  Budget.within(
                          50 * Budget.SMALL,
                          () -> prover.thoroughly(claim, Budget.SMALL, List.copyOf(theorems)))
                      .flatMap(found -> found)
                      .ifPresent(theorems::add));
    }
    return theorems;
  }

  private static Stream<Claim> instances(List<ProofContext.Part> parts, List<Term> indices) {
    return parts.stream()
        .flatMap(
            part -> {
              if (!(part.claim() instanceof Claim.ForAll forAll)) {
                return Stream.of(
                    part.claim()
                        .map(
                            term ->
                                part.context()
                                    .copies()
                                    .filter(Term.Constant.class::isInstance)
                                    .map(n -> Terms.atCopies(term, n))
                                    .orElse(term)));
              }
              int size = forAll.indices().size();
              List<Term> values =
                  indices.isEmpty()
                      ? LongStream.rangeClosed(1, FIRST_CASES / size)
                          .mapToObj(Terms::number)
                          .toList()
                      : indices;
              return tuples(values, size)
                  .flatMap(tuple -> instances(instance(part, forAll, tuple), indices));
            });
  }

  private static List<ProofContext.Part> instance(
      ProofContext.Part part, Claim.ForAll forAll, List<Term> values) {
    try {
      return part.context().instance(forAll, values);
    } catch (QfunException notAtTheseValues) {
      return List.of();
    }
  }

  private static Stream<List<Term>> tuples(List<Term> values, int size) {
    return size == 0
        ? Stream.of(List.of())
        : tuples(values, size - 1)
            .flatMap(
                start ->
                    values.stream().map(x -> Stream.concat(start.stream(), Stream.of(x)).toList()));
  }
}
