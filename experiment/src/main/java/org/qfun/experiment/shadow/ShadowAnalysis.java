package org.qfun.experiment.shadow;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.support.Workers;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.estimate.Estimate;
import org.qfun.experiment.targets.Setup;
import org.qfun.experiment.targets.Target;
import org.qfun.experiment.targets.TargetReader;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.numeric.state.Part;

/** Estimates targets from randomized measurements, with errors from a jackknife over settings. */
public final class ShadowAnalysis {
  public static final String METHOD = "shadow";

  /** In a longer trace, the jackknife would lose too many digits to rounding. */
  public static final int HIGHEST_DEGREE = 20;

  private static final String NO_GUARANTEE =
      "approximate: errors are from a jackknife over settings, and the intervals carry no"
          + " guarantee";

  /** From so many qubits, one target's matrices are all that memory should hold. */
  private static final int LARGE = 10;

  private final List<Target> targets;
  private final Pools pools = new Pools();
  private final TargetTraces traces;
  private final Map<Cycle, Purities.Cover> covers;

  /**
   * Estimates, and what else was found.
   *
   * @param formulas those that were used
   * @param biases the jackknife's guess for each row, and none if all are unbiased
   */
  public record Result(Estimate estimate, List<ShadowFormula> formulas, List<Double> biases) {}

  /** Checks the targets against the data, and chooses the formulas that the user did not. */
  public ShadowAnalysis(
      List<Target> targets, Function<Part, CopyQubits> views, Optional<ShadowFormula> formula) {
    this.targets = targets;
    this.traces = new TargetTraces(targets, views.andThen(pools::register), formula);
    this.covers = Purities.covers(traces);
  }

  /** For targets in declared states, each of which has a data set. */
  public static ShadowAnalysis of(
      List<Functional> functionals,
      Setup setup,
      Map<Letter, ShadowData> data,
      Optional<ShadowFormula> formula) {
    data.forEach(
        (state, own) -> {
          if (setup.dimension(state).stream().anyMatch(d -> d != Math.pow(2, own.qubits()))) {
            throw new QfunException(
                "%s has dimension %d, but its data set has %s"
                    .formatted(state, setup.dimension(state).getAsInt(), own));
          }
        });
    int[] sizes = data.values().stream().mapToInt(ShadowData::qubits).distinct().toArray();
    OptionalInt usual =
        sizes.length == 1 && sizes[0] < Integer.SIZE - 1
            ? OptionalInt.of(1 << sizes[0])
            : OptionalInt.empty();
    return new ShadowAnalysis(
        TargetReader.read(functionals, setup.withUsualDimension(usual)),
        part -> CopyQubits.of(part, Objects.requireNonNull(data.get(part.whole()))),
        formula);
  }

  static QfunException tooFew(int degree) {
    return new QfunException(
        "there are too few settings for a trace of degree " + degree,
        "each copy in a product needs a setting of its own");
  }

  /** About the multiplications of one run without calibration. */
  private double steps() {
    double settings = pools.places();
    double steps =
        settings * covers.values().stream().distinct().mapToDouble(Purities.Cover::cost).sum();
    for (Target target : targets) {
      Optional<Integer> merged = mergedQubits(target).map(List::size);
      steps += settings * merged.orElse(0);
      for (List<Cycle> product : traces.of(target)) {
        boolean covered = product.size() == 1 && covers.containsKey(product.get(0));
        steps +=
            merged.map(qubits -> Math.pow(6, qubits)).orElse(settings)
                * (covered ? 1 : product.stream().mapToDouble(traces::cost).sum());
      }
    }
    return steps;
  }

  /** The qubits of a target, if equal shots on those are worth merging. */
  private Optional<List<Integer>> mergedQubits(Target target) {
    List<List<Cycle>> products = traces.of(target);
    List<Integer> qubits =
        views(products.stream().flatMap(List::stream))
            .flatMap(view -> view.qubits().stream())
            .distinct()
            .toList();
    boolean merges =
        pools.data().size() == 1
            && EqualShots.areCommon(pools.data().get(0), qubits.size())
            && products.stream().allMatch(product -> traces.slots(product) <= 3);
    return merges ? Optional.of(qubits) : Optional.empty();
  }

  private static Stream<CopyQubits> views(Stream<Cycle> cycles) {
    return cycles.flatMap(cycle -> cycle.copies().stream()).distinct();
  }

