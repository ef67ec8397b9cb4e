package org.qfun.cli.output;

/** Colours for a stream, or none. */
public record Colours(boolean coloured) {
  public String good(String text) {
    return paint("1;32", text);
  }

  public String bad(String text) {
    return paint("1;31", text);
  }

  public String doubtful(String text) {
    return paint("1;33", text);
  }

  public String faint(String text) {
    return paint("2", text);
  }

  private String paint(String code, String text) {
    return coloured ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
