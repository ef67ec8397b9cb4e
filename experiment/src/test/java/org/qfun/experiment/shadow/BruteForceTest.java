package org.qfun.experiment.shadow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.estimate.Row;
import org.qfun.experiment.targets.MomentSum;
import org.qfun.experiment.targets.Source;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TraceExpression;
import org.qfun.experiment.targets.Weight;
import org.qfun.formats.counts.Counts;
import org.qfun.formats.data.Datum;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.formats.shadow.ShadowTables;
import org.qfun.numeric.linear.Complex;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.operator.Operator;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;
import org.qfun.numeric.state.Part;

/** The estimators and their jackknife, against sums over tuples of dense snapshots. */
class BruteForceTest {
  private static final int QUBITS = 3;
  private static final int SETTINGS = 7;
  private static final int SHOTS = 3;

  /** Outcomes need no state behind them. Data sets 0 and 1 share their settings, and 2 does not. */
  private record Data(ShadowData set, Matrix[][] unitaries, int[][] outcomes, int pool) {}

  private record Copy(Data data, List<Integer> qubits, List<Integer> transposed, Weight weight) {
    Matrix snapshot(int setting) {
      Matrix sum = Matrix.identity(4).times(0);
      for (int outcome : data.outcomes[setting]) {
        Matrix shot = Matrix.identity(1);
        for (int q : qubits) {
          int[] bit = {(outcome >> (QUBITS - 1 - q)) & 1};
          Matrix row = data.unitaries[setting][q].select(bit, new int[] {0, 1});
          Matrix own = row.adjoint().times(row).times(3).minus(Matrix.identity(2));
          shot = shot.kron(transposed.contains(q) ? Matrix.of(2, 2, (i, j) -> own.get(j, i)) : own);
        }
        sum = sum.plus(shot, 1.0 / SHOTS);
      }
      return weight.isIdentity()
          ? sum
          : weight.observable().matrix().times(sum).times(1 / weight.norm());
    }
  }

  private record Word(List<Copy> copies, boolean imaginary) {}

  @Property(tries = 60, seed = "1")
  void upToDegreeThreeAllDistinctSettingsCount(
      @ForAll long seed, @ForAll @IntRange(max = 5) int shape) {
    int[][] shapes = {{1}, {2}, {3}, {1, 1}, {2, 1}, {1, 1, 1}};
    List<Word> words = words(new Random(seed), 3, shapes[shape]);
    List<Copy> copies = words.stream().flatMap(word -> word.copies.stream()).toList();
    check(
        words,
        tuple ->
            IntStream.range(0, tuple.length)
                    .map(j -> SETTINGS * copies.get(j).data.pool + tuple[j])
                    .distinct()
                    .count()
                == tuple.length);
  }

