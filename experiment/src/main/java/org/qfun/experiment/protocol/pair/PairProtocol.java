package org.qfun.experiment.protocol.pair;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.qfun.experiment.targets.Target;

/**
 * Measures each qubit of one copy together with its partner in another. One shot gives the purity
 * or the overlap of every part, and tr(Oρ²) for every sum O of terms on single qubits.
 */
public final class PairProtocol extends MomentProtocol implements Circuits {
  @Override
  public String name() {
    return "pair";
  }

  @Override
  public boolean measures(Quantity quantity) {
    return quantity instanceof MomentSum sum
        && sum.degree() * sum.source().word().size() <= 2
        && PairTrace.of(sum.source()).isPresent();
  }

  @Override
  public List<Group> groups(Map<MomentSum, Double> radii) {
    return Pairing.covering(radii.keySet().stream().map(MomentSum::source)).stream()
        .map(
            pairing -> {
              Map<MomentSum, Double> own = new LinkedHashMap<>(radii);
              own.keySet().removeIf(sum -> !pairing.holds(sum.source()));
              return new Group(own);
            })
        .toList();
  }

  @Override
  public int copiesPerShot(Group group) {
    return 2;
  }

  @Override
  public BigInteger qubits(Group group, BigInteger copies) {
    return BigInteger.valueOf(2L * Pairing.of(group).partners().size());
  }

  @Override
  public boolean isTwoValued(MomentSum moment, long copies) {
    return Pairing.isTwoValued(moment);
  }

  @Override
  public Tail tail(MomentSum sum) {
    return Measurement.boundedShots(sum, Pairing.isTwoValued(sum), false);
  }

  @Override
  protected ShotSimulator simulator(Group group, long length, Laboratory laboratory) {
    return new PairSimulator(group, laboratory::state);
  }

  @Override
  public List<CircuitLayout> layouts(DeviceTraces traces) {
    if (traces.families().stream().anyMatch(family -> family.power() > 2)) {
      throw new QfunException("the method \"pair\" measures no power above 2", "leave out k=");
    }
    return Pairing.covering(Target.quantities(traces.targets()).stream().map(Quantity::source))
        .stream()
        .<CircuitLayout>map(pairing -> new PairLayout(pairing, traces.size(pairing.any().first())))
        .toList();
  }
}
