package org.qfun.experiment.unitary;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The coupling of one more copy to an irreducible representation, in Gelfand-Tsetlin bases. A new
 * letter adds one box to every level above it, and each level contributes one factor.
 */
public final class ClebschGordan {
  private final GelfandPattern from;
  private final GelfandPattern to;
  private final Map<GelfandPattern, Double> terms = new LinkedHashMap<>();

  private ClebschGordan(GelfandPattern from) {
    this.from = from;
    this.to = from.copy();
  }

  /**
   * The tensor product of a basis vector and a letter, in the bases of the shapes one box larger.
   */
  public static Map<GelfandPattern, Double> couple(GelfandPattern pattern, int letter) {
    ClebschGordan coupling = new ClebschGordan(pattern);
    coupling.addBox(letter + 1, -1, 1);
    return coupling.terms;
  }

  /** Tries each row of a level, given the row that grew on the level below, or -1 if none did. */
  private void addBox(int level, int below, double coefficient) {
    if (level > from.dimension()) {
      terms.put(to.copy(), coefficient);
      return;
    }
    for (int row = 0; row < from.rows(level); row++) {
      to.set(level, row, from.at(level, row) + 1);
      if (interlaces(level)) {
        addBox(level + 1, row, coefficient * factor(level, row, below));
      }
      to.set(level, row, from.at(level, row));
    }
  }

  private boolean interlaces(int level) {
    for (int row = 0; row < to.rows(level - 1); row++) {
      int inner = to.at(level - 1, row);
      if (inner > to.at(level, row) || inner < to.at(level, row + 1)) {
        return false;
      }
    }
    return true;
  }

  /** Biedenharn and Louck's reduced Wigner coefficient. */
  private double factor(int level, int row, int below) {
    double own = from.shifted(level, row);
    double inner = below < 0 ? 0 : from.shifted(level - 1, below);
    double square = 1;
    for (int s = 0; s < level; s++) {
      if (s != row) {
        double outer = from.shifted(level, s);
        square *= (below < 0 ? 1 : outer - inner) / (outer - own);
      }
      if (s < level - 1 && s != below) {
        double lower = from.shifted(level - 1, s) - 1;
        square *= (lower - own) / (below < 0 ? 1 : lower - inner);
      }
    }
    return (below < 0 || row <= below ? 1 : -1) * Math.sqrt(Math.abs(square));
  }
}
