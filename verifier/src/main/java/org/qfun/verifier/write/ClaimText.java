package org.qfun.verifier.write;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.print.Notation;
import org.qfun.algebra.support.QfunException;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;
import org.qfun.verifier.claim.ProofContext;

/** Writes a claim back from its terms, in the language's syntax or in TeX. */
public final class ClaimText {
  /** A term that uses a definition many times over can be far longer than its script. */
  private static final int MOST_NODES = 2_000;

  private static final int LONGEST = 10_000;

  private final Map<Term, Term> primed = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Optional<Letter> usualState;
  private final Notation notation;

  private ClaimText(Optional<Letter> usualState, Notation notation) {
    this.notation = notation;
    this.usualState = usualState;
  }

  /** Empty if it is no exact claim. The usual state of unassigned copies is left unsaid. */
  public static Optional<String> of(Claim claim, Letter usualState) {
    return of(claim, usualState, Notation.TEXT);
  }

  /** The same in either notation. TeX is for math mode, and leaves nothing out. */
  public static Optional<String> of(Claim claim, Letter usualState, Notation notation) {
    Claim own = claim instanceof Claim.Given given ? given.claim() : claim;
    return own instanceof Claim.Undecidable
        ? Optional.empty()
        : Optional.of(
            new ClaimText(Optional.of(usualState), notation)
                .write(
                    claim.simpleParts(),
                    claim instanceof Claim.Given given ? given.hypotheses() : List.of()));
  }

  /** Some simple parts, under hypotheses. Empty if the text would leave out or rename something. */
  public static Optional<String> toPaste(List<ProofContext.Part> parts, List<Claim> hypotheses) {
    ClaimText writer = new ClaimText(Optional.empty(), Notation.TEXT);
    String text = writer.write(parts, hypotheses);
    boolean cut =
        text.length() >= LONGEST
            || Stream.concat(parts.stream().map(ProofContext.Part::claim), hypotheses.stream())
                .flatMap(claim -> claim.terms().stream())
                .anyMatch(ClaimText::isLong);
    return cut
            || writer.primed.entrySet().stream()
                .anyMatch(e -> !Notation.TEXT.of(e.getKey()).equals(Notation.TEXT.of(e.getValue())))
        ? Optional.empty()
        : Optional.of(text);
  }

  private String write(List<ProofContext.Part> parts, List<Claim> hypotheses) {
    return write(parts)
        + hypotheses.stream()
            .map(h -> simple(h, notation, this::write))
            .reduce((a, b) -> a + ", " + b)
            .map((isTex() ? " \\quad \\text{given } " : " given ")::concat)
            .orElse("");
  }

  public static String brief(Claim claim) {
    return simple(claim, Notation.TEXT, ClaimText::brief);
  }

  /** A term in TeX, with primes to tell like-named letters apart. */
  public static String tex(Term term, Letter usualState) {
    return new ClaimText(Optional.of(usualState), Notation.TEX).write(term);
  }

  /** Whether a question, a condition or a computation went into a claim. */
  public static boolean differsFromSource(Claim claim) {
    List<ProofContext.Part> parts = claim.simpleParts();
    // Two matrices are compared entry by entry, and a list of equal numbers tells nothing.
    boolean entries =
        parts.size() > 1
            && parts.stream()
                .flatMap(part -> part.claim().terms().stream())
                .allMatch(Term.Constant.class::isInstance);
    return !entries
        && parts.stream()
            .map(ProofContext.Part::context)
            .distinct()
            .flatMap(context -> context.conditions().stream())
            .anyMatch(
                c ->
                    !c.isHypothesis()
                        && c.kind() != Condition.Kind.DROPPED
                        && c.kind() != Condition.Kind.BOUND);
  }

  /** A term, unless it is too long to read. */
  public static String brief(Term term) {
    return isLong(term) ? "(a long term)" : Notation.TEXT.of(term);
  }

