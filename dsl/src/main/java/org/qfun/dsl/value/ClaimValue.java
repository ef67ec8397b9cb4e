package org.qfun.dsl.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qfun.verifier.claim.Claim;

/**
 * A claim. It becomes a truth value only where one is needed.
 *
 * @param known its truth, if that was plain when it was made, as it is for two numbers
 */
public record ClaimValue(Claim claim, Optional<Boolean> known) implements Value {
  public static ClaimValue open(Claim claim) {
    return new ClaimValue(claim, Optional.empty());
  }

  public static ClaimValue settled(Claim claim, boolean holds) {
    return new ClaimValue(claim, Optional.of(holds));
  }

  public static ClaimValue of(boolean holds) {
    return settled(Claim.of(holds), holds);
  }

  /** The claim that all of these hold. */
  public static ClaimValue all(List<ClaimValue> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Claim claim = new Claim.All(parts.stream().map(ClaimValue::claim).toList());
    if (parts.stream().anyMatch(ClaimValue::isKnownFalse)) {
      return settled(claim, false);
    }
    return parts.stream().allMatch(part -> part.known.isPresent())
        ? settled(claim, true)
        : open(claim);
  }

  /** The claims about all the items. None is made after one that is known to be false. */
  public static <T> ClaimValue all(List<T> items, Function<T, ClaimValue> claim) {
    List<ClaimValue> parts = new ArrayList<>();
    for (T item : items) {
      ClaimValue part = claim.apply(item);
      if (part.isKnownFalse()) {
        return part;
      }
      parts.add(part);
    }
    return all(parts);
  }

  public boolean isKnownFalse() {
    return known.isPresent() && !known.get();
  }

  @Override
  public String kind() {
    return known.isPresent() ? "a truth value" : "a claim";
  }
}
