package org.qfun.algebra.print;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Any characters as TeX that pdflatex sets with its basic fonts. */
final class TexText {
  private static final Map<String, String> GREEK =
      commands(
          "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa"
              + " λlambda μmu µmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon"
              + " φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma"
              + " ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℏhbar");
  private static final Map<String, String> SIGNS =
      commands(
          "≤le ≥ge ≠ne ≈approx ±pm ×times ·cdot ⊗otimes †dagger ∞infty →to ⟨langle ⟩rangle …ldots"
              + " √surd ‖Vert ∈in");
  private static final String GREEK_TWINS = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο−";
  private static final String LATIN_TWINS = "ABEZHIKMNOPTXo-";

  private TexText() {}

  private static Map<String, String> commands(String pairs) {
    Map<String, String> commands = new HashMap<>();
    for (String pair : pairs.split(" ", -1)) {
      commands.put(pair.substring(0, 1), "\\" + pair.substring(1));
    }
    return Map.copyOf(commands);
  }

  /** The command for a Greek letter, be it the character or spelled out. */
  static Optional<String> greek(String name) {
    return Optional.ofNullable(GREEK.containsValue("\\" + name) ? "\\" + name : GREEK.get(name));
  }

  static String escape(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(TexText::escape)
        .collect(Collectors.joining())
        .replaceAll("-(?=-)|[!?](?=`)", "$0{}");
  }

  private static String escape(int c) {
    return switch (c) {
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\"}";
      case '{', '}', '$', '&', '#', '_', '%' -> "\\" + (char) c;
      case '²', '³' -> "\\ensuremath{{}^" + (c - '²' + 2) + "}";
      default -> c < ' ' ? " " : c <= '~' ? Character.toString(c) : beyondAscii(c);
    };
  }

  /** A character that the fonts lack would stop TeX, so its number stands for it. */
  private static String beyondAscii(int c) {
    String character = Character.toString(c);
    String command = GREEK.getOrDefault(character, SIGNS.get(character));
    if (command != null) {
      return "\\ensuremath{" + command + "}";
    } else if (GREEK_TWINS.contains(character)) {
      return String.valueOf(LATIN_TWINS.charAt(GREEK_TWINS.indexOf(c)));
    }
    boolean accented =
        c < 0x180
            && Normalizer.normalize(character, Normalizer.Form.NFD)
                .matches("[A-Za-z][\\u0300-\\u030c\\u0327]");
    return accented || "ßæÆøØłŁœŒ–—‘’“”".contains(character)
        ? character
        : String.format(Locale.ROOT, "{[U+%04X]}", c);
  }
}
