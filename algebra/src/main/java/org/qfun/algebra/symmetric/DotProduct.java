package org.qfun.algebra.symmetric;

import java.math.BigInteger;

/** An exact sum of products. Most are small, and adding those in a long allocates nothing. */
final class DotProduct {
  /** Two numbers of at most so many bits add up within a long. */
  private static final int BITS = 61;

  private long small;
  private BigInteger large = BigInteger.ZERO;

  void add(BigInteger x, BigInteger y) {
    if (x.bitLength() + y.bitLength() <= BITS && Math.abs(small) <= 1L << BITS) {
      small += x.longValue() * y.longValue();
    } else {
      large = large.add(x.multiply(y));
    }
  }

  BigInteger value() {
    return large.signum() == 0 ? BigInteger.valueOf(small) : large.add(BigInteger.valueOf(small));
  }
}
