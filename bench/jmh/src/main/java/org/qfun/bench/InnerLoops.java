package org.qfun.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.covariance.Covariance;
import org.qfun.experiment.covariance.EstimatorCovariance;
import org.qfun.experiment.protocol.chain.PowerChain;
import org.qfun.experiment.protocol.collective.Collective;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.shadow.CopyQubits;
import org.qfun.experiment.shadow.ShadowAnalysis;
import org.qfun.experiment.shadow.ShadowFormula;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.Weight;
import org.qfun.formats.shadow.ShadowData;

/** Each call starts from its matrices and has a new seed, so nothing is kept from the last. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class InnerLoops {
  private static final long MILLION = 1_000_000;

  private final ShadowData shadows = Inputs.shadows(7);
  private long calls;

  @Benchmark
  public List<Outcome> lawOfTenQubits() {
    return new Collective(Inputs.qubit(), Inputs.moments(4, true), 10).law(Workers.SERIAL);
  }

  @Benchmark
  public List<double[]> thousandQubitRuns() {
    return new Collective(Inputs.qubit(), Inputs.moments(8, true), MILLION)
        .sample(1_000, seed(), Workers.SERIAL);
  }

  /** The slowest case: equal eigenvalues. */
  @Benchmark
  public List<double[]> shapeOfMixedCopies() {
    return new Collective(Inputs.geometric(1), Inputs.moments(8, false), MILLION)
        .sample(1, seed(), Workers.SERIAL);
  }

  @Benchmark
  public List<double[]> shapeOfGeometricCopies() {
    return new Collective(Inputs.geometric(0.75), Inputs.moments(8, false), MILLION)
        .sample(1, seed(), Workers.SERIAL);
  }

  @Benchmark
  public List<ShotCounts> billionShots() {
    return new PowerChain(Inputs.geometric(0.75), Inputs.moments(8, true))
        .run(1_000 * MILLION, seed(), Workers.SERIAL);
  }

  @Benchmark
  public List<ShotCounts> trillionShots() {
    return new PowerChain(Inputs.hopping(0.75), Inputs.moments(16, true))
        .run(MILLION * MILLION, seed(), Workers.SERIAL);
  }

  @Benchmark
  public Covariance fiftyCovariances() {
    return EstimatorCovariance.of(Inputs.hopping(0.75), Inputs.moments(50, true), MILLION)
        .compute(Workers.SERIAL);
  }

  @Benchmark
  public ShadowAnalysis.Result momentsOfSevenQubits() {
    Source source = new Source(Letter.state("rho", 0), Weight.IDENTITY, OptionalInt.of(128));
    return new ShadowAnalysis(
            Stream.of(2, 3).map(k -> new Target("p" + k, MomentSum.moment(source, k))).toList(),
            part -> CopyQubits.of(part, shadows),
            Optional.of(ShadowFormula.SHADOW))
        .run(0.05, Map.of(), Workers.SERIAL);
  }

  private Seed seed() {
    return new Seed(calls++);
  }
}
