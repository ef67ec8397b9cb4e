package org.qfun.cli.repl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FoldingTest {
  @Test
  void aSumBreaksAfterItsOutermostSigns() {
    assertThat(Folding.of("(n - 1)*a + (n - 2)*b - (n - 3)*c", 20))
        .isEqualTo("(n - 1)*a +\n  (n - 2)*b -\n  (n - 3)*c");
  }

  @Test
  void aBracketBreaksOnlyIfItIsTooLongItself() {
    assertThat(Folding.of("(aaaa + bbbb + cccc + dddd)/n + e", 22))
        .isEqualTo("(aaaa + bbbb + cccc +\n    dddd)/n + e");
  }

  @Test
  void stringsAndPipesAreLeftAlone() {
    assertThat(Folding.of("[\"aaaa + bbbb + cccc\"]", 10)).doesNotContain("\n");
    assertThat(Folding.of("aaaa + bbbb + cccc", 0)).doesNotContain("\n");
  }
}
