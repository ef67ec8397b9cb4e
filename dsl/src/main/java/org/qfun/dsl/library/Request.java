package org.qfun.dsl.library;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.LimitException;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.dsl.call.Argument;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.call.Context;
import org.qfun.dsl.call.Measured;
import org.qfun.dsl.operation.Matrices;
import org.qfun.dsl.print.Display;
import org.qfun.dsl.value.FloatNumber;
import org.qfun.dsl.value.FormulaValue;
import org.qfun.dsl.value.MatrixValue;
import org.qfun.dsl.value.NumberValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.TextValue;
import org.qfun.dsl.value.Value;
import org.qfun.experiment.Experiments;
import org.qfun.experiment.Method;
import org.qfun.experiment.Protocols;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.targets.DeclaredSetup;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TargetReader;
import org.qfun.experiment.targets.Targets;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Scalar;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;
import org.qfun.numeric.value.Bindings;
import org.qfun.numeric.value.Valuation;
import org.qfun.verifier.write.ClaimText;

/** The targets of a call, and what the script knows about their letters. */
final class Request extends DeclaredSetup {

  private static final int LONGEST_NAME = 160;

  private final Context context;
  private final Bindings bindings;
  private final List<Argument> arguments;
  private final List<Argument> measured;
  private final List<Functional> functionals;
  private final Map<Functional, Argument> written = new HashMap<>();
  private final IdentityHashMap<Value, Named> named = new IdentityHashMap<>();

  private final boolean qubitsByDefault;
  private final List<String> notes;

  /** For targets in states that have matrices. */
  Request(Call call) {
    this(call, true);
  }

  /** The same. Without {@code parts}, those of a state are read from its matrix. */
  Request(Call call, boolean parts) {
    this(call.get("targets"), call.context(), OptionalInt.empty(), false, parts);
    states().forEach(bindings::state);
    if (notes.isEmpty() && measured.stream().allMatch(x -> x.value() instanceof NumberValue)) {
      context.note(
          "these targets are plain numbers, so nothing is measured; to measure a matrix, first"
              + " declare it: state rho = ..");
    }
  }

  /**
   * For targets in any states.
   *
   * @param dimension that of every state, if the caller gave one
   * @param qubitsByDefault whether a dimension that nothing gives is 2
   */
  Request(Argument targets, Context context, OptionalInt dimension, boolean qubitsByDefault) {
    this(targets, context, dimension, qubitsByDefault, true);
  }

  private Request(
      Argument targets,
      Context context,
      OptionalInt dimension,
      boolean qubitsByDefault,
      boolean parts) {
    super(dimension);
    this.context = context;
    this.bindings = Matrices.bindings(context);
    this.arguments = targets.oneOrMany();

    this.qubitsByDefault = qubitsByDefault;
    if (arguments.isEmpty()) {
      throw targets.error("there must be at least one target", "such as tr(O*rho^2)");
    }
    List<Measured> twins = arguments.stream().map(x -> context.measured(x.value(), parts)).toList();
    this.measured = twins.stream().map(twin -> targets.holding(twin.value())).toList();
    this.notes =
        Stream.concat(
                context.stateReadsBehind(targets.value()).stream(),
                twins.stream().flatMap(twin -> twin.reads().stream()))
            .distinct()
            .map(read -> brief(read) + " was read from the state's matrix, and not measured")
            .toList();
    notes.forEach(note -> context.noteOnce(note + "; if that is meant, put value(..) around it"));
    arguments.forEach(Argument::scalar);
    this.functionals = measured.stream().map(Argument::functional).toList();
    for (int i = 0; i < arguments.size(); i++) {
      written.putIfAbsent(functionals.get(i), measured.get(i));
      if (arguments.get(i).value() instanceof TermValue symbolic) {
        Matrices.requireOneDimension(symbolic.term(), context);
      }
    }
    requirePartsFit();
  }

  /** For targets that are estimated from data, so that their states need no matrices. */
  static Request forData(Call call) {
    return new Request(call.get("targets"), call.context(), OptionalInt.empty(), false);
  }

  /**
   * A state's share of an argument: a record has a field for each, and anything else is for all.
   */
  static Argument ofState(Argument given, Letter state) {
    return given.value() instanceof RecordValue ? given.field(state.name()) : given;
  }

  static double delta(Call call) {
    double delta = call.get("delta").inside(0, 0.5);
    if (delta < 1e-100) {
      throw call.get("delta").mustBe("at least 1e-100");
    }
    return delta;
  }

  /** What a result must say about its targets, wherever it is shown or saved. */
  List<String> notes() {
    return notes;
  }

  @Override
  public List<Functional> functionals() {
    return functionals;
  }

