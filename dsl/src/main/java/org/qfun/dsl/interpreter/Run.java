package org.qfun.dsl.interpreter;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.term.Expansion;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.word.Assumptions;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Judged;
import org.qfun.dsl.call.Measured;
import org.qfun.dsl.call.Progress;
import org.qfun.dsl.call.Work;
import org.qfun.dsl.elaborator.Circumstances;
import org.qfun.dsl.elaborator.Definition;
import org.qfun.dsl.elaborator.Names;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.event.Listener;
import org.qfun.dsl.operation.Constants;
import org.qfun.dsl.print.ValuePrinter;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;
import org.qfun.dsl.source.Span;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.syntax.Statement;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.Opaque;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.formats.plot.Picture;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.verifier.claim.Claim;

/** One call of {@link Session#run}: the state of the statement at hand, and what built-ins see. */
final class Run implements Context {

  private final Settings settings;
  private final Listener listener;
  private final Workspace workspace;
  private final Evaluator evaluator;
  private final ScriptSource source;
  private final Claims claims;
  private final Twins twins;
  private final PartLetters parts;
  private final Truth truth = new Truth(this);
  private final StateReads stateReads = new StateReads();

  private boolean failed;
  private final Set<String> noted = new HashSet<>();
  private final Map<List<?>, Value> files = new HashMap<>();
  private Expansion expansion = new Expansion(Assumptions.NONE);
  private volatile @Nullable Statement statement;

  Run(Settings settings, Listener listener, Workspace workspace, ScriptSource source) {
    this.source = source;
    this.settings = settings;
    this.listener = listener;
    this.workspace = workspace;
    this.twins = new Twins(this);
    this.parts = new PartLetters(this);
    this.evaluator = new Evaluator(this);
    this.claims = new Claims(this, evaluator.calls());
  }

  /** Runs statements, and tells whether all of their checks succeeded. */
  boolean execute(Consumer<Executor> work) {
    return Work.run(
        this,
        "product",
        workers ->
            workers.lendTo(
                () -> {
                  work.accept(new Executor(this, evaluator));
                  return !failed;
                }));
  }

  /** Starts a statement, or returns to one after an import. */
  void begin(Statement next) {
    statement = next;
    noted.clear();
    files.clear();
  }

  Statement statement() {
    return Objects.requireNonNull(statement);
  }

  /** The statement at hand, or the script's start while it is being parsed. For any thread. */
  Span place() {
    Statement current = statement;
    return current == null ? new Span(source, 0, 0) : current.span();
  }

  void emit(Event event) {
    failed |= event.isFailure();
    listener.on(event);
  }

  /** The text of a shown value. */
  String text(Value shown) {
    return listener.isRich() ? ValuePrinter.brief(shown) : ValuePrinter.text(shown);
  }

  @Override
  public boolean show(Picture picture, String file) {
    if (listener.isRich()) {
      emit(new Event.Drawn(statement(), picture, file));
    }
    return listener.isRich();
  }

  Workspace workspace() {
    return workspace;
  }

  Claims claims() {
    return claims;
  }

  Twins twins() {
    return twins;
  }

  PartLetters parts() {
    return parts;
  }

  Calls calls() {
    return evaluator.calls();
  }

  Circumstances moment() {
    return new Circumstances(workspace.assumptions(), workspace.fallbackState(), Map.copyOf(files));
  }

  /** A value that the statement has just computed from this expression. */
  Binding binding(Value value, Expr expression, boolean isFunctional) {
    return new Binding(
        value, new Definition.Deferred(expression, workspace, moment(), isFunctional));
  }

  @Override
  public Value read(List<?> request, Supplier<Value> reader) {
    Value value = reader.get();
    files.merge(request, value, (first, second) -> new Opaque("it reads one file twice"));
    return value;
  }

