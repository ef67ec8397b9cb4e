package org.qfun.dsl.interpreter;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.qfun.dsl.value.Value;

/** What is known of where a value came from. It goes by identity, and ends with the value. */
final class WeakTable<T> {
  private final Map<Key, T> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<Value> gone = new ReferenceQueue<>();

  private static final class Key extends WeakReference<Value> {
    private final int hash;

    Key(Value value, @Nullable ReferenceQueue<Value> queue) {
      super(value, queue);
      this.hash = System.identityHashCode(value);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal values may have come about in different ways.
    public boolean equals(@Nullable Object other) {
      return this == other || (other instanceof Key that && get() != null && get() == that.get());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  void put(Value value, T entry) {
    for (Reference<?> old = gone.poll(); old != null; old = gone.poll()) {
      entries.remove((Key) old);
    }
    entries.put(new Key(value, gone), entry);
  }

  Optional<T> get(Value value) {
    return Optional.ofNullable(entries.get(new Key(value, null)));
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }
}
