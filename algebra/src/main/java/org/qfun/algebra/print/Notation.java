package org.qfun.algebra.print;

import java.util.List;
import java.util.Optional;
import org.qfun.algebra.term.Relations;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Relation;

/** The two ways to write a term. To write a normal form, make it a term with Reification first. */
public enum Notation {
  /** The language's own syntax, on one line. It reads back as the same value. */
  TEXT,
  /** For TeX's math mode, with amsmath. */
  TEX;

  /** A state that is left unsaid is the first that the term names. */
  public String of(Term term) {
    return of(term, term.letters().stream().filter(Letter::isState).findFirst());
  }

  /** sym(X) is written with state= unless its state is the usual one. */
  public String of(Term term, Optional<Letter> usualState) {
    return new Printer(this == TEXT ? new TextStyle() : new TexStyle(), usualState).print(term);
  }

  public String of(Relation relation) {
    List<Term> sides = Relations.sides(relation);
    return of(sides.get(0)) + (this == TEXT ? " == " : " = ") + of(sides.get(1));
  }

  /** A name of a letter, a parameter or a function. */
  public String name(String name) {
    return this == TEXT ? name : new TexStyle().name(name);
  }

  /** A user's text, escaped so that it stays text. */
  public String escape(String text) {
    return this == TEXT ? text : TexText.escape(text);
  }

  /** The engine's own words, such as a scope. In TeX they are text with their formulas set. */
  public String words(String text) {
    return this == TEXT ? text : TexWords.of(text);
  }
}
