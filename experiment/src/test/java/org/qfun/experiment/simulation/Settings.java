package org.qfun.experiment.simulation;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.State;

/** States and observables for the samplers' tests. */
public final class Settings {
  /** The joint eigenvalues of the observables of {@link #pair}. The last has two eigenvectors. */
  public static final double[][] PAIR_LEVELS = {{1, 2}, {1, -1}, {-1, 0}};

  private Settings() {}

  /** A state of dimension 4 with this spectrum, and two observables that commute. */
  public static Setting pair(String spectrum) {
    return Setting.of(
        State.of(Operator.of(rotated(1, spectrum(spectrum)))),
        Stream.of(rotated(2, 1, 1, -1, -1), rotated(2, 2, -1, 0, 0))
            .map(m -> Observable.of(Operator.of(m)))
            .toList());
  }

  public static Matrix pairProjector(int level) {
    return rotated(
        2, IntStream.range(0, 4).mapToDouble(v -> Math.min(v, 2) == level ? 1 : 0).toArray());
  }

  public static double pairReading(int level, Moment moment) {
    return moment.observed() ? PAIR_LEVELS[level][moment.observable()] : 1;
  }

  /** For each power, the plain moment and those of both observables. */
  public static List<Moment> ofPair(int... powers) {
    return IntStream.of(powers)
        .boxed()
        .flatMap(k -> Stream.of(-1, 0, 1).map(o -> new Moment(k, o)))
        .toList();
  }

  /** Normalizes numbers that are written with spaces between. */
  public static double[] spectrum(String weights) {
    return normalized(numbers(weights));
  }

  /** A Hermitian matrix with these eigenvalues and random complex eigenvectors. */
  public static Matrix rotated(long seed, double... eigenvalues) {
    Random random = new Random(seed);
    int d = eigenvalues.length;
    Matrix noise =
        Matrix.of(d, d, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    return Eigensystem.of(eigenvalues, Eigensystem.of(noise.hermitianPart()).vectors()).matrix();
  }

  public static Setting of(Matrix state, Matrix observable) {
    return Setting.of(State.of(Operator.of(state)), Observable.of(Operator.of(observable)));
  }

  /** These spectra, in unrelated bases. */
  public static Setting of(double[] spectrum, double... levels) {
    return of(rotated(1, spectrum), rotated(2, levels));
  }

  /** From spectra written as numbers with spaces between. The state's is normalized. */
  public static Setting parse(String spectrum, String levels) {
    return of(spectrum(spectrum), numbers(levels));
  }

  public static Setting random(int d, long seed) {
    Random random = new Random(seed);
    return of(
        rotated(seed, normalized(random.doubles(d).toArray())),
        rotated(seed + 1, random.doubles(d, -1, 1).toArray()));
  }

  /** The observed moments of these powers, then the plain ones. */
  public static List<Moment> both(int... powers) {
    return Stream.of(true, false)
        .flatMap(observed -> IntStream.of(powers).mapToObj(k -> new Moment(k, observed ? 0 : -1)))
        .toList();
  }

  /** The moment's value, by matrix products. */
  public static double value(Setting setting, Moment moment) {
    Matrix product = operator(setting, moment);
    for (int k = 0; k < moment.power(); k++) {
      product = product.times(setting.state().matrix());
    }
    return product.trace().re();
  }

  /** The observable, or the identity for a plain moment. */
  public static Matrix operator(Setting setting, Moment moment) {
    return moment.observed()
        ? setting.observables().get(moment.observable()).matrix()
        : Matrix.identity(setting.state().dimension());
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double[] normalized(double[] weights) {
    double total = DoubleStream.of(weights).sum();
    return DoubleStream.of(weights).map(w -> w / total).toArray();
  }

  /** tr(O rho^power) for the first observable. */
  public static Moment observed(int power) {
    return new Moment(power, 0);
  }

  /** tr(rho^power). */
  public static Moment plain(int power) {
    return new Moment(power, -1);
  }
}
