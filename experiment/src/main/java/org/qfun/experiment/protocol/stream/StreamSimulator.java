package org.qfun.experiment.protocol.stream;

import java.util.Arrays;
import java.util.List;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Lazy;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.JointBasis;
import org.qfun.experiment.simulation.Moment;
import org.qfun.experiment.simulation.Setting;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;

/**
 * Swap tests of one held copy against fresh ones, with the observables measured on each copy that
 * leaves. {@link Windows} turns a shot into one number for each moment.
 */
public final class StreamSimulator implements ShotSimulator {
  /** Each chunk has its own random stream, so its size must not depend on the workers. */
  private static final int COPIES_PER_CHUNK = 1 << 14;

  private final Setting setting;
  private final List<Moment> moments;
  private final int length;
  private final Lazy<Tables> tables = new Lazy<>(this::tabulate);

  /** The readings are by observable, with the identity first, and then by basis vector. */
  private record Tables(HeldVector.Eigenvectors copies, double[][] readings) {}

  /** A shot uses {@code length} copies, which is at least the highest power. */
  public StreamSimulator(Setting setting, List<Moment> moments, int length) {
    Moment.requireCopies(Moment.degree(moments), length);
    this.setting = setting.forMoments(moments);
    this.moments = List.copyOf(moments);
    this.length = length;
  }

  private Tables tabulate() {
    JointBasis basis = setting.basis();
    double[][] readings = new double[setting.observables().size() + 1][];
    Arrays.setAll(
        readings,
        o ->
            Arrays.stream(basis.levelOf())
                .mapToDouble(level -> o == 0 ? 1 : basis.levels()[level][o - 1])
                .toArray());
    return new Tables(HeldVector.Eigenvectors.of(setting.spectrum(), basis.amplitudes()), readings);
  }

  @Override
  public double cost(long shots) {
    double perCopy =
        60
            + 3.0 * setting.basis().levelOf().length
            + 2.0 * (moments.size() + setting.observables().size());
    return (double) shots * (length * perCopy + 50 + 20.0 * moments.size());
  }

  /** One histogram, with a row for each shot. */
  @Override
  public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
    Limit.ENTRIES.check((double) shots, "the shots of this stream");
    double[][] rows = new double[Math.toIntExact(shots)][];
    List<double[]> all = Arrays.asList(rows);
    int size = Math.max(1, COPIES_PER_CHUNK / length);
    workers.forEach(
        (int) ((shots + size - 1) / size),
        chunk ->
            fill(
                all.subList(chunk * size, (int) Math.min(shots, (chunk + 1L) * size)),
                seed.child(chunk)));
    return List.of(ShotCounts.of(all, moments.size()));
  }

  private void fill(List<double[]> rows, Seed seed) {
    Tables known = tables.get();
    HeldVector held = new HeldVector(known.copies, seed.stream());
    int[] signs = new int[length - 1];
    int[] found = new int[length];
    double[][] readings = new double[known.readings.length][length];
    for (int shot = 0; shot < rows.size(); shot++) {
      Cancellation.check();
      held.shoot(signs, found);
      for (int o = 0; o < readings.length; o++) {
        for (int t = 0; t < length; t++) {
          readings[o][t] = known.readings[o][found[t]];
        }
      }
      double[] row = new double[moments.size()];
      for (int i = 0; i < row.length; i++) {
        Moment moment = moments.get(i);
        row[i] = Windows.mean(moment.power(), signs, readings[moment.observable() + 1]);
      }
      rows.set(shot, row);
    }
  }
}
