package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the lines of a certificate, and checks their form and order. */
final class Reader {
  private static final int MAX_LENGTH = 64 << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final Pattern STATEMENT = Pattern.compile("(?s)\\s*+statement\\b(.*)");

  /** The parts of a file, in order. Abbreviations may stand anywhere among the middle three. */
  private enum Part {
    START,
    HEADER,
    DECLARATIONS,
    ASSUMPTIONS,
    CLAIMS,
    STEPS,
    END
  }

  private final Place place;
  private final Term.Table table = new Term.Table();
  private final Map<String, Term> names = new HashMap<>();
  private final List<Term> declarations = new ArrayList<>();
  private final List<Certificate.Stated> assumptions = new ArrayList<>();
  private final Map<Term, String> abbreviations = new LinkedHashMap<>();
  private final List<Certificate.Stated> claims = new ArrayList<>();
  private final List<Certificate.Step> steps = new ArrayList<>();
  private Part part = Part.START;
  private int version;
  private Optional<String> statement = Optional.empty();

  Reader(Place place) {
    this.place = place;
  }

  Certificate read(String text) {
    Rejection.unless(text.length() <= MAX_LENGTH, "too large: the file is past 64 MiB");
    Iterator<String> lines =
        text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      if (!line.isBlank()) {
        place.moveTo(number);
        line(line);
      }
    }
    Rejection.unless(part != Part.START, "the file is empty");
    Rejection.unless(part == Part.END, "the file is cut short: it has no line 'end'");
    return new Certificate(
        version, statement, table, declarations, assumptions, abbreviations, claims, steps);
  }

  private void line(String line) {
    Matcher quoted = STATEMENT.matcher(line);
    if (part != Part.START && quoted.matches()) {
      Rejection.unless(version >= 2, "a statement needs version 2");
      Rejection.unless(part == Part.HEADER, "the statement must come right after the first line");
      statement = Optional.of(Tokens.unquoted(quoted.group(1).strip()));
      enter(Part.DECLARATIONS);
    } else {
      Tokens tokens = new Tokens(line);
      item(tokens);
      tokens.expect("");
    }
  }

  private void item(Tokens tokens) {
    Rejection.unless(part != Part.END, "nothing may follow the line 'end'");
    if (part == Part.START) {
      header(tokens);
      return;
    }
    Parser parser = new Parser(tokens, table, names);
    String keyword = tokens.take(Tokens.NAME, "a keyword");
    switch (keyword) {
      case "observable", "state", "param", "index" ->
          declare(Op.valueOf(keyword.toUpperCase(Locale.ROOT)), tokens.take(Tokens.NAME, "a name"));
      case "assume" -> {
        enter(Part.ASSUMPTIONS);
        assumptions.add(new Certificate.Stated(place.line(), parser.claim(), Set.of()));
      }
      case "let" -> abbreviate(tokens, parser);
      case "claim" -> {
        enter(Part.CLAIMS);
        claims.add(
            new Certificate.Stated(place.line(), parser.claim(), hypotheses(tokens, parser)));
      }
      case "step" -> steps.add(step(tokens, parser));
      case "end" -> {
        Rejection.unless(!claims.isEmpty(), "the certificate has no claim");
        enter(Part.END);
      }
      default -> throw new Rejection("a line cannot start with " + Tokens.quoted(keyword));
    }
  }

  private void header(Tokens tokens) {
    Rejection.unless(
        tokens.skip("qfun") && tokens.skip("certificate"),
        "this is no certificate: the first line must be 'qfun certificate 2'");
    version = Integer.parseInt(tokens.take(Tokens.COUNT, "a version"));
    Rejection.unless(
        version == 1 || version == 2,
        "the certificate has version " + version + ", and this qfun reads only 1 and 2");
    enter(Part.HEADER);
  }

  private void enter(Part next) {
    Rejection.unless(
        part.compareTo(next) <= 0, "the order is declarations, assumptions, claims, steps");
    part = next;
  }

  private void declare(Op kind, String name) {
    enter(Part.DECLARATIONS);
    Rejection.unless(!name.equals("n"), "n is the number of copies, and cannot be declared");
    Rejection.unless(declarations.size() < Words.MAX_LETTERS, "too large: too many names");
    declarations.add(define(name, table.leaf(kind, name)));
  }

  private void abbreviate(Tokens tokens, Parser parser) {
    part = part.compareTo(Part.ASSUMPTIONS) < 0 ? Part.ASSUMPTIONS : part;
    String name = tokens.take(Tokens.ABBREVIATION, "a name such as $1");
    tokens.expect("=");
    abbreviations.putIfAbsent(define(name, parser.term()), name);
  }

  private Term define(String name, Term term) {
    Rejection.unless(names.put(name, term) == null, Tokens.quoted(name) + " is declared twice");
    return term;
  }

  private Set<Claim> hypotheses(Tokens tokens, Parser parser) {
    if (!tokens.skip("given")) {
      return Set.of();
    }
    Rejection.unless(version >= 2, "a hypothesis needs version 2");
    return new LinkedHashSet<>(tokens.list(",", parser::claim));
  }

  private Certificate.Step step(Tokens tokens, Parser parser) {
    enter(Part.STEPS);
    int number = steps.size() + 1;
    place.enterStep(number);
    tokens.expect(Integer.toString(number));
    tokens.expect(":");
    Claim claim = parser.claim();
    Set<Claim> hypotheses = hypotheses(tokens, parser);
    tokens.expect("by");
    Rule rule = Rule.named(tokens.take(Tokens.NAME, "a rule"), claim);
    List<Certificate.Step> premises =
        tokens.skip("from") ? tokens.list(",", () -> premise(tokens)) : List.of();
    for (Certificate.Step premise : premises) {
      Budget.spend(premise.hypotheses().size());
      Rejection.unless(
          hypotheses.containsAll(premise.hypotheses()),
          "a cited step has a hypothesis that this one lacks");
    }
    List<Term> hints = tokens.skip("with") ? tokens.list(";", parser::term) : List.of();
    return new Certificate.Step(place.line(), number, claim, hypotheses, rule, premises, hints);
  }

  private Certificate.Step premise(Tokens tokens) {
    int cited = Integer.parseInt(tokens.take(Tokens.COUNT, "the number of a step"));
    Rejection.unless(1 <= cited && cited <= steps.size(), "a step may cite only earlier steps");
    return steps.get(cited - 1);
  }
}
