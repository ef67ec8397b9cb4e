package org.qfun.experiment.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A node in a tree of independent random streams. Each piece of work takes the child with its own
 * index, so its numbers do not depend on which thread runs it, or when.
 */
public record Seed(long value) {
  /** The seed of the piece of work with this index. */
  public Seed child(long index) {
    return new Seed(mix(mix(value) + index));
  }

  /** A new generator at the start of this seed's stream. It is for one thread. */
  public UniformRandomProvider stream() {
    SplitMix64 words = new SplitMix64(value);
    return new L64X128Mix(words.next(), words.next(), words.next(), words.next());
  }

  private static long mix(long word) {
    return new SplitMix64(word).next();
  }
}
