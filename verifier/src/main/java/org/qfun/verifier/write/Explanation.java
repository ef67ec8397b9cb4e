package org.qfun.verifier.write;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.print.TexLines;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.kernel.Theorem;

/** A proof as numbered steps, each with the reason that it holds. */
public final class Explanation {
  private final Map<Theorem, Integer> numbers = new LinkedHashMap<>();
  private final Notation notation;
  private final Optional<Letter> usualState;

  /** The steps come after their premises. */
  public Explanation(List<Theorem> steps, Notation notation) {
    steps.forEach(step -> numbers.put(step, numbers.size() + 1));
    this.notation = notation;
    this.usualState =
        steps.stream()
            .flatMap(step -> Terms.sum(step.claim().terms()).letters().stream())
            .filter(Letter::isState)
            .min(Comparator.naturalOrder());
  }

  public String of(String scope) {
    StringBuilder text = new StringBuilder();
    if (notation == Notation.TEXT) {
      numbers.forEach(
          (step, number) ->
              text.append("%d. %s\n   %s\n".formatted(number, claim(step), reason(step))));
      return text + "This holds for " + scope + ".";
    }
    text.append("\\begin{enumerate}\n");
    numbers
        .keySet()
        .forEach(
            step ->
                text.append(
                    "\\item %s.\n\n  %s\n".formatted(TexLines.inText(claim(step)), reason(step))));
    return text + "\\end{enumerate}\nThis holds for " + notation.words(scope) + ".";
  }

  private String claim(Theorem step) {
    String given = step.hypotheses().stream().map(this::claim).collect(Collectors.joining(", "));
    return claim(step.claim())
        + (given.isEmpty()
            ? ""
            : (notation == Notation.TEX ? " \\text{ given } " : " given ") + given);
  }

  private String claim(Claim claim) {
    return ClaimText.simple(claim, notation, term -> notation.of(term, usualState));
  }

  private String reason(Theorem step) {
    List<String> data = step.rule().data().stream().map(this::math).toList();
    String from =
        step.premises().isEmpty()
            ? ""
            : step.premises().stream()
                .map(p -> String.valueOf(numbers.get(p)))
                .collect(Collectors.joining(", ", ", from ", ""));
    String because =
        switch (step.rule().label()) {
          case "expansion" -> expansion(step.claim());

          case "reversal" ->
              "its coefficients are real, its copies are all of %s, and each term holds %s at most twice, so reversing the cycles only rotates them"
                  .formatted(
                      data.get(1),
                      step.rule().data().get(0).equals(Terms.ONE) ? "an observable" : data.get(0));

          case "central" ->
              "the first only permutes copies of %s, and a symmetric element commutes with every such permutation"
                  .formatted(data.get(0));

          case "hoeffding" ->
              "no term acts on more than %s of the copies of a state, so averaging cuts its variance, at most its squared norm, by the factor %s"
                  .formatted(data.get(0), math(Terms.quotient(step.rule().data().get(0), Terms.N)));
          case "squares" -> squares(step.claim(), data.get(0));
          default -> RuleReasons.of(step.rule().label()).orElseThrow();
        };
    return (notation == Notation.TEX ? "By the rule `" : "By the rule '")
        + notation.escape(step.rule().label())
        + "'"
        + from
        + ": "
        + because
        + ".";
  }

  private static String squares(Claim claim, String sum) {
    return "the right side less the left is "
        + sum
        + (claim instanceof Claim.Equal
            ? ", in which each term holds a factor that is 0"
            : ", and squares, what the cited steps bound, and traces of products of two positive"
                + " operators cannot be negative");
  }

  private static String expansion(Claim claim) {
    if (claim instanceof Claim.Hermitian hermitian && hermitian.term() instanceof Term.Symbol) {
      return "observables and states are Hermitian";
    }
    if (claim instanceof Claim.Compare) {
      return "multiplied out, the difference of the sides has a sign that can be read off";
    }
    String sides =
        claim instanceof Claim.Commute
            ? "the products in both orders"
            : claim instanceof Claim.Hermitian ? "it and its adjoint" : "the two sides";
    return "multiplied out, " + sides + " have the same terms with the same coefficients";
  }

  private String math(Term term) {
    String text = notation.of(term, usualState);
    return notation == Notation.TEX ? TexLines.inText(text) : text;
  }
}
