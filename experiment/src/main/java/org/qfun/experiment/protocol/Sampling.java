package org.qfun.experiment.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.plan.Batch;
import org.qfun.experiment.plan.Bound;
import org.qfun.experiment.plan.Design;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Measurement;
import org.qfun.experiment.plan.Planner;
import org.qfun.experiment.plan.Trial;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Setup;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TargetReader;
import org.qfun.experiment.targets.Targets;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.numeric.interval.Interval;

/**
 * The raw outcomes of experiments on n copies. Those of a polynomial in traces are unbiased; any
 * other function is applied to the outcomes of its arguments.
 */
public final class Sampling {

  private final List<Target> targets;
  private final Lazy<Optional<List<Target>>> joint;
  private final boolean jointIsQuick;
  private final long n;

  /** Reads the targets, and refuses those that n copies cannot measure. */
  public Sampling(Targets read, long n) {
    List<Functional> functionals = read.functionals();
    Setup setup = read.setup();
    this.n = n;
    this.targets = read.all();
    List<Functional> polynomials =
        functionals.stream().filter(Functional::isTracePolynomial).toList();
    int degree =
        polynomials.stream()
            .flatMap(f -> f.terms().keySet().stream())
            .mapToInt(Monomial::degree)
            .max()
            .orElse(0);
    if (n < degree) {
      throw new QfunException(
          "n = " + n + " is below the degree " + degree + " of these targets",
          "each power of a state takes one copy");
    }
    boolean applies = polynomials.stream().allMatch(Unbiasing::applies) && groups(targets) <= 1;
    joint =
        new Lazy<>(
            () ->
                applies
                    ? Optional.of(unbiased(functionals, setup)).filter(list -> groups(list) <= 1)
                    : Optional.empty());
    jointIsQuick = polynomials.stream().allMatch(Unbiasing::isQuick);
  }

  private List<Target> unbiased(List<Functional> functionals, Setup setup) {
    Unbiasing unbiasing = new Unbiasing(n);
    List<Functional> rewritten =
        functionals.stream().map(f -> f.isTracePolynomial() ? unbiasing.of(f) : f).toList();
    return rewritten.equals(functionals) ? targets : TargetReader.read(rewritten, setup);
  }

  /** The law of the collective measurement, with equal outcomes merged. */
  public List<Outcome> distribution(Measurement collective, Function<Batch, List<Outcome>> laws) {
    List<Target> measured = joint.get().orElseThrow(this::notJoint);
    Design plan = plan(collective, measured, n);
    Wiring wiring = new Wiring(plan);
    List<Outcome> law =
        plan.trials().isEmpty()
            ? List.of(new Outcome(new double[0], new double[0], 1))
            : laws.apply(plan.trials().get(0).batch());
    Limit.ENTRIES.check((double) law.size() * targets.size(), "this law");
    return Outcome.merge(law.stream().map(outcome -> outcome(measured, wiring, outcome)).toList());
  }

