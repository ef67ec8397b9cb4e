package org.qfun.dsl.value;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Named fields, in order. A result such as an estimate is a record that holds a table. */
public record RecordValue(Map<String, Value> fields) implements Value {
  /** Copies the fields, keeping their order. */
  public RecordValue {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<Value> field(String name) {
    return Optional.ofNullable(fields.get(name));
  }

  /** The same names, each with {@code f} of its value. */
  public RecordValue map(UnaryOperator<Value> f) {
    Builder mapped = builder();
    fields.forEach((name, field) -> mapped.with(name, f.apply(field)));
    return mapped.build();
  }

  @Override
  public long entries() {
    return Math.max(1, fields.values().stream().mapToLong(Value::entries).sum());
  }

  @Override
  public String kind() {
    return "a record";
  }

  /** Collects fields. A {@code long} becomes an exact number, and a {@code double} a float. */
  public static final class Builder {
    private final Map<String, Value> fields = new LinkedHashMap<>();

    private Builder() {}

    public Builder with(String name, Value value) {
      fields.put(name, value);
      return this;
    }

    public Builder with(String name, long count) {
      return with(name, ExactNumber.of(count));
    }

    public Builder with(String name, double number) {
      return with(name, FloatNumber.of(number));
    }

    public Builder with(String name, boolean truth) {
      return with(name, new TruthValue(truth));
    }

    public Builder with(String name, String text) {
      return with(name, new TextValue(text));
    }

    public RecordValue build() {
      return new RecordValue(fields);
    }
  }
}
