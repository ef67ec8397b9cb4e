package org.qfun.verifier.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out terms that hold no index. */
final class Evaluator {
  private final Relations relations;
  private final Algebra algebra;

  /** Works without the assumptions: those on a letter say nothing of what is put for it. */
  private final Evaluator plain;

  private final Map<Term, Worked> known = new HashMap<>();

  /**
   * A term's value.
   *
   * @param least the least n at which all its parts exist; 0 if none needs copies
   * @param leads what its limits took not to be 0
   */
  private record Worked(Value value, int least, List<Scalar> leads) {}

  Evaluator(Relations relations) {
    this.relations = relations;
    this.algebra = new Algebra(relations);
    this.plain = relations.isEmpty() ? this : new Evaluator(new Relations());
  }

  Relations relations() {
    return relations;
  }

  Algebra algebra() {
    return algebra;
  }

  Value value(Term term) {
    return worked(term).value;
  }

  Scalar scalar(Term term) {
    return (Scalar) value(term);
  }

  /** The values of terms that stand side by side, and so must exist on the same copies. */
  List<Value> together(List<Term> terms) {
    List<Value> values = values(terms);
    Algebra.copies(values).ifPresent(n -> requireCopies(Exact.of(n), least(terms)));
    return values;
  }

  /** The operator that an assumption sets to 0. */
  Operator relation(Claim claim) {
    Rejection.unless(
        claim.kind() == Claim.Kind.EQUAL
            && !Sort.common(claim.terms()).isElement()
            && claim.terms().stream().noneMatch(Term::hasState),
        "an assumption must be an equation in observables");
    return Operator.of(algebra.minus(value(claim.left()), value(claim.right())));
  }

  private List<Value> values(List<Term> terms) {
    return terms.stream().map(this::value).toList();
  }

  /** The least n at which all of these exist, or 0 if none needs copies. */
  int least(List<Term> terms) {
    return terms.stream().mapToInt(term -> worked(term).least).max().orElse(0);
  }

  private Worked worked(Term term) {
    Worked worked = known.get(term);
    if (worked == null) {
      worked = term.is(Op.PUT) ? put(term) : fromArguments(term);
      known.put(term, worked);
    }
    return worked;
  }

  private Worked fromArguments(Term term) {
    for (Term argument : term.arguments()) {
      worked(argument);
    }
    int least = least(term.arguments());
    Optional<Exact> fixed = copiesFixedBy(term);
    fixed.ifPresent(n -> requireCopies(n, least));
    Value value = algebra.simplified(evaluate(term));
    boolean averages =
        term.is(Op.ESTIMATOR)
            || term.is(Op.ESTIMATOR_ON)
            || (term.is(Op.SYM) && term.argument(0).sort() == Sort.EXPLICIT);
    int own = averages ? ((Symmetric) value).leastCopies() : 0;
    boolean free = fixed.isPresent() || term.is(Op.LIMIT);
    own = term.is(Op.GRADIENT) ? plain.least(term.arguments()) : own;
    return new Worked(value, free ? 0 : Math.max(outside(term, least), own), leads(term, fixed));
  }

  private List<Scalar> leads(Term term, Optional<Exact> fixed) {
    List<Scalar> leads = new ArrayList<>();
    for (int i = 0; i < term.arguments().size(); i++) {
      for (Scalar lead : worked(term.argument(i)).leads) {
        boolean set = i == 0 && term.is(Op.AT);
        leads.add(set ? (Scalar) algebra.substituted(lead, settings(term)) : lead);
      }
    }
    if (term.is(Op.LIMIT)) {
      leads = Limit.leads(scalar(term.last()), leads);
    } else if (term.is(Op.GRADIENT)) {
      plain.worked(term.argument(0)).leads.stream()
          .map(lead -> (Scalar) fromPlain(lead))
          .forEach(leads::add);
    }
    if (fixed.isPresent() && (!term.is(Op.AT) || term.sort().isElement())) {
      for (Scalar lead : List.copyOf(leads)) {
        leads.add((Scalar) algebra.substituted(lead, Map.of(Atom.N, Scalar.of(fixed.get()))));
      }
    }
    return Limit.requireNonzero(leads, algebra);
  }

  /** What was worked out without the assumptions, under them. */
  Value fromPlain(Value value) {
    return relations.isEmpty()
        ? value
        : algebra.simplified(new Replacement(algebra, plain.algebra).of(value));
  }

  Evaluator plain() {
    return plain;
  }

