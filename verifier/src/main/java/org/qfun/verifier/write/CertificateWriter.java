package org.qfun.verifier.write;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Relations;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.kernel.Theorem;

/**
 * Writes version 2 of the certificate format, which docs/certificates.md describes. Terms keep
 * their structure exactly, since rules match premises against parts of a term.
 */
public final class CertificateWriter {
  /** A part that is used twice gets a name if it is longer than this, so files stay small. */
  private static final int SHORT = 100;

  /** Any part gets a name past this length, or a chain of parts would take quadratic room. */
  private static final int LONG = 500;

  /** Characters that break a line, cannot be seen, or steer a terminal. */
  private static final Pattern HIDDEN = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}&&[^\\n]]");

  private final List<Theorem> steps;
  private final Assumptions assumptions;
  private final Map<Term, Integer> uses = new LinkedHashMap<>();
  private final Map<Term, String> written = new HashMap<>();
  private final Set<String> names = new HashSet<>(Set.of("n"));
  private final StringBuilder text = new StringBuilder("qfun certificate 2\n");
  private int definitions;

  /** The steps come after their premises. */
  public CertificateWriter(List<Theorem> steps, Assumptions assumptions) {
    this.steps = steps;
    this.assumptions = assumptions;
    for (Theorem step : steps) {
      step.claim().terms().forEach(this::count);
      step.hypotheses().forEach(hypothesis -> hypothesis.terms().forEach(this::count));
      step.rule().data().forEach(this::count);
    }
  }

  /** Parts come before the whole. There is no recursion, as the caller's stack may be small. */
  private void count(Term whole) {
    Deque<Map.Entry<Term, Iterator<Term>>> path = new ArrayDeque<>();
    path.push(Map.entry(whole, whole.arguments().iterator()));
    while (!path.isEmpty()) {
      Iterator<Term> rest = path.element().getValue();
      if (rest.hasNext() && !uses.containsKey(path.element().getKey())) {
        Term part = rest.next();
        path.push(Map.entry(part, part.arguments().iterator()));
      } else {
        uses.merge(path.pop().getKey(), 1, Integer::sum);
      }
    }
  }

  public String write(List<Theorem> conclusions, Optional<String> statement) {
    statement.ifPresent(words -> text.append("statement ").append(quoted(words)).append('\n'));
    conclusions.forEach(theorem -> theorem.claim().terms().forEach(this::count));
    declare();
    for (Relation relation : assumptions.relations()) {
      List<Term> sides = Relations.sides(relation);
      text.append("assume ")
          .append(term(sides.get(0)))
          .append(" == ")
          .append(term(sides.get(1)))
          .append('\n');
    }
    uses.forEach(this::define);
    conclusions.stream()
        .map(this::conclusion)
        .distinct()
        .forEach(c -> text.append("claim ").append(c).append('\n'));
    Map<Theorem, Integer> numbers = new HashMap<>();
    for (Theorem step : steps) {
      numbers.put(step, numbers.size() + 1);
      text.append(
          "step %s: %s by %s".formatted(numbers.size(), conclusion(step), step.rule().label()));
      text.append(
          list(" from ", ", ", step.premises().stream().map(p -> String.valueOf(numbers.get(p)))));
      text.append(list(" with ", "; ", step.rule().data().stream().map(this::term))).append('\n');
    }
    return text.append("end\n").toString();
  }

  private static String quoted(String words) {
    return '"'
        + visible(words.replace("\\", "\\\\").replace("\"", "\\\"")).replace("\n", "\\n")
        + '"';
  }

  /** With escapes for all that is unsafe to print. Line feeds stay. */
  public static String visible(String words) {
    return HIDDEN
        .matcher(words)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match
                        .group()
                        .chars()
                        .mapToObj("\\u%04X"::formatted)
                        .collect(Collectors.joining())));
  }

  private static String list(String lead, String separator, Stream<String> items) {
    String joined = items.collect(Collectors.joining(separator));
    return joined.isEmpty() ? "" : lead + joined;
  }

  private void declare() {
    SortedSet<Letter> letters = new TreeSet<>();
    assumptions.relations().forEach(relation -> letters.addAll(relation.letters()));
    uses.keySet().stream()
        .filter(Term.Symbol.class::isInstance)
        .forEach(s -> letters.add(((Term.Symbol) s).letter()));
    letters.forEach(
        letter ->
            declare(
                letter.isState() ? "state" : "observable", letter.name(), Terms.letter(letter)));
    for (Term term : uses.keySet()) {
      if (term instanceof Term.Parameter parameter) {
        declare("param", parameter.name(), term);
      } else if (term instanceof Term.Index index) {
        declare("index", index.name(), term);
      }
    }
  }

  /** Two declarations of one name must differ here. */
  private void declare(String kind, String wanted, Term symbol) {
    String plain = wanted.replaceAll("[^\\p{L}\\p{Nd}_]", "_").replaceFirst("^(?!\\p{L})", "x");
    String name = plain;
    for (int i = 2; !names.add(name); i++) {
      name = plain + "_" + i;
    }
    written.put(symbol, name);
    text.append(kind).append(' ').append(name).append('\n');
  }

  private void define(Term term, int count) {
    String form = term(term);
    if (form.length() > (count > 1 ? SHORT : LONG)) {
      String name = "$" + ++definitions;
      text.append("let ").append(name).append(" = ").append(form).append('\n');
      form = name;
    }
    written.put(term, form);
  }

  private String conclusion(Theorem theorem) {
    return claim(theorem.claim())
        + list(" given ", ", ", theorem.hypotheses().stream().map(this::claim));
  }

  private String claim(Claim claim) {
    List<String> terms = claim.terms().stream().map(this::term).toList();
    if (claim instanceof Claim.Hermitian || claim instanceof Claim.Commute) {
      return (claim instanceof Claim.Commute ? "commute(" : "hermitian(")
          + String.join(", ", terms)
          + ")";
    }
    String sign =
        claim instanceof Claim.Compare compare
            ? switch (compare.order()) {
              case AT_MOST -> " <= ";
              case BELOW -> " < ";
              case DIFFERENT -> " != ";
            }
            : " == ";
    return String.join(sign, terms);
  }

  private String term(Term term) {
    String known = written.get(term);
    if (known != null) {
      return known;
    }
    if (!(term instanceof Compound compound)) {
      return term instanceof Term.Constant constant ? number(constant.value()) : "n";
    }
    return switch (compound.operation()) {
      case SUM -> infix(term, " + ", Set.of(Operation.SUM));
      case PRODUCT ->
          infix(term, "*", Set.of(Operation.SUM, Operation.PRODUCT, Operation.QUOTIENT));
      case QUOTIENT, POWER, PLACE ->
          infix(
              term,
              term.is(Operation.QUOTIENT) ? "/" : term.is(Operation.POWER) ? "^" : "@",
              Set.of(
                  Operation.SUM,
                  Operation.PRODUCT,
                  Operation.QUOTIENT,
                  Operation.POWER,
                  Operation.PLACE));
      default -> compound.operation().label() + "(" + infix(term, ", ", Set.of()) + ")";
    };
  }

  private String infix(Term term, String sign, Set<Operation> bracketed) {
    return term.arguments().stream()
        .map(
            part ->
                bracketed.stream().anyMatch(part::is) && !term(part).matches("\\$\\d+")
                    ? "(" + term(part) + ")"
                    : term(part))
        .collect(Collectors.joining(sign));
  }

  private static String number(ExactComplex x) {
    if (x.isReal() || x.re().isZero()) {
      return x.isReal() ? number(x.re(), "") : number(x.im(), "i");
    }
    return "(" + number(x.re(), "") + " + " + number(x.im(), "i") + ")";
  }

  private static String number(Rational x, String unit) {
    String top = x.signum() < 0 ? "(" + x.numerator() + unit + ")" : x.numerator() + unit;
    return x.isInteger() ? top : "(" + top + "/" + x.denominator() + ")";
  }
}
