package org.qfun.dsl.interpreter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Call;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.value.ExactNumber;

/** Lets a test see a call as an experiment does. */
public final class Probe {
  private Probe() {}

  /** Runs a script that calls {@code probe(targets, dim=)}, and gives what the last call saw. */
  public static <T> T run(String script, Function<Call, T> look) {
    List<T> seen = new ArrayList<>();
    Builtin probe =
        Builtin.function("probe(targets, dim=)")
            .as(
                call -> {
                  seen.add(look.apply(call));
                  return ExactNumber.ZERO;
                });
    Workspace workspace = new Workspace();
    workspace.define("probe", new Binding(probe));
    ScriptSource source = ScriptSource.of("test.qfun", Path.of(""), script);
    new Run(Settings.standard(), event -> {}, workspace, source)
        .execute(executor -> executor.script(source));
    return seen.get(seen.size() - 1);
  }
}
