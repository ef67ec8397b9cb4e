package org.qfun.dsl.value;

/** What an expression evaluates to. */
public sealed interface Value
    permits NumberValue,
        TextValue,
        TruthValue,
        ListValue,
        RecordValue,
        FunctionValue,
        FormulaValue,
        TermValue,
        ClaimValue,
        CycleTypeValue,
        MatrixValue,
        ShadowsValue,
        Opaque {
  /** What it is, with an article, for error messages: "a list". */
  String kind();

  /** How many values it holds at every depth, itself if it is no list or record. For limits. */
  default long entries() {
    return 1;
  }

  /** Whether it is a matrix or a list of rows, be there symbols in them or not. */
  default boolean isMatrix() {
    return false;
  }
}
