package org.qfun.experiment;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.qfun.algebra.support.QfunException;
import org.qfun.experiment.protocol.Protocol;
import org.qfun.experiment.shadow.Randomization;
import org.qfun.experiment.targets.Target;

/**
 * The user's choice of protocol.
 *
 * @param name one of {@link Protocols#names}
 * @param length the copies in one shot of the stream
 * @param randomization how single copies are measured
 */
public record Method(String name, OptionalInt length, Randomization randomization) {
  public static final Method AUTO = new Method(Protocols.AUTO, OptionalInt.empty());

  public Method(String name, OptionalInt length) {
    this(name, length, Randomization.USUAL);
  }

  boolean isAuto() {
    return name.equals(Protocols.AUTO);
  }

  /** Those that it leaves to choose from. It is an error if none measures all the targets. */
  List<Protocol> candidates(List<Target> targets) {
    List<Protocol> able =
        Protocols.all(length, randomization).stream()
            .filter(protocol -> measures(protocol, targets))
            .toList();
    List<Protocol> chosen =
        able.stream()
            .filter(protocol -> isAuto() ? !protocol.isApproximate() : protocol.name().equals(name))
            .toList();
    if (chosen.isEmpty()) {
      Protocol named =
          Protocols.all(length).stream()
              .filter(protocol -> protocol.name().equals(name))
              .findFirst()
              .orElseThrow();
      Target refused =
          targets.stream()
              .filter(target -> !measures(named, List.of(target)))
              .findFirst()
              .orElseThrow();
      throw new QfunException(
          "the method \"%s\" cannot measure %s".formatted(name, refused.name()),
          able.stream()
              .filter(protocol -> !protocol.isApproximate())
              .map(Protocol::name)
              .collect(Collectors.joining("\" or \"", "use \"", "\"")));
    }
    return chosen;
  }

  static boolean measures(Protocol protocol, List<Target> targets) {
    return Target.quantities(targets).stream().allMatch(protocol::measures);
  }
}
