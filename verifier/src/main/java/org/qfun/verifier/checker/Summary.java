package org.qfun.verifier.checker;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Writes what a certificate shows, from the terms that were checked and not from its text. */
final class Summary {
  private final Certificate certificate;
  private final Set<Term> used = new HashSet<>();
  private final StringBuilder text = new StringBuilder();

  Summary(Certificate certificate) {
    this.certificate = certificate;
  }

  String text() {
    quantify(Op.OBSERVABLE, "for all Hermitian ", "");
    quantify(Op.STATE, "for all states ", "");
    quantify(Op.PARAM, "for all real ", "");
    quantify(Op.INDEX, "for all integers ", " from 1");
    text.append("in every dimension, and for every n at which the terms exist\n");
    Stream.concat(certificate.assumptions().stream(), certificate.claims().stream())
        .flatMap(stated -> Stream.concat(Stream.of(stated.claim()), stated.hypotheses().stream()))
        .flatMap(claim -> claim.terms().stream())
        .forEach(this::use);
    certificate.abbreviations().forEach(this::define);
    certificate.assumptions().forEach(stated -> line("assuming ", stated));
    certificate.claims().forEach(stated -> line("claim ", stated));
    return text.toString().stripTrailing();
  }

  private void quantify(Op kind, String before, String after) {
    List<String> names =
        certificate.declarations().stream().filter(term -> term.is(kind)).map(Term::text).toList();
    if (!names.isEmpty()) {
      text.append(before).append(String.join(", ", names)).append(after).append('\n');
    }
  }

  private void use(Term term) {
    if (used.add(term)) {
      term.arguments().forEach(this::use);
    }
  }

  private void define(Term term, String name) {
    if (used.contains(term) && isAbbreviated(term)) {
      text.append("where ").append(name).append(" = ");
      spell(term);
      text.append('\n');
    }
  }

  private void line(String start, Certificate.Stated stated) {
    write(start, stated.claim());
    String before = " given ";
    for (Claim hypothesis : stated.hypotheses()) {
      write(before, hypothesis);
      before = ", ";
    }
    text.append('\n');
  }

  private void write(String start, Claim claim) {
    text.append(start);
    if (claim.kind().isCall()) {
      call(claim.kind().symbol, claim.terms());
    } else {
      join(claim.terms(), " " + claim.kind().symbol + " ", term -> false);
    }
  }

  private boolean isAbbreviated(Term term) {
    return certificate.abbreviations().containsKey(term);
  }

  private void spell(Term term) {
    if (term.arguments().isEmpty()) {
      text.append(term.text().startsWith("-") ? "(" + term.text() + ")" : term.text());
    } else if (term.op().infix().isEmpty()) {
      call(term.op().label(), term.arguments());
    } else {
      join(term.arguments(), term.op().infix(), inner -> needsBrackets(inner, term));
    }
  }

  private static boolean needsBrackets(Term inner, Term outer) {
    return switch (inner.op()) {
      case SUM -> true;
      case PRODUCT, QUOTIENT -> !outer.is(Op.SUM);
      case POWER, PLACE -> outer.is(Op.POWER) || outer.is(Op.PLACE);
      default -> false;
    };
  }

  private void call(String name, List<Term> arguments) {
    text.append(name).append('(');
    join(arguments, ", ", term -> false);
    text.append(')');
  }

  private void join(List<Term> terms, String separator, Predicate<Term> bracketed) {
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      text.append(i == 0 ? "" : separator);
      if (isAbbreviated(term)) {
        text.append(certificate.abbreviations().get(term));
      } else {
        text.append(bracketed.test(term) ? "(" : "");
        spell(term);
        text.append(bracketed.test(term) ? ")" : "");
      }
    }
  }
}
