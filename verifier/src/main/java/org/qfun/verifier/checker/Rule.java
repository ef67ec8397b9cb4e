package org.qfun.verifier.checker;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The names of the rules, and the kinds of claim that each can conclude. */
enum Rule {
  EXPANSION(Claim.Kind.values()),
  CYCLE(Claim.Kind.EQUAL),
  COLLECT(Claim.Kind.EQUAL, Claim.Kind.HERMITIAN, Claim.Kind.COMMUTE),
  REVERSAL(Claim.Kind.HERMITIAN),
  CLOSURE(Claim.Kind.HERMITIAN),
  COMMUTING(Claim.Kind.COMMUTE),
  CENTRAL(Claim.Kind.COMMUTE),
  SINGLE_COPY(Claim.Kind.COMMUTE),
  POLYNOMIAL(Claim.Kind.COMMUTE),
  VARIANCE(Claim.Kind.AT_MOST),
  HOEFFDING(Claim.Kind.AT_MOST),
  POSITIVITY(Claim.Kind.AT_MOST, Claim.Kind.BELOW),
  DISJOINT(Claim.Kind.COMMUTE),
  TRANSFER(Claim.Kind.COMMUTE),
  ROTATION(Claim.Kind.EQUAL),
  AVERAGING(Claim.Kind.AT_MOST),
  BLOCKS(Claim.Kind.AT_MOST),
  CAUCHY_SCHWARZ(Claim.Kind.AT_MOST),
  // Other rules take "hermitian" and "commute" to hold for all states and all n.
  HYPOTHESIS(Claim.Kind.EQUAL, Claim.Kind.AT_MOST, Claim.Kind.BELOW, Claim.Kind.DIFFERENT),
  DIMENSION(Claim.Kind.EQUAL),
  PURE(Claim.Kind.EQUAL),
  ANTISYMMETRIC(Claim.Kind.AT_MOST),
  SQUARES(Claim.Kind.EQUAL, Claim.Kind.AT_MOST, Claim.Kind.BELOW, Claim.Kind.DIFFERENT);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of makes an immutable set.
  private final Set<Claim.Kind> conclusions;

  Rule(Claim.Kind... conclusions) {
    this.conclusions = Set.of(conclusions);
  }

  /** The rule of this name, which must suit the claim. */
  static Rule named(String name, Claim claim) {
    Rule rule =
        Stream.of(values())
            .filter(known -> known.name().toLowerCase(Locale.ROOT).equals(name))
            .findFirst()
            .orElseThrow(() -> new Rejection(Tokens.quoted(name) + " is no rule"));
    Rejection.unless(
        rule.conclusions.contains(claim.kind()), name + " gives another kind of claim");
    return rule;
  }
}
