package org.qfun.experiment.plan;

import java.math.BigInteger;
import java.util.List;

/**
 * Some shots of one group, each on fresh copies.
 *
 * @param length the copies of one shot
 */
public record Batch(Group group, long length, long shots) {
  public BigInteger copies() {
    return BigInteger.valueOf(length).multiply(BigInteger.valueOf(shots));
  }

  public static double total(List<Batch> batches) {
    return batches.stream().mapToDouble(batch -> batch.copies().doubleValue()).sum();
  }
}
