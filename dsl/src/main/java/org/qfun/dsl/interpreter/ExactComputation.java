package org.qfun.dsl.interpreter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.qfun.algebra.term.Denominators;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.elaborator.Assignment;
import org.qfun.dsl.elaborator.Definition;
import org.qfun.dsl.elaborator.Inadmissible;
import org.qfun.dsl.elaborator.Meanings;
import org.qfun.dsl.elaborator.Site;
import org.qfun.dsl.operation.MatrixOperations;
import org.qfun.dsl.source.Sources;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.ListValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Opaque;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.state.Observable;
import org.qfun.verifier.claim.Condition;

/**
 * What a built-in sees when it computes for a proof. Matrices come from the elaborator, each one
 * that is read is recorded, and whatever could make the result inexact is refused.
 */
final class ExactComputation implements Context {

  private final Site site;
  private final Workspace workspace;
  private final Map<Letter, MatrixValue> checked;
  private Condition.Kind reading = Condition.Kind.READ;

  /** The matrices that were found to be states or observables are kept in {@code checked}. */
  ExactComputation(Site site, Workspace workspace, Map<Letter, MatrixValue> checked) {
    this.site = site;
    this.workspace = workspace;
    this.checked = checked;
  }

  Value call(Builtin builtin, Map<String, Value> arguments, Calls calls) {
    reading =
        Meanings.VALUES.contains(builtin.name()) ? Condition.Kind.VALUED : Condition.Kind.READ;
    List<Term> terms = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    arguments.forEach((name, value) -> collect(value, name.equals("name") ? values : terms));
    if (reading == Condition.Kind.VALUED
        && site.inDenominators().stream().anyMatch(x -> workspace.matrixOf(x).isPresent())) {
      throw new Inadmissible("it puts matrices into what was found for general ones");
    }
    Value result = closed(calls.callBuiltin(builtin, arguments, this));
    Optional<Term> n =
        Optional.ofNullable(arguments.get("n"))
            .flatMap(TermValue::termOf)
            .filter(copies -> reading == Condition.Kind.VALUED);
    Assignment assignment = Assignment.of(arguments, this::lookUp);
    Map<Term, Term> numbers = new LinkedHashMap<>();
    assignment.parameters().forEach((p, x) -> numbers.put(p, TermValue.termOf(x).orElseThrow()));
    for (Term term : terms) {
      Term put = Terms.at(term, numbers);
      restOn(n.map(copies -> Terms.atCopies(put, copies)).orElse(put), assignment);
    }
    // The values themselves are read in the script as it is.
    values.forEach(term -> restOn(term, new Assignment(Map.of(), Map.of())));
    if (n.isPresent() && terms.stream().anyMatch(Term::dependsOnCopies)) {
      site.require(Condition.Kind.DROPPED, Terms.atCopies(Terms.from(Terms.ONE, 1), n.get()));
    }
    return result;
  }

  private static void collect(Value value, List<Term> terms) {
    if (Inadmissible.unlessExact(value) instanceof TermValue symbolic) {
      if (symbolic.term().has(Term.Feature.INDEX) || symbolic.term().has(Term.Feature.AMBIGUOUS)) {
        throw new Inadmissible("it computes with a term that has no one value");
      }
      terms.add(symbolic.term());
    } else if (value instanceof ListValue list) {
      list.items().forEach(item -> collect(item, terms));
    } else if (value instanceof RecordValue record) {
      record.fields().values().forEach(field -> collect(field, terms));
    }
  }

  /** A symbol that cancelled still brings its assumptions and its denominators. */
  private void restOn(Term term, Assignment assignment) {
    Set<Letter> replaced = assignment.letters().keySet();
    Predicate<Letter> free = letter -> !replaced.contains(letter) && matrixOf(letter).isEmpty();
    term.letters().stream()
        .filter(free)
        .forEach(letter -> site.require(Condition.Kind.NEEDED, Terms.letter(letter)));
    for (Term below : Denominators.of(List.of(term), assignment.expansion(expansion()))) {
      if (below.letters().stream().anyMatch(free) || !below.freeSymbols().isEmpty()) {
        if (!replaced.isEmpty()) {
          throw new Inadmissible("it puts matrices into a denominator that keeps other symbols");
        }
        site.require(Condition.Kind.NEEDED, Terms.quotient(Terms.ONE, below));
      }
    }
  }

  /** Entries that are not exact numbers or matrices give way to the reason that they are not. */
  private static Value closed(Value value) {
    if (value instanceof ListValue list) {
      return ListValue.of(list.items().stream().map(ExactComputation::closed).toList());
    } else if (value instanceof RecordValue record) {
      return record.map(ExactComputation::closed);
    } else if (value instanceof TermValue
        || (value instanceof ClaimValue claim && claim.known().isEmpty())) {
      return new Opaque("it computes with symbols where only numbers are covered");
    }
    try {
      return Inadmissible.unlessExact(value);
    } catch (Inadmissible rounded) {
      return new Opaque(rounded.getMessage());
    }
  }

  @Override
  public Optional<MatrixValue> matrixOf(Letter letter) {
    Optional<Definition.Known> meaning =
        workspace.matrixOf(letter).map(binding -> site.force(binding.definition()));
    if (meaning.isEmpty()) {
      return Optional.empty();
    }
    site.readMatrix(reading, letter, meaning.get().conditions());
    MatrixValue matrix = checked.get(letter);
    if (matrix == null) {
      Value value = meaning.get().value();
      collect(value, new ArrayList<>());
      matrix = MatrixOperations.bind(letter, new Argument(value, letter.name(), this), this);
      checked.put(letter, (MatrixValue) Inadmissible.unlessExact(matrix));
    }
    return Optional.of(matrix);
  }

  @Override
  public Letter letterFor(Observable matrix) {
    Letter letter =
        workspace.letterFor((MatrixValue) Inadmissible.unlessExact(new MatrixValue(matrix)));
    site.require(Condition.Kind.READ, Terms.letter(letter));
    return letter;
  }

  @Override
  public Expansion expansion() {
    return site.expansion();
  }

  @Override
  public Optional<NumberValue> number(Term term) {
    return site.asNumber(new TermValue(term)).map(NumberValue.class::cast);
  }

  @Override
  public boolean decide(ClaimValue claim) {
    return site.holds(claim);
  }

  @Override
  public Optional<Value> lookUp(String name) {
    return site.lookUp(name);
  }

  @Override
  public Letter defaultState() {
    return site.defaultState();
  }

  @Override
  public Path resolve(String path) {
    return Sources.resolve(site.folder(), path);
  }

  /** A definition means what its statement read, though the file may have changed since. */
  @Override
  public Value read(List<?> request, Supplier<Value> reader) {
    return Optional.ofNullable(site.moment().files().get(request)).orElseGet(reader);
  }

  /** What deserves a note is approximate, and so is refused. */
  @Override
  public void note(String message) {}
}
