package org.qfun.experiment.shadow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Weight;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Part;

/**
 * One trace, as the data see it: Re(factor · tr(W₁ρ₁ ⋯ W_k ρ_k)).
 *
 * @param weights the W before each copy, unless it is the identity
 */
record Cycle(List<CopyQubits> copies, List<Optional<Operator>> weights, Complex factor) {
  /** What any visit of a setting costs, in multiplications. */
  private static final double OVERHEAD = 500;

  /** Reads a single moment, and checks its sizes. */
  static Cycle of(MomentSum moment, Function<Part, CopyQubits> views) {
    Source source = moment.source();
    List<CopyQubits> copies = new ArrayList<>();
    List<Optional<Operator>> weights = new ArrayList<>();
    Complex factor = source.imaginary() ? new Complex(0, -1) : Complex.of(1);
    for (int power = 0; power < moment.degree(); power++) {
      for (Source.Copy copy : source.word()) {
        Weight weight = copies.isEmpty() && source.isPowers() ? source.weight() : copy.weight();
        copies.add(views.apply(copy.part()));
        weights.add(
            Optional.of(weight).filter(w -> !w.isIdentity()).map(w -> w.observable().operator()));
        factor = factor.times(1 / copy.weight().normOn(Optional.of(copy.part())));
      }
    }
    Cycle cycle = new Cycle(copies, weights, factor);
    if (copies.stream().anyMatch(copy -> copy.size() != cycle.qubits())
        || weights.stream()
            .flatMap(Optional::stream)
            .anyMatch(w -> (double) w.rows() != Math.pow(2, cycle.qubits()))) {
      throw new QfunException(
          "the sizes differ in the trace of %s: its data are on %s qubits"
              .formatted(
                  source,
                  copies.stream()
                      .map(c -> c.size() + "")
                      .distinct()
                      .collect(Collectors.joining(" and "))),
          "take a part, as in reduce(" + source.state() + ", keep=[0, 1])");
    }
    return cycle;
  }

  int degree() {
    return copies.size();
  }

  int qubits() {
    return copies.get(0).size();
  }

  boolean isBare() {
    return weights.stream().allMatch(Optional::isEmpty);
  }

  /** Whether it is tr(ρ^k), in which all places are alike. */
  boolean isPower() {
    return isBare() && copies.stream().distinct().count() == 1;
  }

  /** Whether it is a purity, or an overlap of two states that were measured in the same bases. */
  boolean fitsHamming() {
    return degree() == 2
        && isBare()
        && copies.get(0).sharesAxes(copies.get(1))
        && (!copies.get(0).data().equals(copies.get(1).data())
            || (isPower() && copies.get(0).data().fewestShots() > 1));
  }

  /** The observable of a linear trace, if it needs no matrix. */
  Optional<PauliSum> pauliSum() {
    return weights
        .get(0)
        .filter(w -> degree() == 1 && w instanceof PauliSum)
        .map(PauliSum.class::cast);
  }

  /** The mean shots of a setting. */
  double shots() {
    return copies.get(0).data().copies() / (double) copies.get(0).data().settings();
  }

  /** The steps to find one setting's parities. */
  double parityCost() {
    return OVERHEAD + qubits() * (shots() + Math.pow(2, qubits()));
  }

  /** The steps of one setting against a {@link PauliVector}. */
  double vectorCost() {
    return parityCost() + Math.pow(copies.get(0).data().axes().isPauli() ? 3 : 4, qubits());
  }

  /** The steps of a product of matrices. */
  double matrixCost() {
    return OVERHEAD + 4 * Math.pow(8, qubits());
  }

  /** About the steps that each setting takes in the formula "shadow". */
  double cost() {
    if (pauliSum().isPresent()) {
      return pauliSum().get().terms().size() * (10 + shots());
    } else if (degree() > 3) {
      return 4 * degree() * matrixCost();
    }
    boolean commuting = copies.stream().allMatch(copies.get(0)::sharesAxes);
    boolean dense = degree() == 3 && !isBare();
    return 3 * degree() * vectorCost()
        + (dense
                || (degree() == 2 && weights.stream().allMatch(Optional::isPresent))
                || (!commuting && sharesSettings())
            ? 3 * degree() * matrixCost()
            : 0);
  }

  private boolean sharesSettings() {
    return copies.stream().map(CopyQubits::data).distinct().count() < degree();
  }
}