  private Worked put(Term term) {
    Worked formula = plain.worked(term.argument(0));
    Replacement replacement = new Replacement(term, this, plain.algebra);
    Value value = replacement.of(formula.value);
    List<Term> values = term.pairs().values().stream().filter(x -> !x.is(Op.MATRIX)).toList();
    List<Scalar> leads = new ArrayList<>();
    formula.leads.forEach(lead -> leads.add((Scalar) replacement.of(lead)));
    term.pairs().values().stream()
        .flatMap(x -> x.is(Op.MATRIX) ? x.arguments().stream() : Stream.of(x))
        .forEach(x -> leads.addAll(worked(x).leads));
    return new Worked(
        algebra.simplified(value),
        Math.max(formula.least, least(values)),
        Limit.requireNonzero(leads, algebra));
  }

  /** What the least n inside a term says about the n outside, if a formula stands for n. */
  private int outside(Term term, int least) {
    if (least == 0 || !term.fixesN()) {
      return least;
    }
    Optional<Exact> shift = scalar(term.copies()).minus(Scalar.N).number().filter(Exact::isWhole);
    BigInteger inside = BigInteger.valueOf(least);
    return shift
        .map(c -> inside.subtract(c.re()).min(inside).max(BigInteger.ONE).intValue())
        .orElse(1);
  }

  /** The number that an operation takes n to be, if any. */
  private Optional<Exact> copiesFixedBy(Term term) {
    return switch (term.op()) {
      case EXPAND, BLOCKS -> scalar(term.argument(1)).number();
      case AT ->
          Optional.ofNullable(settings(term).get(Atom.N))
              .flatMap(Scalar::number)
              .or(() -> inherited(term));
      default -> inherited(term);
    };
  }

  private Optional<Exact> inherited(Term term) {
    return Algebra.copies(values(term.arguments())).map(Exact::of);
  }

  private static void requireCopies(Exact n, int least) {
    Rejection.unless(n.isReal(), "n must be real");
    Rejection.unless(
        least == 0 || (n.isWhole() && n.re().compareTo(BigInteger.valueOf(least)) >= 0),
        "a term does not exist at this n: it needs a whole number from " + least);
  }

  private Value evaluate(Term term) {
    List<Value> values = values(term.arguments());
    return switch (term.op()) {
      case NUMBER -> Scalar.of(Exact.parse(term.text()));
      case N, PARAM -> Substitution.itself(Atom.symbol(term));
      case INDEX -> throw new Rejection("a term that must be expanded holds an index");
      case OBSERVABLE, STATE -> Operator.word(String.valueOf(Words.letter(term)));
      case SUM -> algebra.sum(values);
      case PRODUCT -> values.stream().reduce(algebra::times).orElseThrow();
      case QUOTIENT -> algebra.times(values.get(0), scalar(term.last()).inverse());
      case POWER -> power(values.get(0), whole(term.last()));
      case PLACE -> Explicit.place(Operator.of(values.get(0)), count(term.last()));
      case DAG -> algebra.adjoint(values.get(0));
      case TR -> Operator.of(values.get(0)).trace();
      case NORM -> algebra.norm(values.get(0));
      case LOG -> log(scalar(term.last()).cancelled());
      case CYCLE -> shift(upTo(count(term.last())));
      case SHIFT -> shift(counts(term));
      case PERM -> Explicit.wired(Wiring.moving(upTo(values.size()), counts(term)), values.size());
      case ON_COPIES -> onCopies(Explicit.of(values.get(0)), term);
      case SYM ->
          Symmetric.of(
              values.get(0) instanceof Explicit ? mean(values.get(0), term) : values.get(0));
      case ESTIMATOR -> Symmetric.of(values.get(0));
      case EXPAND -> placement(term).expanded();
      case BLOCKS -> placement(term).inBlocks();
      case MEAN -> mean(values.get(0), term);
      case VAR, COV -> covariance(values.get(0), values.get(values.size() - 2), term);
      case AT -> at(values.get(0), settings(term));
      case GRADIENT ->
          fromPlain(Gradient.of(plain.scalar(term.argument(0)), Words.letter(term.last())));
      case LIMIT -> Limit.of(scalar(term.last()), algebra);
      case ESTIMATOR_ON -> estimatorOn(Symmetric.of(values.get(0)).mean(), term);
      case PUT, MATRIX -> throw new Rejection("a matrix stands only as a value in put");
    };
  }

  private Symmetric estimatorOn(Scalar mean, Term term) {
    Map<Character, Scalar> counts = new HashMap<>();
    term.pairs().forEach((state, m) -> counts.put(state, countOf(state, m, mean)));
    return new Symmetric(mean, Optional.empty(), counts);
  }

  private Scalar countOf(char state, Term term, Scalar mean) {
    if (term.is(Op.PARAM)) {
      return scalar(term);
    }
    Rejection.unless(term.sort() == Sort.SCALAR, "expected a whole number");
    int count = count(term);
    Rejection.unless(
        mean.byType().keySet().stream().allMatch(t -> t.degrees().getOrDefault(state, 0) <= count),
        "a state has fewer copies than its degree");
    return Scalar.of(Exact.of(count));
  }

