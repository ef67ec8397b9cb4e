package org.qfun.experiment.shadow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Target;
import org.qfun.numeric.state.Part;

/** The traces in some targets, each with its formula and its price. */
final class TargetTraces {
  /** From so many shots in a setting, pairs within it tell more than pairs of settings. */
  private static final int MANY_SHOTS = 10;

  private final Map<MomentSum, Cycle> cycles = new LinkedHashMap<>();
  private final Map<Cycle, ShadowFormula> formulas = new LinkedHashMap<>();

  /** Refuses a target that the data or the formula cannot give. */
  TargetTraces(
      List<Target> targets, Function<Part, CopyQubits> views, Optional<ShadowFormula> wanted) {
    for (Target target : targets) {
      if (!target.expression().quantities().allMatch(MomentSum.class::isInstance)) {
        throw new QfunException(
            "randomized measurements cannot give "
                + target.name()
                + ": it is no function of moments",
            "they give polynomials and functions of those, such as renyi(rho, 2)");
      }
      MomentProduct.within(target.expression())
          .flatMap(term -> term.factors().stream())
          .filter(moment -> !cycles.containsKey(moment))
          .forEach(
              moment -> {
                Cycle cycle = Cycle.of(moment, views);
                cycles.put(moment, cycle);
                formulas.put(cycle, choose(cycle, wanted, target));
              });
    }
  }

  private static ShadowFormula choose(Cycle cycle, Optional<ShadowFormula> wanted, Target target) {
    boolean fitsMatrix = Math.pow(2, cycle.qubits()) <= (double) Limit.DIMENSION.value();
    boolean many = cycle.copies().stream().allMatch(c -> c.data().fewestShots() >= MANY_SHOTS);
    if (cycle.fitsHamming()
        && wanted.map(ShadowFormula.HAMMING::equals).orElse(many || !fitsMatrix)) {
      return ShadowFormula.HAMMING;
    } else if (cycle.degree() > 1 && wanted.equals(Optional.of(ShadowFormula.HAMMING))) {
      throw new QfunException(
          "the formula \"hamming\" cannot give " + target.name(),
          "it gives purities from at least 2 shots in each setting, and overlaps of data sets that"
              + " were taken in the same settings; use formula=\"shadow\"");
    } else if (cycle.degree() > ShadowAnalysis.HIGHEST_DEGREE) {
      throw new QfunException(
          target.name() + " has a trace of more than " + ShadowAnalysis.HIGHEST_DEGREE + " copies",
          "use a lower power");
    } else if (cycle.pauliSum().isEmpty()) {
      Limit.DIMENSION.check(
          Math.pow(2, cycle.qubits()),
          "the matrix for " + target.name(),
          "take a part of fewer qubits with reduce");
    }
    return ShadowFormula.SHADOW;
  }

  Set<Cycle> all() {
    return formulas.keySet();
  }

  List<Cycle> of(MomentProduct term) {
    return term.factors().stream()
        .map(moment -> Objects.requireNonNull(cycles.get(moment)))
        .toList();
  }

  /** The traces of each product in a target. */
  List<List<Cycle>> of(Target target) {
    return MomentProduct.within(target.expression()).map(this::of).toList();
  }

  boolean isHamming(Cycle cycle) {
    return formulas.get(cycle) == ShadowFormula.HAMMING;
  }

  /** The distinct settings in one term of a product. */
  int slots(List<Cycle> factors) {
    return factors.stream().mapToInt(cycle -> isHamming(cycle) ? 1 : cycle.degree()).sum();
  }

  /** The steps of one setting. */
  double cost(Cycle cycle) {
    return isHamming(cycle) ? Hamming.cost(cycle) : cycle.cost();
  }

  /** Those that were used. A linear trace is the same in both. */
  List<ShadowFormula> formulas() {
    List<ShadowFormula> used =
        all().stream().filter(c -> c.degree() > 1).map(formulas::get).distinct().sorted().toList();
    return used.isEmpty() ? List.of(ShadowFormula.SHADOW) : used;
  }
}
