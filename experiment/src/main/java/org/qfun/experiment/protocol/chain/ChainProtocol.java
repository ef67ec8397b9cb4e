package org.qfun.experiment.protocol.chain;

import java.math.BigInteger;
import java.util.List;
import org.qfun.experiment.device.CircuitLayout;
import org.qfun.experiment.device.Circuits;
import org.qfun.experiment.device.DeviceTraces;
import org.qfun.experiment.plan.Group;
import org.qfun.experiment.protocol.Laboratory;
import org.qfun.experiment.protocol.MomentProtocol;
import org.qfun.experiment.simulation.ShotSimulator;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;
import org.qfun.experiment.targets.Source;

/**
 * Tests against fresh copies, one after another, on few registers. One shot gives every power up to
 * its length.
 */
public final class ChainProtocol extends MomentProtocol implements Circuits {
  @Override
  public String name() {
    return "chain";
  }

  @Override
  public boolean measures(Quantity quantity) {
    return quantity.source().isPowers() || quantity.source().isAlternating();
  }

  @Override
  public BigInteger qubits(Group group, BigInteger copies) {
    long registers = Math.min(group.copies(), group.source().word().size() + 1);
    return BigInteger.valueOf(registers * group.source().qubits() + (registers > 1 ? 1 : 0));
  }

  @Override
  protected boolean scales(Group group) {
    return group.source().isPowers();
  }

  @Override
  public List<CircuitLayout> layouts(DeviceTraces traces) {
    return traces.families().stream()
        .<CircuitLayout>map(
            f -> f.source().isPowers() ? new ChainLayout(f) : new AlternatingLayout(f))
        .toList();
  }

  @Override
  protected ShotSimulator simulator(Group group, long length, Laboratory laboratory) {
    if (group.source().isPowers()) {
      return new PowerChain(laboratory.setting(group), Laboratory.moments(group));
    }
    List<Source.Copy> pair = group.source().word();
    return new AlternatingChain(
        laboratory.state(pair.get(0).state()),
        laboratory.state(pair.get(1).state()),
        group.moments().stream().map(MomentSum::degree).toList());
  }
}
