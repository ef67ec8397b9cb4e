package org.qfun.dsl.interpreter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.numeric.state.Part;
import org.qfun.verifier.claim.Claim;

/** All that statements can change: the top level's names, and what has been declared. */
final class Workspace implements Scope {
  private static final Letter IMPLICIT_STATE = Letter.state("rho", 0);

  private final Map<String, Binding> names = new LinkedHashMap<>();
  private final Map<String, Letter> states = new LinkedHashMap<>();
  private final Map<Letter, Binding> matrices = new HashMap<>();
  private final UnnamedLetters unnamed = new UnnamedLetters();
  private final Set<Path> imported = new HashSet<>();
  private Assumptions assumptions = Assumptions.NONE;
  private final List<Claim> hypotheses = new ArrayList<>();
  private final Map<String, List<Claim>> lemmas = new HashMap<>();
  private final Map<Part, Letter> partLetters = new HashMap<>();
  private final Map<Letter, Part> parts = new HashMap<>();
  private WeakTable<Twin> twins = new WeakTable<>();
  private WeakTable<String> spellings = new WeakTable<>();
  private WeakTable<Value> captions = new WeakTable<>();
  private int lastId;
  private long seedsUsed;

  Workspace copy() {
    Workspace copy = new Workspace();
    copy.names.putAll(names);
    copy.states.putAll(states);
    copy.matrices.putAll(matrices);
    copy.unnamed.addAll(unnamed);
    copy.imported.addAll(imported);
    copy.assumptions = assumptions;
    copy.hypotheses.addAll(hypotheses);
    copy.lemmas.putAll(lemmas);
    copy.partLetters.putAll(partLetters);
    copy.parts.putAll(parts);
    copy.twins = twins;
    copy.spellings = spellings;
    copy.captions = captions;
    copy.lastId = lastId;
    copy.seedsUsed = seedsUsed;
    return copy;
  }

  @Override
  public @Nullable Binding find(String name) {
    return names.get(name);
  }

  @Override
  public Set<String> names() {
    return names.keySet();
  }

  @Override
  public Optional<Letter> firstState() {
    for (Letter state : states.values()) {
      if (Objects.requireNonNull(names.get(state.name())).value() instanceof TermValue value
          && value.letter().equals(Optional.of(state))) {
        return Optional.of(state);
      }
    }
    return Optional.empty();
  }

  /** The state for a call that sees none. */
  Letter fallbackState() {
    return firstState().or(() -> states.values().stream().findFirst()).orElse(IMPLICIT_STATE);
  }

  void define(String name, Binding binding) {
    names.put(name, binding);
  }

  /** An id that no letter, parameter or index has had. */
  int nextId() {
    return ++lastId;
  }

  /** A new letter. A first state called rho is the one that calls before it took to be meant. */
  Letter newLetter(String name, Letter.Kind kind) {
    boolean implied = kind == Letter.Kind.STATE && states.isEmpty() && name.equals("rho");
    return implied ? IMPLICIT_STATE : new Letter(name, kind, nextId());
  }

  void declare(Letter letter, Optional<Binding> matrix) {
    define(letter.name(), new Binding(new TermValue(Terms.letter(letter))));
    matrix.ifPresent(binding -> matrices.put(letter, binding));
    if (letter.isState()) {
      states.put(letter.name(), letter);
    }
  }

  /** The letter for a Hermitian matrix that no declaration names. */
  Letter letterFor(MatrixValue matrix) {
    Letter letter =
        unnamed.of(matrix, names::containsKey, name -> Letter.observable(name, nextId()));
    matrices.putIfAbsent(letter, new Binding(matrix));
    return letter;
  }

  /** How the script wrote the matrices that it did arithmetic with. */
  WeakTable<String> spellings() {
    return spellings;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the entries of every matrix would be slow.
  void standsFor(Letter letter, Value matrix) {
    spellings
        .get(matrix)
        .or(
            () ->
                names.entrySet().stream()
                    .filter(name -> name.getValue().value() == matrix && !name.getKey().equals("_"))
                    .map(Map.Entry::getKey)
                    .findFirst())
        .ifPresent(spelling -> unnamed.spell(letter, spelling));
  }

  /** The same term, in which unnamed matrices are called what the script called them. */
  TermValue withShortNames(TermValue value) {
    Map<Term, Term> renamed = new HashMap<>();
    for (Letter letter : value.term().letters()) {
      Letter brief = unnamed.brief(letter);
      if (!brief.equals(letter)) {
        matrices.put(brief, Objects.requireNonNull(matrices.get(letter)));
        renamed.put(Terms.letter(letter), Terms.letter(brief));
      }
    }
    return renamed.isEmpty()
        ? value
        : new TermValue(value.term().replace(renamed), value.keepsForm());
  }

  Letter letterFor(Part part) {
    Letter letter = partLetters.computeIfAbsent(part, key -> Letter.state(part.name(), nextId()));
    parts.put(letter, part);
    return letter;
  }

  Optional<Part> partOf(Letter letter) {
    return Optional.ofNullable(parts.get(letter));
  }

  boolean hasParts() {
    return !parts.isEmpty();
  }

  WeakTable<Value> captions() {
    return captions;
  }

  WeakTable<Twin> twins() {
    return twins;
  }

  boolean hasUnnamedLetter(Claim claim) {
    return unnamed.occurIn(claim);
  }

  Map<String, Value> definitions() {
    Map<String, Value> values = new LinkedHashMap<>();
    names.forEach((name, binding) -> values.put(name, binding.value()));
    return values;
  }

  Optional<Binding> matrixOf(Letter letter) {
    return Optional.ofNullable(matrices.get(letter));
  }

  Assumptions assumptions() {
    return assumptions;
  }

  /** What is assumed of states and scalars. Unlike the assumptions, it rewrites nothing. */
  List<Claim> hypotheses() {
    return hypotheses;
  }

  /**
   * By name, the claims that each offers: itself and all that led to it, or none if it is unproved.
   */
  Map<String, List<Claim>> lemmas() {
    return lemmas;
  }

  void assume(Assumptions more) {
    assumptions = more;
  }

  /** Notes that a file is being imported, and tells whether this is the first time. */
  boolean markImported(Path file) {
    return imported.add(file);
  }

  /** How many seeds were handed out before this one. */
  long countSeed() {
    return seedsUsed++;
  }
}
