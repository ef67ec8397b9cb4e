package org.qfun.verifier.checker;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A certificate that is well formed. Nothing in it is known to hold yet.
 *
 * @param statement what the author says it is about, which nothing checks
 * @param abbreviations the name of each term that a {@code let} defines, in order
 */
record Certificate(
    int version,
    Optional<String> statement,
    Term.Table table,
    List<Term> declarations,
    List<Stated> assumptions,
    Map<Term, String> abbreviations,
    List<Stated> claims,
    List<Step> steps) {

  record Stated(int line, Claim claim, Set<Claim> hypotheses) {}

  /** The premises are the earlier steps that it cites, and the hints the terms after "with". */
  record Step(
      int line,
      int number,
      Claim claim,
      Set<Claim> hypotheses,
      Rule rule,
      List<Step> premises,
      List<Term> hints) {
    Term hint(int index) {
      Rejection.unless(index < hints.size(), "the rule needs more terms after 'with'");
      return hints.get(index);
    }
  }
}