  private Outcome outcome(List<Target> measured, Wiring wiring, Outcome moments) {
    ToDoubleFunction<Quantity> point = wiring.values(moments.values());
    double[] values = new double[measured.size()];
    double[] errors = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      TraceExpression expression = measured.get(t).expression();
      values[t] = defined(t, expression.at(point));
      errors[t] =
          expression.width(q -> Interval.of(point.applyAsDouble(q)), wiring.errors(moments))
              + 4 * Math.ulp(values[t]);
    }
    return new Outcome(values, errors, moments.probability());
  }

  /** What one run measures. */
  public Design design(Measurement method) {
    return plan(method, measured(method), n / sets(method));
  }

  Sample sample(MomentProtocol protocol, long runs, Laboratory laboratory) {
    Limit.ENTRIES.check((double) runs * targets.size(), "this sample");
    Design plan = design(protocol);
    List<Target> measured = measured(protocol);
    int sets = sets(protocol);
    Wiring wiring = new Wiring(plan);
    List<List<double[]>> bySet =
        IntStream.range(0, sets)
            .mapToObj(
                s ->
                    outcomes(
                        plan, (int) runs, trial -> protocol.runs(trial, (int) runs, laboratory)))
            .toList();
    List<double[]> values = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      int index = run;
      values.add(
          values(measured, bySet.stream().map(set -> wiring.values(set.get(index))).toList()));
    }
    return new Sample(
        protocol.name(),
        protocol.isApproximate(),
        values,
        notes(plan, sets, protocol.isApproximate()));
  }

  private double[] values(List<Target> measured, List<ToDoubleFunction<Quantity>> sets) {
    double[] values = new double[measured.size()];
    for (int t = 0; t < values.length; t++) {
      TraceExpression expression = measured.get(t).expression();
      boolean split = sets.size() > 1 && measured.get(t).isPolynomial();
      values[t] =
          defined(
              t,
              split
                  ? IndependentFactors.value(expression, sets)
                  : expression.at(IndependentFactors.mean(sets)));
    }
    return values;
  }

  private static List<double[]> outcomes(
      Design plan, int runs, Function<Trial, List<double[]>> draw) {
    List<List<double[]>> byTrial = plan.trials().stream().map(draw).toList();
    return byTrial.size() == 1
        ? byTrial.get(0)
        : IntStream.range(0, runs)
            .mapToObj(
                run ->
                    byTrial.stream()
                        .flatMapToDouble(trial -> Arrays.stream(trial.get(run)))
                        .toArray())
            .toList();
  }

  private static List<String> notes(Design plan, int sets, boolean approximate) {
    List<String> notes = new ArrayList<>(approximate ? List.of(Estimate.APPROXIMATE) : List.of());
    notes.addAll(Group.notes(plan.groups()));
    if (sets > 1) {
      notes.add(
          "the copies were split into "
              + sets
              + " sets, so that the factors of a product are independent");
    }
    if (plan.approximants().values().stream().anyMatch(approximant -> approximant.bias() > 0)) {
      notes.add(
          "approximate: a function that is no polynomial was replaced by one; estimate(..) counts"
              + " that error");
    }
    return notes;
  }

  private List<Target> measured(Measurement method) {
    return joint(method).orElse(targets);
  }

  /** The targets in single traces whose outcomes give theirs, if this method measures them so. */
  private Optional<List<Target>> joint(Measurement method) {
    boolean wanted = method.isJoint() && jointIsQuick;
    return wanted ? joint.get() : Optional.empty();
  }

  private int sets(Measurement method) {
    if (joint(method).isPresent()) {
      return 1;
    }
    return targets.stream()
        .filter(Target::isPolynomial)
        .mapToInt(t -> IndependentFactors.count(t.expression()))
        .reduce(1, Math::max);
  }

  private static Design plan(Measurement method, List<Target> measured, long copies) {
    return new Planner(method, Bound.TIGHT, 0.05).forOneRepeat(measured, copies);
  }

  /** Unweighted quantities join any group of their state. */
  private static long groups(List<Target> measured) {
    List<Source> sources =
        Target.quantities(measured).stream().map(Quantity::source).distinct().toList();
    return !sources.stream().allMatch(Source::isPowers)
        ? Long.MAX_VALUE
        : Math.max(
            sources.stream().filter(source -> !source.weight().isIdentity()).count(),
            sources.stream().map(Source::state).distinct().count());
  }

  private double defined(int target, double value) {
    if (!Double.isFinite(value)) {
      throw new QfunException(
          targets.get(target).name()
              + " is undefined at an outcome, such as one where a denominator is 0",
          "take its traces as the targets, or use estimate(..)");
    }
    return value;
  }

  private QfunException notJoint() {
    return new QfunException(
        "these targets have no joint law here, since one collective measurement does not give them"
            + " all: "
            + targets.stream().map(Target::name).collect(Collectors.joining(", ")),
        "it takes one state and one observable, at most once in each product; sample(..) and"
            + " estimate(..) split the copies instead");
  }
}
