package org.qfun.dsl.help;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Help on the keywords. An entry is the keyword's forms, then one line of description. */
final class Keywords {
  private static final String ENTRIES =
      """
      observable A, B
      observable O = e
      Declares Hermitian operators of any dimension. A matrix behind one is used only for \
      numbers, never in a proof.

      state rho, sigma
      state rho = e
      Declares density matrices. A matrix behind one is used only for numbers, never in a proof.

      param p, q
      Declares real symbols.

      let x = e
      let f(a, b) = e
      Names a value or a function. A function sees the names as they were when it was defined, \
      and may call itself.

      functional F = e
      functional F(k) = e
      A let that must give a functional.

      assume O^2 == 1
      assume A*B == B*A
      Adds a relation from here on: a polynomial in one observable, or two that commute or \
      anticommute. Claims also take any hypothesis that given takes.

      show e
      Prints a value. An expression alone does too.

      prove c
      Decides a claim, and fails unless the verdict is proved.

      given h1, h2
      After a claim: it is to hold wherever the hypotheses do, such as rho^2 == rho, \
      tr(1) == 2 or p > 0.

      using name
      After a claim and its hypotheses: offers a lemma to the proof.

      lemma name: c
      Proves a claim, and names it for using.

      refute c
      Decides a claim, and fails unless the verdict is refuted. It shows a counterexample.

      assert c
      Checks a condition on numbers, and fails if it does not hold. It is no proof.

      import "file.qfun"
      Runs that file once. The path is relative to the script that names it.

      forall i, j in 1..6: c
      forall k: c
      The claim that c holds in each case, or for all integers from 1.

      if c then a else b
      Evaluates only the branch that c chooses. In [e for k in 1..5 if c], it filters the list.\
      """;

  private Keywords() {}

  static Map<String, String> entries() {
    return Arrays.stream(ENTRIES.split("\n\n"))
        .collect(Collectors.toMap(entry -> entry.substring(0, entry.indexOf(' ')), entry -> entry));
  }
}
