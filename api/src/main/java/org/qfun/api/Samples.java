package org.qfun.api;

import java.util.List;
import org.qfun.experiment.protocol.Sample;

/** Raw outcomes of a simulated measurement. That of a polynomial in traces is unbiased. */
public final class Samples {
  private final Sample sample;

  Samples(Sample sample) {
    this.sample = sample;
  }

  /** The protocol that ran, never {@link Protocol#AUTO}. */
  public Protocol protocol() {
    return Protocol.named(sample.method());
  }

  /** A row for each run, with a number for each target. */
  public double[][] outcomes() {
    return sample.runs().stream().map(double[]::clone).toArray(double[][]::new);
  }

  /** What a reader of the numbers should know. */
  public List<String> notes() {
    return List.copyOf(sample.notes());
  }
}
