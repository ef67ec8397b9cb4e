package org.qfun.dsl.value;

import java.util.function.Supplier;

/**
 * Something already put in words for a reader, such as an expanded term or the steps of a proof.
 *
 * @param isProse whether its TeX is paragraphs for text mode, and not a formula for math mode
 */
public record FormulaValue(String text, Supplier<String> tex, boolean isProse) implements Value {
  public FormulaValue(String text, Supplier<String> tex) {
    this(text, tex, false);
  }

  @Override
  public String kind() {
    return "a text to show";
  }
}
