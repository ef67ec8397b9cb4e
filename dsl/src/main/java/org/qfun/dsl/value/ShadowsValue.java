package org.qfun.dsl.value;

import org.qfun.formats.shadow.ShadowData;

/** A data set of randomized measurements. */
public record ShadowsValue(ShadowData data) implements Value {
  /** What a script may ask of it. */
  public RecordValue sizes() {
    return RecordValue.builder()
        .with("qubits", data.qubits())
        .with("settings", data.settings())
        .with("shots", data.fewestShots())
        .with("copies", data.copies())
        .build();
  }

  @Override
  public String kind() {
    return "a data set";
  }

  @Override
  public String toString() {
    return "<" + data + ">";
  }
}
