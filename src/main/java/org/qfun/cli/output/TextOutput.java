package org.qfun.cli.output;

import java.util.function.UnaryOperator;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.event.Replay;
import org.qfun.dsl.print.Verdicts;
import org.qfun.dsl.value.TextValue;

/** Results on standard output and errors on standard error, for people. */
public final class TextOutput extends Output {
  private static final int ECHO_WIDTH = 200;

  private final UnaryOperator<String> shortening;
  private final UnaryOperator<String> folding;
  private final boolean confirms;

  public TextOutput(Console console) {
    this(console, UnaryOperator.identity(), UnaryOperator.identity(), false);
  }

  /**
   * For the REPL: it passes formulas through {@code folding} and all texts through {@code
   * shortening}, and confirms an assert that holds.
   */
  public static TextOutput interactive(
      Console console, UnaryOperator<String> shortening, UnaryOperator<String> folding) {
    return new TextOutput(console, shortening, folding, true);
  }

  private TextOutput(
      Console console,
      UnaryOperator<String> shortening,
      UnaryOperator<String> folding,
      boolean confirms) {
    super(console);
    this.folding = folding;
    this.confirms = confirms;
    this.shortening = shortening;
  }

  @Override
  public void error(QfunException error) {
    console().err().println(new ErrorText(console().errStyle()).of(error));
  }

  @Override
  void result(Event event) {
    if (event instanceof Event.Shown shown) {
      String text = shown.value() instanceof TextValue ? shown.text() : folding.apply(shown.text());
      console().out().println(shortening.apply(text));
    } else if (event instanceof Event.Asserted asserted && (confirms || !asserted.holds())) {
      Colours style = console().outStyle();
      headline(event, asserted.holds() ? style.good("holds") : style.bad("does not hold"));
      asserted.detail().ifPresent(this::detail);
    } else if (event instanceof Event.Decided decided) {
      Colours style = console().outStyle();
      String label = decided.verdict().label();
      headline(event, event.isFailure() ? style.doubtful(label) : style.good(label));
      if (decided.isDerived()) {
        detail("it comes to " + decided.claim());
      }
      detail(Verdicts.details(decided.verdict()));
    }
  }

  @Override
  public void checked(Replay replay) {
    Colours style = console().outStyle();
    console()
        .out()
        .println(
            (replay.accepted() ? style.good("valid") : style.bad("REJECTED"))
                + ": "
                + replay.file());
    detail(replay.text());
    // The bar keeps the file's own words from passing for a line of the report.
    replay
        .statement()
        .ifPresent(
            words ->
                detail(
                    "as written in the script (not checked):\n| " + words.replace("\n", "\n| ")));
  }

  /** The outcome, then what it is about. A failure also says where. */
  private void headline(Event event, String outcome) {
    String text = event.statement().span().text().replaceAll("\\s*(#.*)?\n\\s*", " ");
    String claim = text.replaceFirst("^[a-z]+\\s*", "");
    claim = claim.length() > ECHO_WIDTH ? claim.substring(0, ECHO_WIDTH) + " …" : claim;
    String failure = event.isFailure() ? "FAILED at " + place(event.statement()) + ": " : "";
    console()
        .out()
        .println(
            (failure.isEmpty() ? "" : console().outStyle().bad(failure)) + outcome + ": " + claim);
  }

  private void detail(String text) {
    console().out().print(shortening.apply(folding.apply(text)).indent(2));
  }
}
