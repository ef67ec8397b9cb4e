package org.qfun.algebra.symmetric;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * A count for each of many strings, to which any thread may add.
 *
 * <p>A map from String to BigInteger has five objects an entry, and following and collecting them
 * would be most of a large product. This is a table with linear probing, in flat arrays.
 */
final class StringCounts {
  // The fields of a slot. An empty one has the start 0, where no key is.
  private static final int HASH = 0;
  private static final int START = 1;
  private static final int LENGTH = 2;
  private static final int COUNT = 3;
  private static final int FIELDS = 4;

  private final StringBuilder keys = new StringBuilder(" ");

  /** What did not fit in the count of a key's slot. */
  private final Map<String, BigInteger> overflow = new HashMap<>();

  private int[] slots = new int[8 * FIELDS];
  private int size;

  /** Adds a positive amount for a key, and tells whether the key is new. */
  synchronized boolean add(String key, BigInteger amount) {
    int hash = key.hashCode();
    int slot = home(hash);
    while (slots[slot + START] > 0 && !(slots[slot + HASH] == hash && key(slot).equals(key))) {
      slot = (slot + FIELDS) & (slots.length - 1);
    }
    if (amount.bitLength() < Integer.SIZE
        && amount.intValue() <= Integer.MAX_VALUE - slots[slot + COUNT]) {
      slots[slot + COUNT] += amount.intValue();
    } else {
      overflow.merge(key, amount, BigInteger::add);
    }
    if (slots[slot + START] > 0) {
      return false;
    }
    slots[slot + HASH] = hash;
    slots[slot + START] = keys.length();
    slots[slot + LENGTH] = key.length();
    keys.append(key);
    size++;
    if (3L * size * FIELDS > 2L * slots.length) {
      grow();
    }
    return true;
  }

  private int home(int hash) {
    return (Integer.reverse(hash * 0x9E3779B1) * FIELDS) & (slots.length - 1);
  }

  private String key(int slot) {
    return keys.substring(slots[slot + START], slots[slot + START] + slots[slot + LENGTH]);
  }

  private void grow() {
    int[] old = slots;
    slots = new int[Math.multiplyExact(2, old.length)];
    for (int from = 0; from < old.length; from += FIELDS) {
      if (old[from + START] > 0) {
        int slot = home(old[from + HASH]);
        while (slots[slot + START] > 0) {
          slot = (slot + FIELDS) & (slots.length - 1);
        }
        System.arraycopy(old, from, slots, slot, FIELDS);
      }
    }
  }

  synchronized int size() {
    return size;
  }

  /** In no fixed order. */
  synchronized void forEach(BiConsumer<String, BigInteger> entry) {
    for (int slot = 0; slot < slots.length; slot += FIELDS) {
      if (slots[slot + START] > 0) {
        String key = key(slot);
        BigInteger count = BigInteger.valueOf(slots[slot + COUNT]);
        entry.accept(key, count.add(overflow.getOrDefault(key, BigInteger.ZERO)));
      }
    }
  }
}
