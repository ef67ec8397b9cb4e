package org.qfun.verifier.checker;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the steps that one step cites have shown. */
final class Premises {
  private final Set<Claim> claims = new LinkedHashSet<>();
  private final Set<Term> cycles = new HashSet<>();

  Premises(Certificate.Step step) {
    for (Certificate.Step premise : step.premises()) {
      claims.add(premise.claim());
      if (premise.rule() == Rule.CYCLE) {
        cycles.add(premise.claim().left());
      }
    }
  }

  boolean contains(Claim claim) {
    return claims.contains(claim);
  }

  List<Claim> of(Claim.Kind kind) {
    Budget.spend(claims.size());
    return claims.stream().filter(claim -> claim.kind() == kind).toList();
  }

  boolean isHermitian(Term term) {
    return contains(new Claim(Claim.Kind.HERMITIAN, List.of(term)));
  }

  void requireHermitian(Term term) {
    Rejection.unless(isHermitian(term), "no premise says that a part is Hermitian");
  }

  /** Lets forms use what is said about cycles and about commuting. */
  void teach(Forms forms) {
    forms.allowCycles(cycles::contains);
    forms.letCommute(of(Claim.Kind.COMMUTE));
  }
}
