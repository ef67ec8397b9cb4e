package org.qfun.dsl.soundness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.event.Event;
import org.qfun.dsl.interpreter.Session;
import org.qfun.dsl.interpreter.Settings;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.verifier.Verdict;

/** The box under test: a session after some declarations, from which each script starts anew. */
final class Qfun {
  /** An exception that is no error message, with the script that caused it. */
  static final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;

    Crash(String script, RuntimeException cause) {
      super(script, cause);
    }
  }

  /** Low limits, because a hunt gains more from many scripts than from hard ones. */
  private static final Settings SETTINGS =
      new Settings(OptionalLong.of(1), 1, Map.of(Limit.PROOF, 1L, Limit.PRODUCT, 20_000L));

  private final Session session = new Session(SETTINGS, event -> {});
  private final Path folder;
  private final String declarations;

  /** Throws a {@link QfunException} if the declarations are an error. */
  Qfun(Path folder, String declarations) {
    this.folder = folder;
    this.declarations = declarations;
    session.run(ScriptSource.of("hunt.qfun", folder, declarations));
  }

  /** The verdict on the last claim; none if the script is an error. */
  Optional<Verdict> verdict(String script) {
    return last(script, Event.Decided.class).map(Event.Decided::verdict);
  }

  /** "proved", "refuted", "unknown" or "error". */
  String label(String script) {
    return verdict(script).map(Verdict::label).orElse("error");
  }

  /** A script with the declarations in front, so that it runs alone. */
  String whole(String script) {
    return declarations + "; " + script;
  }

  /** What qfun shows for an expression if that is short and exact, and else the expression. */
  String show(String expression) {
    return last("show " + expression, Event.Shown.class)
        .map(shown -> shown.text().replaceAll("\\s+", " "))
        .filter(text -> text.length() < 300 && !text.matches(".*(\\d\\.\\d|\").*"))
        .orElse(expression);
  }

  private <E extends Event> Optional<E> last(String script, Class<E> type) {
    List<Event> events = new ArrayList<>();
    try {
      session.branch(events::add).run(ScriptSource.of("hunt.qfun", folder, script));
    } catch (QfunException error) {
      return Optional.empty();
    } catch (RuntimeException crash) {
      throw new Crash(whole(script), crash);
    }
    return events.stream().filter(type::isInstance).map(type::cast).reduce((a, b) -> b);
  }
}