  /**
   * The estimates, with intervals that are meant to hold all at once.
   *
   * @param calibrations for a data set, one that was taken on the all-zero state
   */
  public Result run(double delta, Map<ShadowData, ShadowData> calibrations, Workers workers) {
    Map<ShadowData, List<Readout>> fits = new LinkedHashMap<>();
    for (ShadowData data : pools.data().stream().filter(calibrations::containsKey).toList()) {
      ShadowData zeros = Objects.requireNonNull(calibrations.get(data));
      if (zeros.qubits() != data.qubits()) {
        throw new QfunException("the data have " + data + ", but the calibration has " + zeros);
      }
      fits.computeIfAbsent(zeros, Readout::fits);
    }
    double steps = steps() * (1 + (Readout.BLOCKS + 1) * fits.size());
    Limit.SHADOWS.check(steps, "this analysis");
    Meter meter = new Meter(steps, workers.progress());
    Workers quiet = new Workers(isLarge() ? 1 : workers.threads(), done -> {});
    Function<ToIntFunction<ShadowData>, Run> runs =
        fit ->
            new Run(
                data ->
                    Optional.ofNullable(calibrations.get(data))
                        .map(
                            zeros ->
                                Objects.requireNonNull(fits.get(zeros)).get(fit.applyAsInt(zeros)))
                        .orElseGet(() -> Readout.ideal(data.qubits())),
                meter);
    List<double[][]> refits = new ArrayList<>();
    for (ShadowData varied : fits.keySet()) {
      double[][] values = new double[targets.size()][Readout.BLOCKS];
      for (int block : IntStream.range(0, Readout.BLOCKS).toArray()) {
        Run run = runs.apply(zeros -> zeros.equals(varied) ? block + 1 : 0);
        quiet.forEach(targets.size(), t -> values[t][block] = run.rows(t, 0).value(targets.get(t)));
      }
      refits.add(values);
    }
    int fewest = pools.all().stream().mapToInt(Pool::total).min().orElse(0);
    double reach = RowMaker.reach(delta, targets.size(), fewest);
    Run run = runs.apply(zeros -> 0);
    List<RowMaker.Biased> rows =
        quiet.map(
            targets.size(),
            t ->
                run.rows(t, reach).of(targets.get(t), refits.stream().map(all -> all[t]).toList()));
    if (!fits.isEmpty()) {
      Run plain = new Run(data -> Readout.ideal(data.qubits()), meter);
      List<RowMaker.Biased> corrected = rows;
      rows =
          quiet.map(
              targets.size(),
              t -> corrected.get(t).correcting(plain.rows(t, reach).of(targets.get(t), List.of())));
    }
    workers.progress().accept(1);
    return result(rows, !fits.isEmpty());
  }

  private boolean isLarge() {
    return traces.all().stream()
        .filter(cycle -> !traces.isHamming(cycle) && !covers.containsKey(cycle))
        .anyMatch(cycle -> cycle.qubits() >= LARGE && cycle.pauliSum().isEmpty());
  }

  /** All the targets, with one readout for each data set. */
  private final class Run {
    private final Map<ShadowData, Readout> readouts;
    private final Map<Purities.Cover, Purities> tables = new HashMap<>();
    private final Meter meter;

    Run(Function<ShadowData, Readout> readouts, Meter meter) {
      this.readouts = pools.data().stream().collect(Collectors.toMap(data -> data, readouts));
      this.meter = meter;
      for (Purities.Cover cover : Set.copyOf(covers.values())) {
        CopyQubits view = cover.whole().copies().get(0);
        Snapshots all = new Snapshots(view, pools.of(view.data()), readouts.apply(view.data()));
        tables.put(cover, new Purities(cover, all, meter));
      }
    }

    RowMaker rows(int target, double reach) {
      Optional<List<Integer>> qubits = mergedQubits(targets.get(target));
      Optional<Pool> merged = qubits.map(pools::merged);
      meter.advance((double) pools.places() * qubits.map(List::size).orElse(0));
      Averages averages =
          new Averages(
              traces,
              data -> merged.orElseGet(() -> pools.of(data)),
              merged.map(Pool::size).orElseGet(pools::places),
              data -> Objects.requireNonNull(readouts.get(data)),
              cycle -> Optional.ofNullable(covers.get(cycle)).map(tables::get),
              meter);
      return new RowMaker(averages, merged.map(List::of).orElseGet(pools::all), reach);
    }
  }

  private Result result(List<RowMaker.Biased> rows, boolean calibrated) {
    List<String> notes = new ArrayList<>(List.of(NO_GUARANTEE));
    if (traces.formulas().size() > 1) {
      notes.add(
          "purities and overlaps are by the formula \"hamming\" where it fits, and the rest by"
              + " \"shadow\"");
    }
    boolean biased =
        calibrated || targets.stream().anyMatch(t -> MomentProduct.of(t.expression()).isEmpty());
    if (biased) {
      double largest = rows.stream().mapToDouble(row -> Math.abs(row.bias())).max().orElse(0);
      notes.add(
          "a function of estimates is biased; the jackknife puts the largest bias at "
              + (Double.isFinite(largest) ? String.format(Locale.ROOT, "%.2g", largest) : "inf")
              + ", and it was not taken off");
    }
    if (calibrated) {
      notes.add("the readout was calibrated, and the errors include those of the calibration");
    }
    views(traces.all().stream())
        .flatMap(view -> view.qubits().stream().map(qubit -> Map.entry(view.data().axes(), qubit)))
        .distinct()
        .flatMap(entry -> Ensemble.flaw(entry.getKey(), entry.getValue()).stream())
        .findFirst()
        .ifPresent(
            flaw ->
                notes.add("these estimates are biased, as the settings are not random: " + flaw));
    long copies = pools.data().stream().mapToLong(ShadowData::copies).sum();
    return new Result(
        new Estimate(
            METHOD,
            true,
            BigInteger.valueOf(copies),
            pools.data().size(),
            rows.stream().map(RowMaker.Biased::row).toList(),
            notes),
        traces.formulas(),
        biased ? rows.stream().map(RowMaker.Biased::bias).toList() : List.of());
  }
}