  static Scalar log(Scalar moment) {
    return moment
        .numerator()
        .atoms()
        .filter(
            atom -> atom.isCycle() && atom.isMoment() && moment.equals(Substitution.itself(atom)))
        .map(atom -> Substitution.itself(new Atom(Atom.Kind.LOG, atom.key())))
        .findFirst()
        .orElseThrow(() -> new Rejection("only a moment of a state has a log"));
  }

  private Value power(Value base, BigInteger exponent) {
    if (base instanceof Scalar scalar) {
      return scalar.pow(exponent);
    }
    Rejection.unless(exponent.signum() >= 0, "only a scalar has negative powers");
    // Adding 0 times the base keeps its copies, even for the exponent 0.
    Value one = algebra.sum(List.of(base.mapScalars(c -> Scalar.ZERO), Scalar.ONE));
    if (!(base instanceof Symmetric)) {
      return Powers.of(base, exponent, one, algebra::times);
    }
    // A product of symmetric elements is cheap only if one factor is small.
    Budget.spend(100 * exponent.doubleValue());
    Value power = one;
    for (long k = 0; k < exponent.longValue(); k++) {
      power = algebra.times(power, base);
    }
    return power;
  }

  private static Explicit shift(List<Integer> copies) {
    List<Integer> next = new ArrayList<>(copies);
    Collections.rotate(next, -1);
    return Explicit.wired(Wiring.moving(copies, next), Collections.max(copies));
  }

  private Explicit onCopies(Explicit element, Term term) {
    int highest = term.states().length() == 1 ? element.layout().highest() : 0;
    return new Explicit(
        element.terms(), new Layout(term.states(), count(term.argument(1)), highest));
  }

  private Placement placement(Term term) {
    int n = count(term.last());
    return new Placement(
        algebra.on(Symmetric.of(value(term.argument(0))), BigInteger.valueOf(n)),
        new Layout(term.states(), n));
  }

  /** The last argument of the term names the state of unassigned copies. */
  private static Scalar mean(Value element, Term term) {
    return element instanceof Explicit explicit
        ? explicit.mean(Words.letter(term.last()))
        : Symmetric.of(element).mean();
  }

  private Scalar covariance(Value first, Value second, Term term) {
    Value zero = algebra.sum(List.of(first, second)).mapScalars(c -> Scalar.ZERO);
    // Adding that zero puts each on the copies of both.
    Value x = algebra.sum(List.of(first, zero));
    Value y = algebra.sum(List.of(second, zero));
    Scalar xy = mean(algebra.times(x, y), term);
    Scalar moment =
        term.is(Op.VAR) ? xy : xy.plus(mean(algebra.times(y, x), term)).times(Scalar.HALF);
    return moment.minus(mean(x, term).times(mean(y, term)));
  }

  private Map<Atom, Scalar> settings(Term term) {
    Map<Atom, Scalar> settings = new HashMap<>();
    for (int i = 1; i < term.arguments().size(); i += 2) {
      Scalar value = scalar(term.argument(i + 1));
      Atom symbol = Atom.symbol(term.argument(i));
      Rejection.unless(
          symbol.equals(Atom.N) || algebra.isHermitian(value), "a parameter must be real");
      settings.put(symbol, value);
    }
    return settings;
  }

  /** In a symmetric element the parameters are set first, since n then is a number everywhere. */
  private Value at(Value value, Map<Atom, Scalar> settings) {
    if (!(value instanceof Symmetric element)) {
      return algebra.substituted(value, settings);
    }
    Rejection.unless(element.counts().isEmpty(), "at sets nothing in estimator_on");
    Optional<BigInteger> n =
        Optional.ofNullable(settings.remove(Atom.N)).map(Evaluator::positive).or(element::copies);
    Symmetric set = (Symmetric) algebra.substituted(element, settings);
    return n.map(copies -> algebra.on(set, copies)).orElse(set);
  }

  private BigInteger whole(Term term) {
    return whole(scalar(term));
  }

  private static BigInteger whole(Scalar scalar) {
    return scalar
        .number()
        .filter(Exact::isWhole)
        .orElseThrow(() -> new Rejection("expected a whole number"))
        .re();
  }

  private static BigInteger positive(Scalar scalar) {
    BigInteger number = whole(scalar);
    Rejection.unless(number.signum() > 0, "expected a whole number from 1");
    return number;
  }

  int count(Term term) {
    BigInteger number = positive(scalar(term));
    Rejection.unless(number.bitLength() <= 30, "too large: too many copies");
    return number.intValue();
  }

  private List<Integer> counts(Term term) {
    return term.arguments().stream().map(this::count).toList();
  }

  private static List<Integer> upTo(int last) {
    Budget.spend(1000.0 * last);
    return IntStream.rangeClosed(1, last).boxed().toList();
  }
}