  @Property(tries = 6, seed = "2")
  void aboveThatIncreasingOnesDo(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 5) int degree) {
    check(
        words(new Random(seed), 2, degree),
        tuple -> IntStream.range(1, degree).allMatch(j -> tuple[j - 1] < tuple[j]));
  }

  /** Over all orders of the settings, increasing tuples are all the distinct ones. */
  @Property(tries = 1, seed = "3")
  void overAllOrdersALongProductIsTheFullAverage(@ForAll long seed) {
    Random random = new Random(seed);
    Matrix[][] unitaries = unitaries(random, 5);
    Data data = data(random, unitaries, 0);
    for (int[] shape : new int[][] {{4}, {5}, {2, 2}}) {
      List<Word> words = words(random, List.of(data), shape);
      int degree = IntStream.of(shape).sum();
      Map<List<Integer>, Double> terms =
          terms(words, 5, tuple -> IntStream.of(tuple).distinct().count() == degree);
      double mean =
          tuples(5, 5)
              .filter(order -> IntStream.of(order).distinct().count() == 5)
              .map(order -> shuffled(data, order))
              .mapToDouble(set -> estimate(words, any -> set).estimate())
              .average()
              .orElseThrow();
      assertThat(mean).isCloseTo(mean(terms, any -> true), within(1e-8));
    }
  }

  private static void check(List<Word> words, Predicate<int[]> counts) {
    List<Copy> copies = words.stream().flatMap(word -> word.copies.stream()).toList();
    Map<List<Integer>, Double> terms = terms(words, SETTINGS, counts);
    double variance = 0;
    for (int pool = 0; pool < 2; pool++) {
      int[] slots = slots(copies, pool);
      double[] without =
          IntStream.range(0, SETTINGS)
              .mapToDouble(
                  r -> mean(terms, tuple -> IntStream.of(slots).noneMatch(j -> tuple.get(j) == r)))
              .toArray();
      double mean = Arrays.stream(without).average().orElseThrow();
      variance +=
          Arrays.stream(without).map(x -> (x - mean) * (x - mean)).sum()
              * (SETTINGS - 1)
              / SETTINGS;
    }
    Row row = estimate(words, Data::set);
    assertThat(row.estimate()).isCloseTo(mean(terms, any -> true), within(1e-9));
    assertThat(row.error()).isCloseTo(Math.sqrt(variance), within(1e-9));
  }

  private static int[] slots(List<Copy> copies, int pool) {
    return IntStream.range(0, copies.size()).filter(j -> copies.get(j).data.pool == pool).toArray();
  }

  private static double mean(Map<List<Integer>, Double> terms, Predicate<List<Integer>> kept) {
    return terms.entrySet().stream()
        .filter(term -> kept.test(term.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .average()
        .orElseThrow();
  }

  private static Stream<int[]> tuples(int length, int settings) {
    return IntStream.range(0, (int) Math.pow(settings, length))
        .mapToObj(
            code ->
                IntStream.iterate(code, c -> c / settings)
                    .limit(length)
                    .map(c -> c % settings)
                    .toArray());
  }

  private static Map<List<Integer>, Double> terms(
      List<Word> words, int settings, Predicate<int[]> counts) {
    List<List<Matrix>> snapshots =
        words.stream()
            .flatMap(word -> word.copies.stream())
            .map(copy -> IntStream.range(0, settings).mapToObj(copy::snapshot).toList())
            .toList();
    Map<List<Integer>, Double> terms = new HashMap<>();
    for (int[] tuple : tuples(snapshots.size(), settings).filter(counts).toList()) {
      double term = 1;
      int slot = 0;
      for (Word word : words) {
        Matrix product = Matrix.identity(4);
        for (int j = 0; j < word.copies.size(); j++, slot++) {
          product = product.times(snapshots.get(slot).get(tuple[slot]));
        }
        term *= word.imaginary ? product.trace().im() : product.trace().re();
      }
      terms.put(IntStream.of(tuple).boxed().toList(), term);
    }
    return terms;
  }

  private static Row estimate(List<Word> words, Function<Data, ShadowData> sets) {
    Map<Part, CopyQubits> views = new HashMap<>();
    List<TraceExpression> factors = new ArrayList<>();
    for (Word word : words) {
      List<Source.Copy> copies = new ArrayList<>();
      for (Copy copy : word.copies) {
        Letter letter = Letter.state("rho", views.size());
        views.put(
            Part.of(letter), new CopyQubits(sets.apply(copy.data), copy.qubits, copy.transposed));
        copies.add(new Source.Copy(copy.weight, letter, Part.of(letter)));
      }
      factors.add(
          MomentSum.moment(
              new Source(copies, Weight.IDENTITY, OptionalLong.of(4), word.imaginary), 1));
    }
    Target target =
        new Target("F", factors.stream().reduce(TraceExpression::product).orElseThrow());
    return new ShadowAnalysis(List.of(target), views::get, Optional.of(ShadowFormula.SHADOW))
        .run(0.05, Map.of(), Workers.SERIAL)
        .estimate()
        .rows()
        .get(0);
  }

  private static List<Word> words(Random random, int sets, int... lengths) {
    Matrix[][] shared = unitaries(random, SETTINGS);
    List<Data> data =
        List.of(
            data(random, shared, 0),
            data(random, shared, 0),
            data(random, unitaries(random, SETTINGS), 1));
    return words(random, data.subList(0, 1 + random.nextInt(sets)), lengths);
  }

  /** Half of the words are on one part, and half of the copies bare, to reach the quick paths. */
  private static List<Word> words(Random random, List<Data> data, int... lengths) {
    List<Word> words = new ArrayList<>();
    for (int length : lengths) {
      boolean mixed = random.nextBoolean();
      List<Copy> copies = new ArrayList<>();
      for (int j = 0; j < length; j++) {
        int first = mixed ? random.nextInt(QUBITS) : 2;
        Operator observable =
            random.nextBoolean()
                ? PauliSum.of("YZ").plus(PauliSum.of("IX"))
                : Operator.of(gaussian(random, 4).hermitianPart());
        copies.add(
            new Copy(
                data.get(random.nextInt(data.size())),
                List.of(first, (first + 1) % QUBITS),
                mixed && random.nextBoolean() ? List.of() : List.of(first),
                random.nextBoolean()
                    ? Weight.IDENTITY
                    : new Weight("O", Observable.of(observable))));
      }
      words.add(new Word(copies, length > 1 && random.nextInt(4) == 0));
    }
    return words;
  }

  private static Matrix gaussian(Random random, int d) {
    return Matrix.of(d, d, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  private static Matrix[][] unitaries(Random random, int settings) {
    Matrix[][] unitaries = new Matrix[settings][QUBITS];
    for (Matrix[] setting : unitaries) {
      Arrays.setAll(
          setting, q -> Eigensystem.of(gaussian(random, 2).hermitianPart()).vectors().adjoint());
    }
    return unitaries;
  }

  private static Data data(Random random, Matrix[][] unitaries, int pool) {
    int[][] outcomes = new int[unitaries.length][];
    Arrays.setAll(outcomes, r -> random.ints(SHOTS, 0, 1 << QUBITS).toArray());
    return new Data(set(unitaries, outcomes), unitaries, outcomes, pool);
  }

  private static ShadowData shuffled(Data data, int[] order) {
    return set(
        IntStream.of(order).mapToObj(r -> data.unitaries[r]).toArray(Matrix[][]::new),
        IntStream.of(order).mapToObj(r -> data.outcomes[r]).toArray(int[][]::new));
  }

  private static ShadowData set(Matrix[][] unitaries, int[][] outcomes) {
    return ShadowTables.outcomes(
        list(
            Stream.of(outcomes)
                .map(
                    row ->
                        list(IntStream.of(row).mapToObj(x -> new Datum.Numeral(Complex.of(x)))))),
        ShadowTables.unitaries(
            list(
                Stream.of(unitaries)
                    .map(row -> list(Stream.of(row).map(u -> new Datum.Array(Operator.of(u))))))),
        Counts.Order.LEFT);
  }

  private static Datum list(Stream<? extends Datum> items) {
    return new Datum.Items(List.copyOf(items.toList()));
  }
}
