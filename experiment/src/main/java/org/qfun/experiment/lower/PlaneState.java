package org.qfun.experiment.lower;

/**
 * A state that is a real qubit on a plane of two vectors, and flat on all other directions. Any
 * three angles give one.
 *
 * @param radial the sine of this is the length of the Bloch vector
 * @param polar the Bloch vector's angle from the first vector
 * @param outside the squared sine of this is the weight off the plane
 */
record PlaneState(double radial, double polar, double outside) {
  PlaneState moved(double[] direction, double step) {
    return new PlaneState(
        radial + step * direction[0], polar + step * direction[1], outside + step * direction[2]);
  }

  /** The Bloch vector's component along the first vector. */
  double z() {
    return Math.sin(radial) * Math.cos(polar);
  }

  double x() {
    return Math.sin(radial) * Math.sin(polar);
  }

  /** The weight on the plane. */
  double inside() {
    return Math.pow(Math.cos(outside), 2);
  }

  /**
   * One minus the root fidelity, without cancellation. Lifted to a hemisphere, two Bloch vectors
   * that are an angle t apart have root fidelity cos(t/2).
   */
  double infidelity(PlaneState other) {
    double lift = Math.abs(Math.cos(radial)) - Math.abs(Math.cos(other.radial));
    double sineSquared =
        Math.min(1, (square(x() - other.x()) + square(z() - other.z()) + square(lift)) / 4);
    double onPlane = sineSquared / (1 + Math.sqrt(1 - sineSquared));
    double in = Math.abs(Math.cos(outside));
    double otherIn = Math.abs(Math.cos(other.outside));
    double out = Math.abs(Math.sin(outside)) - Math.abs(Math.sin(other.outside));
    return Math.min(1, (square(in - otherIn) + square(out)) / 2 + in * otherIn * onPlane);
  }

  private static double square(double x) {
    return x * x;
  }
}
