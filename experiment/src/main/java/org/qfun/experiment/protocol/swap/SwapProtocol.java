package org.qfun.experiment.protocol.swap;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Workers;
import org.qfun.experiment.device.CircuitLayout;
import org.qfun.experiment.device.Circuits;
import org.qfun.experiment.device.DeviceTraces;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.MomentProtocol;
import org.qfun.experiment.random.Seed;
import org.qfun.experiment.simulation.ShotCounts;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.Operators;

/** A Hadamard test of one cyclic shift for each trace. It takes any word. */
public final class SwapProtocol extends MomentProtocol implements Circuits {
  @Override
  public String name() {
    return "swap";
  }

  @Override
  public boolean measures(Quantity quantity) {
    return true;
  }

  @Override
  public boolean separatesPowers() {
    return true;
  }

  @Override
  public int copiesPerShot(Group group) {
    return group.source().word().size()
        * group.moments().stream().mapToInt(MomentSum::degree).distinct().sum();
  }

  @Override
  public BigInteger qubits(Group group, BigInteger copies) {
    return BigInteger.valueOf(
        (long) group.copies() * group.source().qubits() + (group.copies() > 1 ? 1 : 0));
  }

  @Override
  protected boolean scales(Group group) {
    return true;
  }

  @Override
  public List<CircuitLayout> layouts(DeviceTraces traces) {
    return traces.families().stream().flatMap(f -> SwapLayout.of(f, traces)).toList();
  }

  @Override
  protected ShotSimulator simulator(Group group, long length, Laboratory laboratory) {
    if (group.source().isPowers()) {
      return new SwapTests(laboratory.setting(group), Laboratory.moments(group));
    }
    return new WordTests(
        group.moments().stream().mapToDouble(moment -> mean(moment, laboratory)).toArray());
  }

  private static double mean(MomentSum moment, Laboratory laboratory) {
    Source source = moment.source();
    List<Operator> factors = new ArrayList<>();
    for (Source.Copy copy : source.word()) {
      if (!copy.weight().isIdentity()) {
        factors.add(
            Operators.times(
                Complex.of(1 / laboratory.norm(copy)), copy.weight().observable().operator()));
      }
      factors.add(laboratory.matrix(copy.state()));
    }
    Operator period =
        factors.stream().map(Operators::approximate).reduce(Operators::times).orElseThrow();
    Complex trace = Operators.power(period, moment.degree()).trace().approximate();
    return source.imaginary() ? trace.im() : trace.re();
  }

  /** An independent test for each moment. */
  private record WordTests(double[] means) implements ShotSimulator {
    @Override
    public double cost(long shots) {
      return 200.0 * means.length;
    }

    @Override
    public List<ShotCounts> run(long shots, Seed seed, Workers workers) {
      return IntStream.range(0, means.length)
          .mapToObj(
              i -> {
                ShotCounts own =
                    new WordTest(means[i], 1).run(shots, seed.child(i), workers).get(0);
                return new ShotCounts(new int[] {i}, own.rows(), own.counts());
              })
          .toList();
    }
  }
}
