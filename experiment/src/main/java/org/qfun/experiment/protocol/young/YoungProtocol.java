package org.qfun.experiment.protocol.young;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.plan.Goal;
import org.qfun.experiment.plan.Plan;
import org.qfun.experiment.plan.Tolerances;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.Offer;
import org.qfun.experiment.protocol.Protocol;
import org.qfun.experiment.protocol.Sample;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.spectrum.YoungRegion;
import org.qfun.experiment.tableau.Shape;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Targets;

/** Measures the Young diagram of all copies of each state. See docs/young.md. */
public final class YoungProtocol implements Protocol {
  private static final String NAME = "young";

  /** A forecast takes time as the square of the dimension. */
  private static final int HIGHEST_DIMENSION = 1_024;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean measures(Quantity quantity) {
    Source source = quantity.source();
    return source.isSpectral() && source.dimension().orElse(Integer.MAX_VALUE) <= HIGHEST_DIMENSION;
  }

  @Override
  public Plan plan(Goal goal) {
    DiagramAnalysis analysis = new DiagramAnalysis(goal.targets());
    double most =
        new Workers(1, Workers.lent().progress())
                .map(standIns(analysis).toList(), 1, shapes -> forecast(goal, analysis, shapes))
                .stream()
                .mapToDouble(copies -> copies)
                .max()
                .orElseThrow();
    BigInteger n = new BigDecimal(Math.min(most, Double.MAX_VALUE)).toBigInteger();
    int states = analysis.sources().size();
    List<String> notes =
        List.of(
            note(n, states),
            "the copies are a forecast for the hardest of a few spectra, and no bound; estimate"
                + " finds them by pilot runs");
    BigInteger copies = n.multiply(BigInteger.valueOf(states));
    return new Plan(NAME, true, copies, 1, states, Optional.of(qubits(analysis, n)), notes);
  }

  /** Past the largest diagram, errors are taken to go on falling as the root of the copies. */
  private static double forecast(Goal goal, DiagramAnalysis analysis, List<Shape> shapes) {
    double eps = goal.eps().orElseThrow();
    double delta = Attempts.SPENT * goal.delta();
    double copies = new Sizing(analysis::width, eps).copies(shapes, delta, Double.MAX_VALUE);
    if (Double.isFinite(copies)) {
      return copies;
    }
    Map<Quantity, Double> wanted = Tolerances.inside(Quantity::range, goal.targets(), eps);
    double most = (double) YoungRegion.MOST_COPIES;
    double shortfall =
        analysis.error(Sizing.scaled(shapes, most), delta, q -> wanted.getOrDefault(q, 1.0));
    return most * Math.max(1, shortfall * shortfall);
  }

  @Override
  public Offer offer(Goal goal, Laboratory laboratory, double rival) {
    DiagramAnalysis analysis = new DiagramAnalysis(goal.targets());
    int states = Math.max(1, analysis.sources().size());
    LongFunction<List<Shape>> device =
        n ->
            draw(
                diagrams(analysis, laboratory),
                n,
                take(laboratory, analysis, n),
                laboratory.workers());
    if (goal.eps().isEmpty()) {
      long n = goal.copies() / states;
      Diagrams.requireCopies(n);
      double error = 0;
      for (List<Shape> shapes : standIns(analysis).toList()) {
        if (error < rival) {
          List<Shape> scaled = Sizing.scaled(shapes, (double) n);
          error = Math.max(error, analysis.error(scaled, goal.delta(), Quantity::scale));
        }
      }
      return new Offer(
          error,
          isQuick(analysis, n),
          () -> qubits(analysis, BigInteger.valueOf(n)),
          () -> estimate(goal, analysis, new Attempts.Run(device.apply(n), goal.delta())));
    }
    Attempts attempts =
        new Attempts(new Sizing(analysis::width, goal.eps().getAsDouble()), goal.delta(), device);
    LongPredicate affordable = n -> (double) n * states < rival && isQuick(analysis, n);
    double each = attempts.survey(affordable, rival / states);
    return new Offer(
        each * states,
        Double.isFinite(each) && isQuick(analysis, (long) each),
        () -> qubits(analysis, BigInteger.valueOf((long) each)),
        () -> estimate(goal, analysis, attempts.reach()));
  }

  @Override
  public Sample sample(Targets targets, long n, long runs, Laboratory laboratory) {
    DiagramAnalysis analysis = new DiagramAnalysis(targets.all());
    List<Diagrams> diagrams = diagrams(analysis, laboratory);
    long each = n / Math.max(1, diagrams.size());
    Limit.ENTRIES.check((double) runs * targets.all().size(), "this sample");
    Limit.SIMULATION.check(
        (double) runs * diagrams.stream().mapToDouble(state -> state.cost(each)).sum(),
        runs + " runs of this Young diagram",
        "use fewer copies or runs");
    Seed seed = take(laboratory, analysis, each);
    return new Sample(
        NAME,
        false,
        laboratory
            .workers()
            .map(
                Math.toIntExact(runs),
                i -> analysis.plugIn(draw(diagrams, each, seed.child(i), Workers.SERIAL))),
        List.of(
            note(each, diagrams.size()),
            "each value is the target at the diagram's row lengths over n, which is biased"));
  }

  private static String note(Number n, int states) {
    return String.format(
        Locale.ROOT,
        "this is one measurement on all %,d copies%s at once: their Young diagram",
        n,
        states > 1 ? " of each state" : "");
  }

  static Estimate estimate(List<Shape> shapes, List<Row> rows) {
    long n = shapes.stream().mapToLong(Shape::size).max().orElse(0);
    BigInteger copies = BigInteger.valueOf(n).multiply(BigInteger.valueOf(shapes.size()));
    return new Estimate(NAME, false, copies, shapes.size(), rows, List.of(note(n, shapes.size())));
  }

  private static Estimate estimate(Goal goal, DiagramAnalysis analysis, Attempts.Run run) {
    return estimate(run.shapes(), analysis.read(run.shapes(), run.delta()).rows(goal.targets()));
  }

  private static Stream<List<Shape>> standIns(DiagramAnalysis analysis) {
    return DoubleStream.of(0, 0.3, 0.6, 0.85, 0.97, 0.999, 1)
        .mapToObj(
            extra ->
                analysis.sources().stream()
                    .map(source -> Sizing.standIn(source.knownDimension(), extra))
                    .toList());
  }

  private static boolean isQuick(DiagramAnalysis analysis, long n) {
    return n <= YoungRegion.MOST_COPIES
        && Laboratory.isQuick(
            analysis.sources().stream()
                .mapToDouble(source -> Diagrams.worstCost(source.knownDimension(), n))
                .sum());
  }

  private static BigInteger qubits(DiagramAnalysis analysis, BigInteger n) {
    int each = analysis.sources().stream().mapToInt(Source::qubits).max().orElse(0);
    return n.multiply(BigInteger.valueOf(each));
  }

  private static Seed take(Laboratory laboratory, DiagramAnalysis analysis, long n) {
    return laboratory.take(
        BigInteger.valueOf(n).multiply(BigInteger.valueOf(analysis.sources().size())));
  }

  private static List<Diagrams> diagrams(DiagramAnalysis analysis, Laboratory laboratory) {
    return analysis.sources().stream()
        .map(source -> new Diagrams(laboratory.state(source.state()).spectrum()))
        .toList();
  }

  private static List<Shape> draw(List<Diagrams> diagrams, long n, Seed seed, Workers workers) {
    return IntStream.range(0, diagrams.size())
        .mapToObj(i -> diagrams.get(i).draw(n, seed.child(i), workers))
        .toList();
  }
}
