package org.qfun.dsl.source;

/** A stretch of a script, from {@code start} up to {@code end}, in code points. */
public record Span(ScriptSource source, int start, int end) {
  /** From the start of this span to the end of a later one. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  public String text() {
    return source.text(start, end);
  }

  /** The line, from 1. */
  public int line() {
    return source.lineAt(start);
  }

  /** The column, from 1. */
  public int column() {
    return start - source.lineStart(start) + 1;
  }

  /** The text that precedes it on its first line. */
  public String before() {
    return source.text(source.lineStart(start), start);
  }

  /** Its part of its first line. */
  public String marked() {
    return source.text(start, Math.min(end, source.lineEnd(start)));
  }

  /** The text that follows it on its first line. */
  public String after() {
    int lineEnd = source.lineEnd(start);
    return source.text(Math.min(end, lineEnd), lineEnd);
  }

  /** The place as editors read it: file:line:column. */
  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
