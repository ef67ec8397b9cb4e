package org.qfun.experiment.protocol.stream;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.confidence.Tail;
import org.qfun.experiment.device.CircuitLayout;
import org.qfun.experiment.device.Circuits;
import org.qfun.experiment.device.DeviceTraces;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.plan.Measurement;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.MomentProtocol;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;

/**
 * A long chain that never starts again, with the observable read on each copy that leaves. Every
 * copy serves every power.
 */
public final class StreamProtocol extends MomentProtocol implements Circuits {
  /**
   * The copies at the ends of a shot serve fewer windows, so a shot is some times the highest
   * power.
   */
  private static final int WINDOWS = 4;

  private final OptionalInt length;

  /** With the copies of one shot, if the user gave them. */
  public StreamProtocol(OptionalInt length) {
    this.length = length;
  }

  @Override
  public String name() {
    return "stream";
  }

  @Override
  public boolean measures(Quantity quantity) {
    return quantity.source().isPowers();
  }

  /** A plan knows only that a shot is bounded, and then the shortest is best. */
  @Override
  public int copiesPerShot(Group group) {
    return shortest(group.degree());
  }

  private int shortest(int power) {
    if (length.orElse(power) < power) {
      throw new QfunException(
          "length = " + length.getAsInt() + " is below the highest power in the targets, " + power);
    }
    return length.orElse(power);
  }

  private static int longest(int power) {
    return Math.max(32, 2 * WINDOWS * power);
  }

  /** No bet can use a variance far below the precision, so a rough goal takes shorter shots. */
  @Override
  public int bestShot(Group group, double precision) {
    int k = group.degree();
    return length.isPresent() || k == 1
        ? copiesPerShot(group)
        : (int) Math.max(k + 1.0, Math.min(1 / precision, longest(k)));
  }

  @Override
  public BigInteger qubits(Group group, BigInteger copies) {
    int register = group.source().qubits();
    return BigInteger.valueOf(copies.equals(BigInteger.ONE) ? register : 2L * register + 1);
  }

  @Override
  public boolean isTwoValued(MomentSum moment, long copies) {
    return copies == 1 && super.isTwoValued(moment, copies);
  }

  @Override
  public double deviation(MomentSum moment, long copies) {
    return super.deviation(moment, copies) / Windows.gain(moment.degree(), copies);
  }

  @Override
  public Tail tail(MomentSum sum) {
    return Measurement.boundedShots(sum, false, false);
  }

  @Override
  public List<CircuitLayout> layouts(DeviceTraces traces) {
    return traces.families().stream()
        .<CircuitLayout>map(
            f ->
                new StreamLayout(
                    f,
                    length.isPresent() || f.power() == 1
                        ? shortest(f.power())
                        : longest(f.power())))
        .toList();
  }

  @Override
  protected ShotSimulator simulator(Group group, long copies, Laboratory laboratory) {
    return new StreamSimulator(
        laboratory.setting(group), Laboratory.moments(group), Math.toIntExact(copies));
  }
}