  public static boolean isLong(Term term) {
    Map<Term, Integer> sizes = new HashMap<>();
    for (Term part : term.parts()) {
      int size = 1 + part.arguments().stream().mapToInt(x -> sizes.getOrDefault(x, 0)).sum();
      if (size > MOST_NODES) {
        return true;
      }
      sizes.put(part, size);
    }
    return false;
  }

  private String write(List<ProofContext.Part> parts) {
    Set<String> texts = new LinkedHashSet<>();
    int done = 0;
    for (int length = 0; done < parts.size() && (isTex() || length < LONGEST); done++) {
      String text = write(parts.get(done), parts.size() > 1);
      length += texts.add(text) ? text.length() : 1;
    }
    int left = parts.size() - done;
    return String.join(isTex() ? " \\quad \\text{and\\quad} " : " and ", texts)
        + (left == 0 ? "" : " and " + left + " more");
  }

  private String write(ProofContext.Part part, boolean bracketed) {
    if (part.claim() instanceof Claim.ForAll forAll) {
      String variables =
          forAll.indices().stream().map(this::write).collect(Collectors.joining(", "));
      String text =
          (isTex() ? "\\forall " + variables + "\\colon " : "forall " + variables + ": ")
              + body(part, forAll);
      return bracketed ? "(" + text + ")" : text;
    } else if (part.claim() instanceof Claim.Undecidable) {
      return remark("(no exact claim)");
    }
    Optional<Term> n = part.context().copies().filter(Term.Constant.class::isInstance);
    return simple(
        part.claim(),
        notation,
        term -> write(n.map(copies -> Terms.atCopies(term, copies)).orElse(term)));
  }

  private String body(ProofContext.Part part, Claim.ForAll forAll) {
    try {
      return write(part.context().instance(forAll, List.copyOf(forAll.indices())));
    } catch (QfunException noOneForm) {
      return remark("(a claim whose form depends on the value)");
    }
  }

  private boolean isTex() {
    return notation == Notation.TEX;
  }

  private String remark(String words) {
    return isTex() ? "\\text{" + words + "}" : words;
  }

  /** A claim that is made of no others, given how to write its terms. */
  static String simple(Claim claim, Notation notation, Function<Term, String> write) {
    List<String> terms = claim.terms().stream().map(write).toList();
    boolean tex = notation == Notation.TEX;
    if (tex && claim instanceof Claim.Hermitian) {
      return "\\left(%1$s\\right)^{\\dagger} = %1$s".formatted(terms.get(0));
    } else if (tex && claim instanceof Claim.Commute) {
      return "\\left[%s, %s\\right] = 0".formatted(terms.get(0), terms.get(1));
    } else if (claim instanceof Claim.Hermitian || claim instanceof Claim.Commute) {
      return (terms.size() == 1 ? "hermitian(" : "commute(") + String.join(", ", terms) + ")";
    }
    String sign =
        claim instanceof Claim.Compare compare
            ? switch (compare.order()) {
              case AT_MOST -> tex ? " \\le " : " <= ";
              case BELOW -> " < ";
              case DIFFERENT -> tex ? " \\ne " : " != ";
            }
            : tex ? " = " : " == ";
    return String.join(sign, terms);
  }

  private String write(Term term) {
    if (!isTex() && isLong(term)) {
      return brief(term);
    }
    term.parts().stream()
        .filter(part -> part.arguments().isEmpty())
        .forEach(leaf -> primed.computeIfAbsent(leaf, this::withOwnName));
    return notation.of(term.replace(primed), usualState);
  }

  /** A name that was declared twice gets a prime the second time. */
  private Term withOwnName(Term part) {
    if (part instanceof Term.Symbol symbol) {
      Letter letter = symbol.letter();
      return Terms.letter(new Letter(free(letter.name()), letter.kind(), letter.id()));
    }
    return part instanceof Term.Parameter p ? new Term.Parameter(free(p.name()), p.id()) : part;
  }

  private String free(String name) {
    return names.add(name) ? name : free(name + "'");
  }
}