  List<Target> targets() {
    return TargetReader.read(functionals, this);
  }

  /** What names each target in a row. One with a part is only text, and no longer a number. */
  List<Value> values() {
    return IntStream.range(0, measured.size()).mapToObj(this::value).toList();
  }

  /** A target in the form that names it, with the text of that form. */
  private record Named(Value value, String text) {}

  /** A target keeps the form that the user gave it, unless multiplying out makes it shorter. */
  private Named asWritten(Value target) {
    return named.computeIfAbsent(target, this::shortest);
  }

  private Named shortest(Value target) {
    if (target instanceof TermValue symbolic && !ClaimText.isLong(symbolic.term())) {
      Named written = withText(new TermValue(symbolic.term(), true));
      Named expanded = withText(target);
      return written.text.length() < expanded.text.length() ? written : expanded;
    }
    return withText(target);
  }

  private Named withText(Value value) {
    return new Named(value, Captions.of(value, context));
  }

  private Value value(int index) {
    Value plain = arguments.get(index).value();
    Value value = asWritten(measured.get(index).value()).value();
    boolean whole = functionals.get(index).letters().stream().allMatch(x -> part(x).isEmpty());
    if (whole && measured.get(index).value().equals(plain)) {
      return value;
    }
    Value shown = Display.of(value, context);
    Value caption =
        shown instanceof FormulaValue text
            ? new FormulaValue(brief(text.text()), text.tex())
            : shown;
    return plain instanceof TermValue symbolic && whole
        ? context.captioned(symbolic, caption)
        : caption;
  }

  List<String> names() {
    return functionals.stream().map(this::name).toList();
  }

  Experiments experiments(Workers workers) {
    return new Experiments(
        Targets.read(functionals, this),
        letter -> context.matrixOf(letter).map(MatrixValue::state),
        workers);
  }

  static Method method(Call call) {
    String name = call.get("method").choice(Protocols.names().toArray(String[]::new));
    if ((call.given().contains("shots") || call.given().contains("ensemble"))
        && !Protocols.isRandomized(name)) {
      throw new QfunException("shots= and ensemble= are for method=\"shadow\"");
    }
    return new Method(
        name,
        call.has("length")
            ? OptionalInt.of(call.get("length").intBetween(1, (int) Limit.DEGREE.value()))
            : OptionalInt.empty(),
        ShadowFunctions.randomization(call));
  }

  /** The result of an estimate from data, with the true values if every state has a matrix. */
  RecordValue fromData(Estimate estimate) {
    boolean known = states().stream().allMatch(state -> context.matrixOf(state).isPresent());
    return Results.estimate(
        estimate,
        OptionalLong.empty(),
        values(),
        known ? Optional.of(truths()) : Optional.empty(),
        notes);
  }

  /** The true values, to show beside the estimates. */
  List<Value> truths() {
    Map<Set<Letter>, Valuation> valuations = new HashMap<>();
    return arguments.stream()
        .map(Argument::functional)
        .map(
            f ->
                truth(
                    f,
                    valuations.computeIfAbsent(
                        f.letters(), letters -> Matrices.valuation(letters, context))))
        .toList();
  }

  /** An experiment can be run even if, in this state, its target divides by 0. */
  private static Value truth(Functional target, Valuation valuation) {
    try {
      Complex z = valuation.of(target).approximate();
      return Math.abs(z.im()) > 1e-7 * (1 + Math.abs(z.re()))
          ? new TextValue("undefined")
          : FloatNumber.of(z.re());
    } catch (LimitException tooLarge) {
      throw tooLarge;
    } catch (QfunException undefined) {
      return new TextValue("undefined");
    }
  }

  @Override
  public Observable observable(Letter letter) {
    return bindings.observable(letter);
  }

  @Override
  public Optional<Part> part(Letter state) {
    return context.partOf(state);
  }

  @Override
  protected OptionalInt matrixDimension(Letter state) {
    return context.matrixOf(state).stream().mapToInt(MatrixValue::rows).findAny();
  }

  @Override
  public OptionalInt usualDimension() {
    return qubitsByDefault ? OptionalInt.of(2) : OptionalInt.empty();
  }

  @Override
  public Scalar constant(Functional functional, OptionalInt known) {
    Valuation valuation =
        known.isPresent()
            ? new Valuation(bindings, known::getAsInt, context::note)
            : Matrices.valuation(functional.letters(), context);
    return valuation.of(functional);
  }

  @Override
  public String name(Functional functional) {
    Argument argument = written.get(functional);
    return brief(argument == null ? super.name(functional) : asWritten(argument.value()).text());
  }

  private static String brief(String text) {
    return text.length() <= LONGEST_NAME ? text : text.substring(0, LONGEST_NAME) + " …";
  }
}
