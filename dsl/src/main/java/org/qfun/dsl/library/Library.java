package org.qfun.dsl.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qfun.dsl.call.Builtin;
import org.qfun.dsl.call.Topic;

/** Every built-in. Declaring one must load nothing heavy: that belongs in its body. */
public final class Library {
  private static final List<Topic> TOPICS = register();
  private static final Map<String, Builtin> BY_NAME = index();

  private Library() {}

  /** One line for each topic file, in the order of the reference. */
  private static List<Topic> register() {
    List<Topic> topics = new ArrayList<>();
    topics.add(NumberFunctions.TOPIC);
    topics.add(CountingFunctions.TOPIC);
    topics.add(ListFunctions.TOPIC);
    topics.add(ElementFunctions.TOPIC);
    topics.add(FunctionalFunctions.TOPIC);
    topics.add(InspectionFunctions.TOPIC);
    topics.add(ClaimFunctions.TOPIC);
    topics.add(CalculusFunctions.TOPIC);
    topics.add(ValueFunctions.TOPIC);
    topics.add(OptimumFunctions.TOPIC);
    topics.add(OperatorFunctions.TOPIC);
    topics.add(StateFunctions.TOPIC);
    topics.add(MeasureFunctions.TOPIC);
    topics.add(FileFunctions.TOPIC);
    topics.add(ExperimentFunctions.TOPIC);
    topics.add(CovarianceFunctions.TOPIC);
    topics.add(PlanFunctions.TOPIC);
    topics.add(PlotFunctions.TOPIC);
    // Plans and estimates.
    // Applications.
    topics.add(ApproximationFunctions.TOPIC);
    topics.add(SpectroscopyFunctions.TOPIC);
    topics.add(DeviceFunctions.TOPIC);
    topics.add(ShadowFunctions.TOPIC);
    return List.copyOf(topics);
  }

  private static Map<String, Builtin> index() {
    Map<String, Builtin> byName = new HashMap<>();
    for (Topic topic : TOPICS) {
      for (Builtin builtin : topic.builtins()) {
        if (byName.put(builtin.name(), builtin) != null) {
          throw new IllegalStateException(builtin.name() + " is declared twice");
        }
      }
    }
    return byName;
  }

  public static List<Topic> topics() {
    return TOPICS;
  }

  public static Optional<Builtin> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  public static Set<String> names() {
    return Collections.unmodifiableSet(BY_NAME.keySet());
  }
}
