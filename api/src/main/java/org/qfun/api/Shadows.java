package org.qfun.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.qfun.algebra.word.Letter;
import org.qfun.experiment.shadow.ShadowAnalysis;
import org.qfun.formats.shadow.ShadowData;
import org.qfun.formats.shadow.ShadowReader;

/**
 * Estimates targets from files of randomized measurements, as {@code from_shadows} does. Errors are
 * from a jackknife, so the intervals carry no guarantee. Each option changes this object and
 * returns it.
 */
public final class Shadows {
  private final Workbench workbench;
  private final List<Expression> targets;
  private final Map<Letter, ShadowData> data = new LinkedHashMap<>();
  private final Map<ShadowData, ShadowData> calibrations = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private double delta = 0.05;

  Shadows(Workbench workbench, List<Expression> targets) {
    this.workbench = workbench;
    this.targets = targets;
  }

  /** Reads the measurements of a declared state, in any layout that {@code shadows} knows. */
  public Shadows data(Expression state, Path file) {
    data.put(whole(state), read(file));
    return this;
  }

  /** The same, with a data set of the all-zero state that calibrates the readout. */
  public Shadows data(Expression state, Path file, Path calibration) {
    ShadowData own = read(file);
    calibrations.put(own, read(calibration));
    data.put(whole(state), own);
    return this;
  }

  /** The chance that some interval misses, roughly. By default, 0.05. */
  public Shadows delta(double delta) {
    this.delta = Requests.delta(delta);
    return this;
  }

  /** The estimates, each by the formula that suits it. */
  public Estimates estimate() {
    return Requests.answer(
        () -> {
          WorkbenchSetup request = new WorkbenchSetup(workbench, targets, OptionalInt.empty());
          for (Letter state : request.states()) {
            Requests.require(data.containsKey(state), "call data for the state " + state);
          }

          return new Estimates(
              ShadowAnalysis.of(request.functionals(), request, data, Optional.empty())
                  .run(delta, calibrations, Requests.WORKERS)
                  .estimate(),
              notes);
        });
  }

  private Letter whole(Expression state) {
    Letter letter = Requests.answer(() -> Letters.stateIn(workbench.own(state)));
    Requests.require(
        workbench.letters.part(letter).isEmpty(),
        "give the data of the whole state, not of " + letter);
    return letter;
  }

  private ShadowData read(Path file) {
    return Requests.answer(() -> ShadowReader.read(file, OptionalInt.empty(), notes::add));
  }
}
