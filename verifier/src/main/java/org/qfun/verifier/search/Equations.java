package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Reification;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Positivity;
import org.qfun.verifier.kernel.Rule;
import org.qfun.verifier.kernel.Theorem;

/**
 * Rewrites traces by the equations among the hypotheses, each to earlier ones, and remembers which
 * multiples of the equations that took.
 */
final class Equations {
  private static final int LARGEST_DIMENSION = 5;

  private final Steps steps;
  private final Forms forms;
  private final List<Theorem> equations;
  private final Map<Atom, Optional<Relation>> relations = new HashMap<>();
  private final Set<Theorem> used = new LinkedHashSet<>();

  /** A term that is 0 by a theorem, and whose form is linear in its last atom. */
  private record Relation(Term zero, Functional form, Theorem reason) {}

  Equations(Steps steps, Forms forms, List<Theorem> equations) {
    this.steps = steps;
    this.forms = forms;
    this.equations = forms.isExpanded() ? equations : List.of();
  }

  /** The theorems behind the multiples that were asked for. */
  Set<Theorem> used() {
    return used;
  }

  Functional reduce(Functional f) {
    return equations.isEmpty() ? f : reduce(f, null);
  }

  /**
   * The reduced polynomial. What was taken from it is added to the multiples, if they are wanted.
   */
  Functional reduce(Functional f, @Nullable List<Term> multiples) {
    for (Functional rest = f; ; ) {
      Optional<Atom> atom =
          rest.atoms().stream().filter(x -> relation(x).isPresent()).max(Equations::compare);
      if (atom.isEmpty()) {
        return rest;
      }
      Relation relation = relation(atom.get()).orElseThrow();
      List<Functional> linear = Polynomials.coefficients(relation.form(), atom.get());
      Functional inverse = linear.get(1).reciprocal();
      Functional value = linear.get(0).negate().times(inverse);
      // Horner's scheme gives the quotient and the remainder at once.
      List<Functional> parts = Polynomials.coefficients(rest, atom.get());
      Functional quotient = Functional.ZERO;
      rest = Functional.ZERO;
      for (int e = parts.size() - 1; e >= 0; e--) {
        quotient =
            multiples == null ? quotient : quotient.times(Functional.of(atom.get())).plus(rest);
        rest = rest.times(value).plus(parts.get(e));
      }
      if (multiples != null) {
        multiples.add(Polynomials.product(forms.write(quotient.times(inverse)), relation.zero()));
        used.add(relation.reason());
      }
    }
  }

  /** Longer traces come later, and of those the ones that change their letter more often. */
  private static int compare(Atom x, Atom y) {
    return Comparator.comparingInt(
            (Atom atom) -> atom instanceof Trace trace ? trace.word().length() : -1)
        .thenComparingInt(atom -> atom instanceof Trace trace ? trace.word().runs().size() : 0)
        .thenComparing(Comparator.naturalOrder())
        .compare(x, y);
  }

  private Optional<Relation> relation(Atom atom) {
    return relations.computeIfAbsent(
        atom,
        key ->
            equations.stream()
                .flatMap(equation -> consequences(equation, atom))
                .filter(relation -> solvesFor(relation.form(), atom))
                .findFirst());
  }

  private static boolean solvesFor(Functional form, Atom atom) {
    List<Functional> parts = Polynomials.coefficients(form, atom);
    return parts.size() == 2
        && parts.get(1).constant().isPresent()
        && form.atoms().stream().allMatch(x -> compare(x, atom) <= 0 && !(x instanceof Applied));
  }

  private Stream<Relation> consequences(Theorem equation, Atom atom) {
    Term zero = Positivity.gap(equation.claim());
    List<Letter> word = atom instanceof Trace trace ? trace.word().letters() : List.of();
    List<List<Letter>> turns =
        IntStream.range(0, word.size())
            .mapToObj(i -> Stream.concat(word.stream().skip(i), word.stream().limit(i)).toList())
            .toList();
    if (zero.sort() == Sort.SCALAR) {
      return Stream.concat(
          Stream.of(new Relation(zero, forms.of(zero), equation)),
          turns.stream().flatMap(turn -> cayleyHamilton(equation, turn).stream()));
    }
    return Stream.concat(
        steps.expansion().operator(zero).terms().keySet().stream()
            .flatMap(
                start ->
                    turns.stream()
                        .filter(turn -> Collections.indexOfSubList(turn, start.letters()) == 0)
                        .map(turn -> turn.subList(start.length(), turn.size())))
            .map(rest -> Terms.tr(Polynomials.product(zero, Reification.word(Word.of(rest)))))
            .map(trace -> new Relation(trace, forms.of(trace), equation)),
        turns.stream().flatMap(turn -> split(equation, turn).stream()));
  }

