package org.qfun.dsl.elaborator;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.operation.Calculator;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TruthValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.Verifier;
import org.qfun.verifier.claim.Condition;

/** One expression that is being elaborated: the names that it sees, and what it rests on so far. */
public final class Site implements Calculator {
  private final Elaborator elaborator;
  private final Expr expression;
  private final Names names;
  private final Ledger ledger = new Ledger();

  Site(Elaborator elaborator, Expr expression, Names names) {
    this.expression = expression;
    this.elaborator = elaborator;
    this.names = names;
  }

  Elaborator elaborator() {
    return elaborator;
  }

  Names names() {
    return names;
  }

  Ledger ledger() {
    return ledger;
  }

  public Circumstances moment() {
    return elaborator.moment();
  }

  /** The value of a part of this expression. */
  Value value(Expr part) {
    return value(part, names);
  }

  Value value(Expr part, Names inner) {
    return take(part, elaborator.elaborate(part, inner));
  }

  Value take(Expr part, Definition.Known known) {
    ledger.conditions().addAll(known.conditions());
    made(part, known.value());
    return known.value();
  }

  /** A list with a name is a store, as is an answer: to use one entry is not to drop the others. */
  void made(Expr part, Value value) {
    boolean named =
        part instanceof Expr.Name
            || part instanceof Expr.Subscript
            || part instanceof Expr.Selection
            || (part instanceof Expr.Invocation call
                && call.function() instanceof Expr.Name f
                && Questions.NAMES.contains(f.name())
                && names.definition(f.name()).isEmpty());
    if (!(part instanceof Expr.Range)
        && !(named && (value instanceof ListValue || value instanceof RecordValue))) {
      ledger.made(value);
    }
  }

  /** What a definition comes to, with nothing recorded yet. */
  public Definition.Known force(Definition definition) {
    return elaborator.force(definition);
  }

  public Optional<Value> lookUp(String name) {
    Optional<Definition.Known> known = names.definition(name).map(this::force);
    known.ifPresent(found -> ledger.conditions().addAll(found.conditions()));
    return known.map(Definition.Known::value);
  }

  public void require(Condition.Kind kind, Term term) {
    ledger.add(kind, term);
  }

  /**
   * Records that a letter is taken for its matrix, which rests on some conditions. A declaration is
   * the script's own word for reading the matrices in it.
   */
  public void readMatrix(Condition.Kind how, Letter letter, Set<Condition> conditions) {
    Term symbol = Terms.letter(letter);
    if (!ledger.conditions().add(new Condition(how, symbol))) {
      return;
    }
    if (inDenominators().contains(letter)) {
      throw new Inadmissible(
          "it puts the matrix of " + letter + " into what was found for general ones");
    }
    conditions.forEach(c -> require(c.readsMatrix() ? Condition.Kind.VALUED : c.kind(), c.term()));
  }

  /** The letters in the denominators of the terms that this expression rests on. */
  public Set<Letter> inDenominators() {
    List<Term> terms =
        ledger.conditions().stream().filter(Condition::mustExist).map(Condition::term).toList();
    Set<Letter> letters = new HashSet<>();
    for (Term below : Denominators.of(terms, expansion())) {
      letters.addAll(below.letters());
      // Any matrix fixes the dimension.
      if (below.parts().stream().anyMatch(part -> part.is(Operation.TR))) {
        letters.add(defaultState());
        terms.forEach(term -> letters.addAll(term.letters()));
      }
    }
    return letters;
  }

  /** The folder of the script that holds this expression. */
  public Path folder() {
    return expression.span().source().folder();
  }

  public Letter defaultState() {
    return names.firstState().orElse(moment().fallbackState());
  }

  @Override
  public Expansion expansion() {
    return elaborator.host().expansion(moment().assumptions());
  }

  /** Refuses a term whose normal form cannot be relied on. */
  Term admitted(Term term) {
    if (term.has(Term.Feature.INDEX)) {
      throw Inadmissible.dependsOnIndex();
    }
    Optional<String> objection = new Verifier(expansion()).objection(term);
    if (objection.isPresent()) {
      throw new Inadmissible(objection.get());
    }
    return term;
  }

  /** The number that a value is wherever it exists, if it is one. */
  public Optional<ExactNumber> asNumber(Value value) {
    if (Inadmissible.unlessExact(value) instanceof TermValue symbolic) {
      Term term = symbolic.term();
      Optional<ExactComplex> number =
          term.has(Term.Feature.INDEX) ? Optional.empty() : expansion().number(term);
      number.ifPresent(found -> ledger.need(admitted(term)));
      return number.map(ExactNumber::new);
    }
    return value instanceof ExactNumber number ? Optional.of(number) : Optional.empty();
  }

  ExactNumber number(Value value) {
    return asNumber(value).orElseThrow(() -> needs("a number", value));
  }

  BigInteger integer(Value value) {
    ExactComplex number = number(value).value();
    if (!number.isInteger()) {
      throw needs("an integer", value);
    }
    return number.re().numerator();
  }

  int natural(Value value) {
    BigInteger k = integer(value);
    if (k.signum() < 0 || k.bitLength() >= Integer.SIZE) {
      throw needs("a whole number from 0", value);
    }
    return k.intValue();
  }

  @Override
  public Term count(Value value) {
    if (value instanceof TermValue symbolic && symbolic.term().has(Term.Feature.INDEX)) {
      return symbolic.term();
    }
    if (value instanceof TermValue x && asNumber(x).isEmpty()) {
      for (Term part : x.term().parts()) {
        if (part instanceof Term.Parameter p) {
          throw new Inadmissible(
              "the parameter %s is a count here, but may be any real number; write 'forall %1$s'"
                  .formatted(p.name()));
        }
      }
    }
    BigInteger count = integer(value);
    if (count.signum() <= 0) {
      throw needs("a whole number from 1", value);
    }
    return Terms.number(Rational.of(count));
  }

  static Term term(Value value) {
    return TermValue.termOf(Inadmissible.unlessExact(value))
        .orElseThrow(() -> needs("a term", value));
  }

  static Term scalar(Value value) {
    if (term(value).sort() != Sort.SCALAR) {
      throw needs("a scalar", value);
    }
    return term(value);
  }

  static ClaimValue claim(Value value) {
    if (value instanceof ClaimValue claim) {
      return claim;
    } else if (value instanceof TruthValue truth) {
      return ClaimValue.of(truth.holds());
    }
    throw needs("a claim", value);
  }

  static List<Value> items(Value value) {
    if (value instanceof ListValue list) {
      return list.items();
    }
    throw needs("a list", value);
  }

  static Inadmissible needs(String wanted, Value value) {
    return Inadmissible.unlessExact(value) instanceof TermValue x
            && x.term().has(Term.Feature.INDEX)
        ? Inadmissible.dependsOnIndex()
        : new Inadmissible("a proof needs " + wanted + " here, and this is " + value.kind());
  }

  @Override
  public void use(Value operand) {
    ledger.made(operand);
  }

  @Override
  public boolean holds(Value claim) {
    return new Logic(this).holds(claim(claim));
  }

  @Override
  public Value compute(Infix operator, Value left, Value right) {
    ledger.conditions().add(Condition.COMPUTED);
    return Inadmissible.unlessExact(elaborator.host().compute(operator, left, right, this));
  }
}
