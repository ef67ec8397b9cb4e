package org.qfun.verifier.witness;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Coefficient;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/** Functionals without n or parameters, in floats, at one step of a search. */
final class FloatValuation {
  /** Eigenvalues are raised to this, so that x log x is defined on a pure state. */
  private static final double TINY = 1e-300;

  private final Map<Letter, FloatMatrix> matrices;
  private final List<Integer> multiplicities;
  private final IdentityHashMap<Coefficient, Complex> numbers;
  private final Map<Atom, Complex> atoms = new HashMap<>();

  /**
   * Matrices must be diagonal unless all multiplicities are 1.
   *
   * @param numbers keeps the coefficients as floats from one step to the next
   */
  FloatValuation(
      Map<Letter, FloatMatrix> matrices,
      List<Integer> multiplicities,
      IdentityHashMap<Coefficient, Complex> numbers) {
    this.matrices = matrices;
    this.multiplicities = multiplicities;
    this.numbers = numbers;
  }

  Complex of(Functional f) {
    Complex sum = Complex.ZERO;
    for (Map.Entry<Monomial, Coefficient> term : f.terms().entrySet()) {
      Complex product = numbers.computeIfAbsent(term.getValue(), FloatValuation::number);
      for (Monomial.Power power : term.getKey().powers()) {
        Complex value = atoms.get(power.atom());
        if (value == null) {
          value = evaluate(power.atom());
          atoms.put(power.atom(), value);
        }
        for (int i = 0; i < power.exponent(); i++) {
          product = product.multiply(value);
        }
      }
      sum = sum.add(product);
    }
    return sum;
  }

  static Complex number(Coefficient c) {
    return c.constant()
        .map(z -> new Complex(z.re().doubleValue(), z.im().doubleValue()))
        .orElse(Complex.NaN);
  }

  private FloatMatrix of(Word word) {
    return word.letters().stream()
        .map(this::of)
        .reduce(FloatMatrix::times)
        .orElseGet(() -> scalar(Complex.ONE));
  }

  private FloatMatrix of(Letter letter) {
    return Objects.requireNonNull(matrices.get(letter));
  }

  private FloatMatrix scalar(Complex z) {
    return FloatMatrix.scalar(multiplicities.size(), z);
  }

  private Complex evaluate(Atom atom) {
    if (atom instanceof Trace trace) {
      return of(trace.word()).trace(multiplicities);
    } else if (atom instanceof Atom.Norm norm) {
      return new Complex(
          norm.operator().terms().entrySet().stream()
              .map(term -> of(term.getKey()).times(scalar(of(term.getValue()))))
              .reduce(scalar(Complex.ZERO), FloatMatrix::plus)
              .norm());
    } else if (atom instanceof Atom.Spectral s) {
      return of(s.word()).times(of(s.state()).map(x -> at(s.function(), x))).trace(multiplicities);
    } else if (atom instanceof Atom.Entropy entropy) {
      return new Complex(entropy(entropy));
    }
    return atom instanceof Applied applied ? apply(applied) : Complex.NaN;
  }

  private double at(Functional function, double eigenvalue) {
    FloatValuation inner = new FloatValuation(matrices, multiplicities, numbers);
    inner.atoms.put(Atom.Spectral.X, new Complex(Math.max(eigenvalue, TINY)));
    Complex value = inner.of(function);
    return isReal(value) ? value.getReal() : Double.NaN;
  }

  static boolean isReal(Complex z) {
    return Math.abs(z.getImaginary()) <= 1e-9 * Math.max(1, Math.abs(z.getReal()));
  }

  private double entropy(Atom.Entropy entropy) {
    double order = entropy.order().doubleValue();
    boolean vonNeumann = entropy.order().equals(Rational.ONE);
    double sum =
        of(entropy.state())
            .map(x -> x < TINY ? 0 : vonNeumann ? -x * Math.log(x) : Math.pow(x, order))
            .trace(multiplicities)
            .getReal();
    return vonNeumann
        ? sum
        : (entropy.family() == Atom.Entropy.Family.RENYI ? Math.log(sum) : sum - 1) / (1 - order);
  }

  private Complex apply(Applied applied) {
    List<Complex> all = applied.arguments().stream().map(this::of).toList();
    Complex z = all.get(0);
    return switch (applied.function()) {
      case RECIPROCAL -> z.reciprocal();
      case POWER -> z.pow(all.get(1));
      case SQRT -> z.sqrt();
      case EXP -> z.exp();
      case LOG -> z.log();
      case SIN -> z.sin();
      case COS -> z.cos();
      case ABS -> new Complex(z.abs());
      case MIN -> Collections.min(all, Comparator.comparingDouble(Complex::getReal));
      case MAX -> Collections.max(all, Comparator.comparingDouble(Complex::getReal));
      case CONJUGATE -> z.conjugate();
    };
  }
}
