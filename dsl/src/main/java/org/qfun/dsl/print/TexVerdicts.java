package org.qfun.dsl.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.print.TexLines;
import org.qfun.dsl.value.ExactNumber;
import org.qfun.dsl.value.RecordValue;
import org.qfun.verifier.Verdict;
import org.qfun.verifier.witness.Witness;

/** A claim, its verdict and the scope as paragraphs of TeX, for text mode. */
final class TexVerdicts {
  private TexVerdicts() {}

  static String of(Optional<String> claim, Verdict verdict) {
    List<String> parts = new ArrayList<>();
    claim.ifPresent(tex -> parts.add("\\textbf{Claim.} " + TexLines.inText(tex) + "."));
    if (verdict instanceof Verdict.Proved proved) {
      parts.add("\\textbf{Proved} by " + proved.proof().by() + ".");
      parts.add(proved.proof().explain(Notation.TEX).stripTrailing());
    } else if (verdict instanceof Verdict.Refuted refuted) {
      parts.add("\\textbf{Refuted:} " + Notation.TEX.words(verdict.scope()) + ".");
      witness(refuted.witness(), parts);
    } else {
      List<String> lines = Verdicts.details(verdict).lines().toList();
      parts.add("\\textbf{Unknown:} " + Notation.TEX.words(lines.get(0)) + ".");
      lines.stream().skip(1).forEach(line -> parts.add(sentence(line)));
    }
    return Tex.paragraphs(String.join("\n\n", parts));
  }

  private static String sentence(String line) {
    String tex = Notation.TEX.words(line);
    return tex.isEmpty() ? "" : Character.toUpperCase(tex.charAt(0)) + tex.substring(1) + ".";
  }

  private static void witness(Witness witness, List<String> parts) {
    equations("In the case ", Verdicts.bindings(witness), parts);
    witness
        .difference()
        .ifPresent(
            difference ->
                parts.add(
                    "The sides differ in the term %s, by %s."
                        .formatted(
                            TexLines.inText(Notation.TEX.of(difference.term())),
                            TexLines.inText(Notation.TEX.of(difference.coefficient())))));
    equations("The parameters are ", Verdicts.parameters(witness), parts);
    equations("Take ", Verdicts.matrices(witness), parts);
    parts.add(
        "There %s are %s and %s."
            .formatted(
                Notation.TEX.words(witness.quantity()),
                TexLines.inText(Tex.unbroken(new ExactNumber(witness.left()))),
                TexLines.inText(Tex.unbroken(new ExactNumber(witness.right())))));
  }

  private static void equations(String opening, RecordValue values, List<String> parts) {
    values.fields().entrySet().stream()
        .map(
            f ->
                TexLines.inText(Notation.TEX.name(f.getKey()) + " = " + Tex.unbroken(f.getValue())))
        .reduce((left, right) -> left + ", " + right)
        .ifPresent(all -> parts.add(opening + all + "."));
  }
}