  /** The meaning of an expression of this statement, which is rarely asked for. */
  Supplier<Definition> later(Expr expression, Names names, boolean isFunctional) {
    return new Lazy<>(() -> new Definition.Deferred(expression, names, moment(), isFunctional))
        ::get;
  }

  StateReads stateReads() {
    return stateReads;
  }

  @Override
  public void stateWasRead() {
    stateReads.add(List.of(evaluator.calls().site().text().replaceAll("\\s+", " ")));
  }

  @Override
  public List<String> stateReadsBehind(Value argument) {
    return evaluator.calls().readsBehind(argument);
  }

  @Override
  public Measured measured(Value target, boolean parts) {
    Measured measured = parts ? twins.measured(target) : new Measured(target, twins.reads(target));
    return measured.value() instanceof TermValue symbolic
        ? new Measured(workspace.withShortNames(symbolic), measured.reads())
        : measured;
  }

  @Override
  public Value captioned(TermValue value, Value caption) {
    Value own = new TermValue(value.term(), value.keepsForm());
    workspace.captions().put(own, caption);
    return own;
  }

  @Override
  public Optional<Value> captionOf(TermValue value) {
    return workspace.captions().get(value);
  }

  @Override
  public Optional<Part> partOf(Letter letter) {
    return workspace.partOf(letter);
  }

  @Override
  public void standsFor(Letter letter, Value matrix) {
    workspace.standsFor(letter, matrix);
  }

  @Override
  public void noteOnce(String message) {
    if (noted.add(message)) {
      note(message);
    }
  }

  @Override
  public long nextSeed() {
    long used = workspace.countSeed();
    if (settings.seed().isPresent()) {
      long first = settings.seed().getAsLong();
      return used == 0 ? first : new SplittableRandom(31 * first + used).split().nextLong() >>> 16;
    }
    long drawn = new SplittableRandom().nextLong(1_000_000_000);
    note("drew seed=" + drawn + "; pass it to repeat this result");
    return drawn;
  }

  @Override
  public int threads() {
    return settings.threads();
  }

  @Override
  public Path resolve(String path) {
    return Sources.resolve(evaluator.calls().site().source().folder(), path);
  }

  @Override
  public void note(String message) {
    emit(new Event.Noted(statement(), message));
  }

  @Override
  public Progress progress(String label, long total) {
    Cancellation.check();
    return listener.progress(label, total);
  }

  @Override
  public Optional<MatrixValue> matrixOf(Letter letter) {
    return workspace.matrixOf(letter).map(binding -> (MatrixValue) binding.value());
  }

  @Override
  public Letter letterFor(Observable matrix) {
    return workspace.letterFor(new MatrixValue(matrix));
  }

  @Override
  public Letter defaultState() {
    return evaluator.calls().scope().firstState().orElseGet(workspace::fallbackState);
  }

  @Override
  public Optional<Value> lookUp(String name) {
    return Optional.ofNullable(evaluator.calls().scope().find(name))
        .or(() -> Optional.ofNullable(workspace.find(name)))
        .map(Binding::value);
  }

  @Override
  public Expansion expansion() {
    if (expansion.assumptions() != workspace.assumptions()) {
      expansion = new Expansion(workspace.assumptions());
    }
    return expansion;
  }

  @Override
  public Optional<NumberValue> number(Term term) {
    return Constants.of(term, expansion());
  }

  @Override
  public boolean decide(ClaimValue claim) {
    return claim.known().orElseGet(() -> truth.of(claim.claim()));
  }

  @Override
  public List<Claim> hypotheses() {
    return List.copyOf(workspace.hypotheses());
  }

  @Override
  public Judged judged() {
    Calls calls = evaluator.calls();
    return new ProofGoal(this, evaluator, calls.scope()).decide(calls.firstArgument());
  }

  @Override
  public Value apply(
      FunctionValue function, List<Value> arguments, Function<Claim, Optional<Boolean>> oracle) {
    return truth.withOracle(oracle, () -> evaluator.calls().apply(function, arguments));
  }
}
