package org.qfun.experiment.protocol;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.qfun.experiment.plan.Design;
import org.qfun.experiment.simulation.Outcome;
import org.qfun.experiment.targets.Approximant;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Quantity;

/** Reads quantities off the outcomes of a plan, where those of all its trials lie side by side. */
final class Wiring {
  private final Design plan;
  private final Map<MomentSum, Integer> columns = new HashMap<>();

  /** By identity, since hashing a sum for each of a million outcomes would be slow. */
  private final IdentityHashMap<Quantity, Wire> wires = new IdentityHashMap<>();

  private record Wire(double offset, int[] columns, double[] factors) {}

  Wiring(Design plan) {
    this.plan = plan;
    plan.trials().stream()
        .flatMap(trial -> trial.group().moments().stream())
        .forEach(m -> columns.put(m, columns.size()));
  }

  ToDoubleFunction<Quantity> values(double[] outcomes) {
    return quantity -> {
      Wire wire = wires.computeIfAbsent(quantity, this::wire);
      double sum = wire.offset;
      for (int i = 0; i < wire.columns.length; i++) {
        sum += wire.factors[i] * outcomes[wire.columns[i]];
      }
      return sum;
    };
  }

  /** How far rounding may have moved each quantity. */
  ToDoubleFunction<Quantity> errors(Outcome outcome) {
    return quantity -> {
      Wire wire = wires.computeIfAbsent(quantity, this::wire);
      double sum = 0;
      for (int i = 0; i < wire.columns.length; i++) {
        int column = wire.columns[i];
        sum +=
            Math.abs(wire.factors[i])
                * (outcome.errors()[column] + 8 * Math.ulp(outcome.values()[column]));
      }
      return sum;
    };
  }

  private Wire wire(Quantity quantity) {
    Approximant approximant = Objects.requireNonNull(plan.approximants().get(quantity));
    return new Wire(
        approximant.offset(),
        approximant.sum().moments().keySet().stream()
            .mapToInt(m -> Objects.requireNonNull(columns.get(m)))
            .toArray(),
        approximant.sum().coefficients().values().stream().mapToDouble(c -> c).toArray());
  }
}
