package org.qfun.algebra.symmetric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What counts in machine words gives the same as BigInteger alone. */
class CountingTest {
  @Property(seed = "1", tries = 50)
  void aTallyIsAMap(@ForAll Random random) {
    StringCounts tally = new StringCounts();
    Map<String, BigInteger> expected = new HashMap<>();
    for (int k = 0; k < 500; k++) {
      // "Aa" and "BB" have one hash.
      String key = (random.nextBoolean() ? "Aa" : "BB") + "ρ".repeat(k % 2) + random.nextInt(20);
      key = k % 100 == 0 ? "" : key;
      BigInteger amount = new BigInteger(28 + random.nextInt(6), random).add(BigInteger.ONE);
      assertThat(tally.add(key, amount)).isEqualTo(!expected.containsKey(key));
      expected.merge(key, amount, BigInteger::add);
    }
    Map<String, BigInteger> found = new HashMap<>();
    tally.forEach(found::put);
    assertThat(found).isEqualTo(expected).hasSize(tally.size());
  }

  @Property(seed = "2", tries = 100)
  void aDotProductNeverOverflows(@ForAll Random random, @ForAll boolean negative) {
    DotProduct sum = new DotProduct();
    BigInteger expected = BigInteger.ZERO;
    for (int k = 0; k < 200; k++) {
      BigInteger x = new BigInteger(29 + random.nextInt(5), random);
      BigInteger y = new BigInteger(29 + random.nextInt(5), random);
      y = negative ? y.negate() : y;
      sum.add(x, y);
      expected = expected.add(x.multiply(y));
    }
    assertThat(sum.value()).isEqualTo(expected);
  }
}
