package org.qfun.experiment.target;

import java.util.List;
import org.qfun.algebra.functional.Functional;

/** Functionals that are to be measured together, with what is known of their letters. */
public record Targets(List<Functional> functionals, Setup setup, List<Target> all) {
  public static Targets read(List<Functional> functionals, Setup setup) {
    return new Targets(functionals, setup, TargetReader.read(functionals, setup));
  }
}
