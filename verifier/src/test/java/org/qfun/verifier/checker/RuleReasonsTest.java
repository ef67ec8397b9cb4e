package org.qfun.verifier.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.qfun.verifier.write.RuleReasons;

class RuleReasonsTest {
  /** The kernel has "squares" in place of "positivity", which only old certificates name. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "POSITIVITY")
  void everyRuleHasItsReason(Rule rule) {
    assertThat(RuleReasons.of(rule.name().toLowerCase(Locale.ROOT))).isPresent();
  }
}
