package org.qfun.verifier.write;

import java.util.Map;
import java.util.Optional;

/** Why each rule of the kernel holds, in a sentence. */
public final class RuleReasons {
  private static final Map<String, String> BY_LABEL =
      Map.ofEntries(
          Map.entry(
              "antisymmetric",
              "this is the trace of positive operators against the antisymmetrizer, which is a"
                  + " projection"),
          Map.entry(
              "averaging",
              "the left element is the right one averaged over relabellings, and the variance is"
                  + " convex"),
          Map.entry(
              "blocks",
              "the blocks are independent, and the variance of each is at most its squared norm"),
          Map.entry("cauchy_schwarz", "this is the Cauchy-Schwarz inequality"),
          Map.entry(
              "central",
              "an element that only permutes the copies of one state commutes with every symmetric"
                  + " element"),
          Map.entry(
              "closure",
              "it is built from Hermitian parts, and factors that are multiplied commute"),
          Map.entry(
              "collect",
              "both sides collect to the same terms, since averaging over relabellings keeps a"
                  + " mean, and a symmetric element is fixed by its mean"),
          Map.entry(
              "commuting",
              "both are Hermitian and so is their product, whose adjoint is the product in the"
                  + " other order"),
          Map.entry(
              "cycle", "following the cycle through its copies of the state gives a single trace"),
          Map.entry("dimension", "more copies than the dimension cannot be antisymmetrized"),
          Map.entry("disjoint", "they act on copies of different states"),
          Map.entry(
              "expansion",
              "multiplied out, the sides have the same terms with the same coefficients"),
          Map.entry(
              "hoeffding",
              "if no term of an element acts on more than k of the n copies, its variance is at"
                  + " most k/n times its squared norm"),
          Map.entry("hypothesis", "it is given"),
          Map.entry(
              "polynomial",
              "a polynomial in things that commute with an element commutes with it, and the order"
                  + " of the two does not matter"),
          Map.entry("pure", "a pure state has rank 1"),
          Map.entry(
              "reversal",
              "a symmetric element with real coefficients, in one state and with one observable at"
                  + " most twice in each term, is Hermitian, since reversing its cycles only"
                  + " rotates them"),
          Map.entry("rotation", "the sides are powers of one cycle that differ by whole turns"),
          Map.entry(
              "single_copy",
              "the first is one function of the observable summed over the copies, so it commutes"
                  + " with permutations and with the observable"),
          Map.entry(
              "squares",
              "the right side less the left is a sum of squares and of other terms that cannot be"
                  + " negative"),
          Map.entry(
              "transfer",
              "both are sums of the transfer matrices of one spin chain, which commute"),
          Map.entry("variance", "the variance of an observable is never negative"));

  private RuleReasons() {}

  /** Empty if no rule has this label. */
  public static Optional<String> of(String label) {
    return Optional.ofNullable(BY_LABEL.get(label));
  }
}