  /** For a word that starts with a pure state, and holds it again. */
  private Optional<Relation> split(Theorem equation, List<Letter> word) {
    int again = word.lastIndexOf(word.get(0));
    if (again == 0 || !equation.claim().equals(Claim.pure(word.get(0)))) {
      return Optional.empty();
    }
    Rule.Pure rule =
        new Rule.Pure(
            word.get(0),
            Reification.word(Word.of(word.subList(1, again))),
            Reification.word(Word.of(word.subList(again + 1, word.size()))));
    Term zero = Positivity.gap(rule.conclusion());
    return steps
        .apply(rule, rule.conclusion(), List.of(equation))
        .map(theorem -> new Relation(zero, forms.of(zero), theorem));
  }

  private Optional<Relation> cayleyHamilton(Theorem equation, List<Letter> word) {
    for (int d = 1; d < word.size() && d <= LARGEST_DIMENSION; d++) {
      if (equation.claim().equals(new Claim.Equal(Terms.tr(Terms.ONE), Terms.number(d)))) {
        List<Term> operators =
            new ArrayList<>(word.subList(0, d).stream().map(Terms::letter).toList());
        operators.add(Reification.word(Word.of(word.subList(d, word.size()))));
        Claim identity = new Claim.Equal(Terms.antisymmetrized(operators), Terms.ZERO);
        Term zero = Positivity.gap(identity);
        return steps
            .apply(new Rule.Dimension(operators), identity, List.of(equation))
            .map(theorem -> new Relation(zero, forms.of(zero), theorem));
      }
    }
    return Optional.empty();
  }

  /**
   * Multiples of the equations between operators that add up to an operator, if it reduces to 0.
   */
  Optional<List<Term>> ofOperator(Term operator) {
    List<Term> multiples = new ArrayList<>();
    Expansion expansion = steps.expansion();
    OperatorPolynomial rest = expansion.operator(operator);
    while (!rest.isZero()) {
      steps.checkTime();
      Word last = last(rest);
      Functional c = rest.terms().getOrDefault(last, Functional.ZERO);
      Optional<Term> multiple =
          equations.stream()
              .flatMap(equation -> multipleWith(equation, last, c).stream())
              .findFirst();
      if (multiple.isEmpty()) {
        return Optional.empty();
      }
      multiples.add(multiple.get());
      rest = rest.minus(expansion.operator(multiple.get()));
    }
    return Optional.of(multiples);
  }

  private static Word last(OperatorPolynomial operator) {
    return Collections.max(
        operator.terms().keySet(),
        Comparator.comparingInt(Word::length)
            .thenComparing(
                Word::letters,
                (x, y) -> Arrays.compare(x.toArray(Letter[]::new), y.toArray(Letter[]::new))));
  }

  private Optional<Term> multipleWith(Theorem equation, Word word, Functional c) {
    Term zero = Positivity.gap(equation.claim());
    OperatorPolynomial form = steps.expansion().operator(zero);
    if (zero.sort() == Sort.SCALAR || form.isZero()) {
      return Optional.empty();
    }
    Word lead = last(form);
    Functional top = form.terms().getOrDefault(lead, Functional.ZERO);
    int at = Collections.indexOfSubList(word.letters(), lead.letters());
    if (at < 0 || top.constant().isEmpty()) {
      return Optional.empty();
    }
    used.add(equation);
    return Optional.of(
        Polynomials.product(
            Reification.EXACT.of(c.times(top.reciprocal())),
            Reification.word(word.slice(0, at)),
            zero,
            Reification.word(word.slice(at + lead.length(), word.length()))));
  }
}
